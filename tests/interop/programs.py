"""Usage: programs.py PROGRAM [FOLDER]

Makes programs of the project's own drawings, for every machine in every dialect; or of those in
FOLDER, where machines and dialects take turns. Checks the text by the dialect's rules, runs it through
LinuxCNC's rs274, and measures what that would cut.
"""
import glob
import itertools
import json
import math
import re
import subprocess
import sys
import tempfile

import numpy as np

TOLERANCE = 0.01
FINE = 0.0005  # of each polyline that stands for a curve
MACHINES = {
    "laser": ["power=800", "feed=600", "passes=2"],
    "mill": ["depth=3", "step_down=2", "feed=600"],
    "plotter": [],
}
NUMBER = r"-?\d+(\.\d+)?"
MOVES = rf"G[01]( X{NUMBER} Y{NUMBER}| Z{NUMBER})( F{NUMBER})?|G[23] X{NUMBER} Y{NUMBER} I{NUMBER} J{NUMBER}( F{NUMBER})?"
SHARED = rf"G2[01]|G90|M[34] S{NUMBER}|M5|{MOVES}"
RS274 = rf"{SHARED}|G17|G94|M2|G4 P{NUMBER}|\([\w .-]*\)"
LINES = {"grbl": RS274, "linuxcnc": rf"{RS274}|G91\.1|G40|G64 P{NUMBER}", "marlin": rf"{SHARED}|G4 P\d+|; [\w .-]*"}


def call(route, path, *fields):
    done = subprocess.run([sys.argv[1], "call", route, path, *fields], text=True, capture_output=True)
    return done.stdout if done.returncode == 0 else None, done.stdout + done.stderr


def check_text(text, machine, dialect):
    lines = text.splitlines()
    commands = [line for line in lines if line[0] not in "(;"]
    assert text.isascii() and commands[:2] == ["G21", "G90"]
    assert (commands[-1] == "M2") == (dialect != "marlin")
    assert dialect != "linuxcnc" or {"G91.1", "G40", "G64"} <= {line.split()[0] for line in commands}
    at, cutting, spinning, needs_feed = {}, None, False, True
    for line in lines:
        assert len(line) < 80 and re.fullmatch(LINES[dialect], line), line
        name, *rest = line.split() if line[0] not in "(;" else ["comment"]
        words = {word[0]: float(word[1:]) for word in rest}
        if name in ("G1", "G2", "G3"):
            assert "F" in words or not needs_feed, f"no feed: {line}"
            assert machine != "mill" or spinning, f"the spindle stands: {line}"
            needs_feed = False
        if name in ("G2", "G3"):
            center = at["X"] + words["I"], at["Y"] + words["J"]
            radius = math.hypot(words["I"], words["J"])
            assert abs(math.dist(center, (words["X"], words["Y"])) - radius) < 0.001 and 0.002 < radius <= 1e4, line
            assert (words["X"], words["Y"]) != (at["X"], at["Y"]), f"a full circle: {line}"
        if name == "G0" and "X" in words:
            assert cutting is False, f"it travels while it may cut: {line}"
            needs_feed = True
        assert name != "G0" or words.get("Z", 1) > 0, f"it plunges at travel speed: {line}"
        spinning = name == "M3" or (spinning and name != "M5")
        if machine == "laser" and name in ("M4", "M5"):
            cutting = name == "M4"
        if machine != "laser" and "Z" in words:
            cutting = words["Z"] <= 0
        at.update(words)
    assert cutting is False and not spinning, "it ends while it may cut"


def interpret(text):
    """The chords of all that is cut, and the minutes of all moves that have a feed."""
    with tempfile.NamedTemporaryFile("w", suffix=".ngc") as file:
        file.write(text)
        file.flush()
        done = subprocess.run(["tests/interop/rs274.sh", file.name], text=True, capture_output=True, stdin=subprocess.DEVNULL)
    assert done.returncode == 0 and "PROGRAM_END" in done.stdout, done.stderr
    at, z, feed, minutes, chords = 0j, 0, 0, 0, []
    for name, arguments in re.findall(r"\.\. (STRAIGHT_\w+|ARC_FEED|SET_FEED_RATE)\((.*)\)", done.stdout):
        n = [float(number) for number in arguments.split(",")]
        if name == "SET_FEED_RATE":
            feed = n[0]
            continue
        points, to_z = np.array([at, complex(*n[:2])]), n[5 if name == "ARC_FEED" else 2]
        if name == "ARC_FEED":
            center = complex(*n[2:4])
            sweep = n[4] * ((n[4] * np.angle((points[1] - center) / (at - center))) % (2 * math.pi))
            assert 0 < abs(sweep) <= math.pi + 1e-9, f"an arc of {sweep}"
            shares = np.linspace(0, 1, 2 + int(abs(sweep) * math.sqrt(abs(at - center) / (8 * FINE))))
            points = np.append((center + (at - center) * np.exp(1j * sweep * shares))[:-1], points[1])
        if name != "STRAIGHT_TRAVERSE":
            minutes += (abs(np.diff(points)).sum() + abs(to_z - z)) / feed
            chords.append(np.stack([points[:-1], points[1:]], 1))
        at, z = points[-1], to_z
    return np.concatenate(chords), minutes


def chords_of(answer):
    lines = [np.array(curve["polyline"])[:, :2] @ [1, 1j] for curve in json.loads(answer)["curves"]]
    return np.concatenate([np.stack([line[:-1], line[1:]], 1) for line in lines])


def spread(counts):
    """For runs of these lengths: each member's run, and its place in it."""
    runs = np.repeat(np.arange(len(counts)), counts)
    return runs, np.arange(len(runs)) - np.repeat(np.cumsum(counts) - counts, counts)


def farthest(chords, others, reach=TOLERANCE):
    """From the first chords to the others, by a grid. It is infinite if a point has none within reach."""
    cell = max(2 * reach, abs(others[:, 1] - others[:, 0]).sum() / 20000)

    def short(some):
        counts = (abs(some[:, 1] - some[:, 0]) // cell + 1).astype(int)
        runs, places = spread(counts)
        steps = ((some[:, 1] - some[:, 0]) / counts)[runs]
        return some[runs, 0] + places * steps, steps

    def key(points):
        return np.floor(points.real / cell).astype(np.int64) * (1 << 31) + np.floor(points.imag / cell).astype(np.int64)

    starts, steps = short(np.unique(others, axis=0))
    keys = np.concatenate([key(starts + steps / 2) + x * (1 << 31) + y for x in (-1, 0, 1) for y in (-1, 0, 1)])
    order = np.argsort(keys)
    ends, rests = short(np.unique(chords, axis=0))
    worst = 0
    for points in np.array_split(np.concatenate([ends, ends + rests / 2]), len(ends) // 5000 + 1):
        first, last = (np.searchsorted(keys[order], key(points), side) for side in ("left", "right"))
        runs, places = spread(last - first)
        near = order[first[runs] + places] % len(starts)
        offset, step = points[runs] - starts[near], steps[near]
        share = np.clip((offset * step.conj()).real / np.maximum(abs(step) ** 2, 1e-30), 0, 1)
        nearest = np.full(len(points), np.inf)
        np.minimum.at(nearest, runs, abs(offset - share * step))
        worst = max(worst, nearest.max())
    return worst


def check(path, machine, dialect, runs_rs274):
    """How far the cuts stray from the drawing, or None for a drawing that is not plane."""
    units = []
    fields = [f"machine={machine}", "gap=1e-6", *MACHINES[machine]]
    answer, said = call("/biarc", path, *fields)
    if not answer and "file_units" in said:
        units = ["file_units=mm"]
        answer, said = call("/biarc", path, *fields, *units)
    if not answer and "flat=true" in said:
        return None
    assert answer, said
    text, said = call("/biarc", path, *fields, *units, f"dialect={dialect}", "format=gcode")
    check_text(text, machine, dialect)
    offset, said = call("/biarc", path, *fields, *units, f"dialect={dialect}", "format=gcode", "kerf=0.2")
    assert offset or "crosses itself" in said, said
    if offset:
        check_text(offset, machine, dialect)
    if not runs_rs274:
        return 0
    # Marlin's programs differ in their comments, their dwells and their end.
    runnable = lambda program: re.sub(r"(?m)^;.*\n", "", program) + "M2\n" * (dialect == "marlin")
    cut, minutes = interpret(runnable(text))
    drawn = chords_of(call("/conic/render", path, *units, f"tolerance={FINE}", "include=polyline")[0])
    strayed = max(farthest(cut, drawn), farthest(drawn, cut))
    assert strayed <= TOLERANCE, f"it strays by {strayed}"
    assert math.isclose(60 * minutes, json.loads(answer)["seconds"], rel_tol=0.005), "the time differs"
    if offset:
        beside = farthest(interpret(runnable(offset))[0], drawn, 0.1 + TOLERANCE)
        assert beside <= 0.1 + TOLERANCE, f"with a kerf of 0.2 it cuts {beside} from the drawing"
    return strayed


def main():
    runs_rs274 = subprocess.run(["tests/interop/rs274.sh", "--fetch"]).returncode == 0
    if not runs_rs274:
        print("skipped: rs274, as its packages could not be fetched")
    setups = list(itertools.product(MACHINES, LINES))
    if len(sys.argv) > 2:
        cases = zip(sorted(glob.glob(f"{sys.argv[2]}/dxf/*") + glob.glob(f"{sys.argv[2]}/svg/*")), itertools.cycle(setups))
    else:
        cases = itertools.product(["api/examples/bracket.dxf", "api/examples/badge.svg", "tests/files/nested-order.svg"], setups)
    strays = []
    for path, (machine, dialect) in cases:
        try:
            strays.append(check(path, machine, dialect, runs_rs274))
        except AssertionError as error:
            sys.exit(f"{path}, {machine}, {dialect}: {error!r}")
    plane = [stray for stray in strays if stray is not None]
    print(f"programs: {len(plane)} stray by {max(plane):.4f} mm at most; {len(strays) - len(plane)} not plane")
    return len(plane) < 0.9 * len(strays)


if __name__ == "__main__":
    sys.exit(main())
