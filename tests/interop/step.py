"""Usage: step.py CONICA [FOLDER]

Has Open CASCADE read STEP files of faces, patches and curves. Each must be valid, of the right
kind, and have the volume, area or length that a formula gives. With FOLDER, the files stay there,
each with Open CASCADE's own mesh of it.
"""
import glob
import json
import os
import re
import subprocess
import sys
import tempfile
from math import pi, sqrt

BALL = {"type": "sphere", "radius": 2}
PIPE = {"type": "cylinder", "radius": 2, "axis": [1, 2, 3], "center": [100, 0, -7]}
CONE = {"type": "cone", "half_angle_deg": 45}
EGG = {"type": "ellipsoid", "axes": [[1, 1, 0], [-2, 2, 0], [0, 0, 3]]}
TOWER = {"type": "hyperboloid", "radii": [1, 2]}
POLES = [[2, 0, 0], [0, 2, 0], [0, 0, 2], [-2, 0, 0], [0, -2, 0], [0, 0, -2]]
OCTANTS = [[0, 1, 2], [1, 3, 2], [3, 4, 2], [4, 0, 2], [1, 0, 5], [3, 1, 5], [4, 3, 5], [0, 4, 5]]


def face(surface, heights, **more):
    return {"surface": surface, "heights": heights, **more}


def example(name):
    with open(f"api/examples/{name}.json", encoding="utf-8") as file:
        return json.load(file)


# A name, the request, its query, what is measured, and how much that is.
CASES = [
    ("rod", face(PIPE, [0, 3], caps=True), [], "volume", 12 * pi),
    ("rod-in-inches", face(PIPE, [3, 0], caps=True), ["units=inch"], "volume", 12 * pi * 25.4**3),
    ("tube", face(PIPE, [0, 3]), [], "area", 12 * pi),
    ("gutter", face(PIPE, [0, 3], start_deg=20, sweep_deg=-100), [], "area", 12 * pi / 3.6),
    ("cone", face(CONE, [0, 1], caps=True), [], "volume", pi / 3),
    ("hat", face(CONE, [-1, 0]), [], "area", pi * sqrt(2)),
    ("frustum", face(CONE, [1, 2], caps=True), [], "volume", 7 * pi / 3),
    ("dish", example("patch-face"), [], "area", 8 * pi / 3 * 40**2 * (1.25**1.5 - 1)),
    ("tower", face(TOWER, [-2, 3], caps=True), [], "volume", pi * (5 + 35 / 12)),
    ("lens", face({**TOWER, "sheets": 2}, [-4, -2], caps=True), [], "volume", pi * (56 / 12 - 2)),
    ("egg", {"method": "face", "surface": EGG}, [], "volume", 16 * pi),
    ("dome", face(BALL, [1, 2], caps=True), [], "volume", 5 * pi / 3),
    ("lune", face(BALL, [-2, 2], sweep_deg=90), [], "area", 4 * pi),
    ("ball", {"surface": BALL}, [], "volume", 32 * pi / 3),
    ("whole-egg", {"surface": EGG}, [], "volume", 16 * pi),
    ("octant", example("patch-patch"), [], "area", pi / 2),
    ("octant-clockwise", {"surface": BALL, "corners": POLES[2::-1]}, [], "area", 2 * pi),
    ("octants", {"surface": BALL, "vertices": POLES, "triangles": OCTANTS}, [], "volume",
     32 * pi / 3),
    ("three-octants", {"surface": BALL, "vertices": POLES[:5], "triangles": OCTANTS[:3]}, [],
     "area", 6 * pi),
    ("strip", example("join-strip"), [], "area", None),
    ("pipe-triangle", {"surface": {"type": "cylinder", "radius": 1},
                       "corners": [[1, 0, 0], [0, 1, 0], [1, 0, 2]]}, [], "area", None),
    ("wires", {"shape": [{"type": "circle", "radius": 3},
                         {"type": "svg", "d": "M0 0H4A2 2 0 0 1 4 4"}]}, [], "length", 8 * pi + 4),
]

COMMANDS = {"volume": "vprops", "area": "sprops", "length": "lprops"}


def call(request, *query):
    route = ("/quadric/patch" if "surface" in request else
             "/conic/render" if "shape" in request else "/join")
    return subprocess.run([sys.argv[1], "call", route, "-", *query], input=json.dumps(request),
                          text=True, stdout=subprocess.PIPE, check=True).stdout


def mesh_area(request):
    mesh = json.loads(call({**request, "tolerance": 1e-5}))["mesh"]
    total = 0
    for corners in mesh["triangles"]:
        a, b, c = (mesh["vertices"][i] for i in corners)
        u, v = ([q - p for p, q in zip(a, far)] for far in (b, c))
        total += sqrt(sum((u[i] * v[i - 1] - u[i - 1] * v[i]) ** 2 for i in range(3))) / 2
    return total


def read_in_draw(folder, scratch):
    """What Draw says of each file."""
    script = "pload MODELING XSDRAW\n"
    for name, _, _, measure, _ in CASES:
        script += (f"testreadstep {folder}/{name}.step s\n"
                   f'puts "@ [checkshape s] [nbshapes s] [{COMMANDS[measure]} s 1e-10 -full]"\n'
                   "puts [tolerance s]\n")
        if folder != scratch and measure != "length":
            script += f"incmesh s 0.01 -relative; writestl s {folder}/{name}.stl\n"
    with open(f"{scratch}/read.tcl", "w", encoding="utf-8") as file:
        file.write(script)
    # Draw opens its plug-ins by the names that only the development packages give them.
    for library in glob.glob("/usr/lib/*/libTK*.so.7"):
        os.symlink(library, f"{scratch}/{os.path.basename(library)[:-2]}")
    said = subprocess.run(["occt-draw", "-b", "-f", f"{scratch}/read.tcl"], text=True, check=True,
                          stdin=subprocess.DEVNULL, stdout=subprocess.PIPE,
                          env={**os.environ, "LD_LIBRARY_PATH": scratch}).stdout
    reports = said.split("@ ")[1:]
    assert len(reports) == len(CASES), said
    return reports


def number(report, label):
    return float(re.search(label + r"\s*[:=]\s*(\S+)", report)[1])


def main(scratch):
    folder = sys.argv[2] if len(sys.argv) > 2 else scratch
    for name, request, query, _, _ in CASES:
        with open(f"{folder}/{name}.step", "w", encoding="utf-8") as file:
            file.write(call(request, "format=step", *query))
    faults = 0
    for (name, request, _, measure, exact), report in zip(CASES, read_in_draw(folder, scratch)):
        wanted, slack = (exact, 1e-6) if exact else (mesh_area(request), 1e-4)
        kinds = [number(report, "SOLID"), number(report, "SHELL")]
        if not ("seems to be valid" in report and number(report, "Tolerance MAX") < 1e-5
                and kinds == [measure == "volume", measure != "length"]
                and abs(number(report, "Mass") / wanted - 1) < slack):
            print(f"{name}: wanted the {measure} {wanted}, and got", " ".join(report.split())[:400])
            faults += 1
    return faults


with tempfile.TemporaryDirectory() as temporary:
    sys.exit(1 if main(temporary) else 0)
