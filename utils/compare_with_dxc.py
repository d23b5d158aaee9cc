#!/usr/bin/env python3
"""Compiles each job of a list with clang-dxc and dxc, and compares the outputs part by part.

docs/testing.md explains the parts and the report.
"""

import argparse
import os
import re
import shutil
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from comparison import report
from comparison.jobs import Job, read_jobs
from comparison.parts import PARTS, PROGRAMS, Comparer, available_parts
from comparison.programs import Cache

BUILD = Path(__file__).resolve().parent.parent / "build"


def part_list(text: str) -> list[str]:
    for part in text.split(","):
        if part not in PARTS:
            raise argparse.ArgumentTypeError(f"'{part}' is none of {', '.join(PARTS)}")
    return text.split(",")


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text)
    except re.error as error:
        raise argparse.ArgumentTypeError(f"'{text}' is no regular expression: {error}")


def job_list(text: str) -> list[Job]:
    try:
        return read_jobs(Path(text))
    except (OSError, ValueError) as error:
        raise argparse.ArgumentTypeError(f"cannot read {text}: {error}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__, epilog="Parts: " + ", ".join(PARTS))
    add = parser.add_argument
    add("lists", nargs="+", type=job_list, help="files with DXC's arguments for one job a line")
    add("--compiler", default=str(BUILD / "bin" / "clang-dxc"))
    add("--dxc", default="dxc", help="the compiler to compare with")
    add("--cache", type=Path, default=BUILD / "comparison", help="for all but our own compiles")
    add("--parts", type=part_list, metavar="PART,...", help="compare only these")
    add("--skip", type=part_list, default=[], metavar="PART,...", help="leave these out")
    add("--job", type=pattern, help="the details of the jobs whose place or arguments match")
    add("--kind", type=pattern, help="the details of the differences whose kind matches")
    add("--ignore", type=pattern, action="append", default=[], help="leave out matching kinds")
    add("--every", type=int, default=1, metavar="N", help="take every Nth job")
    add("-j", type=int, default=os.cpu_count(), help="jobs at a time")
    options = parser.parse_args()

    for program in (options.compiler, options.dxc):
        if not shutil.which(program):
            parser.error(f"there is no compiler '{program}'")
    if min(options.every, options.j) < 1:
        parser.error("--every and -j take a positive number")
    wanted = [part for part in options.parts or PARTS if part not in options.skip]
    for part in sorted(set(wanted) - set(available_parts())):
        if options.parts:
            parser.error(f"the part '{part}' needs {PROGRAMS[part]} on PATH")
        print(f"{PROGRAMS[part]} is not on PATH, so the part '{part}' is left out")
        wanted.remove(part)
    options.parts = wanted
    options.jobs = [
        job
        for jobs in options.lists
        for job in jobs[:: options.every]
        if not options.job
        or any(map(options.job.search, (job.place, " ".join(job.arguments))))
    ]
    if not options.jobs:
        parser.error("there is no such job")
    return options


def main() -> int:
    options = parse_arguments()
    comparer = Comparer(options.compiler, options.dxc, options.parts, Cache(options.cache))
    with ThreadPoolExecutor(options.j) as pool:
        results = list(pool.map(comparer.compare, options.jobs))
    for result in results:
        result.differences = [
            difference
            for difference in result.differences
            if (not options.kind or options.kind.search(difference.kind))
            and not any(ignored.search(difference.kind) for ignored in options.ignore)
        ]
    (report.print_jobs if options.job or options.kind else report.print_kinds)(results)
    report.print_totals(results)
    return any(result.differences for result in results)


if __name__ == "__main__":
    sys.exit(main())
