"""Compares kerf offsets with shapely's buffer: offsets.py PROGRAM icons FILE, or PROGRAM KIND FIRST COUNT.

What the cuts enclose must hold the material's buffer by half a kerf less the error, and lie in that by
half a kerf and the error. So each cut is where it belongs, and none is missing.
"""
import json
import logging
import math
import random
import subprocess
import sys

from shapely import affinity
from shapely.geometry import LinearRing, LineString, Point, Polygon, box
from shapely.ops import unary_union

TOLERANCE = 0.004
FINE = 1e-4  # of each polyline that stands for a curve
logging.getLogger("shapely.geos").setLevel(logging.ERROR)


def call(route, request):
    done = subprocess.run([sys.argv[1], "call", route], input=json.dumps(request), text=True, capture_output=True)
    return json.loads(done.stdout or done.stderr)


def points_of(arcs):
    for arc in arcs:
        yield arc["start"]
        if arc["type"] == "arc":
            (x, y), (cx, cy), sweep = arc["start"], arc["center"], math.radians(arc["sweep_deg"])
            steps = math.ceil(abs(sweep) * math.sqrt(arc["radius"] / (8 * FINE)))
            for i in range(1, steps):
                c, s = math.cos(sweep * i / steps), math.sin(sweep * i / steps)
                yield cx + c * (x - cx) - s * (y - cy), cy + s * (x - cx) + c * (y - cy)


def filled(ring):
    ring = list(ring)
    if len(ring) < 3:
        return Polygon()
    # A buffer of nothing keeps the lobes that wind one way, so both are tried.
    polygon = Polygon(ring)
    return polygon if polygon.is_valid else unary_union([polygon.buffer(0), Polygon(ring[::-1]).buffer(0)])


def by_depth(levels):
    whole = Polygon()
    for depth in sorted({depth for depth, _ in levels}):
        level = unary_union([polygon for d, polygon in levels if d == depth])
        whole = whole.difference(level) if depth % 2 else whole.union(level)
    return whole


def material_of(rings):
    """Its area, and its outlines as lines: a whisker has no area, nor has the wall where a hole touches."""
    levels, walls = [], []
    for ring in sorted(rings, key=lambda ring: -filled(ring).area):
        depth = max((d for d, outer in levels if outer.buffer(TOLERANCE).contains(LineString(ring))), default=-1) + 1
        levels.append((depth, filled(ring)))
        walls += [] if depth % 2 else [(depth, LineString(part)) for part in (ring[:2], ring[1:])]
    for depth, hole in levels:
        walls = [(d, wall.difference(hole.buffer(-FINE)) if d + 1 == depth else wall) for d, wall in walls]
    return [part for part in [by_depth(levels)] + [wall for _, wall in walls] if not part.is_empty]


def distance_to(material, point):
    return min(part.distance(point) for part in material)


def buffered(material, distance):
    steps = max(8, math.ceil(math.pi / 2 * math.sqrt(abs(distance) / (8 * FINE))))
    return unary_union([part.buffer(distance, steps) for part in material])


def fault_of(shape, rings, material, kerf):
    answer = call("/biarc", {"method": "toolpath", "shape": shape, "kerf": kerf, "tolerance": TOLERANCE, "gap": 1e-9})
    if "curves" not in answer:
        crossed = answer["code"] == "degenerate" and not all(LinearRing(ring).is_simple for ring in rings)
        return "refused" if crossed else answer["detail"]
    cuts = [c for c in answer["curves"] if c["closed"]]
    enclosed = by_depth([(c["nesting"], filled(points_of(c["arcs"]))) for c in cuts])
    error = answer["max_error"] + 4 * FINE
    for cut in cuts:
        for arc in cut["arcs"]:
            for point in arc["start"], arc.get("mid", arc["end"]):
                if abs(distance_to(material, Point(point)) - kerf / 2) > error:
                    return f"{point} lies {distance_to(material, Point(point))} from the drawing"
    # shapely's buffer takes short cuts, so the distance has the last word on what it finds.
    missing = buffered(material, kerf / 2 - error).difference(enclosed)
    extra = enclosed.difference(buffered(material, kerf / 2 + error))
    for name, parts, side in ("cut into", missing, -1), ("left uncut", extra, 1):
        for part in getattr(parts, "geoms", [parts]):
            if part.area > 1e-9 and side * (distance_to(material, part.representative_point()) - kerf / 2) > error - FINE:
                return f"{part.area} is {name} at {part.representative_point()}"
    return None if answer["max_error"] <= TOLERANCE else "the error is above the tolerance"


def icons(path):
    for name, d in json.load(open(path)).items():
        yield name, {"type": "svg", "d": d}, (0.1, 0.5, 1)


def placed(rng, rings):
    angle = rng.choice([0, 0, 45, 90, rng.uniform(0, 360)])
    x, y = rng.choice([(0, 0), (rng.uniform(-50, 50), rng.uniform(-50, 50)), (4.2e4, -5.8e4)])
    return [affinity.translate(affinity.rotate(ring, angle, (0, 0)), x, y) for ring in rings]


def polyline(ring, **more):
    return {"type": "polyline", "points": list(ring.coords)[:-1], "closed": True, **more}


def tiles(rng):
    """Slots, necks and gaps that are exactly one or two kerfs wide, and corners that touch."""
    size, share = rng.randint(3, 9), rng.uniform(0.4, 0.8)
    whole = unary_union([box(x, y, x + 1, y + 1) for x in range(size) for y in range(size) if rng.random() < share or x + y == 0])
    whole = whole if rng.random() < 0.5 else whole.simplify(0)
    rings = [ring for part in getattr(whole, "geoms", [whole]) for ring in (part.exterior, *part.interiors)]
    return [polyline(ring) for ring in placed(rng, rings)], (1, 2, rng.choice([0.5, 3, math.sqrt(2), 1e-3]))


def stars(rng):
    """Arcs and sharp corners, with radii on both sides of the offset."""
    count = rng.randint(3, 40)
    angles = [2 * math.pi * (i + rng.uniform(0, 0.6)) / count for i in range(count)]
    ring = LinearRing([(r * math.cos(a), r * math.sin(a)) for a in angles for r in [rng.uniform(3, 6)]])
    bulges = [rng.choice([0, 0, rng.uniform(-0.2, 0.2), 1e-7]) for _ in angles]
    rings = placed(rng, [ring, box(-9, -9, 9, 9).exterior])
    return [polyline(rings[0], bulges=bulges)] + [polyline(rings[1])] * rng.randint(0, 1), (0.1, rng.uniform(0, 3), rng.uniform(3, 12))


def discs(rng):
    """Circles and squares on a grid, which overlap, touch and nest; alone, or as holes in a plate."""
    places = rng.sample([(x, y) for x in range(6) for y in range(6)], rng.randint(2, 12))
    shapes = []
    for x, y in places:
        r = rng.choice([0.25, 0.5, 0.75, 1, 1.5])
        square = polyline(box(x - r, y - r, x + r, y + r).exterior)
        shapes.append({"type": "circle", "center": [x, y], "radius": r} if rng.random() < 0.6 else square)
    return shapes + [polyline(box(-3, -3, 8, 8).exterior)] * rng.randint(0, 1), (0.5, 1, rng.uniform(0, 2))


def seeded(kind, first, count):
    for seed in range(first, first + count):
        yield (f"{kind} {seed}", *{"tiles": tiles, "stars": stars, "discs": discs}[kind](random.Random(seed)))


def main():
    cases = icons(sys.argv[3]) if sys.argv[2] == "icons" else seeded(sys.argv[2], int(sys.argv[3]), int(sys.argv[4]))
    compared = refused = faults = 0
    for name, shape, kerfs in cases:
        drawn = call("/join", {"method": "chain", "shape": shape, "gap": 1e-9, "tolerance": FINE / 10, "include": ["polyline"]})
        rings = [c["polyline"] + c["polyline"][:1] for c in drawn["curves"] if c["closed"] and len(c["polyline"]) > 2]
        material = material_of(rings)
        for kerf in kerfs:
            fault = fault_of(shape, rings, material, kerf)
            compared += fault is None
            refused += fault == "refused"
            if fault not in (None, "refused"):
                faults += 1
                print(f"{name}, kerf {kerf}: {fault}", file=sys.stderr)
    print(f"offsets, {sys.argv[2]}: {compared} agree with shapely, {refused} cross themselves, {faults} differ")
    return faults > 0 or refused > compared / 4


if __name__ == "__main__":
    sys.exit(main())
