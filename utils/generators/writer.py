"""What the random generators share: a seed, fresh names and indented lines."""

import random
from contextlib import contextmanager
from typing import Callable, Iterator, TypeVar

T = TypeVar("T")


class Writer:
    """Writes one program.

    A generator keeps whatever makes a statement safe (a loop's counter, a null
    check) on the statement's own line, so that the reducer can drop any line or
    block without making the program undefined.
    """

    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        self.lines: list[str] = []
        self.depth = 0
        self.names = 0

    def line(self, text: str) -> None:
        self.lines.append("  " * self.depth + text)

    @contextmanager
    def block(self, head: str, tail: str = "}") -> Iterator[None]:
        self.line(head)
        self.depth += 1
        yield
        self.depth -= 1
        self.line(tail)

    def fresh(self, prefix: str) -> str:
        self.names += 1
        return f"{prefix}{self.names}"

    def chance(self, probability: float) -> bool:
        return self.random.random() < probability

    def constant(self) -> str:
        return f"{self.random.randint(1, 99)}u"

    def pick(self, *options: tuple[float, Callable[[], T]]) -> T:
        """Runs one of the weighted options."""
        weights, actions = zip(*options)
        result: T = self.random.choices(actions, weights)[0]()
        return result

    def text(self) -> str:
        return "\n".join(self.lines) + "\n"
