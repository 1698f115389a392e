"""Peru's entry in the registry."""

from rcbim._codes.country import IN_TONNES, USES, Country, SiteKey, deferred

PERU = Country(
    site_keys={
        "zone": SiteKey("seismic zone, 1 to 4 (E.030 annex II)", "4", required=True),
        "soil": SiteKey("soil profile from the soil study, S0 to S4", '"S2"', required=True),
        "category": SiteKey("use: A1, A2, B or C", '"C"', required=True),
        "vs30": SiteKey("measured shear-wave velocity; E.030-2026 only", '"420 m/s"'),
    },
    editions={"seismic": ("2026", "2018"), "masonry": ("2006", "2019-proposal")},
    masonry_units=(
        "king-kong-industrial",
        "king-kong-handmade",
        "rejilla-industrial",
        "sand-lime-king-kong",
        "sand-lime-dedalo",
    ),
    uses=USES,
    display=IN_TONNES,
    load=deferred("rcbim._codes.peru.code"),
)
