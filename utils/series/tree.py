"""The files that the series has added to llvm-project after each step."""

import posixpath
import re
from collections import defaultdict

from . import diagnostics, functions
from .headers import Header, add_dependencies, find_words
from .steps import ROOT, Step, Upstream, read_source

# The seam's functions, like a header's declarations, come as they are needed.
SEAM = "Sema/Environment.cpp"
INCLUDE = re.compile(r'^#include "(.+)"\n', re.M)
COMPILE = "%clang_cc1 -triple dxil-pc-shadermodel6.8-library -finclude-default-header"
SHORTHANDS = {"%verify": f"{COMPILE} -fsyntax-only -verify",
              "%emit": f"{COMPILE} -emit-llvm -o -",
              "%compile": COMPILE}
TEST_SUITES = {"sema.hlsl": "SemaHLSL", "ir.hlsl": "CodeGenHLSL"}


def find_header(name: str, includer: str) -> str | None:
    """Returns the path of an included file, if it is one of the fork's."""
    paths = f"{posixpath.dirname(includer)}/{name}", f"clang/include/{name}"
    return next((path for path in paths if (ROOT / path).is_file()), None)


def list_tests(step: Step) -> dict[str, str]:
    """Returns the step's tests by their paths in llvm-project."""
    def expand(word: re.Match[str]) -> str:
        return SHORTHANDS[word[0]]

    return {f"clang/test/{suite}/Language/{step.name}.hlsl":
            re.sub("|".join(SHORTHANDS), expand, (step.folder / name).read_text())
            for name, suite in TEST_SUITES.items() if (step.folder / name).is_file()}


class Tree:
    def __init__(self, steps: list[Step], upstream: Upstream) -> None:
        self.files: dict[str, str] = {}
        self.upstream = upstream
        self.changes = functions.read_changes(steps)
        self.diagnostics = diagnostics.read_diagnostics()
        self.groups = diagnostics.read_groups(upstream)
        self.sources: dict[str, str] = {}
        self.headers: dict[str, Header] = {}
        self.used: set[str] = set()
        self.flags = set(self.groups)

    def add(self, step: Step) -> None:
        used_before = self.used
        for name in step.sources:
            self.add_source(f"clang/lib/{name}", read_source(name))
        for name in step.adapters:
            self.note_uses(f"clang/lib/{name}", self.rewrite(read_source(name)))
        self.used = add_dependencies(self.used, list(self.headers.values()))
        self.write_code()
        self.write_changes(step)
        self.write_diagnostics(step, self.used - used_before)
        self.write_source_lists(step)
        self.files |= list_tests(step)
        page = f"clang/docs/HLSL/{step.page}"
        parts = self.files.get(page), (step.folder / "doc.md").read_text()
        self.files[page] = "\n".join(filter(None, parts))

    def rewrite(self, source: str) -> str:
        return diagnostics.report_as_upstream(source, self.diagnostics)

    def add_source(self, path: str, text: str) -> None:
        text = self.rewrite(text)
        if path.endswith(SEAM):
            self.headers[path] = Header(text)
        else:
            self.sources[path] = text
            self.note_uses(path, text)

    def note_uses(self, path: str, text: str) -> None:
        self.used = self.used | find_words(text)
        self.add_headers(path, text)

    def add_headers(self, includer: str, text: str) -> None:
        for name in INCLUDE.findall(text):
            path = find_header(name, includer)
            if path and path not in self.headers and name != "Hook.h":
                source = self.rewrite((ROOT / path).read_text())
                self.headers[path] = Header(source)
                self.add_headers(path, source)

    def write_code(self) -> None:
        code = self.sources | {path: header.write(self.used)
                               for path, header in self.headers.items()
                               if header.select(self.used)}
        for path, text in code.items():
            for name in INCLUDE.findall(text):
                if (header := find_header(name, path)) and header not in code:
                    text = text.replace(f'#include "{name}"\n', "")
            self.files[path] = text

    def write_changes(self, step: Step) -> None:
        by_file = defaultdict(list)
        for change in self.changes:
            if change.step == step:
                by_file[functions.find_file(change, self.upstream)].append(
                    functions.write_change(change, self.changes))
        for file, changes in by_file.items():
            words = find_words("".join(changes))
            includes = [f'#include "{path.removeprefix("clang/include/")}"\n'
                        for path, header in sorted(self.headers.items())
                        if path.startswith("clang/include/") and header.select(words)]
            opening = ["".join(includes), "using namespace clang::hlsl;\n"] if includes else []
            self.write_edit(step, file, "\n".join(opening + changes))

    def write_diagnostics(self, step: Step, words: set[str]) -> None:
        added = [each for each in self.diagnostics.values() if each.name in words]
        flags = sorted({each.flag for each in added if each.flag} - self.flags)
        self.flags.update(flags)
        folder = "clang/include/clang/Basic"
        self.write_edit(step, f"{folder}/DiagnosticSemaKinds.td", "".join(
            diagnostics.write_entry(each, self.groups) for each in added))
        self.write_edit(step, f"{folder}/DiagnosticGroups.td",
                        "".join(map(diagnostics.write_group, flags)))

    def write_source_lists(self, step: Step) -> None:
        assert all(name.startswith("Sema/") for name in step.sources)
        self.write_edit(step, "clang/lib/Sema/CMakeLists.txt", "".join(
            f"  {name.removeprefix('Sema/')}\n" for name in sorted(step.sources)))

    def write_edit(self, step: Step, file: str, text: str) -> None:
        comment = "#" if file.endswith(".txt") else "//"
        if text:
            self.files[f"{step.edits}/{posixpath.basename(file)}"] = (
                f"{comment} Add to {file}:\n\n{text}")
