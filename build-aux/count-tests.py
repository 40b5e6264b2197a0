#!/usr/bin/python3
"""Prints "N passed, N failed" for the test cases in Meson's testlog.json."""
import json
import re
import sys
from collections import Counter


def count_cases(output: str) -> Counter[str]:
    """The cases that a program reports, in the form of Python's unittest or of TAP."""
    ran = re.search(r"^Ran (\d+) tests? in .*\n+(.*)", output, re.M)
    if ran:
        tally = {kind: int(n) for kind, n in re.findall(r"(\w+)=(\d+)", ran[2])}
        failed, skipped = tally.get("failures", 0) + tally.get("errors", 0), tally.get("skipped", 0)
        return Counter(passed=max(int(ran[1]) - failed - skipped, 0), failed=failed,
                       skipped=skipped)
    return Counter("failed" if verdict else "skipped" if "# SKIP" in rest else "passed"
                   for verdict, rest in re.findall(r"^(not )?ok \d+(.*)", output, re.M))


def count_program(result: str, output: str) -> Counter[str]:
    """A program that fails has a failed case, whatever it reports."""
    cases = count_cases(output)
    if result not in ("OK", "SKIP", "EXPECTEDFAIL"):
        cases["failed"] = max(cases["failed"], 1)
    elif not any(cases.values()):
        cases["skipped" if result == "SKIP" else "passed"] = 1
    return cases


def main() -> None:
    total: Counter[str] = Counter()
    with open(sys.argv[1], encoding="utf-8", errors="replace") as log:
        for test in map(json.loads, log):
            output = f"{test.get('stdout') or ''}\n{test.get('stderr') or ''}"
            total.update(count_program(test["result"], output))
    if total["skipped"]:
        print(f"{total['skipped']} skipped")
    print(f"{total['passed']} passed, {total['failed']} failed")


if __name__ == "__main__":
    main()
