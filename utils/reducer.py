"""Shrinks a failing source file by dropping lines and whole blocks."""

from typing import Callable, Iterator


def block_end(lines: list[str], start: int) -> int:
    """The index after the line that closes what lines[start] opens."""
    depth = 0
    for index in range(start, len(lines)):
        depth += lines[index].count("{") - lines[index].count("}")
        if depth <= 0:
            return index + 1
    return start + 1


def candidates(lines: list[str], start: int) -> Iterator[list[str]]:
    """The source without the line or block at `start`, then without its braces."""
    if lines[start].count("}") > lines[start].count("{"):
        return
    end = block_end(lines, start)
    yield lines[:start] + lines[end:]
    if end - start > 2:
        yield lines[:start] + lines[start + 1:end - 1] + lines[end:]


def reduce(source: str, still_fails: Callable[[str], bool]) -> str:
    lines = source.splitlines(keepends=True)
    before = None
    while before != len(lines):
        before = len(lines)
        # Backwards, so that a use goes before its declaration is tried.
        for start in reversed(range(len(lines))):
            for candidate in candidates(lines, start):
                if still_fails("".join(candidate)):
                    lines = candidate
                    break
    return "".join(lines)
