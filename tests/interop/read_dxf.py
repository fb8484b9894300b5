"""Reads a DXF file from standard input with ezdxf, and prints what it draws as JSON.

Fails if the audit has anything to say, or if the text lacks what ezdxf would supply in silence.
"""
import io
import json
import math
import sys

import ezdxf
from ezdxf.math import Vec3, bulge_center

STEPS = 400
TABLES = "VPORT LTYPE LAYER STYLE VIEW UCS APPID DIMSTYLE BLOCK_RECORD".split()


def check_text(text):
    lines = text.splitlines()
    groups = list(zip(map(int, lines[::2]), lines[1::2]))
    pairs = list(zip(groups, groups[1:]))
    header = {a[1]: b[1] for a, b in pairs if a[0] == 9}
    assert header["$ACADVER"] == "AC1015" and "$INSUNITS" in header
    assert [b[1] for a, b in pairs if a == (0, "TABLE")] == TABLES
    assert groups.count((0, "BLOCK")) == 2 and groups[-1] == (0, "EOF")
    assert groups[groups.index((2, "OBJECTS")) + 1] == (0, "DICTIONARY")
    seed, *handles = [int(value, 16) for code, value in groups if code in (5, 105)]
    assert len(set(handles)) == len(handles) and max(handles) < seed
    pointers = {int(value, 16) for code, value in groups if code in (330, 340, 350, 390)}
    assert pointers <= {0, *handles}
    assert text.isascii()
    counts = [b for a, b in pairs if a == (100, "AcDbPolyline")]
    assert all(code == 90 for code, _ in counts)
    return [int(value) for _, value in counts]


def points_of(entity):
    if entity.dxftype() == "SPLINE":
        return list(entity.construction_tool().approximate(STEPS))
    if entity.dxftype() == "POLYLINE":
        assert entity.is_3d_polyline
        points = list(entity.points())
        return points + points[: entity.is_closed]
    vertices = [(Vec3(x, y), bulge) for x, y, bulge in entity.get_points("xyb")]
    vertices += vertices[: entity.closed]
    points = []
    for (start, bulge), (end, _) in zip(vertices, vertices[1:]):
        points.append(start)
        if bulge:
            center = Vec3(bulge_center((0, 0), end - start, bulge))
            sweep = 4 * math.atan(bulge)
            points += [start + (center - center.rotate(sweep * i / STEPS)) for i in range(1, STEPS)]
    return points + [vertices[-1][0]]


text = sys.stdin.read()
counts = check_text(text)
document = ezdxf.read(io.StringIO(text))
audit = document.audit()
assert not audit.errors and not audit.fixes, [e.message for e in audit.errors + audit.fixes]
space = document.modelspace()
assert counts == [len(entity) for entity in space.query("LWPOLYLINE")]
json.dump(
    {
        "units": document.units,
        "types": " ".join(entity.dxftype() for entity in space),
        "labels": [f"{e.dxf.layer} {e.dxf.color} {e.rgb}" for e in space],
        "points": [point.xyz for entity in space for point in points_of(entity)],
    },
    sys.stdout,
)
