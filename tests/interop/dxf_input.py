"""Usage: dxf_input.py PROGRAM [FOLDER]

Compares the program's reading of DXF files with ezdxf's, point by point: seeded drawings of every
curve entity, in nested blocks, as text and as binary; or those of FOLDER.
"""
import glob
import json
import math
import random
import subprocess
import sys
import tempfile

import ezdxf
import numpy as np
from ezdxf.math import Matrix44, Vec3, bulge_to_arc

MILLIMETRES = {1: 25.4, 2: 304.8, 5: 10, 6: 1000}
SHARES = np.linspace(0, 1, 9)


def polyline_points(entity):
    if entity.dxftype() == "LWPOLYLINE":
        vertices, z = entity.get_points("xyb"), entity.dxf.elevation
    else:
        kept = [v for v in entity.vertices if not v.dxf.flags & 16]
        if entity.is_3d_polyline:
            return [v.dxf.location for v in kept]
        vertices = [(*v.dxf.location.vec2, v.dxf.bulge) for v in kept]
        z = entity.dxf.elevation.z
    points = [Vec3(x, y, z) for x, y, _ in vertices]
    for a, b in zip(vertices, vertices[1:] + vertices[: entity.is_closed]):
        if abs(a[2]) > 1e-9 and a[:2] != b[:2]:
            center, start, end, radius = bulge_to_arc(a[:2], b[:2], a[2])
            angles = start + SHARES * ((end - start) % math.tau)
            points += [Vec3(*center, z) + Vec3.from_angle(t, radius) for t in angles]
    return list(entity.ocs().points_to_wcs(points))


def points_of(entity):
    kind = entity.dxftype()
    if kind == "LINE":
        return [entity.dxf.start, entity.dxf.end]
    if kind in ("CIRCLE", "ARC"):
        return list(entity.vertices(entity.angles(9) if kind == "ARC" else SHARES * 360))
    if kind == "ELLIPSE":
        return list(entity.vertices(entity.params(9)))
    if kind == "SPLINE" and len(entity.control_points) > 0:
        # ezdxf misses the degree where a file has no subclass markers.
        entity.dxf.degree = len(entity.knots) - len(entity.control_points) - 1
        spline = entity.construction_tool()
        low, high = spline.knots()[spline.degree], spline.knots()[spline.count]
        return list(spline.points(low + np.linspace(0, 1 - 1e-12, 33) * (high - low)))
    if kind == "SPLINE":
        return [Vec3(point) for point in entity.fit_points]
    return polyline_points(entity) if kind in ("LWPOLYLINE", "POLYLINE") else []


def curves_of(space, matrix):
    for entity in space:
        layer = entity.dxf.layer in space.doc.layers and space.doc.layers.get(entity.dxf.layer)
        if entity.dxf.invisible or (layer and (layer.is_off() or layer.is_frozen())):
            continue
        if entity.dxftype() == "INSERT":
            for copy in entity.multi_insert() if entity.mcount > 1 else [entity]:
                yield from curves_of(entity.block(), copy.matrix44() @ matrix)
            continue
        points = np.array([p.xyz for p in matrix.transform_vertices(points_of(entity))])
        if len(points) > 0 and np.ptp(points, axis=0).max() > 0:
            yield points


def distance_to(line, points):
    starts, chords = line[:-1], np.diff(line, axis=0)
    offsets = points[:, None] - starts
    shares = np.clip((offsets * chords).sum(2) / (chords * chords).sum(1), 0, 1)
    return np.linalg.norm(offsets - shares[..., None] * chords, axis=2).min(1).max()


def compare(name):
    document = ezdxf.readfile(name)
    with open(name, "rb") as raw:  # ezdxf makes up the units of a file that has none
        scale = MILLIMETRES.get(document.units, 1) if b"$INSUNITS" in raw.read() else 1
    truth = list(curves_of(document.modelspace(), Matrix44.scale(scale)))
    tolerance = 1e-6 * np.ptp(np.vstack(truth), axis=0).max()
    command = [sys.argv[1], "call", "/conic/render", name, "include=polyline", f"tolerance={tolerance}"]
    curves = json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout)["curves"]
    assert len(curves) == len(truth), f"{name}: {len(curves)} curves, not {len(truth)}"
    for index, (curve, points) in enumerate(zip(curves, truth)):
        line = np.array(curve["polyline"])
        points = points[:, : line.shape[1]]
        assert distance_to(line, points) <= 1.01 * tolerance, f"{name}: curve {index} strays"
        assert np.linalg.norm(line[0] - points[0]) <= tolerance, f"{name}: curve {index} starts elsewhere"


def fill(space, blocks, modern):
    def number():
        return random.uniform(-9, 9)

    def point():
        return (number(), number(), number())

    def tilt():
        return {"extrusion": random.choice([(0, 0, 1), (0, 0, -1), Vec3(point()).normalize()])}

    space.add_line(point(), point(), tilt())
    space.add_circle(point(), 2, tilt())
    space.add_arc(point(), 3, 40 * number(), 40 * number(), dxfattribs=tilt())
    bulged = [(number(), number(), number() / 5) for _ in range(4)]
    space.add_polyline2d(bulged, "xyb", close=True, dxfattribs={**tilt(), "elevation": (0, 0, 2)})
    space.add_polyline3d([point() for _ in range(3)])
    if modern:
        space.add_lwpolyline(bulged, "xyb", dxfattribs={**tilt(), "elevation": 1})
        normal = tilt()
        space.add_ellipse(point(), Vec3(normal["extrusion"]).cross(point()), 0.4, 1, 5, normal)
        space.add_rational_spline([point() for _ in range(6)], [1, 2, 0.5, 1, 3, 1])
        space.add_spline().set_closed([point() for _ in range(5)])
        space.add_spline([point() for _ in range(4)])
    for block in blocks:
        scales = {key: random.choice([1, -1, 0.5, 2]) for key in ("xscale", "yscale", "zscale")}
        insert = space.add_blockref(block, point(), {**tilt(), **scales, "rotation": 40 * number()})
        if random.random() < 0.5:
            insert.grid((2, 2), (3, 4))


if len(sys.argv) > 2:
    for file in sorted(glob.glob(f"{sys.argv[2]}/*")):
        compare(file)
else:
    for seed, version in enumerate(["R12", "R12", "R2000", "R2018"]):
        random.seed(seed)
        drawing = ezdxf.new(version)
        fill(drawing.blocks.new("A", (1, 2, 3)), [], version != "R12")
        fill(drawing.blocks.new("B", (-2, 0, 1)), ["A"], version != "R12")
        fill(drawing.modelspace(), ["B"], version != "R12")
        with tempfile.NamedTemporaryFile(suffix=".dxf") as out:
            drawing.saveas(out.name, fmt="bin" if seed % 2 else "asc")
            compare(out.name)
