"""Time and memory of kerf-cli on inputs of two sizes, ten times apart.

    scaling.py KERF_CLI [SHEET.svg]

Without a file, the sheet is made of copies of the lettering example.
"""
import math
import os
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

LETTERING = Path(__file__).resolve().parents[2] / "data/examples/lettering.svg"


def sheet(source, copies):
    text = source.read_text()
    height = float(re.search(r'viewBox="\S+ \S+ \S+ ([\d.]+)"', text)[1])
    head, body = text.replace("</svg>", "").split(">", 1)
    rows = (f'<g transform="translate(0 {i * height})">{body}</g>' for i in range(copies))
    return ".svg", f'{head}>{"".join(rows)}</svg>'


def dxf(entities):
    header = "0\nSECTION\n2\nHEADER\n9\n$INSUNITS\n70\n4\n0\nENDSEC\n"
    return ".dxf", f'{header}0\nSECTION\n2\nENTITIES\n{"".join(entities)}0\nENDSEC\n0\nEOF\n'


def gear(pieces):
    """One contour of 1 mm pieces, whose teeth make loops in the offset."""
    rows = []
    for i in range(pieces):
        angle = math.tau * i / pieces
        radius = pieces / math.tau + (0.8 if i % 10 < 5 else 0)
        rows.append(f"10\n{radius * math.cos(angle)!r}\n20\n{radius * math.sin(angle)!r}\n")
    return dxf([f"0\nLWPOLYLINE\n8\n0\n90\n{pieces}\n70\n1\n", *rows])


def loose_lines(squares):
    """Squares as single lines, each side of all squares before the next side of any."""
    corners = [(0, 0), (4, 0), (4, 4), (0, 4), (0, 0)]
    places = [(i % 200 * 5, i // 200 * 5) for i in range(squares)]
    return dxf(f"0\nLINE\n8\n0\n10\n{x + a}\n20\n{y + b}\n11\n{x + c}\n21\n{y + d}\n"
               for (a, b), (c, d) in zip(corners, corners[1:]) for x, y in places)


def measure(program, suffix, text):
    """The least seconds of three runs, and the most megabytes."""
    with tempfile.TemporaryDirectory() as folder:
        source, usage = Path(folder, "in" + suffix), Path(folder, "usage")
        source.write_text(text)
        seconds = math.inf
        for _ in range(3):
            start = time.perf_counter()
            # A child of this process would report this process's memory as its own peak.
            subprocess.run(["/usr/bin/time", "-f", "%M", "-o", usage, program, "convert", source,
                            "-d", "0.3", "-o", os.path.join(folder, "out.dxf")],
                           check=True, capture_output=True)
            seconds = min(seconds, time.perf_counter() - start)
        return seconds, int(usage.read_text()) / 1024


def main(program, given=None):
    source, copies = (Path(given), 1) if given else (LETTERING, 140)
    for name, make, size in (("sheet", lambda n: sheet(source, n), copies),
                             ("one contour of 20,000 pieces", gear, 20000),
                             ("20,000 loose lines", loose_lines, 5000)):
        small, large = (measure(program, *make(n)) for n in (size, 10 * size))
        print(f"{name}: {small[0]:.2f} s, {small[1]:.0f} MB; ten times as large: "
              f"{large[0] / small[0]:.1f} x the time, {large[1] / small[1]:.1f} x the memory",
              flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
