"""Writes a shader that initializes random types from randomly grouped lists.

The model is that a value is a flat list of numbers, and that an initializer
converts them one by one. The shader reads each scalar back by its own path.
"""

import argparse
import random
from typing import NamedTuple, Optional

ELEMENTS = ["int", "uint", "float", "half", "double", "bool", "int64_t"]


class Leaf(NamedTuple):
    path: str
    element: str
    bits: Optional[int] = None

    def store(self, value: float) -> float:
        if self.element == "bool":
            return float(value != 0)
        if self.element in ("float", "half", "double"):
            return value
        return int(value) % (1 << (self.bits or 32))


class Type(NamedTuple):
    name: str
    leaves: list[Leaf]


def prefixed(prefix: str, leaves: list[Leaf]) -> list[Leaf]:
    return [leaf._replace(path=prefix + leaf.path) for leaf in leaves]


class Generator:
    def __init__(self, seed: int, pure: bool) -> None:
        self.random = random.Random(seed)
        self.pure = pure
        self.globals: list[str] = []
        self.body: list[str] = []
        self.expected: list[int] = []
        self.names = 0
        self.calls = 0

    def name(self, prefix: str) -> str:
        self.names += 1
        return f"{prefix}{self.names}"

    def numeric(self) -> Type:
        element = self.random.choice(ELEMENTS)
        rows, columns = self.random.randint(1, 3), self.random.randint(1, 4)
        paths, suffix = self.random.choice(
            [
                ([""], ""),
                ([f"[{c}]" for c in range(columns)], f"{columns}"),
                (
                    [f"[{r}][{c}]" for r in range(rows) for c in range(columns)],
                    f"{rows}x{columns}",
                ),
            ]
        )
        return Type(element + suffix, [Leaf(path, element) for path in paths])

    def array(self, depth: int) -> Type:
        inner, size = self.type(depth - 1), self.random.randint(1, 3)
        name = self.name("A")
        self.globals.append(f"typedef {inner.name} {name}[{size}];")
        parts = (prefixed(f"[{i}]", inner.leaves) for i in range(size))
        return Type(name, [leaf for part in parts for leaf in part])

    def struct(self, depth: int) -> Type:
        base = self.struct(depth - 1) if self.random.random() < 0.2 else None
        leaves, fields = list(base.leaves) if base else [], ""
        for _ in range(self.random.randint(1, 3)):
            field = self.name("f")
            if self.random.random() < 0.15:
                fields += f" uint {field} : 3;"
                leaves.append(Leaf(f".{field}", "uint", 3))
            else:
                inner = self.type(depth - 1)
                fields += f" {inner.name} {field};"
                leaves += prefixed(f".{field}", inner.leaves)
        name = self.name("S")
        bases = f" : {base.name}" if base else ""
        self.globals.append(f"struct {name}{bases} {{{fields} }};")
        return Type(name, leaves)

    def type(self, depth: int) -> Type:
        if depth <= 0 or self.random.random() < 0.3:
            return self.numeric()
        return self.random.choice([self.array, self.struct])(depth)

    def number(self) -> float:
        return self.random.randint(0, 40) / 2

    def argument(self, limit: int) -> tuple[str, list[float]]:
        """An argument of at most `limit` scalars, and their values."""
        source = self.type(self.random.randint(0, 2))
        if len(source.leaves) > limit or self.random.random() < 0.2:
            value = self.number()
            return str(value), [value]

        name = self.name("v")
        values = [leaf.store(self.number()) for leaf in source.leaves]
        stores = " ".join(
            f"{name}{leaf.path} = ({leaf.element})({value} * input(1));"
            for leaf, value in zip(source.leaves, values)
        )
        if self.pure or self.random.random() < 0.6:
            self.body.append(f"{source.name} {name}; {stores}")
            return name, values

        # The call counts itself, and spoils its result if it is out of turn.
        self.calls += 1
        self.globals.append(
            f"{source.name} make_{name}() {{ {source.name} {name}; {stores} "
            f"if (++calls != {self.calls}) {name} = ({source.name})99; "
            f"return {name}; }}"
        )
        return f"make_{name}()", values

    def group(self, items: list[str]) -> str:
        while len(items) > 1 and self.random.random() < 0.7:
            begin = self.random.randrange(len(items))
            end = self.random.randint(begin + 1, len(items))
            items[begin:end] = ["{" + ", ".join(items[begin:end]) + "}"]
        return "{" + ", ".join(items) + "}"

    def add_case(self) -> None:
        target = self.type(3)
        while len(target.leaves) > 40:
            target = self.type(2)
        items: list[str] = []
        values: list[float] = []
        while len(values) < len(target.leaves):
            text, more = self.argument(len(target.leaves) - len(values))
            items.append(text)
            values += more
        name = self.name("t")
        self.body.append(f"{target.name} {name} = {self.group(items)};")
        for leaf, value in zip(target.leaves, values):
            self.body.append(f"put((int)({name}{leaf.path} * 2));")
            self.expected.append(int(leaf.store(value) * 2))


# With PRINTED, the test adds the resources and the entry point afterwards.
TEMPLATE = """// out: {expected}
#ifdef PRINTED
void put(int v);
#else
RWStructuredBuffer<int> Out : register(u1);
static int next = 0;
void put(int v) {{ Out[next++] = v; }}
#endif
static int calls = 0;
int input(int i) {{ return i + min(calls, 0); }}
{globals}
void run() {{
  {body}
  put(calls);
}}
#ifndef PRINTED
[numthreads(1, 1, 1)] void main() {{ run(); }}
#endif"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--cases", type=int, default=25)
    parser.add_argument("--pure", action="store_true", help="no side effects")
    options = parser.parse_args()
    generator = Generator(options.seed, options.pure)
    for _ in range(options.cases):
        generator.add_case()
    print(
        TEMPLATE.format(
            expected=" ".join(map(str, generator.expected + [generator.calls])),
            globals="\n".join(generator.globals),
            body="\n  ".join(generator.body),
        )
    )


if __name__ == "__main__":
    main()
