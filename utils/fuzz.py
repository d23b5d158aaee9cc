#!/usr/bin/env python3
"""Mutates the project's shaders and looks for crashes, hangs and invalid output.

A seed fixes the mutants for a given compiler and corpus. The first mutant with
each symptom is reduced and saved, with its command in its first line.
"""

import argparse
import os
import random
import re
import resource
import shlex
import shutil
import signal
import subprocess
import sys
import time
from collections import Counter
from dataclasses import dataclass, replace
from pathlib import Path

from generators import control_flow, references
from generators.mutation import Mutator
from reducer import reduce

ROOT = Path(__file__).resolve().parent.parent
COMPILED, REFUSED = "compiled", "refused"
SPIRV = ["-spirv", "-fspv-target-env=vulkan1.2", "-fvk-use-dx-layout"]
LARGEST_SHADER = 20_000
HANDLER_FRAMES = 4


@dataclass
class Shader:
    text: str
    flags: list[str]


def read_shader(path: Path) -> Shader:
    """A test without its comments, with the flags that it needs."""
    text = path.read_text(errors="replace")
    profile = re.search(r"(?:// profile:|-T) ?([a-z]+_6_\d)", text)
    default = "cs_6_6" if "void main(" in text else "lib_6_8"
    flags = ["-T", profile[1] if profile else default, "-I", str(path.parent)]
    for pattern in (r"-E \w+", r"-HV \w+", r"-enable-16bit-types"):
        if flag := re.search(pattern, text):
            flags += flag[0].split()
    # A line that is meant to be an error would keep every mutant from the back end.
    text = re.sub(r"^.*; *// (error|expected-error ).*\n", "", text, flags=re.M)
    return Shader(re.sub(r"^ *//.*\n| *//.*", "", text, flags=re.M), flags)


def read_corpus(folders: list[Path]) -> list[Shader]:
    paths = sorted(path for folder in folders for path in folder.rglob("*.hlsl"))
    shaders = [read_shader(path) for path in paths]
    for generator in (control_flow.generate, references.generate):
        shaders += [Shader(generator(seed), ["-T", "cs_6_2"]) for seed in range(5)]
    return [shader for shader in shaders if 0 < len(shader.text) < LARGEST_SHADER]


def mutate(original: Shader, donor: Shader, rng: random.Random) -> Shader:
    flags = original.flags + rng.choice([[], SPIRV]) + rng.choice([[], [], ["-Od"]])
    return Shader(Mutator(rng, donor.text).mutate(original.text), flags)


def summarize(report: str) -> str:
    """The telling part of a report, without what differs between mutants."""
    # The compiler is not position-independent, so its addresses name a crash.
    frames = re.findall(r"^\d+ .* 0x0*(\w+)$", report, flags=re.M)
    if frames and "Assertion" not in report:
        return " ".join(frames[HANDLER_FRAMES : HANDLER_FRAMES + 3])
    for pattern in (
        r"Assertion .* failed",
        r"UNREACHABLE.*",
        r"SUMMARY: \w+Sanitizer: .*",
        r"error: .*",
        r".+",
    ):
        if found := re.search(pattern, report):
            return re.sub(r"0x\w+|[%@][\w.]+|'[^']*'|\d+", "", found[0]).strip()[:160]
    return ""


def lower_limit(kind: int, value: int) -> None:
    soft, hard = resource.getrlimit(kind)
    if soft == resource.RLIM_INFINITY or value < soft:
        resource.setrlimit(kind, (value, hard))


class Fuzzer:
    def __init__(self, options: argparse.Namespace) -> None:
        self.options = options
        self.source = options.work / "mutant.hlsl"
        self.output = options.work / "mutant.out"
        self.report = ""
        # Naming the frames of a crash takes a hundred times as long as compiling.
        self.environment = {**os.environ, "LLVM_DISABLE_SYMBOLIZATION": "1"}

    def run(self, command: list[str | Path]) -> int:
        def limit() -> None:
            lower_limit(resource.RLIMIT_CPU, self.options.timeout)
            lower_limit(resource.RLIMIT_CORE, 0)
            if self.options.memory:
                lower_limit(resource.RLIMIT_AS, self.options.memory << 30)

        result = subprocess.run(
            command, capture_output=True, preexec_fn=limit, env=self.environment
        )
        self.report = (result.stderr + result.stdout).decode(errors="replace")
        return result.returncode

    def is_valid(self, spirv: bool) -> bool:
        validator: list[str | Path] = ["dxv"]
        if spirv:
            validator = ["spirv-val", "--target-env", "vulkan1.2", "--scalar-block-layout"]
        return not shutil.which(validator[0]) or not self.run([*validator, self.output])

    def judge(self, shader: Shader) -> str:
        """COMPILED, REFUSED or the symptom of a fault."""
        self.source.write_text(shader.text)
        self.output.unlink(missing_ok=True)
        command = [self.options.compiler, *shader.flags, self.source]
        status = self.run([*command, "-Fo", self.output])
        if status in (-signal.SIGXCPU, -signal.SIGKILL):
            return "hang"
        if status not in (0, 1) or re.search("Sanitizer|runtime error:", self.report):
            return f"crash: {summarize(self.report)}"
        if status == 0:
            valid = self.is_valid("-spirv" in shader.flags)
            return COMPILED if valid else f"invalid: {summarize(self.report)}"
        if self.output.exists():
            return "output despite an error"
        if re.search("internal error|the SPIR-V is not valid", self.report):
            return f"invalid: {summarize(self.report)}"
        return REFUSED

    def save(self, name: str, shader: Shader, symptom: str) -> Path:
        text = shader.text
        if symptom != "hang" and not self.options.no_reduce:
            text = reduce(text, lambda t: self.judge(Shader(t, shader.flags)) == symptom)
        path: Path = self.options.work / f"{name}.hlsl"
        path.write_text(f"// clang-dxc {shlex.join(shader.flags)}\n{text}")
        return path


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("corpus", nargs="*", type=Path, default=[ROOT / "test", ROOT / "examples"])
    add("--compiler", default=str(ROOT / "build" / "bin" / "clang-dxc"))
    add("--seed", type=int, default=0)
    add("--count", type=int, default=sys.maxsize, help="stop after this many mutants")
    add("--minutes", type=float, default=60, help="stop after this long")
    add("--timeout", type=int, default=10, help="CPU seconds that count as a hang")
    add("--memory", type=int, default=4, help="GiB of address space; 0 for sanitizers")
    add("--work", type=Path, default=ROOT / "build" / "fuzz", help="where faults go")
    add("--no-reduce", action="store_true", help="save mutants as they are")
    return parser.parse_args()


def main() -> int:
    options = parse_arguments()
    options.work.mkdir(parents=True, exist_ok=True)
    corpus, fuzzer = read_corpus(options.corpus), Fuzzer(options)
    # Only these reach the targets. Each is replaced by a mutant of it that
    # compiles, so that edits add up.
    valid = [replace(shader) for shader in corpus if fuzzer.judge(shader) == COMPILED]
    rng = random.Random(options.seed)
    outcomes = Counter({COMPILED: 0, REFUSED: 0})
    deadline = time.monotonic() + 60 * options.minutes
    while outcomes.total() < options.count and time.monotonic() < deadline:
        evolves = bool(valid) and rng.random() < 0.7
        original = rng.choice(valid if evolves else corpus)
        mutant = mutate(original, rng.choice(corpus), rng)
        outcome = fuzzer.judge(mutant)
        if outcome not in outcomes:
            name = f"{options.seed}-{outcomes.total()}"
            print(f"{fuzzer.save(name, mutant, outcome)}: {outcome}", flush=True)
        if evolves and outcome == COMPILED:
            original.text = mutant.text
        outcomes[outcome] += 1
    compiled, refused = outcomes.pop(COMPILED), outcomes.pop(REFUSED)
    print(
        f"{compiled} mutants compiled, {refused} were refused, "
        f"{outcomes.total()} showed {len(outcomes)} distinct faults"
    )
    return 1 if outcomes else 0


if __name__ == "__main__":
    sys.exit(main())
