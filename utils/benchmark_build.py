#!/usr/bin/env python3
"""Measures the CPU time of a whole build: a process a job, a library, and a batch.

The jobs are the lines of a file, as dxc arguments that end in the source and lack
-Fo. A word with {a,b} in it stands for one job with each choice. Every run is cold.
"""

import argparse
import filecmp
import itertools
import re
import resource
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Callable, Iterator
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
Job = list[str]
Commands = list[list[str]]
# From the jobs, each with its -Fo, and a file that may hold them.
Way = Callable[[list[Job], Path], Commands]


def expand(word: str) -> list[str]:
    match = re.fullmatch(r"(.*)\{(.*,.*)\}(.*)", word)
    return [match[1] + choice + match[3] for choice in match[2].split(",")] if match else [word]


def read_jobs(path: Path) -> Iterator[Job]:
    for line in path.read_text().splitlines():
        if words := shlex.split(line, comments=True):
            yield from map(list, itertools.product(*map(expand, words)))


def in_processes(program: str) -> Way:
    return lambda jobs, _: [[program, *job] for job in jobs]


def in_batch(program: str) -> Way:
    def plan(jobs: list[Job], listing: Path) -> Commands:
        listing.write_text("".join(shlex.join(job) + "\n" for job in jobs))
        return [[program, "--batch", str(listing), "-j", "1"]]
    return plan


def in_library(client: str, library: Path) -> Way:
    def plan(jobs: list[Job], listing: Path) -> Commands:
        # The client wants the source first.
        listing.write_text("".join(" ".join([job[-1], *job[:-1]]) + "\n" for job in jobs))
        return [[client, str(library), "jobs", "1", str(listing)]]
    return plan


def measure(way: Way, jobs: list[Job], folder: Path) -> float:
    """Returns the user and system seconds that it took to fill the folder."""
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    folder.mkdir(exist_ok=True)
    named = [["-Fo", str(folder / str(number)), *job] for number, job in enumerate(jobs)]
    start = spent()
    for command in way(named, folder.with_suffix(".jobs")):
        subprocess.run(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    return spent() - start


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("jobs", type=Path)
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--dxc-library", type=Path, required=True, help="DXC's libdxcompiler.so")
    parser.add_argument("--runs", type=int, default=1, help="the fastest counts")
    options = parser.parse_args()
    jobs = list(read_jobs(options.jobs))
    ours, client = (str(options.build / "bin" / name) for name in ["clang-dxc", "dxc-client"])
    ways = {
        "dxc": in_processes("dxc"),
        "dxc-library": in_library(client, options.dxc_library),
        "process": in_processes(ours),
        "library": in_library(client, options.build / "lib/libdxcompiler.so"),
        "batch": in_batch(ours),
    }

    faults = 0
    names = [str(number) for number in range(len(jobs))]
    with tempfile.TemporaryDirectory() as scratch:
        seconds = {}
        for name, way in ways.items():
            folder = Path(scratch, name)
            seconds[name] = min(measure(way, jobs, folder) for _ in range(options.runs))
            reference = folder if name.startswith("dxc") else Path(scratch, "process")
            _, different, missing = filecmp.cmpfiles(reference, folder, names, shallow=False)
            print(f"{name}: {seconds[name]:.2f} s for {len(jobs)} jobs, {len(missing)} failed, "
                  f"{len(different)} with other bytes", flush=True)
            faults += len(different) + len(missing)
    for name, rival in [("process", "dxc"), ("library", "dxc-library"), ("batch", "dxc")]:
        print(f"{name}: {seconds[rival] / seconds[name]:.1f} times as fast as {rival}")
    return bool(faults)


if __name__ == "__main__":
    sys.exit(main())
