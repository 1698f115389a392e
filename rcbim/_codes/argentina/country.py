"""Argentina's entry in the registry."""

from rcbim._codes.country import IN_NEWTONS, MASONRY_UNITS, USES, Country, SiteKey, deferred

ARGENTINA = Country(
    site_keys={
        "zone": SiteKey("seismic zone, 0 to 4 (annex A)", "3", required=True),
        "soil": SiteKey("site class, SA to SE; or else give vs30", '"SC"'),
        "vs30": SiteKey("measured shear-wave velocity", '"470 m/s"'),
        "category": SiteKey("group: Ao, A, B or C", '"B"', required=True),
        "na": SiteKey("Na, near a fault in zones 3 and 4; 1 if left out", "1.0"),
        "nv": SiteKey("Nv, likewise; 1.2 if left out", "1.2"),
    },
    editions={},
    masonry_units=MASONRY_UNITS,
    uses=USES,
    display=IN_NEWTONS,
    load=deferred("rcbim._codes.argentina.code"),
)
