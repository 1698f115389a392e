"""Checks on the building as a whole."""

from rcbim._design.whole.building import check_whole, load_path_checks
from rcbim._design.whole.separation import check_joints

__all__ = ["check_joints", "check_whole", "load_path_checks"]
