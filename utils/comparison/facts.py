"""What a reader says about a binary, and how two such accounts differ.

Facts are a tree. A key may end in an instance, as in `UAV[u0 space0]`. The kind of a
difference is its path without the instances, so that like differences are counted together.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from typing import Union

Facts = dict[str, Union[str, "Facts"]]


class FormatError(Exception):
    """A binary does not follow its format."""


@dataclass(frozen=True)
class Difference:
    kind: str
    detail: str


def named(names: str, values: Iterable[object]) -> Facts:
    """Pairs values with names that are separated by commas. The name `_` drops its value."""
    return {name: str(value) for name, value in zip(names.split(", "), values) if name != "_"}


def merge(first: Facts, second: Facts) -> Facts:
    return {**first, **second}


def as_set(names: Iterable[str]) -> Facts:
    return {name: "present" for name in names}


def bit_names(bits: int, names: Sequence[str]) -> Facts:
    set_bits = [bit for bit in range(bits.bit_length()) if bits >> bit & 1]
    return as_set(names[bit] if bit < len(names) else f"bit {bit}" for bit in set_bits)


def add_unique(facts: Facts, label: str, instance: str, value: str | Facts) -> None:
    """Adds `label[instance]`, numbering the instance if it is taken."""
    key, count = f"{label}[{instance}]", 1
    while key in facts:
        count += 1
        key = f"{label}[{instance} #{count}]"
    facts[key] = value


def spell(value: str | Facts | None) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{key}: {spell(each)}" for key, each in value.items()) + "}"
    return "absent" if value is None else value


def differences(ours: Facts, theirs: Facts, path: tuple[str, ...] = ()) -> Iterator[Difference]:
    for key in ours | theirs:
        our, their, here = ours.get(key), theirs.get(key), (*path, key)
        if isinstance(our, dict) and isinstance(their, dict):
            yield from differences(our, their, here)
        elif our != their:
            labels = [re.sub(r"\[.*", "", each, flags=re.S) for each in here]
            # A member of a member differs in the same way as a member.
            kind = " / ".join(dict.fromkeys(labels))
            how = "only DXC" if our is None else "only ours" if their is None else "differs"
            yield Difference(
                f"{kind}: {how}",
                f"{' / '.join(here)}\n  ours: {spell(our)}\n  DXC:  {spell(their)}",
            )
