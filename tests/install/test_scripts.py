"""The scripts in build-aux that pass verdicts."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

SCRIPTS = Path(os.environ["KERF_SOURCE"]) / "build-aux"


def run_script(name, files, argument):
    with tempfile.TemporaryDirectory() as scratch:
        for path, text in files.items():
            Path(scratch, path).parent.mkdir(exist_ok=True)
            Path(scratch, path).write_text(text)
        return subprocess.run([SCRIPTS / name, argument], cwd=scratch, capture_output=True,
                              text=True)


class ScriptTest(unittest.TestCase):
    def test_includes(self):
        for folder, header, allowed in (
                ("model", '"geometry/kf-vec.h"', True), ("app", "<gtk/gtk.h>", True),
                ("geometry", '"model/kf-units.h"', False), ("render", "<gtk/gtk.h>", False),
                ("app", '"cli/kf-cli.h"', False), ("cli", "<adwaita.h>", False),
                ("model", '"../formats/kf-file.h"', False)):
            with self.subTest(folder=folder, header=header):
                done = run_script("check-includes.py", {f"{folder}/a.c": f"#include {header}"}, ".")
                self.assertEqual(done.returncode == 0, allowed, done.stderr)

    def test_count(self):
        log = [{"result": "OK", "stdout": "1..3\nok 1 /a\nok 2 /b\nok 3 /c # SKIP\n"},
               {"result": "FAIL", "stdout": "1..2\nok 1 /a\nBail out!\n"},
               {"result": "FAIL", "stderr": "Ran 5 tests in 1s\n\nFAILED (failures=1, errors=1)"},
               {"result": "TIMEOUT", "stdout": ""},
               {"result": "OK", "stdout": ""}]
        done = run_script("count-tests.py", {"log": "\n".join(map(json.dumps, log))}, "log")
        self.assertEqual(done.stdout, "1 skipped\n7 passed, 4 failed\n")


if __name__ == "__main__":
    unittest.main()
