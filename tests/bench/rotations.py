"""Compares the rotation methods with SciPy on a recorded camera path, and plots their speeds.

Usage: rotations.py TUM_FILE [PICTURE.png]
"""

import json
import subprocess
import sys

import numpy as np
from scipy.spatial.transform import Rotation, RotationSpline

METHODS = ["biarc", "spline", "squad", "slerp"]


def call(request: dict) -> dict:
    command = ["build/conica", "call", "/quaternion/interp"]
    return json.loads(subprocess.check_output(command, input=json.dumps(request), text=True))


def rms_deg(found: Rotation, truth: Rotation) -> float:
    return float(np.degrees(np.sqrt(np.mean((found.inv() * truth).magnitude() ** 2))))


def compare(path: str) -> None:
    poses = np.loadtxt(path)
    print("| keys | " + " | ".join(METHODS) + " | SciPy |\n|---" + "|---:" * 5 + "|")
    for step in (2, 5, 10, 20, 50):
        used = poses[: (len(poses) - 1) // step * step + 1]
        times, truth = used[:, 0], Rotation.from_quat(used[:, 4:])
        keys = {"keys": used[::step, 4:].tolist(), "times": times[::step].tolist(), "at": times.tolist()}
        found = [Rotation.from_quat(call({**keys, "method": m})["quaternions"]) for m in METHODS]
        found.append(RotationSpline(times[::step] - times[0], truth[::step])(times - times[0]))
        print(f"| 1 in {step} | " + " | ".join(f"{rms_deg(f, truth):.4f}" for f in found) + " |")


def plot(path: str) -> None:
    import matplotlib.pyplot as plt

    turns = [([0, 0, 1], 0), ([0, 0, 1], 60), ([1, 0, 2], 110), ([1, 0, 2], 110), ([1, 1, 0], 50), ([0, 1, 0], 70)]
    times = [0, 1, 1.6, 2.6, 4, 5]
    request = {"keys": [{"axis": a, "angle_deg": d} for a, d in turns], "times": times, "samples": 1001}
    plt.figure(figsize=(8, 3.4))
    for method in METHODS:
        answer = call({**request, "method": method, "include": ["angular_velocity"]})
        plt.plot(answer["times"], np.degrees(np.linalg.norm(answer["angular_velocity"], axis=1)), label=method)
    plt.xticks(times)
    plt.grid(axis="x")
    plt.xlabel("time, with a line at each key")
    plt.ylabel("degrees a unit of time")
    plt.legend()
    plt.tight_layout()
    plt.savefig(path, dpi=90)


compare(sys.argv[1])
if len(sys.argv) > 2:
    plot(sys.argv[2])
