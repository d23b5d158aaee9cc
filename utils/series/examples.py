"""Measures what the example in a patch's message gives before and after it."""

import re
import subprocess
import textwrap
from pathlib import Path

from .compiler import HARNESS
from .steps import Step

EXAMPLE = re.compile(r"^Example(?:, with (.+))?:\n\n((?:    .*\n|\n(?=    ))+)", re.M)
INDENT = " " * 4


def find_example(step: Step) -> re.Match[str]:
    example = EXAMPLE.search(step.message.read_text())
    if not example:
        raise SystemExit(f"error: {step.message} has no example")
    return example


def run_example(step: Step, compiler: Path) -> str:
    """Returns the diagnostics, and the constants returned or the variables printed."""
    flags, source = find_example(step).groups("")
    is_printed = "-ast-print" in flags
    result = subprocess.run(
        [compiler, "-cc1", "-triple", "dxil-pc-shadermodel6.8-library", "-x", "hlsl",
         "-internal-isystem", HARNESS / "include", "-finclude-default-header",
         "-O1", "-o", "-", *flags.split(), *([] if is_printed else ["-emit-llvm"])],
        input=textwrap.dedent(source), text=True, capture_output=True, timeout=60)
    lines = [f"{line}: {text}" for line, text
             in re.findall(r"^<stdin>:(\d+):\d+: (.*)", result.stderr, re.M)
             if not text.startswith("note: candidate constructor")]
    lines += re.findall(r"^error: .*", result.stderr, re.M)
    for size, name, value in re.findall(
            r"^define .*@_Z(\d+)(\w+)\(.*\n.*:\n  ret ([^%@\n]+)\n", result.stdout, re.M):
        if value != "void":
            lines.append(f"{name[:int(size)]} returns {value}")
    if is_printed:
        lines += re.findall(r"^ +(.* = .*)", result.stdout, re.M)
    if result.returncode not in (0, 1) or "Broken module" in result.stderr:
        lines.append("(crashes)")
    return "".join(textwrap.fill(line, 72, initial_indent=INDENT, subsequent_indent=INDENT * 2,
                                 break_on_hyphens=False) + "\n"
                   for line in lines or ["(accepted)"])


def write_message(step: Step, stock: str, before: str, after: str) -> str:
    """Returns the message, with these results after its example."""
    example = find_example(step)
    results = {"Stock Clang 22.1": stock, "Before this patch": before, "With this patch": after}
    if before == stock:
        del results["Before this patch"]
    return example.string[:example.end()] + "".join(
        f"\n{title}:\n\n{text}" for title, text in results.items())
