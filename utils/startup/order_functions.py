#!/usr/bin/env python3
"""Lists the functions that the compiler runs on typical shaders, in order of first use.

They are a tenth of the program. Linked side by side, they take far fewer page
faults to load, and page faults are much of the time of a small compile.

The compiler runs as a traced child, with a breakpoint on each function that is
taken away when it is first hit. Where tracing is forbidden the list is empty,
which costs only speed.
"""

import argparse
import ctypes
import os
import signal
import subprocess
import sys
from pathlib import Path

PTRACE_TRACEME, PTRACE_PEEKUSER, PTRACE_POKEUSER, PTRACE_CONT = 0, 3, 6, 7
# Where the instruction pointer is in x86-64's user_regs_struct.
RIP_OFFSET = 16 * 8
BREAKPOINT = 0xCC

SHADER = str(Path(__file__).with_name("typical.hlsl"))
JOBS = [
    ["-T", f"{stage}_6_2", "-E", stage, "-no-warnings", SHADER] + target
    for target in (list[str](), ["-spirv"])
    for stage in ("cs", "ps", "vs")
]

ptrace = ctypes.CDLL(None).ptrace
ptrace.argtypes = [ctypes.c_long] * 4
ptrace.restype = ctypes.c_long


def read_functions(program: str, readelf: str) -> dict[int, str]:
    """Returns the name of the function at each address."""
    table = subprocess.check_output([readelf, "--symbols", program], text=True)
    rows = (line.split() for line in table.splitlines())
    symbols = ((row[1], row[3], row[7]) for row in rows if len(row) == 8 and row[6] != "UND")
    return {int(address, 16): name for address, kind, name in symbols if kind == "FUNC"}


def start_traced(program: str, arguments: list[str]) -> int:
    child = os.fork()
    if child == 0:
        if ptrace(PTRACE_TRACEME, 0, 0, 0) == 0:
            os.execv(program, ["clang-dxc", *arguments])
        os._exit(1)
    if not os.WIFSTOPPED(os.waitpid(child, 0)[1]):
        raise OSError("a child process cannot be traced")
    return child


def run_to_end(child: int, functions: dict[int, str]) -> list[str]:
    """Removes from `functions` those that the child enters, and returns them."""
    entered: list[str] = []
    low, high = min(functions), max(functions)
    with open(f"/proc/{child}/mem", "r+b", buffering=0) as memory:
        code = os.pread(memory.fileno(), high - low + 1, low)
        patched = bytearray(code)
        for address in functions:
            patched[address - low] = BREAKPOINT
        os.pwrite(memory.fileno(), patched, low)

        while True:
            ptrace(PTRACE_CONT, child, 0, 0)
            status = os.waitpid(child, 0)[1]
            if not os.WIFSTOPPED(status):
                return entered
            address = ptrace(PTRACE_PEEKUSER, child, RIP_OFFSET, 0) - 1
            if os.WSTOPSIG(status) != signal.SIGTRAP or address not in functions:
                raise OSError("the compiler crashed")
            entered.append(functions.pop(address))
            os.pwrite(memory.fileno(), code[address - low:address - low + 1], address)
            ptrace(PTRACE_POKEUSER, child, RIP_OFFSET, address)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--readelf", required=True)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("compiler")
    args = parser.parse_args()

    functions = read_functions(args.compiler, args.readelf)
    binary = args.output.with_suffix(".bin")
    order = []
    try:
        for job in JOBS:
            child = start_traced(args.compiler, [*job, "-Fo", str(binary)])
            try:
                order += run_to_end(child, functions)
            except OSError:
                os.kill(child, signal.SIGKILL)
                raise
    except OSError as error:
        print(f"note: the compiler will start more slowly: {error}", file=sys.stderr)
    args.output.write_text("".join(f"{name}\n" for name in dict.fromkeys(order)))


if __name__ == "__main__":
    main()
