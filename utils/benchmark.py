#!/usr/bin/env python3
"""Compares clang-dxc with dxc and glslangValidator on the same jobs.

docs/performance.md explains the suites and the method.
"""

import argparse
import contextlib
import csv
import os
import re
import resource
import shlex
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from dataclasses import asdict, dataclass
from pathlib import Path

from generators import sized
from instruction_count import count_dxil, count_dxil_arrays, count_spirv
from lsp_latency import measure_edits

ROOT = Path(__file__).resolve().parent.parent
OURS, DXC, GLSLANG = "clang-dxc", "dxc", "glslangValidator"
# A compiler that passes one of these counts as refusing the job.
LIMITS = {resource.RLIMIT_CPU: 60, resource.RLIMIT_DATA: 8 << 30}
GLSLANG_STAGES = {
    "cs": "comp",
    "vs": "vert",
    "ps": "frag",
    "gs": "geom",
    "hs": "tesc",
    "ds": "tese",
}
# ExampleCS.hlsl and example.comp both name a compute shader.
STAGE_ENDINGS = {
    ending: stage
    for stage, extension in GLSLANG_STAGES.items()
    for ending in (f"{stage.upper()}.hlsl", f".{extension}")
}


@dataclass
class Job:
    name: str
    # DXC's flags, with the source file and without an output.
    flags: list[str]


@dataclass
class Cost:
    seconds: float
    kilobytes: int
    instructions: int = 0
    arrays: int = 0


Costs = dict[str, Cost]


def glslang_flags(flags: list[str]) -> list[str]:
    result, words = ["-D", "-V", "-e", "main"], iter(flags)
    for word in words:
        if word == "-T":
            result += ["-S", GLSLANG_STAGES.get(next(words)[:2], "none")]
        elif word == "-E":
            result[3] = next(words)
        elif word in ("-D", "-I"):
            result.append(word + next(words))
        elif word.startswith(("-D", "-I")) or os.path.isfile(word):
            result.append(word)
    return result


class Benchmark:
    def __init__(self, options: argparse.Namespace, scratch: Path) -> None:
        self.options = options
        self.scratch = scratch
        self.output = scratch / "output"
        self.programs = {OURS: options.compiler}
        for rival in (DXC, GLSLANG):
            if path := shutil.which(rival):
                self.programs[rival] = path
            else:
                print(f"{rival} is not on PATH, so it is left out")

    def command(self, compiler: str, job: Job) -> list[str]:
        program, output = self.programs[compiler], str(self.output)
        if compiler == GLSLANG:
            return [program, *glslang_flags(job.flags), "-o", output]
        return [program, *job.flags, "-Fo", output]

    def run_once(self, compiler: str, job: Job) -> Cost | None:
        command = self.command(compiler, job)
        silence = [(os.POSIX_SPAWN_OPEN, fd, os.devnull, os.O_WRONLY, 0) for fd in (1, 2)]
        start = time.perf_counter()
        child = os.posix_spawn(command[0], command, os.environ, file_actions=silence)
        for kind, limit in LIMITS.items():
            with contextlib.suppress(OSError):
                resource.prlimit(child, kind, (limit, limit))
        _, status, usage = os.wait4(child, 0)
        seconds = time.perf_counter() - start
        if self.options.cpu_time:
            seconds = usage.ru_utime + usage.ru_stime
        return None if status else Cost(seconds, usage.ru_maxrss)

    def count_code(self, job: Job, cost: Cost) -> None:
        """Measures the last output, in the same way whoever wrote it."""
        if "-spirv" in job.flags:
            cost.instructions = count_spirv(self.output.read_bytes())
            return
        dump = [self.programs.get(DXC, self.programs[OURS]), "-dumpbin", self.output]
        assembly = subprocess.check_output(dump, text=True, errors="replace")
        cost.instructions = count_dxil(assembly)
        cost.arrays = count_dxil_arrays(assembly)

    def measure(self, job: Job, compilers: list[str]) -> Costs:
        """The best of several runs in turn, for each compiler that takes the job."""
        costs: Costs = {}
        for compiler in compilers:
            if compiler != GLSLANG or "-spirv" in job.flags:
                if cost := self.run_once(compiler, job):
                    self.count_code(job, cost)
                    costs[compiler] = cost
        for _ in range(self.options.runs - 1):
            for compiler, best in costs.items():
                if again := self.run_once(compiler, job):
                    best.seconds = min(best.seconds, again.seconds)
        return costs

    def jobs_for(self, name: str, source: Path, flags: list[str]) -> list[Job]:
        flags = [*flags, *shlex.split(self.options.flags), str(source)]
        return [
            Job(f"{name} ({target})", flags + ["-spirv"] * (target == "spirv"))
            for target in self.options.target or ["dxil", "spirv"]
        ]

    def generated_jobs(self, shader: sized.Sized, factor: int = 1) -> list[Job]:
        generate, size = shader
        name = f"{generate.__name__}-{size * factor}"
        source = self.scratch / f"{name}.hlsl"
        source.write_text(generate(size * factor))
        return self.jobs_for(name, source, ["-T", "cs_6_2"])

    def project_jobs(self) -> list[Job]:
        jobs = []
        for source in sorted((ROOT / "test").rglob("*.hlsl")):
            text = source.read_text(errors="replace")
            if "// RUN: %run-shader %s\n" in text and "// error" not in text:
                flags = " ".join(re.findall(r"^// flags:(.*)", text, re.M)).split()
                profile = re.findall(r"^// profile: (\w+)", text, re.M) or ["cs_6_2"]
                if not re.search(r"^// (draw|targets):", text, re.M):
                    name = str(source.relative_to(ROOT))
                    jobs += self.jobs_for(name, source, ["-T", profile[0], *flags])
        return jobs

    def folder_jobs(self, folder: Path) -> list[Job]:
        return [
            job
            for source in sorted(folder.rglob("*"))
            for ending, stage in STAGE_ENDINGS.items()
            if source.name.endswith(ending)
            for job in self.jobs_for(
                str(source.relative_to(folder)),
                source,
                ["-T", f"{stage}_{self.options.shader_model}"],
            )
        ]

    def find_jobs(self, suite: str) -> list[Job]:
        if suite == "project":
            return self.project_jobs()
        if suite == "large":
            return [job for shader in sized.LARGE for job in self.generated_jobs(shader)]
        if os.path.isdir(suite):
            return self.folder_jobs(Path(suite))
        lines = Path(suite).read_text().splitlines()
        jobs = [Job(line, shlex.split(line, comments=True)) for line in lines]
        return [job for job in jobs if job.flags]

    def measure_growth(self, small: Job, large: Job) -> tuple[float, ...] | None:
        """The medians of the time ratio, the memory ratio and the larger time.

        A machine's speed drifts, so each large run lies between small ones.
        """
        rounds = []
        for _ in range(self.options.runs):
            runs = [self.run_once(OURS, j) for j in (small, small, large, small, small)]
            costs = [cost for cost in runs if cost]
            if len(costs) < len(runs):
                return None
            middle = costs.pop(2)
            time_ratio = middle.seconds / statistics.mean(c.seconds for c in costs)
            memory_ratio = middle.kilobytes / costs[0].kilobytes
            rounds.append((time_ratio, memory_ratio, middle.seconds * 1000))
        return tuple(map(statistics.median, zip(*rounds)))

    def report_scaling(self) -> None:
        print(f"{'at 10 times the size':32}{'time':>8}{'memory':>8}{'ms':>8}")
        for shader in sized.SCALING[:: self.options.every]:
            pairs = zip(self.generated_jobs(shader), self.generated_jobs(shader, 10))
            for small, large in pairs:
                growth = self.measure_growth(small, large)
                cells = [f"{value:8.1f}" for value in growth] if growth else [" fails"]
                print(f"{large.name:32}", *cells, sep="", flush=True)


def print_job(name: str, costs: Costs) -> None:
    print(name)
    for compiler, cost in costs.items():
        print(
            f"  {compiler:18}{cost.seconds * 1000:9.1f} ms"
            f"{cost.kilobytes / 1024:7.0f} MiB{cost.instructions:8} instructions",
            flush=True,
        )


def print_comparison(title: str, rival: str, results: dict[str, Costs]) -> None:
    pairs = {
        name: (costs[OURS], costs[rival])
        for name, costs in results.items()
        if OURS in costs and rival in costs
    }
    if not pairs:
        return
    print(f"\n{title}, clang-dxc / {rival}, over the {len(pairs)} jobs that both take")
    for label, field, unit in [
        ("time (ms)", "seconds", 1000),
        ("peak memory (MiB)", "kilobytes", 1 / 1024),
        ("instructions", "instructions", 1),
    ]:
        values = {n: [getattr(c, field) * unit for c in p] for n, p in pairs.items()}
        ratios = {name: ours / theirs for name, (ours, theirs) in values.items()}
        ours, theirs = map(statistics.median, zip(*values.values()))
        worst = max(ratios, key=ratios.__getitem__)
        print(
            f"  {label:18} geomean {statistics.geometric_mean(ratios.values()):.3f}, "
            f"medians {ours:.1f} / {theirs:.1f}, worst {ratios[worst]:.2f}: {worst}"
        )
    for name, (our_cost, their_cost) in pairs.items():
        if our_cost.arrays > their_cost.arrays:
            print(f"  more arrays in memory: {name}")


def write_table(path: Path, results: dict[str, Costs]) -> None:
    with path.open("w", newline="") as file:
        table = csv.writer(file)
        table.writerow(["job", "compiler", *asdict(Cost(0, 0))])
        for name, costs in results.items():
            table.writerows([name, c, *asdict(costs[c]).values()] for c in costs)


def compare(benchmark: Benchmark, options: argparse.Namespace) -> None:
    jobs = benchmark.find_jobs(options.suite)[:: options.every]
    results: dict[str, Costs] = {}
    for job in jobs:
        costs = results[job.name] = benchmark.measure(job, list(benchmark.programs))
        if options.verbose or len(jobs) <= 10 or len(benchmark.programs) == 1:
            print_job(job.name, costs)
        if OURS not in costs:
            print(f"clang-dxc refuses {job.name}", flush=True)
    for title, spirv in [("DXIL", False), ("SPIR-V", True)]:
        part = {j.name: results[j.name] for j in jobs if ("-spirv" in j.flags) == spirv}
        for rival in (DXC, GLSLANG):
            print_comparison(title, rival, part)
    if options.csv:
        write_table(options.csv, results)


def compare_editing(benchmark: Benchmark, options: argparse.Namespace) -> None:
    server = str(Path(options.compiler).with_name("hlsl-lsp"))
    rival = DXC if DXC in benchmark.programs else OURS
    results: dict[str, dict[str, tuple[float, float]]] = {}
    for job in benchmark.find_jobs(options.suite)[:: options.every]:
        if cost := benchmark.measure(job, [rival]).get(rival):
            times = measure_edits(server, job.flags, benchmark.scratch, options.runs)
            for kind, seconds in times.items():
                results.setdefault(kind, {})[job.name] = (seconds, cost.seconds)
    for kind, pairs in results.items():
        ratios = {name: ours / theirs for name, (ours, theirs) in pairs.items()}
        ours, theirs = (1000 * statistics.median(side) for side in zip(*pairs.values()))
        worst = max(ratios, key=ratios.__getitem__)
        print(
            f"{kind} / one {rival} compile, over {len(pairs)} jobs: geomean "
            f"{statistics.geometric_mean(ratios.values()):.3f}, medians {ours:.1f} / "
            f"{theirs:.1f} ms, worst {ratios[worst]:.2f}: {worst}"
        )


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add(
        "suite",
        nargs="?",
        default="project",
        help="project, large, scaling, a folder of shaders, or a file of DXC commands",
    )
    add("--compiler", default=str(ROOT / "build" / "bin" / OURS))
    add("--target", action="append", choices=["dxil", "spirv"], help="default: both")
    add("--shader-model", default="6_2", help="for a folder's shaders")
    add("--flags", default="", help="more flags for each shader")
    add("--runs", type=int, default=5, help="of each job")
    add("--every", type=int, default=1, metavar="N", help="take every Nth job")
    add("--cpu-time", action="store_true", help="steadier on a busy machine")
    add("--editor", action="store_true", help="time hlsl-lsp after an edit instead")
    add("--csv", type=Path, help="write every measurement to this file")
    add("--verbose", action="store_true", help="print every job")
    options = parser.parse_args()
    if not os.access(options.compiler, os.X_OK):
        parser.error(f"there is no compiler at {options.compiler}")
    suites = ("project", "large", "scaling")
    if options.suite not in suites and not os.path.exists(options.suite):
        parser.error(f"{options.suite} is no suite, folder or file")
    return options


def main() -> int:
    options = parse_arguments()
    with tempfile.TemporaryDirectory() as scratch:
        benchmark = Benchmark(options, Path(scratch))
        if options.suite == "scaling":
            benchmark.report_scaling()
        elif options.editor:
            compare_editing(benchmark, options)
        else:
            compare(benchmark, options)
    return 0


if __name__ == "__main__":
    sys.exit(main())
