#!/usr/bin/python3
"""Kerf beside FreeCAD, OpenCASCADE and GEOS: arc counts, true errors and times.

    tests/bench/peers.py build/src/kerf-cli

Needs Debian's freecad-python3, python3-shapely and python3-ezdxf. True errors are proven
Hausdorff distances, from `kerf-cli compare`.
"""
import json
import math
import subprocess
import sys
import tempfile
import timeit
from pathlib import Path

import ezdxf
from shapely.geometry import Polygon

sys.path.append("/usr/lib/freecad-python3/lib")
from FreeCAD import Vector  # noqa: E402
import Part  # noqa: E402

EXAMPLES = Path(__file__).resolve().parents[2] / "data/examples"
PARTS = ["car-body", "w-quartic", "cam-degree3", "cam-degree4", "cam-degree5", "ellipse", "flower"]
REPEATS = 15


def kerf(*arguments):
    command = [sys.argv[1], *map(str, arguments), "--json"]
    return json.loads(subprocess.run(command, check=True, capture_output=True).stdout)


def curve_of(path):
    entity = ezdxf.readfile(path).modelspace()[0]
    spline = entity.construction_tool()
    if entity.dxftype() == "ELLIPSE":
        spline = ezdxf.math.rational_bspline_from_ellipse(spline)
    knots = list(spline.knots())
    distinct = sorted(set(knots))
    curve = Part.BSplineCurve()
    curve.buildFromPolesMultsKnots(
        [Vector(p.x, p.y) for p in spline.control_points], [knots.count(k) for k in distinct],
        distinct, False, spline.degree, list(spline.weights()) or [1.0] * spline.count)
    return curve


def save_pieces(pieces, path):
    document = ezdxf.new(units=4)
    for piece in pieces:
        first, last = piece.FirstParameter, piece.LastParameter
        a, middle, b = (complex(p.x, p.y) for p in map(piece.value, (first, (first + last) / 2,
                                                                     last)))
        turn = (b - middle) / (middle - a)
        bulge = math.tan(math.atan2(turn.imag, turn.real) / 2)
        document.modelspace().add_lwpolyline([(a.real, a.imag, bulge), (b.real, b.imag, 0)], "xyb")
    document.saveas(path)


def counts(out):
    for tolerance in (0.1, 0.01, 0.001):
        for tool in ("FreeCAD", "tangent", "fewest"):
            pieces, errors = 0, []
            for source in (EXAMPLES / f"{name}.dxf" for name in PARTS):
                if tool == "FreeCAD":
                    arcs = curve_of(source).toBiArcs(tolerance)
                    save_pieces(arcs, out)
                    pieces += len(arcs)
                else:
                    pieces += kerf("convert", source, "-o", out, "-t", tolerance,
                                   "--method", tool)["pieces"]
                errors.append(kerf("compare", source, out)["hausdorff"] / tolerance)
            print(f"-t {tolerance:<6} {tool:8} {pieces:5} pieces, worst error {max(errors):.2f} x "
                  f"tolerance, over it on {sum(e > 1 for e in errors)} of {len(errors)} parts")


def times(out):
    source = EXAMPLES / "flower.dxf"
    curve = curve_of(source)
    polygon = Polygon([(p.x, p.y) for p in curve.discretize(Deflection=0.001)])
    wire = Part.Wire(curve.toShape())
    for name, flags, stages, peer in (
        ("tangent fit, FreeCAD", ["--method", "tangent"], ["fit"], lambda: curve.toBiArcs(0.001)),
        ("fewest fit, FreeCAD", [], ["fit"], lambda: curve.toBiArcs(0.001)),
        ("offset, GEOS", ["-d", 12], ["offset"], lambda: polygon.buffer(12, 64)),
        ("fit and offset, OpenCASCADE", ["-d", -6], ["fit", "offset"],
         lambda: wire.makeOffset2D(-6)),
    ):
        runs = [kerf("convert", source, "-o", out, "-t", 0.001, *flags) for _ in range(REPEATS)]
        ours = min(sum(run["seconds"][stage] for stage in stages) for run in runs)
        theirs = min(timeit.repeat(peer, number=1, repeat=REPEATS))
        print(f"{name}: {ours * 1e3:.2f} ms against {theirs * 1e3:.2f} ms, {ours / theirs:.2f} x")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        counts(Path(folder, "out.dxf"))
        times(Path(folder, "out.dxf"))
