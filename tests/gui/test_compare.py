"""A reference in the window."""
import json

import harness

DIE = harness.EXAMPLES / "die.dxf"


def millimetres(value):
    return f"{value:.4g} mm"


class CompareTest(harness.GuiTest):
    def test_drawing_against_source_and_result(self):
        grown = self.folder / "R&D <grown>.dxf"
        harness.cli("convert", harness.EXAMPLES / "ellipse.dxf", "-d", 2, "-t", 1e-5, "-o", grown)
        kerf = self.start(harness.EXAMPLES / "ellipse.dxf")
        kerf.activate("win.load-reference")
        kerf.choose_file(grown, "Load Reference")
        kerf.shows(grown.name)
        kerf.find("2 mm", "label")

        kerf.set(tolerance=0.00001, offset=0.75)
        kerf.activate("win.compare-with", "result")
        kerf.find("1.25 mm", "label")
        kerf.set(offset=-1.5)
        kerf.find("3.5 mm", "label")

        scale = kerf.status()["scale"]
        kerf.activate("win.zoom-deviation")
        kerf.wait(lambda: kerf.status()["scale"] > scale, "the zoom")
        kerf.activate("win.remove-reference")
        kerf.wait(lambda: not kerf.enabled("win.zoom-deviation"), "the reference to go")

    def test_table_survives_a_bad_file_but_not_another_drawing(self):
        true, measured = (harness.EXAMPLES / f"blade-section-{n}.csv" for n in ("true", "measured"))
        master = self.folder / "master.dxf"
        harness.cli("convert", true, "-o", master)
        expected = json.loads(harness.cli("compare", master, measured, "--json"))["hausdorff"]
        kerf = self.start(master)
        kerf.activate("win.open-reference", measured)
        kerf.find(millimetres(expected), "label")

        kerf.activate("win.open-reference", self.folder / "missing.dxf")
        kerf.shows("Could Not Load the Reference")
        kerf.dialog()
        kerf.key("Escape")
        kerf.find(millimetres(expected), "label")
        kerf.open(DIE)
        self.assertFalse(kerf.enabled("win.remove-reference"))
