"""The list of files to translate is complete, and so is each catalogue."""
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

PO = Path(os.environ["KERF_SOURCE"]) / "po"
LANGUAGES = (PO / "LINGUAS").read_text().split()


def update(option):
    return subprocess.run([PO / "update", option], stdout=subprocess.PIPE, encoding="utf-8",
                          check=True).stdout


class TranslationTest(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.template = update("--template")

    def test_every_kind_of_file_gives_strings(self):
        for ending in (".c", ".ui", ".desktop.in", ".metainfo.xml.in", "Kerf.xml.in",
                       ".gschema.xml"):
            self.assertTrue(any(line.startswith("#:") and ending in line
                                for line in self.template.splitlines()), ending)

    @unittest.skipUnless(LANGUAGES, "there is no catalogue to keep up to date")
    def test_potfiles_is_complete(self):
        self.assertEqual((PO / "POTFILES").read_text(), update("--list"), "run po/update")

    @unittest.skipUnless(LANGUAGES, "there is no catalogue to keep up to date")
    def test_catalogues_are_complete(self):
        with tempfile.NamedTemporaryFile("w", encoding="utf-8") as template:
            template.write(self.template)
            template.flush()
            for catalogue in (PO / f"{language}.po" for language in LANGUAGES):
                for command in (["msgfmt", "--check-format", "-o", os.devnull, catalogue],
                                ["msgcmp", catalogue, template.name]):
                    done = subprocess.run(command, capture_output=True, encoding="utf-8")
                    self.assertEqual(done.returncode, 0, done.stderr)


if __name__ == "__main__":
    unittest.main()
