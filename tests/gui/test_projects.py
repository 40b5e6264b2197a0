"""Saving, approval and recovery, from the first click to the exported file."""

import json
import shutil

import ezdxf
import harness

DIE = harness.EXAMPLES / "die.dxf"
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


class ProjectTest(harness.GuiTest):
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
