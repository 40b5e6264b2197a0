"""What `meson install` gives, and the validators' verdicts on it."""
import json
import os
import re
import subprocess
import tempfile
import unittest
import xml.etree.ElementTree as ET
from pathlib import Path

APP = "app.kerf.Kerf"


class InstallTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        scratch = tempfile.TemporaryDirectory()
        cls.addClassCleanup(scratch.cleanup)
        cls.scratch = Path(scratch.name)
        subprocess.run(["meson", "install", "-C", os.environ["KERF_BUILD"], "--no-rebuild",
                        "--quiet", "--destdir", cls.scratch], check=True)
        cls.cli = next(cls.scratch.rglob("bin/kerf-cli"))
        cls.share = cls.cli.parents[1] / "share"

    def run_ok(self, *command, **env):
        done = subprocess.run(command, capture_output=True, text=True, cwd=self.scratch,
                              env={**os.environ, **env})
        self.assertEqual(done.returncode, 0, done.stdout + done.stderr)
        return done.stdout

    def test_everything_is_there(self):
        for name in ("../bin/kerf", f"icons/hicolor/scalable/apps/{APP}.svg",
                     f"icons/hicolor/symbolic/apps/{APP}-symbolic.svg", "man/man1/kerf.1",
                     "man/man1/kerf-cli.1", "bash-completion/completions/kerf-cli"):
            self.assertTrue((self.share / name).is_file(), name)

    def test_main_job(self):
        summary = json.loads(self.run_ok(self.cli, "convert", self.share / "kerf/examples/die.dxf",
                                         "-d", "3", "-o", "die.nc", "--json"))
        self.assertLessEqual(summary["error_bound"], 0.01)
        self.assertRegex((self.scratch / "die.nc").read_text(), r"G0?[23] ")

    def test_desktop_file(self):
        self.assertEqual(
            self.run_ok("desktop-file-validate", self.share / f"applications/{APP}.desktop"), "")

    def test_appstream(self):
        path = self.share / f"metainfo/{APP}.metainfo.xml"
        done = subprocess.run(["appstreamcli", "validate", "--no-net", "--no-color", path],
                              capture_output=True, text=True)
        # Newer validators warn that there is no home page, and the project has none to name.
        faults = set(re.findall(r"^[EW]: \S+ (\S+)", done.stdout, re.M))
        self.assertTrue(done.returncode == 0 or faults == {"url-homepage-missing"}, done.stdout)
        self.assertEqual(ET.parse(path).find("releases/release").get("version"),
                         self.run_ok(self.cli, "--version").split()[-1])

    def test_schema(self):
        folder = self.share / "glib-2.0/schemas"
        self.run_ok("glib-compile-schemas", "--strict", folder)
        self.assertIn("shown", self.run_ok("gsettings", "--schemadir", folder, "list-keys", APP,
                                           GSETTINGS_BACKEND="memory"))

    def test_mime_type(self):
        self.run_ok("update-mime-database", self.share / "mime", XDG_DATA_DIRS=str(self.share))
        (self.scratch / "part.kerf").write_text("{}")
        self.assertIn("application/x-kerf-project",
                      self.run_ok("gio", "info", "-a", "standard::content-type", "part.kerf",
                                  XDG_DATA_HOME=str(self.share), GIO_USE_VFS="local"))


if __name__ == "__main__":
    unittest.main()
