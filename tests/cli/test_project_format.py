"""The project format is what docs/projects.md says it is."""

import hashlib
import json
import struct
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
AS_BEFORE = ("all", "auto", "arcs", "fewest", "both", "round", "none", 0)


def table(text, *usual):
    rows = [[float(cell) for cell in row.split()] for row in text.split(",")]
    return [row + list(usual[len(row):]) for row in rows]


def listed(items):
    return [len(items), *items]


def contour(node):
    if node is None:
        return 0
    parts = []
    for segment in node["segments"]:
        if "vertices" in segment:
            rows = table(segment["vertices"], 0, 0, 0, 0)
            parts += [[0, a[:2], a[3], b[:2], b[3], a[2]] for a, b in zip(rows, rows[1:])]
        else:
            points = [[x, y, z, w] for x, y, w, z in table(segment["points"], 0, 0, 1, 0)]
            parts.append([segment["degree"], listed(points), table(segment["knots"])])
    return [len(parts), node.get("closed", False), parts]


def track(node):
    rows = table(node["pieces"], *[0] * 10)
    pieces = [[a[:2], a[8], b[:2], a[9], a[2:8]] for a, b in zip(rows, rows[1:])]
    keys = ("layer", "depth", "pass", "distance", "closed", "has_z")
    return [[node.get(key, False) for key in keys], listed(pieces), contour(node.get("splines"))]


def encode(value):
    if isinstance(value, str):
        return encode(len(value.encode())) + value.encode()
    if isinstance(value, (list, tuple)):
        return b"".join(map(encode, value))
    return struct.pack("<d", value + 0.0)


class ProjectFormatTest(unittest.TestCase):
    def test_digest_follows_the_manual(self):
        project = json.loads((ROOT / "tests/formats/project/version-1.kerf").read_text())
        approval = project["approval"]
        values = [
            "kerf approval 1", approval["by"], approval["when"], approval["note"],
            listed(sorted(pair for pair in project["settings"].items()
                          if pair[1] not in AS_BEFORE)),
            listed([[layer["name"], False] for layer in project["layers"]]), listed([]),
            listed([[shape["layer"], False, contour(shape), 0] for shape in project["shapes"]]),
            approval["error_bound"], table(approval["worst"]), approval["loops_removed"],
            listed([track(node) for node in approval["tracks"]])]
        self.assertEqual(hashlib.sha256(encode(values)).hexdigest(), approval["digest"])
