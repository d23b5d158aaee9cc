"""Prints a file with the parseable fix-its on standard input applied."""

import pathlib
import re
import sys

FIXIT = re.compile(r'^fix-it:".*":\{(\d+):(\d+)-(\d+):(\d+)\}:"(.*)"$', re.MULTILINE)


def main() -> None:
    text = pathlib.Path(sys.argv[1]).read_text()
    starts = [0] + [match.end() for match in re.finditer("\n", text)]

    def offset(line: str, column: str) -> int:
        return starts[int(line) - 1] + int(column) - 1

    edits = {
        (offset(m[1], m[2]), offset(m[3], m[4]), m[5])
        for m in FIXIT.finditer(sys.stdin.read())
    }
    for begin, end, replacement in sorted(edits, reverse=True):
        text = text[:begin] + replacement + text[end:]
    sys.stdout.write(text)


if __name__ == "__main__":
    main()
