"""Reads the types, constants and metadata of an LLVM 3.7 module.

Today's LLVM would read it too, but forgets what its pointers point to.
"""

from dataclasses import dataclass, field
from typing import Union

from .bitstream import Block, Record, first_block

CONSTANTS_BLOCK, FUNCTION_BLOCK, SYMBOLS_BLOCK, METADATA_BLOCK, TYPES_BLOCK = 11, 12, 14, 15, 17
TRIPLE, DATA_LAYOUT, VARIABLE, FUNCTION = 2, 3, 7, 8
TYPE_COUNT, OPAQUE, INTEGER_TYPE, POINTER, ARRAY, VECTOR = 1, 6, 7, 8, 11, 12
LITERAL_STRUCT, STRUCT_NAME, NAMED_STRUCT, FUNCTION_TYPE = 18, 19, 20, 21
SIMPLE_TYPES = {2: "void", 3: "float", 4: "double", 5: "label", 10: "half", 16: "metadata"}
SET_TYPE, NULL, UNDEF, INTEGER, FLOAT, AGGREGATE, DATA, CAST = 1, 2, 3, 4, 6, 7, 22, 11
STRING, VALUE, NODE, NAME, DISTINCT_NODE, KIND, NAMED_NODE = 1, 2, 3, 4, 5, 6, 10
DECLARE_BLOCKS = 1


@dataclass(eq=False)
class Type:
    # A format with one field for the elements, such as "[4 x {}]".
    shape: str
    elements: list["Type"] = field(default_factory=list)
    name: str = ""

    def layout(self) -> str:
        """The type with every struct spelled out."""
        return self.shape.format(", ".join(each.layout() for each in self.elements))

    def __str__(self) -> str:
        return self.name or self.shape.format(", ".join(map(str, self.elements)))


@dataclass(eq=False)
class Value:
    type: Type
    # A constant's spelling, or "variable" or "function".
    form: str
    number: int | None = None
    elements: list["Value"] = field(default_factory=list)
    name: str = ""

    def __str__(self) -> str:
        if self.elements:
            return f"{self.form}({', '.join(map(str, self.elements))})"
        return f"{self.type} {self.form} {self.name}".rstrip()


Metadata = Union[None, str, Value, list["Metadata"]]


def text(codes: list[int]) -> str:
    return bytes(code & 0xFF for code in codes).decode(errors="replace")


def pointer_to(pointee: Type, space: int) -> Type:
    return Type(f"{{}} addrspace({space})*" if space else "{}*", [pointee])


class Module:
    def __init__(self, bitcode: bytes) -> None:
        self.triple = self.data_layout = ""
        self.types: list[Type] = []
        self.values: list[Value] = []
        # Those of the module and of all its functions.
        self.constants: list[Value] = []
        self.metadata: dict[str, list[Metadata]] = {}
        self.definitions: list[Type] = []
        for entry in first_block(bitcode):
            if isinstance(entry, Record):
                self.read_global(entry)
            elif entry.id == TYPES_BLOCK:
                self.read_types(entry)
            elif entry.id == CONSTANTS_BLOCK:
                self.read_constants(entry, self.values)
            elif entry.id == METADATA_BLOCK:
                self.read_metadata(entry)
            elif entry.id == FUNCTION_BLOCK:
                self.read_function(entry)
            elif entry.id == SYMBOLS_BLOCK:
                for symbol in entry.records():
                    self.values[symbol.operands[0]].name = text(symbol.operands[1:])

    def read_global(self, record: Record) -> None:
        operands = record.operands
        if record.code == TRIPLE:
            self.triple = text(operands)
        elif record.code == DATA_LAYOUT:
            self.data_layout = text(operands)
        elif record.code == VARIABLE:
            type, is_explicit = self.types[operands[0]], operands[1] & 2
            pointer = pointer_to(type, operands[1] >> 2) if is_explicit else type
            self.values.append(Value(pointer, "variable"))
        elif record.code == FUNCTION:
            type = self.types[operands[0]]
            signature = type.elements[0] if type.shape.endswith("*") else type
            self.values.append(Value(pointer_to(signature, 0), "function"))
            if not operands[2]:
                self.definitions.append(signature)

    def read_types(self, block: Block) -> None:
        name = ""
        for record in block.records():
            if record.code == STRUCT_NAME:
                name = "%" + text(record.operands)
            elif record.code != TYPE_COUNT:
                self.types.append(self.make_type(record))
                if record.code in (NAMED_STRUCT, OPAQUE):
                    self.types[-1].name, name = name, ""

    def make_type(self, record: Record) -> Type:
        code, operands = record.code, record.operands
        if code == INTEGER_TYPE:
            return Type(f"i{operands[0]}")
        if code == POINTER:
            return pointer_to(self.types[operands[0]], sum(operands[1:]))
        shapes = {LITERAL_STRUCT: "{{{}}}", NAMED_STRUCT: "{{{}}}", FUNCTION_TYPE: "fn({})"}
        if code in (ARRAY, VECTOR):
            shapes = {ARRAY: f"[{operands[0]} x {{}}]", VECTOR: f"<{operands[0]} x {{}}>"}
        if code in shapes:
            return Type(shapes[code], [self.types[index] for index in operands[1:]])
        return Type(SIMPLE_TYPES.get(code, "opaque"))

    def read_constants(self, block: Block, values: list[Value]) -> None:
        type, links = Type("i32"), []
        for record in block.records():
            code, operands = record.code, record.operands
            if code == SET_TYPE:
                type = self.types[operands[0]]
                continue
            value = Value(type, "undef" if code == UNDEF else "expression")
            if code in (NULL, INTEGER, FLOAT):
                value.number = sum(operands)
                if code == INTEGER:
                    value.number = (value.number >> 1) * (-1 if value.number & 1 else 1)
                value.form = str(value.number)
            elif code == DATA:
                value.form = str(operands)
            elif code in (AGGREGATE, CAST):
                value.form = "cast" if code == CAST else "aggregate"
                links.append((value, operands[2:] if code == CAST else operands))
            values.append(value)
            self.constants.append(value)
        for value, indices in links:
            value.elements = [values[index] for index in indices]

    def read_function(self, block: Block) -> None:
        parameters = self.definitions.pop(0).elements[1:]
        for entry in block:
            if isinstance(entry, Block) and entry.id == CONSTANTS_BLOCK:
                arguments = [Value(type, "argument") for type in parameters]
                self.read_constants(entry, self.values + arguments)
            if isinstance(entry, Block) or entry.code != DECLARE_BLOCKS:
                return

    def read_metadata(self, block: Block) -> None:
        items: list[Metadata] = []
        links: list[tuple[list[Metadata], list[int]]] = []
        name = ""
        for record in block.records():
            code, operands = record.code, record.operands
            node: list[Metadata] = []
            if code == NAME:
                name = text(operands)
            elif code == NAMED_NODE:
                self.metadata[name] = node
                links.append((node, [index + 1 for index in operands]))
            elif code == STRING:
                items.append(text(operands))
            elif code == VALUE:
                items.append(self.values[operands[1]])
            elif code == NODE:
                items.append(node)
                links.append((node, operands))
            elif code != KIND:
                # Debug information and loop hints, which may refer to themselves.
                items.append("distinct" if code == DISTINCT_NODE else "debug")
        for node, indices in links:
            node += [items[index - 1] if index else None for index in indices]
