"""Applies a patch series to an empty repository and compiles each step."""

import subprocess
import sys
from pathlib import Path

series, repository, llvm_include, pch_header = map(Path, sys.argv[1:])
repository.mkdir()
COMPILE = ["clang++-22", "-std=c++17", "-fno-exceptions", "-fno-access-control",
           "-isystem", llvm_include, "-Iclang/include", "-Illvm/include"]


def run(*command):
    return subprocess.run(command, cwd=repository, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


run("git", "init", "--quiet")
run(*COMPILE, "-fpch-instantiate-templates", "-xc++-header", pch_header,
    "-o", "installed.pch")
for patch in sorted(series.glob("*.patch"))[1:]:
    run("git", "-c", "user.name=test", "-c", "user.email=test@example.invalid",
        "am", "--keep-non-patch", patch)
    print(run("git", "show", "--name-only", "--format=%B"))
    added = run("git", "show", "--name-only", "--format=").split()
    run(*COMPILE, "-include-pch", "installed.pch", "-fsyntax-only",
        *(name for name in added if name.endswith(".cpp")))
