"""Fails if CASE::abstracted compiles to more than CASE::byHand, on either target.

Usage: compare_costs.py COMPILER SHADER SCRATCH CASE...
"""

import subprocess
import sys
from pathlib import Path

from instruction_count import count_dxil, count_dxil_arrays, count_spirv

compiler, shader, scratch, *cases = sys.argv[1:]


def measure(function: str) -> dict[str, int]:
    command = [compiler, "-T", "cs_6_0", shader, f"-DONLY={function}"]
    assembly = subprocess.check_output(command, text=True)
    subprocess.check_call([*command, "-spirv", "-Fo", scratch])
    return {
        "DXIL instructions": count_dxil(assembly),
        "DXIL arrays": count_dxil_arrays(assembly),
        "SPIR-V instructions": count_spirv(Path(scratch).read_bytes()),
    }


failed = False
for case in cases:
    abstracted, by_hand = measure(f"{case}::abstracted"), measure(f"{case}::byHand")
    assert abstracted["DXIL instructions"] and abstracted["SPIR-V instructions"]
    for what, count in abstracted.items():
        costs_more = count > by_hand[what]
        print(f"{case}: {count} {what}, {by_hand[what]} by hand" + " (more)" * costs_more)
        failed |= costs_more
sys.exit(failed)
