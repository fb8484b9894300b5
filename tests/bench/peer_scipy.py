"""Usage: peer_scipy.py FILE METHOD RATE

Prints the nanoseconds that numpy and SciPy take to resample a TUM file, from text to text.
"""
import io
import sys
import time

import numpy as np
from scipy.interpolate import CubicSpline, interp1d
from scipy.spatial.transform import Rotation, RotationSpline, Slerp


def resample(text: str, smooth: bool, rate: float) -> int:
    start = time.process_time_ns()
    rows = np.loadtxt(io.StringIO(text))
    times = rows[:, 0] - rows[0, 0]
    at = np.arange(int(times[-1] * rate) + 1) / rate
    turn = (RotationSpline if smooth else Slerp)(times, Rotation.from_quat(rows[:, 4:]))
    move = (CubicSpline(times, rows[:, 1:4], bc_type="natural") if smooth
            else interp1d(times, rows[:, 1:4], axis=0))
    np.savetxt(io.StringIO(), np.column_stack([at + rows[0, 0], move(at), turn(at).as_quat()]))
    return time.process_time_ns() - start


with open(sys.argv[1], encoding="utf-8") as file:
    whole = file.read()
print(sorted(resample(whole, sys.argv[2] != "slerp", float(sys.argv[3])) for _ in range(9))[4])
