"""Read elements from an IFC and write results into it. The only importer of ifcopenshell."""
