#!/usr/bin/env python3
"""Writes the reference tables of docs/library.md from the library's own tables."""

import argparse
import re
import sys
from collections.abc import Iterator
from itertools import groupby
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
TABLES = ROOT / "clang/include/clang/Sema/HLSLLibrary"
PAGE = ROOT / "docs/library.md"
MARKER = "<!-- utils/library_reference.py writes the rest of this page. -->\n"

SCALARS = {"Int16": "int16_t", "UInt16": "uint16_t", "Int64": "int64_t", "UInt64": "uint64_t"}
STAGES = {
    "Any": "",
    "Groups": "compute, mesh, amplification",
    "Quads": "pixel, compute, mesh, amplification",
    "RayTracing": "ray stages",
}
NEEDS = {
    "Nothing": "",
    "Native16": "16-bit types",
    "Derivatives": "6.6 outside pixel shaders",
    "DirectX": "DirectX",
    "Vulkan": "Vulkan",
}
PARAMETERS = {
    "None": "",
    "Texel": "<E = float4>",
    "TexelAndSamples": "<E = float4, Samples = 0>",
    "Data": "<E>",
    "Struct": "<E>",
    "DataAndCount": "<E, N>",
    "FeedbackKind": "<Kind>",
    "RayFlags": "<RayFlags>",
}
UNNAMED = {
    "Slices": "`t.mips` and `t.sample`",
    "Slice": "`t.mips[i]` and `t.sample[i]`",
    "Heap": "`ResourceDescriptorHeap` and `SamplerDescriptorHeap`",
    "HeapEntry": "a descriptor",
}


def read_rows(name: str) -> Iterator[tuple[str, list[str]]]:
    """Yields the macro and the arguments of each row of a table."""
    text = (TABLES / name).read_text()
    for macro, body in re.findall(r"^HLSL_(\w+)\((.*?)\)$", text, re.M | re.S):
        arguments = re.findall(r'(?:"[^"]*"|\([^"]*\)|[^,])+', body)
        yield macro, [argument.strip().strip('"') for argument in arguments]


def read_named(name: str, macro: str) -> dict[str, list[str]]:
    return {row[0]: row[1:] for kind, row in read_rows(name) if kind == macro}


class Reference:
    def __init__(self) -> None:
        self.type_sets = read_named("Constraints.def", "TYPE_SET")
        self.availability = read_named("Constraints.def", "AVAILABILITY")
        self.objects = read_named("Objects.def", "OBJECT")
        self.families = read_named("Objects.def", "FAMILIES")

    def describe_types(self, name: str) -> str:
        members = self.type_sets[name][0].split(" | ")
        return ", ".join(SCALARS.get(m, m.lower()) for m in members if m != "None")

    def describe_availability(self, name: str) -> str:
        model, stages, needs = self.availability[name]
        since = f"6.{model}" if int(model) else ""
        where = STAGES.get(stages, stages.lower().replace(" |", ","))
        return "; ".join(filter(None, [since, where, NEEDS[needs]]))

    def describe_owners(self, families: str) -> str:
        if families in UNNAMED:
            return UNNAMED[families]
        sets = [self.families.get(name, [name])[0] for name in families.split(" | ")]
        wanted = " | ".join(sets).split(" | ")
        return ", ".join(f"`{name}`" for name, row in self.objects.items() if row[0] in wanted)

    def write_table(self, rows: list[list[str]]) -> Iterator[str]:
        lines = [
            [f"`{signature}`", self.describe_types(types), self.describe_availability(where), text]
            for signature, types, where, _, text in rows
        ]
        titles = ["Function", "`T`", "Needs", "Description"]
        used = [column for column in range(len(titles)) if any(line[column] for line in lines)]
        for line in [titles, ["---"] * len(titles), *lines]:
            yield "| " + " | ".join(line[column] for column in used) + " |"
        yield ""

    def write_functions(self, table: str) -> Iterator[str]:
        for (macro, owners), group in groupby(
            read_rows(table), lambda row: (row[0], row[1][0] if row[0] == "METHOD" else "")
        ):
            rows = [row for _, row in group]
            if macro == "SECTION":
                yield f"### {rows[0][0]}\n"
                continue
            if owners:
                yield f"On {self.describe_owners(owners)}:\n"
            yield from self.write_table([row[-5:] for row in rows])

    def write(self) -> Iterator[str]:
        yield "\n## Objects\n\n| Parameters | Types |\n| --- | --- |"
        for parameters in dict.fromkeys(PARAMETERS.values()):
            names = [name for name, row in self.objects.items() if PARAMETERS[row[3]] == parameters]
            title = f"`{parameters}`" if parameters else "none"
            yield f"| {title} | `{'`, `'.join(names)}` |"
        yield "\n## Intrinsics\n"
        yield from self.write_functions("Intrinsics.def")
        yield "## Methods\n"
        yield from self.write_functions("Methods.def")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--check", action="store_true", help="fail if the page is out of date")
    check = parser.parse_args().check
    old = PAGE.read_text()
    new = old[: old.index(MARKER)] + MARKER + "\n".join(Reference().write())
    if check and new != old:
        print(f"{PAGE} is out of date; run {sys.argv[0]}", file=sys.stderr)
        return 1
    if new != old:
        PAGE.write_text(new)
    return 0


if __name__ == "__main__":
    sys.exit(main())
