"""Measures the code in a compiled shader."""

import re
import struct

OP_LINE, OP_FUNCTION, OP_LABEL, OP_NO_LINE = 8, 54, 248, 317


def count_spirv(binary: bytes) -> int:
    """The instructions of all functions, without labels and line numbers."""
    words = struct.unpack(f"<{len(binary) // 4}I", binary)
    position, count, in_code = 5, 0, False
    while position < len(words):
        length, opcode = divmod(words[position], 1 << 16)
        in_code = in_code or opcode == OP_FUNCTION
        count += in_code and opcode not in (OP_LINE, OP_LABEL, OP_NO_LINE)
        position += length
    return count


def count_dxil(assembly: str) -> int:
    bodies = re.findall(r"^define .*?^}", assembly, re.MULTILINE | re.DOTALL)
    return len(re.findall(r"^  [%a-z]", "\n".join(bodies), re.MULTILINE))


def count_dxil_arrays(assembly: str) -> int:
    """The arrays that a thread keeps in memory."""
    return len(re.findall(r"= (?:alloca|internal (?:unnamed_addr )?global) \[", assembly))
