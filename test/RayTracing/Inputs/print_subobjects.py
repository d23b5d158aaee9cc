"""Prints the subobjects in the RDAT part of a container, one on each line."""

import struct
import sys
from pathlib import Path

STRINGS, LISTS, BLOBS, SUBOBJECTS = 1, 2, 5, 6


def words(data: bytes, offset: int, count: int) -> tuple[int, ...]:
    return struct.unpack_from(f"<{count}I", data, offset)


container = Path(sys.argv[1]).read_bytes()
part = container[container.index(b"RDAT") + 8 :]
sections = {}
for start in words(part, 8, words(part, 4, 1)[0]):
    section, size = words(part, start, 2)
    sections[section] = part[start + 8 : start + 8 + size]


def text(offset: int) -> str:
    return sections[STRINGS][offset:].split(b"\0")[0].decode()


count, stride = words(sections[SUBOBJECTS], 0, 2)
for index in range(count):
    kind, name, *fields = words(sections[SUBOBJECTS], 8 + index * stride, 6)
    print(kind, text(name), end=" ")
    if kind in (1, 2):
        print(fields[1], hex(words(sections[BLOBS], fields[0], 6)[5]))
    elif kind == 8:
        length = words(sections[LISTS], 4 * fields[1], 1)[0]
        exports = words(sections[LISTS], 4 * fields[1] + 4, length)
        print(text(fields[0]), f"[{', '.join(map(text, exports))}]")
    elif kind == 11:
        print(fields[0], *(repr(text(field)) for field in fields[1:]))
    else:
        print(*fields[:2])
