"""Draws the manual's pictures of /join and /quadric/patch. Run it from the repository's root."""

import json
import subprocess
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np

BLUE, GREY, ORANGE, GREEN = "#1f5fbf", "#999999", "#f2a444", "#2a9d55"


def call(route: str, request: dict) -> dict:
    command = ["build/conica", "call", route]
    return json.loads(subprocess.check_output(command, input=json.dumps(request), text=True))


def draw_curve(axes: plt.Axes, curve: dict) -> None:
    count = len(curve["segments"])
    t = np.concatenate([i + np.linspace(0, 1 - 1e-9, 28) for i in range(count)])
    samples = call("/join", {"method": "evaluate", "shape": curve, "t": t.tolist()})["samples"]
    points = np.array([s["point"] for s in samples])
    teeth = np.array([np.array([s["tangent"][1], -s["tangent"][0]]) * s["curvature"] for s in samples])
    tips = points + teeth * 0.12 * np.ptp(points, axis=0).max() / np.linalg.norm(teeth, axis=1).max()
    axes.plot([points[:, 0], tips[:, 0]], [points[:, 1], tips[:, 1]], color=ORANGE, lw=0.4)
    axes.plot(*tips.T, color=ORANGE, lw=0.9)
    for segment in curve["segments"]:
        axes.plot(*np.array(segment["points"]).T, ".-", color=GREY, lw=0.7, ms=4)
        axes.plot(*np.array(segment["points"])[[0, -1]].T, "o", color=BLUE, ms=4, zorder=4)
    axes.plot(*points.T, color=BLUE, lw=1.8)


def net_lines(patch: dict) -> list:
    points = np.array(patch["points"])
    if patch["type"] == "tensor":
        grid = points.reshape(patch["degree"][0] + 1, -1, 3)
        return [*grid, *grid.swapaxes(0, 1)]
    first = [row * (row + 1) // 2 for row in range(patch["degree"] + 1)]
    return [points[[first[r] + k, first[r + 1] + k, first[r + 1] + k + 1, first[r] + k]]
            for r in range(patch["degree"]) for k in range(r + 1)]


def draw_surface(axes: plt.Axes, answer: dict) -> None:
    vertices = np.array(answer["mesh"]["vertices"])
    axes.plot_trisurf(*vertices.T, triangles=answer["mesh"]["triangles"], color="#a9c8f5", edgecolor=BLUE, lw=0.25, alpha=0.8)
    for patch in answer["patches"]:
        for line in net_lines(patch):
            axes.plot(*line.T, ".-", color="#c2571a", lw=0.6, ms=3, zorder=5)
    axes.set_aspect("equal")
    axes.set_axis_off()


def draw_join(path: Path) -> None:
    request = json.loads(path.read_text())
    answer = call("/join", request)
    axes = plt.figure(figsize=(5, 3.4)).add_subplot(projection="3d" if "mesh" in answer else None)
    if "mesh" in answer:
        draw_surface(axes, answer)
    else:
        for curve in answer.get("curves") or call("/conic/render", {"shape": request["shape"]})["curves"]:
            draw_curve(axes, curve)
        for level in answer.get("samples", [{"levels": []}])[0]["levels"][1:]:
            axes.plot(*np.array(level["points"]).T, ".-", color="black", lw=0.6)
            axes.plot(*np.array(level["brianchon"]).reshape(-1, 2).T, "o", color=GREEN, ms=4)
        for joint in answer.get("joints", []):
            axes.annotate(joint["continuity"], joint["point"], xytext=(4, 4), textcoords="offset points", size=8)
        axes.set_aspect("equal")
        axes.set_axis_off()
    plt.savefig(f"docs/images/{path.stem}.png", dpi=90, bbox_inches="tight")


def draw_patches() -> None:
    def implicit(a: float, b: float, c: float, z: float, constant: float) -> dict:
        return {"type": "implicit", "coefficients": [a, b, c, 0, 0, 0, 0, 0, z, constant]}

    kinds = {
        "sphere": ({"type": "sphere"}, [[1, 0, 0], [0, 1, 0], [0, 0, 1]]),
        "ellipsoid": ({"type": "ellipsoid", "radii": [2, 1.2, 0.8]}, [[2, 0, 0], [0, 1.2, 0], [0, 0, 0.8]]),
        "cylinder": ({"type": "cylinder", "radius": 1}, [[1, 0, 0], [-0.6, 0.8, 0], [0.6, 0.8, 1.6]]),
        "cone": ({"type": "cone", "half_angle_deg": 45}, [[0, 0, 0], [1, 0, -1], [-0.6, 0.8, -1]]),
        "paraboloid": (implicit(1, 1, 0, 2, 0), [[1, 0, -0.5], [0, 1, -0.5], [-0.6, -0.4, -0.26]]),
        "saddle": (implicit(1, -1, 0, -2, 0), [[1, 0, 0.5], [0, 1, -0.5], [-0.8, -0.6, 0.14]]),
        "one sheet": (implicit(1, 1, -1, 0, -1), [[1, -0.5, -0.5], [0.5, 1, -0.5], [1, 0.6, 0.6]]),
        "two sheets": (implicit(1, 1, -1, 0, 1), [[2.4, 0, -2.6], [0, 2.4, -2.6], [-0.75, 0, -1.25]]),
    }
    figure = plt.figure(figsize=(12, 5.6))
    for i, (name, (surface, corners)) in enumerate(kinds.items()):
        answer = call("/quadric/patch", {"surface": surface, "corners": corners, "tolerance": 0.006})
        axes = figure.add_subplot(2, 4, i + 1, projection="3d")
        draw_surface(axes, answer)
        axes.view_init(24, 25)
        axes.set_title(f"{name}, degree {answer['patches'][0]['degree']}", size=10)
    figure.tight_layout()
    figure.savefig("docs/images/patches.png", dpi=80)


for example in sorted(Path("api/examples").glob("join-*.json")):
    draw_join(example)
draw_patches()
