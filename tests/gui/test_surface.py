"""The 3D view of a table of sections."""
import json
import subprocess

import harness

MEASURED = harness.EXAMPLES / "blade-surface-measured.csv"
MASTER = harness.EXAMPLES / "blade-surface-true.csv"
AREA = "Surface in 3D. Arrow keys orbit, with Shift they pan, and plus and minus zoom."


def ready(kerf):
    kerf.wait(lambda: kerf.enabled("win.export-surface"), "the surface")


class SurfaceTest(harness.GuiTest):
    def pixels(self, kerf):
        """The rows of grey values of the 3D view."""
        x, y, width, height = kerf.box(kerf.find(AREA))
        data = subprocess.run(["import", "-silent", "-window", "root", "-crop",
                               f"{width}x{height}+{x}+{y}", "-depth", "8", "gray:-"],
                              check=True, capture_output=True).stdout
        return [data[i:i + width] for i in range(0, len(data), width)]

    def test_example_shows_what_fairing_does(self):
        expected = json.loads(harness.cli("surface", MEASURED, "-o", self.folder / "cli.stl",
                                          "--fair", "spline", "--against", MASTER, "--json"))
        kerf = self.start(size=(1100, 700))
        kerf.activate("win.open-example", MEASURED.name)
        ready(kerf)
        self.assertEqual(kerf.state("win.surface-map"), "deviation")
        for side in ("unfaired", "faired"):
            kerf.shows(f"{expected[side]['deviation_mean']:.3g} mm")

        def stripes_waver_only_on_the_left():
            left = right = 0
            for row in self.pixels(kerf)[100:-100]:
                edges = [(a < 100) != (b < 100) for a, b in zip(row, row[1:])]
                left += sum(edges[:len(row) // 2])
                right += sum(edges[len(row) // 2:])
            return left > 2 * right > 1000
        kerf.activate("win.surface-sections")
        kerf.click("Zebra", "push button")
        kerf.wait(stripes_waver_only_on_the_left)

        out = self.folder / "window.stl"
        kerf.activate("win.export-surface", "stl")
        kerf.choose_file(out, "Export Surface")
        kerf.wait(out.exists)
        self.assertEqual(out.read_bytes(), (self.folder / "cli.stl").read_bytes())
        picture = self.folder / "zebra.png"
        kerf.activate("win.save-surface-picture")
        kerf.choose_file(picture, "Save Picture")
        kerf.wait(picture.exists)

    def test_wireframe_orbits_and_a_section_is_edited(self):
        table = self.folder / "blade.csv"
        table.write_bytes(MEASURED.read_bytes())
        kerf = self.start(table, env={"KERF_RENDERER": "cairo"})
        ready(kerf)
        kerf.shows("wireframe")
        kerf.activate("win.choose-master")
        kerf.choose_file(MASTER, "Choose the Master’s Points")
        kerf.shows("Deviation from the master")

        x, y, width, height = kerf.box(kerf.find(AREA))
        before = self.pixels(kerf)
        kerf.drag_pixels((x + 100, y + 100), (x + 180, y + 130))
        kerf.wait(lambda: self.pixels(kerf) != before)

        kerf.activate("win.open-section")
        kerf.settle(view="profile", contours=1, fair="spline")
        kerf.press("Show Surface")
        kerf.settle(view="surface", contours=9)
        ready(kerf)

    def test_a_faulty_section_is_named(self):
        table = self.folder / "short.csv"
        table.write_text("section,x,y,z\na,0,0,0\na,1,0,1\na,2,0,0\n<b>,0,5,0\n<b>,2,5,0\n")
        kerf = self.start(table)
        kerf.shows("section <b> has 2 points")
        self.assertFalse(kerf.enabled("win.export-surface"))
