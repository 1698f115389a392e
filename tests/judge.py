"""The independent judge of a designed IFC, which comes with the real exports."""

import subprocess
import sys


def assert_round_trip(shared, original, designed, *flags):
    command = [sys.executable, shared / "tools" / "check_roundtrip.py", original, designed, *flags]
    judged = subprocess.run(command, capture_output=True, text=True, check=False)
    assert judged.returncode == 0, judged.stdout + judged.stderr
