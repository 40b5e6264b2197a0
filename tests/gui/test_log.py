"""Which of GTK's warnings are passed on."""

import os
import subprocess
import unittest

import harness


def warn(where):
    return subprocess.run(
        [harness.BUILD / "tests" / "gui" / "warn-of-button", where], capture_output=True, text=True,
        env={**os.environ, "G_DEBUG": "fatal-warnings", "GTK_A11Y": "none", "LC_ALL": "C.UTF-8"},
        timeout=harness.PATIENCE)


class LogTest(unittest.TestCase):
    def test_the_path_bar_of_a_chooser_is_quiet(self):
        done = warn("chooser")
        self.assertEqual(done.returncode, 0, done.stderr)
        self.assertNotIn("Trying to snapshot", done.stderr)

    def test_any_other_button_is_still_fatal(self):
        done = warn("own")
        self.assertNotEqual(done.returncode, 0)
        self.assertIn("Trying to snapshot GtkButton", done.stderr)
