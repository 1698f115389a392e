"""Guatemala's entry in the registry."""

from rcbim._codes.country import IN_TONNES, MASONRY_UNITS, USES, Country, SiteKey, deferred

GUATEMALA = Country(
    site_keys={
        "scr": SiteKey("Scr in g, for the municipality and the site class (NSE 2 annex A)", "1.43"),
        "s1r": SiteKey("S1r in g, likewise", "0.89"),
        "tl": SiteKey("TL in seconds, likewise", "3.48"),
        "category": SiteKey(
            "utility, ordinary, important or essential", '"ordinary"', required=True
        ),
        "fa": SiteKey("Fa, only where Scr is that of rock", "1.0"),
        "fv": SiteKey("Fv, only where S1r is that of rock", "1.7"),
        "na": SiteKey("Na, near a fault", "1.0"),
        "nv": SiteKey("Nv, near a fault", "1.0"),
        "kd": SiteKey("Kd, in place of the category's", "0.66"),
        "r": SiteKey("R, in place of the system's", "8"),
        "cd": SiteKey("Cd, in place of the system's", "5.5"),
        "drift_limit": SiteKey("in place of the category's", "0.02"),
        "zone": SiteKey("1, 2A, 2B, 3 or 4; the ubc edition only", '"3"'),
        "soil": SiteKey("S1 to S4; the ubc edition only", '"S3"'),
    },
    editions={"seismic": ("nse-2018", "ubc")},
    masonry_units=MASONRY_UNITS,
    uses=USES,
    display=IN_TONNES,
    load=deferred("rcbim._codes.guatemala.code"),
)
