"""One member without a model: its file becomes the input of the designer that a building uses."""
