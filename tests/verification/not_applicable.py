"""Worked examples of methods that rcbim does not use, by file, topic and one of their inputs."""

_PRESIZING = "a rule of thumb for first sizes, which the architect's model already has"
_BY_PLATES = "a table of moments, where rcbim solves the plate or the continuous rib"
_BY_HAND = "a take-off by lengths between axes, where rcbim weighs the solids of the model"
_SERVICES = "building services are not part of the structure"
_REASONS = {
    ("argentina-cirsoc", "foundation", "fc_strut_MPa"): "a strut that imitates our springs",
    (
        "argentina-cirsoc",
        "foundation",
        "tributary_length_m",
    ): "a pressure by tributary length, not by an elastic bed",
    ("colombia-nsr98", "continuous joist", "dead_kN_m2"): _BY_PLATES,
    ("colombia-nsr98", "load transfer", "void_width_m"): _BY_HAND,
    ("colombia-nsr98", "diaphragm mass", "n_columns"): _BY_HAND,
    ("colombia-nsr98", "wall", "y_adopted_mm"): "an end sized as a column, not by its strains",
    ("guatemala-building", "presizing", ""): _PRESIZING,
    ("guatemala-building", "one-way slab", ""): _BY_PLATES,
    ("guatemala-building", "two-way slab", ""): _BY_PLATES,
    ("guatemala-building", "load combinations", "L_m"): "a combination older than ACI 318-05",
    ("guatemala-building", "electrical", ""): _SERVICES,
    ("guatemala-building", "plumbing", ""): _SERVICES,
    ("guatemala-building", "drainage", ""): _SERVICES,
    ("nsr10-guide-1", "one-way slab", "long_over_short"): _BY_PLATES,
    ("nsr10-guide-1", "one-way slab", "exterior_support"): _BY_PLATES,
    ("nsr10-guide-2", "column presizing", ""): _PRESIZING,
    ("nsr10-guide-2", "effective length factor, braced", ""): "rcbim takes the safe k = 1",
}


def why_not(file, case):
    for (name, topic, key), reason in _REASONS.items():
        if name in file and topic == case.get("topic") and key in ("", *case.get("inputs", ())):
            return reason
    return None
