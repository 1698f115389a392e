"""A model cut down to its project, units, contexts and storeys, on which a new file can be made."""

from dataclasses import replace

from rcbim._ifc import step
from rcbim._ifc.classes import PLACES, instances
from rcbim._ifc.identity import make_unique
from rcbim._ifc.source import Source, parse


def skeleton_of(source: Source) -> Source:
    file = parse(source.text)
    kept = instances(file, "IfcProject", *PLACES)
    for place in kept[1:]:
        place.Representation = None
    links = []
    for link in (link for whole in kept for link in whole.IsDecomposedBy):
        if parts := [part for part in link.RelatedObjects if part in kept]:
            link.RelatedObjects = parts
            links.append(link)
    setting = ["IfcGeometricRepresentationContext"]
    setting += ["IfcCoordinateOperation"] * (file.schema != "IFC2X3")
    found = {
        e.id(): e
        for root in (*kept, *links, *instances(file, *setting))
        for e in file.traverse(root)
    }
    lines = (found[number].to_string() for number in sorted(found) if number)
    text = step.appended(step.emptied(source.text), lines)
    make_unique(cut := parse(text))
    return replace(source, text=text, file=cut)
