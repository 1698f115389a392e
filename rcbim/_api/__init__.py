"""The commands as functions. `rcbim.__all__` says which of them are public."""
