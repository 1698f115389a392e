"""Versions of the program and of the files that it stores."""

__version__ = "0.1.0"

# Of the project file, the JSON documents and our additions to an IFC.
FORMAT = 1
