"""Saving, approval and recovery, from the first click to the exported file."""

import json
import shutil

import ezdxf
import harness
import numpy
from ezdxf.math import bulge_to_arc

DIE = harness.EXAMPLES / "die.dxf"
SQUARE = [(-60, -60), (60, -60), (60, 60), (-60, 60)]
SAMPLE = harness.SOURCE / "tests" / "formats" / "project" / "version-1.kerf"


def approve(kerf, name):
    kerf.wait(lambda: kerf.enabled("win.approve"), "a profile to approve")
    kerf.click("Approve", "push button")
    kerf.dialog()
    kerf.shows("Approve This Profile?")
    kerf.type(name)
    kerf.key("Return")
    kerf.settle(approval="holds")
    kerf.focus()


def draw_cam(kerf):
    """A closed B-spline on the corners of SQUARE, which lie on the grid."""
    kerf.click("Draw", "push button")
    kerf.settle(view="profile")
    kerf.activate("win.tool", "bspline")
    for point in SQUARE + SQUARE[:1]:
        kerf.click_at(*point)
    kerf.settle(shapes=1, current=True)


def periodic_cubic(control):
    """Dense points of the closed uniform cubic B-spline, from its matrix form."""
    basis = numpy.array([[-1, 3, -3, 1], [3, -6, 3, 0], [-3, 0, 3, 0], [1, 4, 1, 0]]) / 6
    powers = numpy.vander(numpy.linspace(0, 1, 2000), 4)
    return numpy.vstack([powers @ basis @ numpy.roll(control, -i, axis=0)[:4]
                         for i in range(len(control))])


def arc_points(outline):
    """Five points on each arc of a closed LWPOLYLINE."""
    rows = outline.get_points("xyb")
    for (*start, bulge), (*end, _) in zip(rows, rows[1:] + rows[:1]):
        centre, first, last, radius = bulge_to_arc(start, end, bulge)
        for angle in first + numpy.linspace(0, (last - first) % (2 * numpy.pi), 5):
            yield centre.x + radius * numpy.cos(angle), centre.y + radius * numpy.sin(angle)


class ProjectTest(harness.GuiTest):
    def test_from_drawing_to_export(self):
        kerf = self.start()
        draw_cam(kerf)
        kerf.activate("win.tool", "select")
        drawn = kerf.settle()
        kerf.drag(SQUARE[2], (100, 80))
        kerf.wait(lambda: kerf.enabled("win.undo")
                  and kerf.settle()["error_bound"] != drawn["error_bound"], "the drag")
        kerf.enter("Distance", "5")
        kerf.settle(offset="5")
        kerf.key("ctrl+z", "ctrl+z")
        kerf.settle(offset="0", error_bound=drawn["error_bound"])
        kerf.key("ctrl+shift+z", "ctrl+shift+z")
        kerf.settle(offset="5", current=True)
        approve(kerf, "QA")
        project, out = self.folder / "cam.kerf", self.folder / "cam.dxf"
        kerf.key("ctrl+s")
        kerf.choose_file(project, "Save Project")
        kerf.settle(title="cam.kerf", modified=False)
        kerf.quit()

        kerf = self.start(project)
        kerf.settle(approval="holds", offset="5")
        kerf.key("ctrl+e")
        kerf.press("Export…")
        kerf.choose_file(out, "Export Profile")
        kerf.wait(out.exists, "the export")
        self.assertIn("Approved by QA", out.read_text())
        (outline,) = ezdxf.readfile(out).modelspace()
        source = periodic_cubic(numpy.array([*SQUARE[:2], (100, 80), SQUARE[3]]))
        points = numpy.array(list(arc_points(outline)))
        distances = [numpy.hypot(*(source - point).T).min() for point in points]
        self.assertTrue(outline.closed)
        self.assertLess(max(abs(distance - 5) for distance in distances), 0.01)
        self.assertGreater(points[:, 0].max(), source[:, 0].max() + 4)

    def test_work_is_recovered_after_a_kill(self):
        home = self.folder / "home"
        backups = home / ".local" / "state" / "kerf" / "recovery"
        kerf = self.start(home=home)
        draw_cam(kerf)
        before = kerf.set(offset=-4)
        kerf.wait(lambda: any('"offset": -4' in path.read_text()
                              for path in backups.glob("*.kerf")), "the autosave")
        kerf.click_at(0, 0)  # the first point of another curve
        kerf.kill()

        kerf = self.start(home=home)
        kerf.press("Later")
        kerf.quit()
        kerf = self.start(home=home)
        kerf.shows("“Untitled” had unsaved changes")
        kerf.press("Recover")
        kerf.settle(shapes=1, offset="-4", modified=True, error_bound=before["error_bound"])
        kerf.quit()
        self.assertEqual(list(backups.iterdir()), [])

    def test_approval_is_voided_and_comes_back(self):
        kerf = self.start(DIE)
        approve(kerf, "<b>QA & co")
        kerf.shows("Approved by <b>QA & co")
        self.assertFalse(kerf.enabled("win.approve"))
        kerf.enter("Distance", "2")
        kerf.settle(approval="void")
        kerf.shows("The approval by <b>QA & co is void")
        kerf.key("ctrl+z")
        kerf.settle(approval="holds", current=True, offset="0")
        kerf.key("ctrl+z")
        kerf.settle(approval="none", current=True, modified=False)

    def test_stored_geometry_is_shown_and_exported(self):
        stored = json.loads(SAMPLE.read_text())["approval"]
        kerf = self.start(shutil.copy(SAMPLE, self.folder))
        kerf.settle(approval="holds", current=True, error_bound=stored["error_bound"])
        out = self.folder / "out.dxf"
        kerf.activate("win.export-to", out)
        kerf.wait(out.exists, "the export")
        self.assertIn(stored["digest"], out.read_text())

        edited = self.folder / "edited.kerf"
        edited.write_text(SAMPLE.read_text().replace('"by": "Sample"', '"by": "Other"'))
        self.assertEqual(kerf.open(edited)["approval"], "void")

    def test_changes_are_not_lost(self):
        kerf = self.start(DIE)
        kerf.set(offset=-3)
        kerf.key("ctrl+w")
        kerf.shows("“die.dxf” has changes")
        kerf.press("Cancel")
        kerf.wait(lambda: len(kerf.windows()) == 1, "the question to close")

        gone = self.folder / "gone"
        gone.mkdir()
        kerf.activate("win.save")
        kerf.choose_file(gone / "die", "Save Project")
        kerf.settle(title="die.kerf", modified=False)
        kerf.set(offset=-4)
        gone.rename(self.folder / "moved")
        kerf.activate("win.open-example", "flower.dxf")
        kerf.press("Save")
        kerf.shows("Could Not Save the Project")
        kerf.settle(title="die.kerf", modified=True, offset="-4")
        kerf.press("Close")

        (self.folder / "moved").rename(gone)
        kerf.activate("win.open-example", "flower.dxf")
        kerf.press("Save")
        kerf.settle(title="flower.dxf")
        self.assertEqual(json.loads((gone / "die.kerf").read_text())["settings"]["offset"], -4)
