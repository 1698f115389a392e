"""The project file: what the engineer tells rcbim."""
