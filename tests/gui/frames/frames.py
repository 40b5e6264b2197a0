"""Runs bench-frames on a display of its own: frames.py PROGRAM [FILE...].

Without files it takes three examples, and a sheet made of copies of the lettering.
"main ms" and "all ms" are the CPU time for a frame of the main thread and of all threads.
"""

import os
import subprocess
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

HERE = Path(__file__).resolve().parent
EXAMPLES = HERE.parents[2] / "data" / "examples"
COLUMNS, ROWS = 7, 27  # 1,701 letters

sys.path.insert(0, str(HERE.parent))
import desktop  # noqa: E402, F401


def write_sheet(path):
    lettering = ElementTree.parse(EXAMPLES / "lettering.svg").getroot()
    width, height = map(float, lettering.get("viewBox").split()[2:])
    size = (COLUMNS * width, ROWS * height)
    sheet = ElementTree.Element(lettering.tag, width=f"{size[0] / 2}mm", height=f"{size[1] / 2}mm",
                                viewBox=f"0 0 {size[0]} {size[1]}")
    for i in range(COLUMNS * ROWS):
        move = f"translate({i % COLUMNS * width} {i // COLUMNS * height})"
        ElementTree.SubElement(sheet, lettering.tag[:-3] + "g", transform=move).extend(lettering)
    ElementTree.ElementTree(sheet).write(path)
    return path


def main(program, *files):
    with tempfile.TemporaryDirectory() as home:
        files = files or [EXAMPLES / "die.dxf", EXAMPLES / "flower.dxf", EXAMPLES / "lettering.svg",
                          write_sheet(Path(home) / "sheet.svg")]
        env = {**os.environ, "XDG_STATE_HOME": home, "XDG_DATA_HOME": home, "GTK_A11Y": "none",
               "GSETTINGS_SCHEMA_DIR": str(Path(program).resolve().parents[3] / "data")}
        for file in files:
            subprocess.run([program, file], env=env, check=True)
            print(flush=True)


if __name__ == "__main__":
    main(*sys.argv[1:])
