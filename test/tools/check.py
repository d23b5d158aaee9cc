#!/usr/bin/env python3
"""Runs lit with the given command line and ends with one line of totals."""

import json
import subprocess
import sys
import tempfile

PASSED = {"PASS", "FLAKYPASS"}
SKIPPED = {"UNSUPPORTED", "SKIPPED", "EXCLUDED", "XFAIL"}


def main() -> int:
    with tempfile.NamedTemporaryFile("r", suffix=".json") as report:
        status = subprocess.call(sys.argv[1:] + ["--output", report.name])
        text = report.read()
    if not text:
        return status or 1
    codes = [test["code"] for test in json.loads(text)["tests"]]
    passed = sum(code in PASSED for code in codes)
    skipped = sum(code in SKIPPED for code in codes)
    failed = len(codes) - passed - skipped
    print(f"{passed} passed, {failed} failed, {skipped} skipped")
    return status


if __name__ == "__main__":
    sys.exit(main())
