"""Fails unless two 8-bit RGBA PNG files show nearly the same picture."""

import struct
import sys
import zlib


def predict(method, left, above, corner):
    nearest = min((left, above, corner), key=lambda v: abs(left + above - corner - v))
    return (0, left, above, (left + above) // 2, nearest)[method]


def read_channels(path):
    with open(path, "rb") as file:
        data = file.read()
    stride = 4 * struct.unpack_from(">I", data, 16)[0]
    position, packed = 8, b""
    while position < len(data):
        size, kind = struct.unpack_from(">I4s", data, position)
        if kind == b"IDAT":
            packed += data[position + 8 : position + 8 + size]
        position += size + 12
    filtered = zlib.decompress(packed)
    channels, above = [], [0] * (stride + 4)
    for start in range(0, len(filtered), stride + 1):
        row = [0] * 4
        for x, value in enumerate(filtered[start + 1 : start + 1 + stride]):
            row.append((value + predict(filtered[start], row[x], above[x + 4], above[x])) % 256)
        channels += row[4:]
        above = row
    return channels


first, second = map(read_channels, sys.argv[1:])
# Rounding may tip a few pixels on an edge to the other side.
different = sum(abs(a - b) > 2 for a, b in zip(first, second, strict=True))
print(f"{different} of {len(first)} channels differ")
sys.exit(different > len(first) // 200)
