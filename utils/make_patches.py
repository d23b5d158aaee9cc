#!/usr/bin/env python3
"""Writes the language changes as a `git format-patch` series for llvm-project.

See docs/patches.md.
"""

import argparse
import os
import subprocess
import tempfile
import textwrap
from pathlib import Path

from series.steps import PATCHES, Step, Upstream, find_upstream, read_steps
from series.tree import Tree

MAX_LINES_OF_CODE = 900


def git(repository: Path, *arguments: str | Path) -> str:
    environment = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
    identity = ["-c", "user.name=The clang-hlsl project",
                "-c", "user.email=clang-hlsl@example.invalid"]
    return subprocess.run(["git", *identity, *arguments], cwd=repository,
                          env=environment, check=True, text=True,
                          stdout=subprocess.PIPE).stdout


def create_repository(repository: Path) -> None:
    git(repository, "init", "--quiet", "--initial-branch=main")
    git(repository, "commit", "--quiet", "--allow-empty", "-m", "Base")


def write_message(step: Step, tree: Tree) -> str:
    functions = sorted({change.hook.function.removeprefix("clang::")
                        for change in tree.changes if change.step == step})
    lists = {f"Upstream functions that change, as shown in {step.edits}/:": functions,
             "Private members that the new files use:": step.private_members or ["none"]}
    return step.message.read_text() + "".join(
        f"\n{textwrap.fill(title, 72, break_on_hyphens=False)}\n"
        + "".join(f"- {item}\n" for item in items) for title, items in lists.items())


def check_size(step: Step, repository: Path) -> None:
    rows = git(repository, "diff", "--numstat", "HEAD~", "--", ":!clang/test", ":!clang/docs")
    size = sum(int(count) for row in rows.splitlines() for count in row.split()[:2])
    if size > MAX_LINES_OF_CODE:
        raise SystemExit(f"error: {step.folder} has {size} lines of code, more than "
                         f"{MAX_LINES_OF_CODE}; split it")


def commit_steps(steps: list[Step], repository: Path, upstream: Upstream) -> None:
    tree = Tree(steps, upstream)
    for step in steps:
        before = dict(tree.files)
        tree.add(step)
        changed = [name for name, text in tree.files.items() if before.get(name) != text]
        for name in changed:
            (repository / name).parent.mkdir(parents=True, exist_ok=True)
            (repository / name).write_text(tree.files[name])
        subprocess.run([upstream.tools / "clang-format", "-i", "--style=LLVM",
                        *(name for name in changed if name.endswith((".h", ".cpp")))],
                       cwd=repository, check=True)
        git(repository, "add", "--all")
        git(repository, "commit", "--quiet", "-m", write_message(step, tree))
        check_size(step, repository)


def write_series(output: Path, upstream: Upstream) -> list[Path]:
    """Returns the cover letter and the patches."""
    steps = read_steps()
    for stale in output.glob("*.patch"):
        stale.unlink()
    with tempfile.TemporaryDirectory() as scratch:
        create_repository(Path(scratch))
        commit_steps(steps, Path(scratch), upstream)
        names = git(Path(scratch), "format-patch", "--cover-letter", "--no-signature",
                    f"-{len(steps)}", "-o", output)
    cover, *patches = map(Path, names.splitlines())
    subject, blurb = (PATCHES / "cover-letter.txt").read_text().split("\n\n", 1)
    cover.write_text(cover.read_text().replace("*** SUBJECT HERE ***", subject)
                     .replace("*** BLURB HERE ***\n", blurb))
    return [cover, *patches]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("output", type=Path, help="the folder to write to")
    parser.add_argument("--llvm-config", default="llvm-config-22")
    args = parser.parse_args()
    for path in write_series(args.output.resolve(), find_upstream(args.llvm_config)):
        print(path)


if __name__ == "__main__":
    main()
