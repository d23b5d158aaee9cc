"""Turns an adapter into the change that it stands for in upstream's function."""

import functools
import re
import subprocess
import textwrap
from dataclasses import dataclass

from .headers import STRING
from .steps import LIBRARIES, Step, Upstream, read_source

ENTRY = re.compile(
    rf"^HLSL_HOOK\(\s*(\w+),\s*((?:{STRING}\s*)+),\s*((?:{STRING}\s*)+)\)", re.M)
ADAPTER = re.compile(r"^HLSL_DEFINE_HOOK\(([^{]*)\) \{\n(.*?)^\}\n", re.M | re.S)
# What a function is renamed to when its change goes around its whole body.
RENAMED = "Impl"
HOOKED_LIBRARIES = ["Sema", "AST", "Parse", "Basic", "CodeGen"]


@dataclass(frozen=True)
class Hook:
    name: str
    function: str
    reason: str
    entry: str


def read_hooks() -> list[Hook]:
    """Of two hooks on one function, the later one runs first."""
    def join(strings: str) -> str:
        return "".join(s[1:-1] for s in re.findall(STRING, strings))

    return [Hook(match[1], join(match[2]), join(match[3]), match[0])
            for library in LIBRARIES
            for match in ENTRY.finditer((library / "Hooks/Hooks.def").read_text())]


def split_list(text: str) -> list[str]:
    """Splits at the commas outside angle brackets."""
    items = [""]
    for piece in " ".join(text.split()).split(","):
        is_open = items[-1].count("<") > items[-1].count(">")
        items[-1:] = [f"{items[-1]},{piece}"] if is_open else [items[-1], piece.strip()]
    return items[1:]


def get_name(parameter: str) -> str:
    return re.split(r"\W", parameter)[-1]


@dataclass(frozen=True)
class Change:
    step: Step
    hook: Hook
    result: str
    parameters: list[str]
    body: str

    @property
    def is_method(self) -> bool:
        owner = self.hook.function.split("::")[-2]
        return bool(re.match(rf"(const )?(\w+::)*{owner} &", self.parameters[0]))

    @property
    def lines_in_front(self) -> str | None:
        """What runs before upstream's body, if that runs last and unchanged."""
        arguments = r",\s*".join(map(get_name, self.parameters))
        call = re.search(rf"^  (return )?upstream::{self.hook.name}\(\s*{arguments}\);\n\Z",
                         self.body, re.M)
        front = self.body[:call.start()] if call else None
        return None if front is None or "upstream::" in front else front

    def has_function_of(self, other: "Change") -> bool:
        return (self.hook.function == other.hook.function
                and len(self.parameters) == len(other.parameters))


def read_changes(steps: list[Step]) -> list[Change]:
    """Returns them in the order of the list of hooks."""
    adapters = {}
    for step in steps:
        for file in step.adapters:
            for head, body in ADAPTER.findall(read_source(file)):
                name, result, *parameters = split_list(head)
                adapters[name] = step, result, parameters, body
    changes = []
    for hook in read_hooks():
        if hook.name in adapters:
            step, result, parameters, body = adapters[hook.name]
            changes.append(Change(step, hook, result, parameters, body))
    return changes


def describe_place(change: Change, changes: list[Change]) -> str:
    outer = [other for other in changes[changes.index(change) + 1:]
             if other.has_function_of(change) and other.step.number < change.step.number]
    if outer:
        assert change.lines_in_front and outer[0].lines_in_front, (
            f"{change.hook.name} would go into a function that another patch renames")
        return f"Add these lines after those of patch {outer[0].step.number}."
    if change.lines_in_front:
        return "Add these lines at the start of the body."
    if "upstream::" not in change.body:
        return "Replace the body."
    return (f"Rename the function to {change.hook.name}{RENAMED}, declare that beside it, "
            "and define this in its place.")


def write_change(change: Change, changes: list[Change]) -> str:
    front = change.lines_in_front
    body = front + "  // ... the rest stays ...\n" if front else change.body
    parameters, qualifier = change.parameters, ""
    if change.is_method:
        this, *parameters = parameters
        qualifier = " const" if this.startswith("const ") else ""
        if name := get_name(this):
            body = re.sub(rf"(upstream::{change.hook.name}\()\s*{name}\b,?", r"\1", body)
            body = re.sub(rf"\b{name}\s*\.", "", body)
            body = re.sub(rf"\b{name}\b", "*this", body)
    body = re.sub(r"upstream::(\w+)", rf"\1{RENAMED}", body)
    comment = textwrap.wrap(change.hook.reason, 77) + textwrap.wrap(
        describe_place(change, changes), 77)
    function = change.hook.function.removeprefix("clang::")
    if "::" not in function:
        function = change.hook.function
    return ("".join(f"// {line}\n" for line in comment)
            + f"{change.result} {function}({', '.join(parameters)}){qualifier} {{\n{body}}}\n")


@functools.cache
def list_symbols(upstream: Upstream, library: str) -> str:
    return subprocess.check_output(
        [upstream.tools / "llvm-nm", "--print-file-name", "--defined-only", "--extern-only",
         "--no-sort", upstream.libraries / f"libclang{library}.a"], text=True)


def find_file(change: Change, upstream: Upstream) -> str:
    """Returns the file of llvm-project that defines the function."""
    mangled = "".join(f"{len(s)}{s}" for s in change.hook.function.split("::"))
    for library in HOOKED_LIBRARIES:
        symbols = list_symbols(upstream, library)
        if found := re.search(rf" T _ZNK?{mangled}E", symbols):
            line = symbols[symbols.rfind("\n", 0, found.start()) + 1:found.start()]
            return f"clang/lib/{library}/{line.split(':')[1].removesuffix('.o')}"
    raise SystemExit(f"error: upstream defines no {change.hook.function}")
