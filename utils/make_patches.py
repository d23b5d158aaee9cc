#!/usr/bin/env python3
"""Writes the language changes as a `git format-patch` series for llvm-project.

See docs/patches.md.
"""

import argparse
import os
import re
import subprocess
import tempfile
import textwrap
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
VERIFY = ("%clang_cc1 -triple dxil-pc-shadermodel6.8-library "
          "-finclude-default-header -fsyntax-only -verify")


@dataclass(frozen=True)
class Feature:
    label: str  # Starts its part of a hook's reason.
    subject: str
    summary: str
    sources: tuple[str, ...]  # Patterns under clang/lib/Sema.
    tests: str  # A folder of test/Sema.
    page: str  # A page of docs.


FEATURES = (
    Feature("Casts", "Make explicit casts never yield lvalues",
            "DXC lets some casts be written through, by no rule. Here none "
            "can be, and 'out' and 'inout' copy in and out instead. The "
            "numeric conversions that later patches share come with it.",
            ("Casts/*", "Expr/Conversions.cpp", "Expr/Flattening.cpp",
             "Expr/Literal*", "Expr/NumericType.cpp"),
            "Casts", "casts.md"),
    Feature("Overloads", "Resolve overloads by C++ rules",
            "The specification's ranks apply to every call, with three "
            "tie-breaks for conversions of one rank, and methods overload on "
            "const.",
            ("Overload/*",), "Overload", "overload-resolution.md"),
    Feature("Initializers", "Parse initializer lists into C++ ASTs",
            "A flattened list becomes a fully braced one with a conversion "
            "for each element, so it can be diagnosed, printed and migrated. "
            "HLSL 202y has the rules of C++.",
            ("InitList/*",), "InitList", "initializer-lists.md"),
    Feature("References", "Add references and address spaces",
            "A reference may be a local, a parameter or a result, and keeps "
            "the address space of its object.",
            ("References/*",), "References", "references.md"),
    Feature("Pointers", "Add pointers of one level",
            "Pointers may stand where references may, and never change their "
            "type or address space.",
            ("Pointers/*",), "Pointers", "pointers.md"),
    Feature("Operators", "Allow full operator overloading",
            "With references, every operator but new and delete can be "
            "overloaded, also as a non-member.",
            ("OperatorOverloads/*",), "OperatorOverloads", "operators.md"),
)

COVER_SUBJECT = "[HLSL] References, pointers and C++ rules for HLSL 202x"
COVER_TEXT = """\
This series holds the language changes of clang-hlsl, one feature a patch.
Each adds new files only; its message lists the existing functions that must
call into them, and where.

It has not been built inside an llvm-project checkout. Each step compiles
against the installed headers of Clang 22. Left to do in a checkout:

"""


def read_hooks() -> list[tuple[str, str]]:
    """Returns each hooked function with its reason."""
    text = (ROOT / "clang/lib/Hooks/Hooks.def").read_text()
    hooks = []
    for entry in text.split("\nHLSL_HOOK(")[1:]:
        strings = re.findall(r'"((?:[^"\\]|\\.)*)"', entry)
        hooks.append((strings[0], "".join(strings[1:])))
    return hooks


def describe_calls(feature: Feature) -> str:
    lines = []
    for function, reason in read_hooks():
        parts = re.split(r"(?:^|(?<=\.) )([A-Z][a-z]+): ", reason)
        for label, text in zip(parts[1::2], parts[2::2]):
            if label == feature.label:
                lines.append(f"- {function}")
                lines += textwrap.wrap(text, 72, initial_indent="  ",
                                       subsequent_indent="  ")
    if not lines:
        raise SystemExit(f"no hook's reason is labelled '{feature.label}:'")
    return "\n".join(lines)


def find_all(folder: Path, pattern: str) -> list[Path]:
    found = sorted(path for path in folder.glob(pattern) if path.is_file())
    if not found:
        raise SystemExit(f"nothing matches {folder / pattern}")
    return found


def with_includes(sources: list[Path]) -> set[Path]:
    """Adds the project's own headers that the sources need."""
    needed = set(sources)
    pending = list(sources)
    while pending:
        path = pending.pop()
        for name in re.findall(r'^#include "(.+)"', path.read_text(), re.M):
            for folder in (path.parent, ROOT / "clang/include",
                           ROOT / "llvm/include"):
                header = (folder / name).resolve()
                if header.is_file() and header not in needed:
                    needed.add(header)
                    pending.append(header)
    return needed


def collect_files(feature: Feature) -> dict[str, str]:
    """Returns the feature's files by their paths in llvm-project."""
    sources = [path for pattern in feature.sources
               for path in find_all(ROOT / "clang/lib/Sema", pattern)]
    files = {str(path.relative_to(ROOT)): path.read_text()
             for path in with_includes(sources)}
    for test in find_all(ROOT / "test/Sema" / feature.tests, "*.hlsl"):
        # Clang's suite has nothing that runs a shader.
        if not re.search(r"%(run|validate)-shader", test.read_text()):
            files[f"clang/test/SemaHLSL/{feature.tests}/{test.name}"] = (
                test.read_text().replace("%verify", VERIFY))
    files[f"clang/docs/HLSL/{feature.page}"] = (
        ROOT / "docs" / feature.page).read_text()
    return files


def git(repository: Path, *arguments: str) -> str:
    environment = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
    identity = ["-c", "user.name=The clang-hlsl project",
                "-c", "user.email=clang-hlsl@example.invalid"]
    return subprocess.run(["git", *identity, *arguments], cwd=repository,
                          env=environment, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def commit_features(repository: Path) -> None:
    git(repository, "init", "--quiet", "--initial-branch=main")
    git(repository, "commit", "--quiet", "--allow-empty", "-m", "Base")
    for feature in FEATURES:
        for name, text in collect_files(feature).items():
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            (repository / name).write_text(text)
        git(repository, "add", "--all")
        git(repository, "commit", "--quiet",
            "-m", f"[HLSL] {feature.subject}",
            "-m", textwrap.fill(feature.summary, 72),
            "-m", "These functions must call it when compiling HLSL:",
            "-m", describe_calls(feature))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="the folder to write to")
    output = parser.parse_args().output.resolve()
    for stale in output.glob("*.patch"):
        stale.unlink()
    with tempfile.TemporaryDirectory() as scratch:
        commit_features(Path(scratch))
        names = git(Path(scratch), "format-patch", "--cover-letter",
                    "--no-signature", f"-{len(FEATURES)}", "-o", str(output))
    left_to_do = (ROOT / "docs/patches.md").read_text().split("to do\n\n")[1]
    cover = Path(names.splitlines()[0])
    cover.write_text(cover.read_text()
                     .replace("*** SUBJECT HERE ***", COVER_SUBJECT)
                     .replace("*** BLURB HERE ***", COVER_TEXT + left_to_do))
    print(names, end="")


if __name__ == "__main__":
    main()
