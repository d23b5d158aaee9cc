"""Compiles a job with both compilers and compares the chosen parts."""

import re
import shutil
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import cache

from . import bitcode, container, metadata, spirv
from .facts import Difference, Facts, FormatError, as_set, differences, merge
from .jobs import Job
from .programs import Cache, Outcome, run
from .reflection import reflection_facts
from .runtime_data import runtime_data_facts

DXIL_PARTS = "dxv dxil-spirv container flags signatures psv root-signature metadata handles"
SPIRV_PARTS = "spirv-val capabilities extensions modes interface decorations"
PARTS = ["acceptance", *DXIL_PARTS.split(), "reflection", "runtime-data", *SPIRV_PARTS.split()]
# The parts that need another program.
PROGRAMS = {name: name for name in ("dxv", "dxil-spirv", "spirv-val")}
PROGRAMS |= {"reflection": "dxa", "runtime-data": "dxa"}
ERROR = re.compile(r"(?:error|\[ERROR\]): *(?!validation errors)(\S.*)", re.IGNORECASE)
# What a modern driver offers. Without these, dxil-spirv refuses many shaders of both compilers.
TRANSLATION_FLAGS = ["--ssbo-uav", "--ssbo-srv", "--typed-uav-read-without-format"]
LAYOUT_FLAGS = {
    "fvk-use-dx-layout": "--scalar-block-layout",
    "fvk-use-scalar-layout": "--scalar-block-layout",
}


@dataclass
class Result:
    job: Job
    we_accept: bool
    dxc_accepts: bool
    differences: list[Difference] = field(default_factory=list)


def available_parts() -> list[str]:
    return [part for part in PARTS if part not in PROGRAMS or shutil.which(PROGRAMS[part])]


def complaint(heading: str, outcome: Outcome) -> Difference:
    """Its kind has the first error without names and numbers."""
    errors = ERROR.findall(outcome.messages)
    gist = errors[0] if errors else f"status {outcome.status}"
    gist = re.sub(r"""'[^']*'|"[^"]*"|%\S+|\b\d+\b""", "_", gist) if errors else gist
    lines = outcome.messages.strip().splitlines()
    first = next((i for i, line in enumerate(lines) if ERROR.search(line)), 0)
    return Difference(f"{heading}: {gist[:100]}", "\n  ".join([heading, *lines[first:][:8]]))


def validator_command(job: Job) -> list[str]:
    environment = (job.values("fspv-target-env=") or ["vulkan1.0"])[-1]
    environment = environment.replace("spirv1.4", "spv1.4").replace("universal", "spv")
    layout = [option for flag, option in LAYOUT_FLAGS.items() if job.has(flag)]
    layout = layout or ([] if job.has("fvk-use-gl-layout") else ["--relax-block-layout"])
    return ["spirv-val", "--target-env", environment, *layout, "INPUT"]


def translator_commands(binary: bytes) -> list[list[str]]:
    """dxil-spirv takes the ray shaders of a library one at a time."""
    command = ["dxil-spirv", "INPUT", "--output", "/dev/null", *TRANSLATION_FLAGS]
    try:
        parts = container.split_parts(binary)
        module = bitcode.Module(container.bitcode_of(parts["DXIL"])) if "RDAT" in parts else None
        names = metadata.ray_shaders(module) if module else []
    except (FormatError, LookupError):
        names = []
    return [[*command, "--entry", name] for name in names] or [command]


class Comparer:
    def __init__(self, ours: str, dxc: str, parts: list[str], cache: Cache) -> None:
        self.ours = ours
        self.dxc = dxc
        self.parts = parts
        self.cache = cache

    def compile_with_dxc(self, job: Job) -> Outcome:
        chosen = job.is_spirv or job.values("validator-version")
        version = [] if chosen else ["-validator-version", "1.8"]
        return self.cache.compile([self.dxc, *job.arguments, *version, "-Fo", "OUTPUT"], job)

    def compare(self, job: Job) -> Result:
        theirs = self.compile_with_dxc(job)
        ours = run([self.ours, *job.arguments, "-Fo", "OUTPUT"])
        result = Result(job, ours.status == 0, theirs.status == 0)
        found = result.differences
        if "acceptance" in self.parts:
            if ours.status not in (0, 1):
                found.append(complaint("acceptance: we crash or hang", ours))
            elif result.dxc_accepts and not result.we_accept:
                found.append(complaint("acceptance: only DXC accepts", ours))
            elif result.we_accept and not result.dxc_accepts:
                found.append(complaint("acceptance: only we accept", theirs))
            elif bool(ours.output) != bool(theirs.output):
                writer = "we write" if ours.output else "DXC writes"
                found.append(Difference(f"acceptance: only {writer} a file", "one output is empty"))
        if ours.output:
            found += self.judge(job, ours.output, theirs.output)
        if ours.output and theirs.output:
            try:
                our_facts = self.read(job, ours.output)
                found += differences(our_facts, self.read(job, theirs.output))
            except (FormatError, LookupError) as error:
                found.append(Difference("an output cannot be read", repr(error)))
        return result

    def judge(self, job: Job, ours: bytes, theirs: bytes) -> Iterator[Difference]:
        """A judge's refusal counts unless it refuses DXC's output too."""
        commands = [validator_command(job)] if job.is_spirv else [["dxv", "INPUT"]]
        if theirs and not job.is_spirv and "dxil-spirv" in self.parts:
            commands += translator_commands(theirs)
        for command in commands:
            if command[0] in self.parts and (verdict := self.cache.run(command, ours)).status:
                if not theirs or self.cache.run(command, theirs).status == 0:
                    yield complaint(f"{command[0]} refuses ours", verdict)

    def read(self, job: Job, binary: bytes) -> Facts:
        if job.is_spirv:
            return {p: f for p, f in spirv.Module(binary).facts().items() if p in self.parts}
        return {p: read() for p, read in self.dxil_readers(binary).items() if p in self.parts}

    def dxil_readers(self, binary: bytes) -> dict[str, Callable[[], Facts]]:
        parts = container.split_parts(binary)

        @cache
        def module(name: str) -> bitcode.Module:
            return bitcode.Module(container.bitcode_of(parts[name]))

        def table(read: Callable[[bytes], Facts], *names: str) -> Facts:
            return {name: read(parts[name]) for name in names if name in parts}

        def program(read: Callable[[bitcode.Module], Facts], name: str = "DXIL") -> Facts:
            return read(module(name)) if name in parts else {}

        def reflection() -> Facts:
            dump = self.cache.run(["dxa", "-dumpreflection", "INPUT"], binary)
            if dump.status:
                return {"dxa's refusal": dump.messages}
            return merge(reflection_facts(dump.messages), program(metadata.member_facts, "STAT"))

        def runtime_data(part: bytes) -> Facts:
            dump = self.cache.run(["dxa", "-dumpreflection", "INPUT"], binary)
            return runtime_data_facts(dump.messages, part)

        return {
            "container": lambda: as_set(parts),
            "flags": lambda: merge(
                table(container.feature_facts, "SFI0"), program(metadata.flag_facts)
            ),
            "signatures": lambda: table(container.signature_facts, "ISG1", "OSG1", "PSG1"),
            "psv": lambda: table(container.pipeline_facts, "PSV0"),
            "root-signature": lambda: table(container.root_signature_facts, "RTS0"),
            "metadata": lambda: program(metadata.program_facts),
            "handles": lambda: program(metadata.handle_facts),
            "reflection": reflection,
            "runtime-data": lambda: table(runtime_data, "RDAT"),
        }
