"""Edits a shader's include under the reloading example, and prints what that says."""

import os
import signal
import subprocess
import sys
from pathlib import Path

signal.alarm(300)
Path("shader.hlsl").write_text(
    'RWStructuredBuffer<float> Out;\n#include "value.hlsli"\n'
    "[numthreads(1, 1, 1)] void main() { Out[0] = value(); }\n")


def print_one_compile(program):
    for line in program.stdout:
        print(line, end="")
        if line.endswith(" bytes\n"):
            return


with subprocess.Popen([sys.argv[1], "-T", "cs_6_0", "-spirv", "shader.hlsl"],
                      stdout=subprocess.PIPE, text=True) as program:
    try:
        print_one_compile(program)
        for second, value in enumerate(["1", "oops", "sqrt(Out[1])"], 1):
            Path("new").write_text(f"float value() {{ return {value}; }}\n")
            os.utime("new", (second, second))
            os.replace("new", "value.hlsli")
            print_one_compile(program)
    finally:
        program.kill()
