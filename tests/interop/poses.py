"""Usage: poses.py CONICA

Compares Euler angles in all 24 conventions, and the splines of positions, with SciPy's.
"""
import itertools
import json
import subprocess
import sys
import warnings

import numpy as np
from scipy.interpolate import CubicSpline
from scipy.spatial.transform import Rotation

random = np.random.default_rng(1)
warnings.simplefilter("ignore")  # of gimbal lock


def call(**request):
    return json.loads(subprocess.run([sys.argv[1], "call", "/quaternion/interp"], text=True,
                                     input=json.dumps(request), stdout=subprocess.PIPE,
                                     check=True).stdout)


def check_angles(sequence, axes):
    angles = random.uniform(-400, 400, (40, 3))
    angles[:8, 1] = [0, 180] * 4 if sequence[0] == sequence[2] else [90, -90] * 4
    name = sequence.upper() if axes == "body" else sequence
    wanted = Rotation.from_euler(name, angles, degrees=True)
    answer = call(keys=[{"euler_deg": list(a)} for a in angles], sequence=sequence, axes=axes,
                  method="slerp", rate=1, include=["quaternions", "euler_deg"])
    assert (Rotation(answer["quaternions"]) * wanted.inv()).magnitude().max() < 1e-13, name
    apart = answer["euler_deg"] - wanted.as_euler(name, degrees=True)
    assert abs((apart + 180) % 360 - 180).max() < 1e-5, name
    assert abs(np.diff(answer["euler_deg"], axis=0)).max() <= 180 + 1e-9, name


def check_positions(count, method, closed):
    times = np.cumsum(random.uniform(0.1, 3, count))
    positions = random.normal(size=(count, 3))
    if closed:
        positions[-1] = positions[0]
    # One coordinate at a time: SciPy 1.10 mixes them in a loop of two spans.
    splines = [CubicSpline(times, x, bc_type="periodic" if closed else "natural")
               for x in positions.T]
    answer = call(keys=[[0, 0, 0, 1]] * count, times=list(times), positions=positions.tolist(),
                  method=method, closed=closed, include=["velocities"])
    for order, name in enumerate(("positions", "velocities")):
        wanted = np.transpose([spline(answer["times"], order) for spline in splines])
        assert abs(answer[name] - wanted).max() < 1e-11, (count, closed, name)


for a, b, c in itertools.product("xyz", repeat=3):
    for frame in ("body", "world") if a != b != c else ():
        check_angles(a + b + c, frame)
for case in itertools.product((2, 3, 4, 20), ("spline", "squad"), (False, True)):
    check_positions(*case)
