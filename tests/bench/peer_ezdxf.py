"""Prints the nanoseconds that ezdxf takes to load each file and to make paths of its model space."""
import sys
import time

import ezdxf
from ezdxf import disassemble, path

CURVES = "LINE CIRCLE ARC ELLIPSE LWPOLYLINE POLYLINE SPLINE".split()


def read(name: str) -> int:
    start = time.process_time_ns()
    for entity in disassemble.recursive_decompose(ezdxf.readfile(name).modelspace()):
        if entity.dxftype() in CURVES:
            path.make_path(entity)
    return time.process_time_ns() - start


for file in sys.argv[1:]:
    try:
        print(sorted(read(file) for _ in range(3))[1])
    except (ZeroDivisionError, ValueError):  # a z scale of 0, or a spline with no subclass marker
        print(0)
