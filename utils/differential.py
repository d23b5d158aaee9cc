#!/usr/bin/env python3
"""Checks generated shaders against the same programs compiled as C++.

Each shader is run on both targets at -O3 and -Od. One that fails stays in the
work folder as a run-shader test, with the values that C++ computed.
"""

import argparse
import re
import shlex
import subprocess
import sys
from itertools import groupby
from pathlib import Path
from typing import Callable

from generators import arrays, classes, control_flow, references
from reducer import reduce

GENERATORS: dict[str, Callable[..., str]] = {
    "arrays": arrays.generate,
    "classes": classes.generate,
    "control-flow": control_flow.generate,
    "references": references.generate,
}
# These generators take several seeds, and put their programs in one shader.
PROGRAMS_PER_SHADER = {"classes": classes.PROGRAMS_PER_SHADER}
HOST_HEADER = Path(__file__).resolve().parent / "generators" / "host.h"
BATCH = 48
RESOURCE = re.compile(r"^(\w+)<([\w:]+)> (\w+) : register\((\w)(\d+)\);", re.MULTILINE)


def declare_resource(match: re.Match[str]) -> str:
    kind, element, name, _, number = match.groups()
    if kind == "ConstantBuffer":
        return f"const {element} {name} = Buffer<{element}>({number})[0];"
    qualifier = "" if kind.startswith("RW") else "const "
    return f"Buffer<{qualifier}{element}> {name}({number});"


def translate(shader: str) -> str:
    """The shader as C++, with a `run` that prints its run-shader directives."""
    threads = re.search(r"numthreads\((\d+)", shader)
    run = f"for (uint id = 0; id != {threads[1] if threads else 0}; ++id) main(id);\n"
    for _, _, name, letter, digits in RESOURCE.findall(shader):
        first = 100 * int(digits)
        if name != "Out":
            run += f'std::puts("// bind {letter}{digits}: {first}..{first + 63}");\n'
        if letter == "u":
            run += f'{name}.print("expect u{digits}");\n'
    text = RESOURCE.sub(declare_resource, shader)
    text = re.sub(r"\[(numthreads.*|loop|unroll|branch|flatten)\]| : SV_\w+", "", text)
    text = text.replace("inout uint ", "uint &")
    return f"{text}void run() {{\n{run}}}\n"


def compute_directives(shaders: list[str], options: argparse.Namespace) -> list[str]:
    """Compiles all the shaders as one C++ program, and runs it."""
    source, calls = f'#include "{HOST_HEADER}"\n', ""
    for index, shader in enumerate(shaders):
        source += f"namespace p{index} {{\n{translate(shader)}}}\n"
        calls += f'p{index}::run(); std::puts("end");\n'
    program = options.work / "host"
    subprocess.run(
        [options.cxx, "-std=c++17", "-Werror=return-type", "-xc++", "-", "-o", program],
        input=f"{source}int main() {{\n{calls}}}\n",
        text=True,
        capture_output=True,
        check=True,
    )
    return subprocess.check_output([program], text=True).split("end\n")[:-1]


def run_tests(paths: list[Path], options: argparse.Namespace) -> dict[Path, str]:
    """Maps each test that fails to its report."""
    result = subprocess.run(
        [*shlex.split(options.runner), *paths], text=True, capture_output=True
    )
    failed = [path for path in paths if f"PASS {path}\n" not in result.stderr]
    if result.returncode < 0 and len(paths) > 1:
        # A crash in the driver takes the rest of the batch with it.
        return {p: r for path in failed for p, r in run_tests([path], options).items()}
    if result.returncode < 0:
        return {paths[0]: f"FAIL {paths[0]}: signal {-result.returncode}\n"}
    reports = re.split(r"^(?=PASS |FAIL )", result.stderr, flags=re.MULTILINE)
    return {
        path: "".join(r for r in reports if r.startswith(f"FAIL {path} "))
        or result.stderr
        for path in failed
    }


def path_of(seeds: list[int], options: argparse.Namespace) -> Path:
    return Path(options.work, f"{options.generator}-{'-'.join(map(str, seeds))}.hlsl")


def run_shaders(groups: list[list[int]], options: argparse.Namespace) -> dict[Path, str]:
    shaders = [GENERATORS[options.generator](*seeds) for seeds in groups]
    paths = [path_of(seeds, options) for seeds in groups]
    all_directives = compute_directives(shaders, options)
    for path, shader, directives in zip(paths, shaders, all_directives, strict=True):
        path.write_text(shader + directives)
    failures = run_tests(paths, options)
    for path in set(paths) - set(failures):
        path.unlink()
    return failures


def run_batch(seeds: range, options: argparse.Namespace) -> dict[Path, str]:
    """A shader of several programs is only blamed if each of them passes alone."""
    size = PROGRAMS_PER_SHADER.get(options.generator, 1)
    groups = [list(group) for _, group in groupby(seeds, lambda seed: seed // size)]
    failures = run_shaders(groups, options)
    for group in groups:
        path = path_of(group, options)
        if len(group) > 1 and path in failures:
            if alone := run_shaders([[seed] for seed in group], options):
                del failures[path]
                path.unlink()
                failures |= alone
    return failures


def symptom(report: str) -> list[str]:
    """What a smaller program must still show: the kind of the first failure."""
    kinds = re.findall(r"\((\w+ -O.)\): ([a-zA-Z]+ [a-zA-Z]+)", report)
    errors = re.findall(r"error: [a-z ]*", report)
    return [" ".join(kind) for kind in kinds[:1]] + errors[:1]


def reduce_failure(path: Path, report: str, options: argparse.Namespace) -> None:
    trial = path.with_suffix(".reduced.hlsl")

    def still_fails(shader: str) -> bool:
        # Groupshared memory is zero in C++, but undefined until it is written.
        if "groupshared" in shader and "g0 = k;" not in shader:
            return False
        try:
            trial.write_text(shader + compute_directives([shader], options)[0])
        except subprocess.CalledProcessError:
            return False
        failures = run_tests([trial], options)
        return trial in failures and symptom(failures[trial]) == symptom(report)

    shader = re.sub(r"^// (?!flags).*\n", "", path.read_text(), flags=re.MULTILINE)
    still_fails(reduce(shader, still_fails))
    print(f"reduced to {trial}")


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("generator", choices=GENERATORS)
    parser.add_argument("--count", type=int, default=100, help="how many programs")
    parser.add_argument("--seed", type=int, default=0, help="the first seed")
    parser.add_argument("--work", type=Path, default=Path("build/generated"))
    parser.add_argument("--runner", default="build/bin/run-shader", help="with flags")
    parser.add_argument("--cxx", default="g++")
    parser.add_argument("--reduce", action="store_true", help="shrink what fails")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    options.work = options.work.resolve()
    options.work.mkdir(parents=True, exist_ok=True)
    end, failed = options.seed + options.count, 0
    for first in range(options.seed, end, BATCH):
        try:
            failures = run_batch(range(first, min(first + BATCH, end)), options)
        except subprocess.CalledProcessError as error:
            sys.exit(f"the C++ side failed: {error}\n{error.stderr}")
        failed += len(failures)
        for path, report in failures.items():
            print(report, end="", flush=True)
            if options.reduce:
                reduce_failure(path, report, options)
    print(f"{options.count - failed} of {options.count} programs agree with C++")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main())
