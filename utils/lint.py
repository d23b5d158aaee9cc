#!/usr/bin/env python3
"""Checks the layering and runs clang-format, clang-tidy, flake8, mypy and shellcheck.

clang-tidy needs a build folder in which `test-tools` has been built.
"""

import argparse
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# A folder, and the includes that its files may not have.
LAYERS = [
    ("llvm/", r"clang/"),
    ("llvm/lib/Transforms/", r".*Target/(DirectX|Vulkan)"),
    ("llvm/lib/Target/DirectX/", r".*\bVulkan[/.]"),
    ("llvm/lib/Target/Vulkan/", r".*\bDirectX[/.]"),
    ("clang/lib/Parse/", r".*\bHook\.h"),
    ("clang/lib/Sema/", r".*\bHook\.h"),
]


def list_files() -> list[str]:
    command = ["git", "ls-files", "-z", "--cached", "--others", "--exclude-standard"]
    names = subprocess.check_output(command, cwd=ROOT, text=True).split("\0")
    return [n for n in names if (ROOT / n).is_file() and "/Inputs/" not in n]


def check_layers(sources: list[str]) -> list[str]:
    return [
        f"{name}: error: files under {folder} may not have {match[0]}"
        for folder, forbidden in LAYERS
        for name in sources
        if name.startswith(folder)
        for match in re.finditer(f'#include "{forbidden}.*', (ROOT / name).read_text())
    ]


def plan_commands(files: list[str], build: Path, tidy: bool) -> list[list[str]]:
    def ending_in(*suffixes: str) -> list[str]:
        return [name for name in files if name.endswith(suffixes)]

    batches = [
        (["clang-format-22", "--dry-run", "--Werror"], ending_in(".h", ".cpp")),
        (["flake8"], ending_in(".py")),
        (["mypy", "--strict", "--scripts-are-modules", "--cache-dir", os.devnull],
         [name for name in ending_in(".py") if name.startswith("utils/")]),
        (["shellcheck"], ending_in(".sh", ".ci/run")),
    ]
    commands = [command + names for command, names in batches if names]
    if tidy:
        # The build does not know the examples, nor what only stock Clang is given.
        plugin = f"--load={build}/lib/libown-code-only.so"
        commands += [["clang-tidy-22", "--quiet", plugin, "-p", str(build), name]
                     for name in ending_in(".cpp")
                     if not name.startswith(("examples/", "patches/"))]
    return commands


def run(command: list[str]) -> str:
    """Returns what the command printed if it failed."""
    result = subprocess.run(command, cwd=ROOT, text=True, stdout=subprocess.PIPE,
                            stderr=subprocess.STDOUT)
    return (result.stdout or f"{command[0]} failed") if result.returncode else ""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", nargs="*", type=Path, default=[ROOT],
                        help="files or folders (default: all)")
    parser.add_argument("--build", type=Path, default=ROOT / "build")
    parser.add_argument("--no-tidy", action="store_true", help="skip the slow part")
    parser.add_argument("-j", type=int, default=os.cpu_count(), help="processes")
    args = parser.parse_args()

    files = [name for name in list_files()
             if any((ROOT / name).is_relative_to(p.resolve()) for p in args.paths)]
    if not files:
        parser.error("those paths hold no file of the project")
    faults = check_layers([name for name in files if name.endswith((".h", ".cpp"))])
    with ThreadPoolExecutor(args.j) as pool:
        commands = plan_commands(files, args.build.resolve(), not args.no_tidy)
        faults += filter(None, pool.map(run, commands))
    for fault in faults:
        print(fault.rstrip())
    print(f"Linted {len(files)} files: {len(faults)} checks found faults.")
    sys.exit(bool(faults))


if __name__ == "__main__":
    main()
