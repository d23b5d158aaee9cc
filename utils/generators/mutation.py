"""Small random edits of HLSL, most of which keep it close to compiling."""

import random
import re

TOKEN = re.compile(r"\s+|[A-Za-z_]\w*|\d[\w.]*|<<=?|>>=?|[-+*/%&|^<>=!]=|->|&&|\|\||.")

SCALARS = "bool int uint float half double int64_t uint16_t min16float".split()
SHAPES = ["", "", "", "1", "2", "3", "4", "1x1", "2x2", "4x3", "1x4", "3x1"]
TYPE = re.compile(rf"({'|'.join(SCALARS)})(\d(x\d)?)?")

NUMBERS = """0 1 2 3 4 5 31 32 64 255 65536 2147483647 4294967295u 0x80000000 -1
0.0 0.5 1e38 1e-45 1.0h 1.0l 1ull true 1.xx""".split()

# Replacing one of these would nearly always be a plain error.
FIXED = set("( ) { } [ ] ; : . void main register numthreads template typename".split())
# The optimizer cannot know this value, and every stage has it.
UNKNOWN = "int(WaveGetLaneIndex())"

# A word is replaced by another of its group.
GROUPS = [
    words.split()
    for words in [
        "+ - * / % & | ^ << >> < > <= >= == != && || ,",
        "= += -= *= /= %= &= |= ^= <<= >>=",
        "in out inout const static groupshared uniform precise row_major hlsl_device",
        "break continue return discard",
        "if while switch",
        "unroll loop branch flatten",
        "x y z w xy zw xyz xxxx wzyx rgb _m00 _11_22",
        "Buffer RWBuffer StructuredBuffer RWStructuredBuffer ConstantBuffer",
        "Texture1D Texture2D Texture3D TextureCube Texture2DArray RWTexture2D",
        "struct class cbuffer tbuffer namespace union enum",
    ]
]
INSERTIONS = [
    *GROUPS[2],
    *"& * - ! ~ ++ [0] [2] [] .x .xy () {} this auto typedef export volatile".split(),
    *["[unroll]", "(int)", "(float4)", "(bool2)", "sizeof", "template <typename T>"],
]


def has_peers(token: str) -> bool:
    """Whether the token is of a kind whose members can often stand for each other."""
    grouped = any(token in group for group in GROUPS[:7]) and token != ","
    return grouped or token[0].isdigit() or bool(TYPE.fullmatch(token))


class Mutator:
    def __init__(self, rng: random.Random, donor: str) -> None:
        """`donor` is another shader, from which names and lines are borrowed."""
        self.random = rng
        self.donor = donor

    def substitute(self, token: str, source: str) -> str:
        choose = self.random.choice
        if TYPE.fullmatch(token):
            return choose(SCALARS) + choose(SHAPES)
        if token[0].isdigit():
            return choose([*NUMBERS, UNKNOWN, UNKNOWN])
        for group in GROUPS:
            if token in group and self.random.random() < 0.8:
                return choose(group)
        # A function becomes a function, and a variable a variable.
        names: list[str] = re.findall(r"\b[A-Za-z_]\w*\b(?!\()", source)
        if token + "(" in source:
            names = re.findall(r"\w+(?=\()", source + self.donor)
        return choose(names or [token])

    def edit_token(self, source: str) -> str:
        tokens = TOKEN.findall(source)
        action = self.random.random()
        places = [i for i, t in enumerate(tokens) if t.strip()]
        if action < 0.8:
            places = [i for i in places if tokens[i] not in FIXED]
        if action < 0.5:
            places = [i for i in places if has_peers(tokens[i])]
        if not places:
            return source
        at = self.random.choice(places)
        if action < 0.8:
            tokens[at] = self.substitute(tokens[at], source)
        elif action < 0.96:
            tokens[at] = f" {self.random.choice(INSERTIONS)} {tokens[at]}"
        else:
            del tokens[at]
        return "".join(tokens)

    def edit_line(self, source: str) -> str:
        lines = source.splitlines(keepends=True)
        statements = [i for i, line in enumerate(lines) if re.match(r" .*;$", line)]
        if not statements:
            return source
        at, other = self.random.choice(statements), self.random.choice(statements)
        line = lines[at]
        lines[at] = self.random.choice(
            [
                "",
                line + line,
                line + lines[other],
                line + self.random.choice(self.donor.splitlines() or [""]) + "\n",
                f"for (int turn = 0; turn < {UNKNOWN}; ++turn) {{ {line} }}\n",
                f"if ({UNKNOWN}) {{ {line} }} else {{ {lines[other]} }}\n",
                f"switch ({UNKNOWN}) {{ case 1: {{ {line} }} default: break; }}\n",
            ]
        )
        return "".join(lines)

    def mutate(self, source: str) -> str:
        for _ in range(self.random.choice([1, 1, 1, 1, 2, 3])):
            edit = self.edit_token if self.random.random() < 0.75 else self.edit_line
            source = edit(source)
        return source
