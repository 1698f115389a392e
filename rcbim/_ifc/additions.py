"""Tell what rcbim added to a file from what was there, and take it out again.

Every rooted entity of ours has an undated owner history that names our application. Whatever hangs
from those entities and from nothing else is ours too. Neither fact depends on instance numbers.
"""

from collections.abc import Callable, Container, Iterable, Iterator
from typing import Any

from ifcopenshell import entity_instance as Entity
from ifcopenshell import file as File

from rcbim._core.version import __version__

_APPLICATION = "rcbim design results"
# Editors sign new work with whichever application they find in a file, but always date it.
# With no date of ours, the same input also gives the same bytes.
_UNDATED = 0
# Our relationships whose members, as we write them, are all ours.
_MEMBERS = {
    "IfcRelContainedInSpatialStructure": "RelatedElements",
    "IfcRelAssociatesMaterial": "RelatedObjects",
    "IfcRelAssignsToProduct": "RelatedObjects",
}
# We point at these and never make them, though nothing else may point at them.
_BORROWED = ("IfcRoot", "IfcRepresentationContext")
# They mean nothing once their subject is gone. We and other programs hang them on ours.
_DECORATIONS = (
    "IfcStyledItem",
    "IfcPresentationLayerAssignment",
    "IfcMaterialDefinitionRepresentation",
    "IfcMaterialProperties",
)


def owner_history(file: File, add: Callable[..., Entity]) -> Entity:
    """A new history that marks its entities as ours."""
    application = next(iter(_applications(file)), None)
    if application is not None:
        maker = application.ApplicationDeveloper
    else:
        maker = add("IfcOrganization", Name="rcbim")
        application = add("IfcApplication", maker, __version__, _APPLICATION, _APPLICATION)
    person = add("IfcPerson", FamilyName="rcbim")
    user = add("IfcPersonAndOrganization", person, maker)
    return add("IfcOwnerHistory", user, application, None, "NOCHANGE", CreationDate=_UNDATED)


def our_roots(file: File) -> list[Entity]:
    return [
        root
        for application in _applications(file)
        for history in file.get_inverse(application)
        if history.is_a("IfcOwnerHistory")
        and (history.OwningApplication, history.CreationDate) == (application, _UNDATED)
        for root in file.get_inverse(history)
    ]


def _applications(file: File) -> list[Entity]:
    return [a for a in file.by_type("IfcApplication") if a.ApplicationIdentifier == _APPLICATION]


def removal(file: File, roots: list[Entity]) -> dict[int, str | None]:
    """The instances to leave out (None) or rewrite. `file` is spoilt by this."""
    gone = {root.id() for root in roots}
    edits = _hand_over(roots, gone)
    edits |= _detach(file.by_type("IfcRelationship"), gone)
    gone |= _dependants(file, gone)
    decorations = [item for kind in _DECORATIONS for item in file.by_type(kind)]
    edits |= _detach(decorations, gone)
    gone |= _dependants(file, {item.id() for item in decorations} & gone, gone)
    return edits | dict.fromkeys(gone)


def _hand_over(roots: list[Entity], gone: set[int]) -> dict[int, str | None]:
    """A relationship of ours in which an editor has put other elements stays, as theirs."""
    edits: dict[int, str | None] = {}
    for root in roots:
        members = getattr(root, _MEMBERS[root.is_a()]) if root.is_a() in _MEMBERS else ()
        if others := [member for member in members if member.id() not in gone]:
            gone.remove(root.id())
            root.OwnerHistory = others[0].OwnerHistory
            edits[root.id()] = root.to_string()
    return edits


def _detach(holders: Iterable[Entity], gone: set[int]) -> dict[int, str | None]:
    """Takes what is gone out of others' lists. A holder left without a subject goes as well."""
    edits: dict[int, str | None] = {}
    for holder in holders:
        if holder.id() in gone:
            continue
        for index, value in enumerate(holder):
            members = list(_instances(value))
            kept = [member for member in members if member.id() not in gone]
            if len(kept) == len(members):
                continue
            if not kept:
                gone.add(holder.id())
                break
            holder[index] = kept
            edits[holder.id()] = holder.to_string()
    return edits


def _dependants(file: File, gone: set[int], known: Container[int] = ()) -> set[int]:
    """What hangs from these entities and from nothing else, but for what is `known` to be gone."""
    children: dict[int, list[int]] = {}
    users = dict.fromkeys(gone, 0)
    waiting = list(gone)
    while waiting:
        number = waiting.pop()
        below = file.traverse(file.by_id(number), 1)[1:]
        children[number] = []
        for child in below:
            key = child.id()
            if key not in users:
                if not key or key in known or any(map(child.is_a, _BORROWED)):
                    continue
                users[key] = 0
                waiting.append(key)
            users[key] += 1
            children[number].append(key)
    found = set(children) - gone
    waiting = [key for key in found if _used_elsewhere(file, key, users[key], children)]
    while waiting:
        number = waiting.pop()
        if number in found:
            found.remove(number)
            waiting += children[number]
    return found


def _used_elsewhere(file: File, number: int, known: int, ours: dict[int, list[int]]) -> bool:
    entity = file.by_id(number)
    return file.get_total_inverses(entity) > known and any(
        user.id() not in ours and not _decorates(user, entity) for user in file.get_inverse(entity)
    )


def _decorates(user: Entity, entity: Entity) -> bool:
    """A style or a property is what a decoration consists of, and not its subject."""
    parts = "IfcPresentationStyle", "IfcPresentationStyleAssignment", "IfcProperty"
    return any(map(user.is_a, _DECORATIONS)) and not any(map(entity.is_a, parts))


def _instances(value: Any) -> Iterator[Entity]:
    members = value if isinstance(value, tuple) else (value,)
    return (member for member in members if isinstance(member, Entity))
