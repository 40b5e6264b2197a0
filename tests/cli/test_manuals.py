"""The manual, the man page and the completion name all that --help does."""
import re
import subprocess

from harness import SOURCE, TIMEOUT, CliTest

COMPLETION = SOURCE / "src" / "cli" / "kerf-cli.bash"


class ManualTest(CliTest):
    def commands(self):
        """For each command, its flags and the choices of each."""
        names = re.findall(r"^  ([a-z]+) ", self.cli("--help").stdout, re.M)
        self.assertIn("convert", names)
        found = {}
        for name in names:
            entries = re.findall(r"^  (?:-\w, )?(--[\w-]+)(.*(?:\n {8}.*)*)",
                                 self.cli(name, "--help").stdout, re.M)
            found[name] = {flag: re.findall(r"[\w-]+", text.rsplit(":")[-1].split("[")[0])
                           if text.startswith(" NAME") else [] for flag, text in entries}
        return found

    def complete(self, *words):
        script = ('source "$0"; COMP_WORDS=(kerf-cli "$@"); COMP_CWORD=$#; _kerf_cli; '
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        return subprocess.run(["bash", "-c", script, COMPLETION, *words], cwd=self.folder,
                              text=True, capture_output=True, check=True,
                              timeout=TIMEOUT).stdout.split()

    def test_manuals_name_every_flag(self):
        commands = self.commands()
        known = {flag for flags in commands.values() for flag in flags} | {"--version", "--no-weld"}
        for path in ("docs/command-line.md", "src/cli/kerf-cli.1"):
            text = re.sub(r"\\f[BIRP]", "", (SOURCE / path).read_text()).replace("\\-", "-")
            with self.subTest(path):
                self.assertEqual(set(re.findall(r"--[a-z][\w-]*", text)), known)
                for command, flags in commands.items():
                    self.assertIn(f"kerf-cli {command}", text)
                    for choices in flags.values():
                        self.assertLessEqual(set(choices), set(re.findall(r"[\w-]+", text)))

    def test_completion(self):
        commands = self.commands()
        self.assertEqual(set(self.complete("")), set(commands))
        for command, flags in commands.items():
            self.assertEqual(set(self.complete(command, "--")), set(flags))
            for flag, choices in flags.items():
                if choices:
                    self.assertEqual(self.complete(command, flag, ""), choices)
        self.assertEqual(self.complete("convert", "--form", "=", "l"), ["lines"])
        self.assertEqual(self.complete("convert", "-t", ""), [])
        self.write("part.kerf", "")
        self.write("part.dxf", "")
        self.assertEqual(self.complete("approve", "pa"), ["part.kerf"])
        self.assertEqual(sorted(self.complete("convert", "pa")), ["part.dxf", "part.kerf"])
