"""Colombia's entry in the registry."""

from rcbim._codes.country import IN_NEWTONS, MASONRY_UNITS, USES, Country, SiteKey, deferred

COLOMBIA = Country(
    site_keys={
        "city": SiteKey("a department's capital; or else give aa and av", '"Neiva"'),
        "aa": SiteKey("Aa of appendix A-4", "0.25"),
        "av": SiteKey("Av of appendix A-4; NSR-10 only", "0.25"),
        "soil": SiteKey("soil profile, A to E; S1 to S4 in NSR-98", '"D"', required=True),
        "category": SiteKey("use group: I, II, III or IV", '"I"', required=True),
        "ad": SiteKey("Ad, for groups III and IV outside the capitals", "0.08"),
        "dissipation": SiteKey(
            "DMI, DMO or DES; the least that the zone allows if left out", '"DES"'
        ),
        "system": SiteKey(
            "combined or dual, where frames carry the floors; slab-column with flat slabs",
            '"combined"',
        ),
        "neighbours": SiteKey("apart, where none stands on the property line", '"apart"'),
        "fa": SiteKey("Fa of a microzonation", "1.35"),
        "fv": SiteKey("Fv of a microzonation", "1.80"),
        "tl": SiteKey("TL of a microzonation, in seconds", "3.0"),
    },
    editions={"seismic": ("nsr-10", "nsr-98")},
    masonry_units=MASONRY_UNITS,
    uses=USES,
    display=IN_NEWTONS,
    load=deferred("rcbim._codes.colombia.code"),
)
