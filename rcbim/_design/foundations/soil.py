"""The soil as the project gives it, and what follows from that."""

import math
from dataclasses import dataclass

from rcbim._codes.bearing import Contact, Strength
from rcbim._codes.footings import FootingRules
from rcbim._core.checks import Check
from rcbim._core.units import KN
from rcbim._project.settings import Soil

# Bowles: 25 mm of settlement at three times the allowable pressure.
_MODULUS_PER_PRESSURE = 120.0
_MODULUS_BOUNDS = (0.5, 2.0)
_FILL, _LIGHT_FILL = 18 * KN, 16 * KN
_USUAL_FRICTION = 0.45
# Of the soil's own strength, between it and the concrete.
_GRIP = 2 / 3
_KEYS = "cohesion", "friction_angle", "unit_weight"


def what_is_missing(soil: Soil) -> str:
    """Empty where there is enough to design on."""
    absent = [f"soil.{key}" for key in _KEYS if getattr(soil, key) is None]
    if soil.allowable_pressure is not None:
        return ""
    if len(absent) == len(_KEYS):
        return (
            "there is no soil data; from the soil study, set soil.allowable_pressure, or "
            "soil.cohesion, soil.friction_angle and soil.unit_weight"
        )
    if absent:
        return (
            f"the allowable pressure cannot be computed without {' and '.join(absent)}; "
            "set what is missing (c or φ may be 0), or soil.allowable_pressure"
        )
    if not (soil.cohesion or soil.friction_angle):
        return "soil.cohesion and soil.friction_angle are both 0, so the soil has no strength"
    return ""


@dataclass(frozen=True)
class Ground:
    """A soil of which nothing is missing."""

    given: Soil
    rules: FootingRules

    @property
    def strength(self) -> Strength:
        cohesion, friction, weight = (getattr(self.given, key) or 0.0 for key in _KEYS)
        return Strength(cohesion, friction, weight, self.given.kind)

    @property
    def fill(self) -> float:
        return self.given.unit_weight or _FILL

    @property
    def light_fill(self) -> float:
        return min(self.fill, _LIGHT_FILL)

    def allowable(self, contact: Contact) -> float:
        return self.given.allowable_pressure or self.rules.allowable(self.strength, contact)

    def pressure_check(self, pressure: float, contact: Contact, quake: bool) -> Check:
        if self.given.allowable_pressure:
            return self.rules.soil_check(pressure, self.given.allowable_pressure, quake)
        return self.rules.capacity_check(pressure, self.strength, contact, quake)

    def moduli(self, contact: Contact) -> tuple[float, ...]:
        """The softest first."""
        if self.given.subgrade_modulus:
            return (self.given.subgrade_modulus,)
        usual = _MODULUS_PER_PRESSURE * max(self.allowable(contact), KN)
        return tuple(bound * usual for bound in _MODULUS_BOUNDS)

    def grip(self, weight: float, area: float) -> float:
        """Against sliding. As for bearing, friction and cohesion are not added."""
        cohesion, friction = self.given.cohesion or 0.0, self.given.friction_angle
        if friction is None or not (friction or cohesion):
            return _USUAL_FRICTION * max(weight, 0.0)
        return max(math.tan(_GRIP * friction) * weight, _GRIP * cohesion * area * (weight > 0))

    @property
    def assumptions(self) -> list[str]:
        said = [
            "The allowable soil pressure is taken as gross, and as allowing for settlement."
            if self.given.allowable_pressure
            else "The allowable soil pressure is computed for each footing from c, φ and γ, on "
            "level ground with no water. It guards against shear failure only: settlement is NOT "
            "covered, and often governs wide footings and rafts.",
            f"Fill of {self.fill / KN:.0f} kN/m³ and the floor's live load lie on the footings; "
            f"{self.light_fill / KN:.0f} kN/m³ counts for stability. Sliding is resisted by "
            + (
                f"a friction coefficient of {_USUAL_FRICTION} (set soil.friction_angle)"
                if self.given.friction_angle is None
                else "two thirds of φ or of c"
            )
            + ", with no passive pressure; in the quake, by all footings together.",
        ]
        if not self.given.allowable_pressure:
            said += self.rules.soil_remarks(self.strength)
        if not self.given.subgrade_modulus:
            said.append(
                f"The subgrade modulus is {_MODULUS_PER_PRESSURE:.0f} times the allowable pressure "
                "per metre, halved and doubled; the worse result counts (soil.subgrade_modulus)."
            )
        return said
