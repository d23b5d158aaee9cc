#!/usr/bin/env python3
"""Applies the patch series step by step, and builds and tests it on stock Clang.

See docs/patches.md.
"""

import argparse
import difflib
import json
import shutil
import subprocess
from pathlib import Path

from make_patches import create_repository, git, write_series
from series import examples
from series.compiler import HARNESS, Compiler, run
from series.functions import read_changes
from series.steps import Step, Upstream, find_upstream, read_steps
from series.tree import list_tests


class Checker:
    def __init__(self, folder: Path, upstream: Upstream, updates: bool) -> None:
        self.folder, self.upstream, self.updates = folder, upstream, updates
        self.repository = folder / "llvm-project"
        self.stock = upstream.tools / "clang"
        self.compiler = Compiler(folder / "compiler", self.repository, upstream)
        self.applied: list[Step] = []
        self.patches = write_series(folder / "series", upstream)[1:]
        shutil.rmtree(self.repository, ignore_errors=True)
        self.repository.mkdir()
        create_repository(self.repository)
        self.compiler.prepare(self.patches)

    def apply(self, steps: list[Step]) -> None:
        git(self.repository, "am", "--quiet", "--keep-non-patch",
            *(self.patches[step.number - 1] for step in steps))
        self.applied += steps

    def build(self, steps: list[Step]) -> None:
        self.compiler.add(steps)
        self.compiler.link(read_changes(self.applied))
        run([self.compiler.program, "-cc1", "-std=c++17", "-fsyntax-only", "-Wall", "-Werror",
             HARNESS / "OtherLanguages.cpp"])

    def run_tests(self, steps: list[Step], compiler: Path, expected: str) -> int:
        """Returns the number of tests, which must all end as `expected`."""
        suite, report = self.repository / "clang/test", self.folder / "lit.json"
        shutil.copy(HARNESS / "lit.cfg.py", suite)
        report.unlink(missing_ok=True)
        tests = [self.repository / path for step in steps for path in list_tests(step)]
        subprocess.run([self.upstream.tools / "lit", "--output", report,
                        f"-Dclang={compiler}", f"-Dinclude={HARNESS / 'include'}",
                        f"-Dtools={self.upstream.tools}", f"-Doutput={self.folder / 'test'}",
                        *tests], stdout=subprocess.DEVNULL)
        results = json.loads(report.read_text())["tests"]
        assert len(results) == len(tests) > 0
        if faults := [f"{test['output']}\nerror: {test['name']}: {test['code']}, not {expected}"
                      for test in results if test["code"] != expected]:
            raise SystemExit("\n".join(faults))
        return len(results)

    def check_message(self, step: Step, before: str) -> None:
        written = step.message.read_text()
        measured = examples.write_message(
            step, examples.run_example(step, self.stock), before,
            examples.run_example(step, self.compiler.program))
        if self.updates:
            step.message.write_text(measured)
        elif measured != written:
            print(*difflib.unified_diff(written.splitlines(), measured.splitlines(),
                                        "written", "measured", lineterm=""), sep="\n")
            raise SystemExit(f"error: {step.message} is out of date; run with --update")

    def check_step(self, step: Step) -> None:
        previous = self.compiler.program if self.applied else self.stock
        self.apply([step])
        new = self.run_tests([step], previous, "FAIL")
        before = examples.run_example(step, previous)
        self.build([step])
        self.compiler.check_edits(step)
        passed = self.run_tests(self.applied, self.compiler.program, "PASS")
        self.check_message(step, before)
        print(f"{step.folder.name}: {passed} tests pass, of which {new} failed before", flush=True)

    def skip(self, steps: list[Step]) -> None:
        for step in steps:
            self.apply([step])
            self.compiler.add([step])
        if steps:
            self.compiler.link(read_changes(steps))

    def check_together(self, steps: list[Step]) -> None:
        self.apply(steps)
        self.build(steps)
        passed = self.run_tests(steps, self.compiler.program, "PASS")
        print(f"{len(steps)} patches together: {passed} tests pass", flush=True)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="the folder to work in")
    parser.add_argument("--llvm-config", default="llvm-config-22")
    parser.add_argument("--last", action="store_true", help="check only the last step")
    parser.add_argument("--start", type=int, default=1, metavar="N",
                        help="build the steps before N, but do not check them")
    parser.add_argument("--update", action="store_true",
                        help="write the measured results of the examples into the messages")
    args = parser.parse_args()
    checker = Checker(args.folder.resolve(), find_upstream(args.llvm_config), args.update)
    if args.last:
        checker.check_together(read_steps())
    else:
        checker.skip(read_steps()[:args.start - 1])
        for step in read_steps()[args.start - 1:]:
            checker.check_step(step)


if __name__ == "__main__":
    main()
