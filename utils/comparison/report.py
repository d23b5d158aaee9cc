"""Prints the differences, by kind or by job."""

import shlex
import textwrap
from collections import defaultdict

from .parts import Result

EXAMPLES = 3
LONGEST_LINE = 400


def indented(text: str, depth: int) -> str:
    lines = [
        line if len(line) <= LONGEST_LINE else line[:LONGEST_LINE] + "..."
        for line in text.splitlines()
    ]
    return textwrap.indent("\n".join(lines), " " * depth)


def print_kinds(results: list[Result]) -> None:
    """Each kind with the number of its jobs, the first few, and one case in full."""
    cases: dict[str, dict[str, str]] = defaultdict(dict)
    for result in results:
        for difference in result.differences:
            cases[difference.kind].setdefault(result.job.title(), difference.detail)
    for kind, details in sorted(cases.items(), key=lambda item: (-len(item[1]), item[0])):
        print(f"{len(details):5}  {kind}")
        print(indented("in " + ", ".join(list(details)[:EXAMPLES]), 9))
        print(indented(next(iter(details.values())), 9))


def print_jobs(results: list[Result]) -> None:
    for result in results:
        if result.differences:
            print(f"{result.job.place}: {shlex.join(result.job.arguments)}")
        for difference in result.differences:
            print(textwrap.indent(difference.detail, "  "))


def print_totals(results: list[Result]) -> None:
    kinds = {difference.kind for result in results for difference in result.differences}
    print(
        f"{len(results)} jobs: DXC accepts {sum(r.dxc_accepts for r in results)}, "
        f"we accept {sum(r.we_accept for r in results)}, "
        f"{sum(bool(r.differences) for r in results)} differ in {len(kinds)} ways"
    )
