"""Saves a shader and its include in many forms, and compares the binaries."""

import subprocess
import sys
from pathlib import Path

FORMS = {
    "UTF-8 with a mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16 LE": lambda text: ("\ufeff" + text).encode("utf-16-le"),
    "UTF-16 BE": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 LE without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-16 BE without a mark": lambda text: text.encode("utf-16-be"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "Windows-1252": lambda text: text.encode("cp1252"),
    "CRLF": lambda text: text.replace("\n", "\r\n").encode(),
    "no last newline": lambda text: text.rstrip().encode(),
    "a terminator": lambda text: text.encode() + b"\0",
    "Ctrl-Z": lambda text: text.encode() + b"\x1a",
}

compiler, main, include = sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])


def build(source):
    command = [compiler, "-T", "cs_6_0", "-WX", "-Fo", "-", source]
    return subprocess.check_output(command, input=main.read_bytes())


clean = build(main)
for name, encode in FORMS.items():
    for path in main, include:
        original = path.read_bytes()
        path.write_bytes(encode(original.decode()))
        assert build(main) == clean, f"{path} as {name}"
        assert build("-") == clean, f"{path} as {name}, through standard input"
        path.write_bytes(original)
print(len(FORMS), "forms agree")
