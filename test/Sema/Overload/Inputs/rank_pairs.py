"""Writes a shader that asserts the winner of every pair of overloads.

Each pair of parameter types meets a seeded sample of argument types, or all of
them with --all. The expected winner comes from the tables below, not from the
compiler. An ambiguous or impossible call is detected by substitution failure.
"""

import argparse
import itertools
import random
from typing import NamedTuple, Optional

WIDTHS = {
    "bool": 1,
    "int16_t": 16,
    "uint16_t": 16,
    "int": 32,
    "uint": 32,
    "int64_t": 64,
    "uint64_t": 64,
    "half": 16,
    "float": 32,
    "double": 64,
}
FLOATS = {"half", "float", "double"}
PROMOTIONS = {
    "bool": {"int16_t", "uint16_t", "int", "uint", "int64_t", "uint64_t"},
    "int16_t": {"int", "int64_t"},
    "uint16_t": {"int", "uint", "int64_t", "uint64_t"},
    "int": {"int64_t"},
    "uint": {"int64_t", "uint64_t"},
    "half": {"float", "double"},
    "float": {"double"},
}
RANKS = [
    ("exact", "same"),
    ("exact", "splat"),
    ("promotion", "same"),
    ("promotion", "splat"),
    ("conversion", "same"),
    ("conversion", "splat"),
    ("exact", "truncation"),
    ("promotion", "truncation"),
    ("conversion", "truncation"),
]


class Type(NamedTuple):
    element: str
    size: int

    def __str__(self) -> str:
        return self.element + (str(self.size) if self.size > 1 else "")


def rank(source: Type, target: Type) -> Optional[int]:
    if 1 < source.size < target.size:
        return None
    shape = "splat" if source.size < target.size else "truncation"
    element = "conversion"
    if source.element == target.element:
        element = "exact"
    elif target.element in PROMOTIONS.get(source.element, ()):
        element = "promotion"
    return RANKS.index((element, "same" if source.size == target.size else shape))


def kind(element: str) -> str:
    if element == "bool":
        return "bool"
    return "float" if element in FLOATS else "integer"


def tie_break(source: str, first: str, second: str) -> int:
    """1 or 2 for the winner, 0 for none."""
    if source == "bool":
        return 0
    targets = (first, second)
    rules = [[int(kind(t) != kind(source)) for t in targets]]
    if kind(first) == kind(second) == kind(source) == "integer":
        rules.append([int((t[0] == "u") != (source[0] == "u")) for t in targets])
    if kind(first) == kind(second):
        rules.append([abs(WIDTHS[t] - WIDTHS[source]) for t in targets])
    return next((1 if a < b else 2 for a, b in rules if a != b), 0)


def winner(source: Type, first: Type, second: Type) -> int:
    a, b = rank(source, first), rank(source, second)
    if a is None or b is None:
        return 1 if a is not None else 2 if b is not None else 0
    if a != b:
        return 1 if a < b else 2
    return tie_break(source.element, first.element, second.element)


PRELUDE = """// expected-no-diagnostics
template <int N> struct Tag { enum { value = N }; };
template <typename T> T make();
template <typename A, typename B> struct Pair {
  static Tag<1> f(A);
  static Tag<2> f(B);
  template <typename T> static decltype(f(make<T>())) call(int);
  template <typename T> static Tag<0> call(float);
};
#define WINS(A, B, T, N) \\
  _Static_assert(decltype(Pair<A, B>::call<T>(0))::value == N, "")"""


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--all", action="store_true")
    options = parser.parse_args()
    generator = random.Random(options.seed)
    types = [Type(element, size) for element in WIDTHS for size in (1, 2, 3, 4)]
    print(PRELUDE)
    for first, second in itertools.combinations(types, 2):
        for source in types if options.all else generator.sample(types, 10):
            print(f"WINS({first}, {second}, {source}, {winner(source, first, second)});")


if __name__ == "__main__":
    main()
