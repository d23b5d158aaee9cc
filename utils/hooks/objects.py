"""Reads static archives, and edits the x86-64 ELF objects in them."""

import struct
from dataclasses import astuple, dataclass
from pathlib import Path

MEMBER_HEADER_SIZE = 60
SECTION = struct.Struct("<IIQQQQIIQQ")
SYMBOL = struct.Struct("<IBBHQQ")
RELOCATION = struct.Struct("<QIIq")
SHT_SYMTAB, SHT_RELA = 2, 4
SHF_WRITE, SHF_EXECINSTR = 1, 4
STB_LOCAL, STB_GLOBAL = 0, 1
STT_FUNC = 2
R_X86_64_64, R_X86_64_PC32, R_X86_64_PLT32 = 1, 2, 4


class Archive:
    """A GNU `ar` archive with a symbol table."""

    def __init__(self, path: Path) -> None:
        self.path = path
        table = self.read_member(len(b"!<arch>\n"))
        (count,) = struct.unpack_from(">I", table)
        offsets = struct.unpack_from(f">{count}I", table, 4)
        names = table[4 + 4 * count:].decode().split("\0")
        # The offset of the member that defines each symbol.
        self.symbols: dict[str, int] = dict(zip(names, offsets))

    def read_member(self, offset: int) -> bytes:
        with self.path.open("rb") as file:
            file.seek(offset)
            header = file.read(MEMBER_HEADER_SIZE)
            return file.read(int(header[48:58]))


@dataclass
class Section:
    name: int
    kind: int
    flags: int
    address: int
    offset: int
    size: int
    link: int
    info: int
    alignment: int
    entry_size: int


@dataclass
class Symbol:
    name: int
    info: int
    other: int
    section: int
    value: int
    size: int

    @property
    def binding(self) -> int:
        return self.info >> 4


class ObjectFile:
    """A relocatable object in which each function has its own section."""

    def __init__(self, data: bytes) -> None:
        self.data = bytearray(data)
        (self.headers,) = struct.unpack_from("<Q", data, 0x28)
        (count,) = struct.unpack_from("<H", data, 0x3C)
        table = data[self.headers:self.headers + count * SECTION.size]
        self.sections = [Section(*s) for s in SECTION.iter_unpack(table)]
        self.symtab = next(s for s in self.sections if s.kind == SHT_SYMTAB)
        self.strtab = self.sections[self.symtab.link]
        self.strings = self._contents(self.strtab)
        self.symbols = [
            Symbol(*s) for s in SYMBOL.iter_unpack(self._contents(self.symtab))
        ]
        self.indices = {
            self._name(symbol): index
            for index, symbol in enumerate(self.symbols)
            if symbol.binding != STB_LOCAL
        }

    def symbol(self, name: str) -> Symbol:
        return self.symbols[self.indices[name]]

    def add_alias(self, alias: str, name: str) -> None:
        """Defines the global function `alias` where `name` is."""
        target = self.symbol(name)
        self.symbols.append(
            Symbol(len(self.strings), STB_GLOBAL << 4 | STT_FUNC, 0,
                   target.section, target.value, target.size))
        self.strings += alias.encode() + b"\0"

    def call_by_name(self, names: list[str]) -> None:
        """Makes this object reach the functions `names` by their symbols.

        The compiler refers to a function of the same object by its section,
        which giving the symbol another value would not affect.
        """
        by_section = {self.symbol(n).section: self.indices[n] for n in names}
        replacements = {
            index: by_section[symbol.section]
            for index, symbol in enumerate(self.symbols)
            if symbol.binding == STB_LOCAL and symbol.value == 0
            and symbol.section in by_section
        }
        for section in self.sections:
            if section.kind == SHT_RELA:
                self._retarget(section, replacements)

    def serialize(self) -> bytes:
        symbols = b"".join(SYMBOL.pack(*vars(s).values()) for s in self.symbols)
        self._move_to_end(self.symtab, symbols)
        self._move_to_end(self.strtab, self.strings)
        return bytes(self.data)

    def _retarget(self, section: Section, replacements: dict[int, int]) -> None:
        # Unwind and jump tables point into the original, and must stay so.
        flags = self.sections[section.info].flags
        if flags & SHF_EXECINSTR:
            entry_forms = {(R_X86_64_PC32, -4), (R_X86_64_PLT32, -4)}
        elif flags & SHF_WRITE:
            entry_forms = {(R_X86_64_64, 0)}
        else:
            return
        entries = RELOCATION.iter_unpack(self._contents(section))
        for index, (place, kind, symbol, addend) in enumerate(entries):
            if symbol in replacements and (kind, addend) in entry_forms:
                RELOCATION.pack_into(
                    self.data, section.offset + index * RELOCATION.size,
                    place, kind, replacements[symbol], addend)

    def _move_to_end(self, section: Section, contents: bytes) -> None:
        self.data += bytes(-len(self.data) % 8)
        section.offset, section.size = len(self.data), len(contents)
        self.data += contents
        header = self.headers + self.sections.index(section) * SECTION.size
        SECTION.pack_into(self.data, header, *astuple(section))

    def _contents(self, section: Section) -> bytes:
        return bytes(self.data[section.offset:section.offset + section.size])

    def _name(self, symbol: Symbol) -> str:
        end = self.strings.index(0, symbol.name)
        return self.strings[symbol.name:end].decode()
