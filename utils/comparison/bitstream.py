"""Reads the blocks and records of an LLVM bitstream."""

from collections.abc import Iterator
from dataclasses import dataclass

from .facts import FormatError

END_BLOCK, ENTER_BLOCK, DEFINE_ABBREVIATION, UNABBREVIATED, FIRST_ABBREVIATION = range(5)
LITERAL, FIXED, VBR, ARRAY, CHAR6 = range(5)
BLOCK_INFO = 0
CHAR6_ALPHABET = b"abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._"

# The encoding of each operand, with its width or its literal value.
Abbreviation = list[tuple[int, int]]


@dataclass
class Record:
    code: int
    operands: list[int]


class Cursor:
    def __init__(self, data: bytes, position: int) -> None:
        self.data = data
        self.position = position

    def fixed(self, width: int) -> int:
        byte, bit = divmod(self.position, 8)
        self.position += width
        if self.position > 8 * len(self.data):
            raise FormatError("the bitcode ends early")
        return int.from_bytes(self.data[byte : byte + 9], "little") >> bit & (1 << width) - 1

    def vbr(self, width: int) -> int:
        value, shift, more = 0, 0, 1 << width - 1
        while (chunk := self.fixed(width)) & more:
            value |= chunk - more << shift
            shift += width - 1
        return value | chunk << shift

    def abbreviation(self) -> Abbreviation:
        operands = []
        for _ in range(self.vbr(5)):
            if self.fixed(1):
                operands.append((LITERAL, self.vbr(8)))
            else:
                encoding = self.fixed(3)
                operands.append((encoding, self.vbr(5) if encoding in (FIXED, VBR) else 0))
        return operands

    def scalar(self, encoding: int, argument: int) -> int:
        if encoding == LITERAL:
            return argument
        if encoding == FIXED:
            return self.fixed(argument)
        if encoding == VBR:
            return self.vbr(argument)
        if encoding == CHAR6:
            return CHAR6_ALPHABET[self.fixed(6)]
        raise FormatError(f"DXIL has no operand encoding {encoding}")

    def record(self, abbreviation: Abbreviation) -> Record:
        values: list[int] = []
        for encoding, argument in abbreviation:
            if encoding == ARRAY:
                values += [self.scalar(*abbreviation[-1]) for _ in range(self.vbr(6))]
                break
            values.append(self.scalar(encoding, argument))
        return Record(values[0], values[1:])


class Block:
    """A block is decoded only as far as it is iterated, so code costs nothing to pass."""

    def __init__(self, cursor: Cursor, shared: dict[int, list[Abbreviation]]) -> None:
        self.id = cursor.vbr(8)
        self.width = cursor.vbr(4)
        cursor.position += -cursor.position % 32
        words = cursor.fixed(32)
        self.data, self.start, self.shared = cursor.data, cursor.position, shared
        cursor.position += 32 * words

    def __iter__(self) -> Iterator["Record | Block"]:
        cursor = Cursor(self.data, self.start)
        abbreviations = list(self.shared.get(self.id, []))
        while (choice := cursor.fixed(self.width)) != END_BLOCK:
            if choice == ENTER_BLOCK:
                block = Block(cursor, self.shared)
                if block.id == BLOCK_INFO:
                    block.records()
                else:
                    yield block
            elif choice == DEFINE_ABBREVIATION:
                abbreviations.append(cursor.abbreviation())
            elif choice == UNABBREVIATED:
                record = Record(cursor.vbr(6), [cursor.vbr(6) for _ in range(cursor.vbr(6))])
                if self.id == BLOCK_INFO:
                    abbreviations = self.shared.setdefault(record.operands[0], [])
                yield record
            else:
                yield cursor.record(abbreviations[choice - FIRST_ABBREVIATION])

    def records(self) -> list[Record]:
        return [entry for entry in self if isinstance(entry, Record)]


def first_block(bitcode: bytes) -> Block:
    cursor = Cursor(bitcode, 32)
    if bitcode[:4] != b"BC\xc0\xde" or cursor.fixed(2) != ENTER_BLOCK:
        raise FormatError("the program is not bitcode")
    return Block(cursor, {})
