"""A fix in an architect's words."""

import math
from collections.abc import Iterator, Sequence

from rcbim._building.model import Building, Pier
from rcbim._codes.masonry import Panel
from rcbim._core.fix import Action, FixedStorey, WallChange
from rcbim._core.materials import Concrete, Masonry
from rcbim._core.results import Density
from rcbim._core.units import CM
from rcbim._design.masonry.counting import direction_of, to_mm
from rcbim._design.masonry.fix.costs import CONCRETE_RATE, PER_PIER, cost_of, new_volume
from rcbim._design.masonry.fix.options import Menu, Option
from rcbim._design.masonry.fix.search import ECCENTRICITIES


def change_of(building: Building, option: Option) -> WallChange:
    old, new = option.old, option.new
    steps = dict(_steps(option))
    *first, last = steps.values()
    name = next((found.name for found in building.findings if found.guid == old.guid), "")
    x, y = old.axis.centre
    return WallChange(
        guid=old.guid,
        place=old.place,
        storey=old.storey,
        storey_name=building.storeys[old.storey - 1].name,
        action=next(iter(steps)),
        direction=direction_of(old.axis),
        start=new.axis.start,
        end=new.axis.end,
        length_before=old.length,
        length_after=new.length,
        thickness_before=old.thickness,
        thickness_after=new.thickness,
        volume=new_volume(old, new),
        cost=cost_of(old, new),
        text=f"{name or 'Wall'} ({old.place}; {old.length:.2f} m long, centred at x = {x:z.2f}, "
        f"y = {y:z.2f}): {', '.join(first)}{' and ' * bool(first)}{last}.",
    )


def _steps(option: Option) -> Iterator[tuple[Action, str]]:
    """The most drastic first."""
    old, new = option.old, option.new
    if isinstance(new.material, Concrete) and new.material != old.material:
        yield "concrete", "build it in reinforced concrete"
    if isinstance(new.material, Masonry) and new.material != old.material:
        yield "rebuild", f"build it in {new.material.name} masonry"
    if option.narrows:
        sides = " and ".join(_side(old, *end) for end in option.moved_ends)
        yield "lengthen", f"lengthen it to {new.length:.2f} m into the opening towards {sides}"
    if to_mm(new.thickness) > to_mm(old.thickness):
        before, after = (to_mm(pier.thickness) / CM for pier in (old, new))
        yield "thicken", f"thicken it from {before:g} to {after:g} cm"


def _side(pier: Pier, x: float, y: float) -> str:
    offsets = {"x": x - pier.axis.centre[0], "y": y - pier.axis.centre[1]}
    axis = max(offsets, key=lambda name: abs(offsets[name]))
    return f"{'+' if offsets[axis] > 0 else '-'}{axis}"


def remarks_on(
    menu: Menu,
    chosen: Sequence[Option],
    storeys: Sequence[FixedStorey],
    after: Density,
    reference: Masonry,
) -> tuple[str, ...]:
    """`menu` holds the building with the changes made."""
    said = [*_still_missing(menu, after, reference), *_unbalanced(storeys)]
    if left := sum(map(menu.forbidden, menu.building.piers)):
        said.append(
            f"Piers left in a unit that the code forbids in bearing walls: {left}. They are not "
            "counted, and fail the design until they are rebuilt or carry no floor."
        )
    if chosen:
        said += [
            "Thicknesses leave out plaster, and lengths take in confining columns and corners. "
            "Changed walls need foundations to suit.",
            f"Cost is relative, not money: 1 for each m³ of new masonry, {CONCRETE_RATE:g} for "
            f"each m³ of new concrete, and {PER_PIER:g} for each pier changed in each storey.",
        ]
    said.append(
        "Passing the wall density is a sizing rule, not a design: run `rcbim design` on the "
        "changed model, and have an engineer review it."
    )
    return tuple(said)


def _still_missing(menu: Menu, after: Density, reference: Masonry) -> Iterator[str]:
    sizes = menu.rules.wall_sizes

    def wall(area: float, material: Concrete | Masonry, thickness: float) -> str:
        per_metre = menu.rules.shear_area(Panel(material, 1.0, thickness, 1.0), reference)
        length = max(math.ceil(10 * area / per_metre) / 10, sizes.least_length)
        return f"{length:.1f} m of new {thickness / CM:g} cm"

    for storey in after.storeys:
        for name, along in (("x", storey.x), ("y", storey.y)):
            if not along.ok:
                area = storey.required * storey.plan_area - along.wall_area
                yield (
                    f"No change to the walls that are drawn is enough: along {name}, {storey.name} "
                    f"still needs {wall(area, menu.solid, sizes.masonry[-1])} masonry wall or "
                    f"{wall(area, menu.concrete, sizes.concrete[0])} concrete wall, down to the "
                    "foundation."
                )


def _unbalanced(storeys: Sequence[FixedStorey]) -> Iterator[str]:
    limit = ECCENTRICITIES[0]
    for storey in storeys:
        pairs = zip("xy", storey.eccentricity_before, storey.eccentricity_after, strict=True)
        for name, before, after in pairs:
            if round(after, 4) > round(max(limit, before), 4):
                yield (
                    f"No fix was found that keeps the centre of rigidity within {limit:.0%} of "
                    f"the plan from the centre of mass: along {name} in {storey.name} it goes "
                    f"from {before:.1%} to {after:.1%}. Expect torsion."
                )
