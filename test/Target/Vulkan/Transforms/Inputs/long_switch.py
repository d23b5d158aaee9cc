"""Prints a run-shader test with a long switch, most of whose cases fall through."""

import random
import sys

CASES, LANES = 120, 128
choose = random.Random(int(sys.argv[1]))
labels = choose.sample(range(LANES), CASES)
labels[choose.randrange(CASES)] = None
STEPS = ["", "x = x * 3 + 1;", "x ^= id;", "if (x % 5 == 0) break;"]
STEPS += ["x += 7; break;", "x += 9; continue;", "for (; x % 4; ++x) {}"]
steps = choose.choices(range(len(STEPS)), [2, 12, 6, 2, 1, 1, 1], k=CASES)


def turn(x, lane, key):
    for step in steps[labels.index(key if key in labels else None) :]:
        x = [x, x * 3 + 1, x ^ lane, x, x + 7, x + 9, x + -x % 4][step] % 2**32
        if step == 5:
            return x
        if step == 4 or (step == 3 and x % 5 == 0):
            break
    return x ^ 1


print("// out:", *(hex(turn(turn(i, i, i), i, i ^ 1)) for i in range(LANES)))
print("// dxil-spirv cannot translate: its structurizer fails here, on the output of DXC too")
print("RWStructuredBuffer<uint> Out : register(u1);")
print(f"[numthreads({LANES}, 1, 1)] void main(uint id : SV_GroupIndex) {{")
print("uint x = id; [loop] for (uint i = 0; i < 2; ++i) { switch (id ^ i) {")
for label, step in zip(labels, steps):
    print("default:" if label is None else f"case {label}:", STEPS[step] or ";")
print("} x ^= 1; } Out[id] = x; }")
