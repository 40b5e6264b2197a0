"""Small drawings to convert, and readers of Kerf's exports that share no code with it."""
import cmath
import math
import re
from typing import NamedTuple, Optional


def dxf(*entities):
    """A DXF in millimetres, from lists of (code, value)."""
    pairs = [(0, "SECTION"), (2, "HEADER"), (9, "$ACADVER"), (1, "AC1021"), (9, "$INSUNITS"),
             (70, 4), (0, "ENDSEC"), (0, "SECTION"), (2, "ENTITIES")]
    pairs += [pair for entity in entities for pair in entity] + [(0, "ENDSEC"), (0, "EOF")]
    return "".join(f"{code}\n{value}\n" for code, value in pairs)


def circle(x, y, radius, layer="0"):
    return [(0, "CIRCLE"), (8, layer), (10, x), (20, y), (40, radius)]


def polyline(vertices, layer="0", closed=True):
    """Each vertex is (x, y) or (x, y, bulge)."""
    return [(0, "LWPOLYLINE"), (8, layer), (90, len(vertices)), (70, int(closed))] + [
        pair for vertex in vertices for pair in zip((10, 20, 42), vertex)]


def ellipse(a, b):
    return [(0, "ELLIPSE"), (8, "0"), (10, 0), (20, 0), (11, a), (21, 0), (40, b / a), (41, 0),
            (42, math.tau)]


def from_ellipse(p, a, b):
    """The distance from the complex `p` to that ellipse, by Newton's method; for near points."""
    t = math.atan2(p.imag / b, p.real / a)
    for _ in range(8):
        at, along = complex(a * math.cos(t), b * math.sin(t)), complex(-a * math.sin(t),
                                                                       b * math.cos(t))
        t += ((p - at) * along.conjugate()).real / abs(along) ** 2
    return abs(p - at)


# 60 by 40 from (10, 20), with a half circle on its right side and a hole.
PLATE_OUTLINE = [(10, 20, 0), (70, 20, 1), (70, 60, 0), (10, 60, 0)]
PLATE = dxf(polyline(PLATE_OUTLINE, "Outline"), circle(30, 40, 5, "Holes"))


def dxf_pairs(path):
    lines = path.read_bytes().decode("latin-1").split("\n")
    return [(int(code), value) for code, value in zip(lines[0::2], lines[1::2])]


def dxf_objects(path, section):
    """Each object of a section as (type, {code: [values]})."""
    pairs, objects = dxf_pairs(path), []
    for code, value in pairs[pairs.index((2, section)) + 1:]:
        if (code, value) == (0, "ENDSEC"):
            return objects
        if code == 0:
            objects.append((value, {}))
        else:
            objects[-1][1].setdefault(code, []).append(value)


def numbers(groups, *codes):
    return list(zip(*([float(value) for value in groups[code]] for code in codes)))


class Move(NamedTuple):
    """In the file's unit, with XY as complex numbers."""
    code: int
    start: complex
    end: complex
    z0: float
    z1: float
    centre: Optional[complex]
    feed: Optional[float]

    def sweep(self):
        turn = cmath.phase((self.end - self.centre) / (self.start - self.centre)) % math.tau
        return turn if self.code == 3 else turn - math.tau

    def length(self):
        if self.centre is None:
            return abs(self.end - self.start)
        return abs(self.sweep() * (self.start - self.centre))

    def points(self, n=16):
        if self.centre is None:
            return [self.start + (self.end - self.start) * k / n for k in range(n + 1)]
        return [self.centre + (self.start - self.centre) * cmath.exp(1j * self.sweep() * k / n)
                for k in range(n + 1)] + [self.end]


def gcode_moves(text):
    at, z, feed, moves = 0j, 0.0, None, []
    for line in re.sub(r"\(.*\)", "", text).splitlines():
        words = {letter: float(value) for letter, value in re.findall(r"([A-Z])([-.\d]+)", line)}
        feed = words.get("F", feed)
        if words.keys() & set("XYZ"):
            end = complex(words.get("X", at.real), words.get("Y", at.imag))
            centre = at + complex(words["I"], words["J"]) if words["G"] >= 2 else None
            moves.append(Move(int(words["G"]), at, end, z, words.get("Z", z), centre, feed))
            at, z = end, moves[-1].z1
    return moves


def gcode_cuts(text):
    """The moves at feed that go somewhere in XY."""
    return [move for move in gcode_moves(text) if move.code > 0 and move.start != move.end]
