"""The facts in the parts of a DXIL container that are plain tables."""

import struct

from .facts import Facts, FormatError, add_unique, bit_names, merge, named

FEATURES = """
    Doubles RawAndStructuredViaShader4X UAVsAtEveryStage 64UAVs MinimumPrecision
    DoubleExtensions ShaderExtensions11.1 Level9ComparisonFiltering TiledResources StencilRef
    InnerCoverage TypedUAVLoadAdditionalFormats ROVs ViewportAndRTArrayIndex WaveOps Int64Ops
    ViewID Barycentrics NativeLowPrecision ShadingRate Raytracing1.1 SamplerFeedback
    AtomicInt64OnTypedResource AtomicInt64OnGroupShared DerivativesInMeshAndAmp ResourceHeap
    SamplerHeap Reserved AtomicInt64OnHeapResource AdvancedTextureOps WriteableMSAA
    SampleCmpGradientOrBias ExtendedCommandInfo
""".split()
SIGNATURE_FIELDS = (
    "stream, name, _, system value, type, register, mask, read-write mask, precision"
)
# The layout of each version of PSV0's first table, after those before it.
RUNTIME_INFO = [
    ("16sII", "stage properties, fewest lanes, most lanes"),
    ("BBH4B4s", "stage, view ID, vertices or patch vectors, inputs, outputs, patch constants, "
     "input vectors, output vectors"),
    ("III", "threads x, threads y, threads z"),
    ("I", "entry"),
]
PSV_ELEMENT_FIELDS = (
    "rows, row, columns and start, system value, type, interpolation, dynamic mask and stream"
)


class Reader:
    def __init__(self, data: bytes, position: int = 0) -> None:
        self.data = data
        self.position = position

    def take(self, size: int) -> bytes:
        self.position += size
        if self.position > len(self.data):
            raise FormatError("a part ends early")
        return self.data[self.position - size : self.position]

    def word(self) -> int:
        return int.from_bytes(self.take(4), "little")

    def fields(self, layout: str) -> list[int | str]:
        values = struct.unpack("<" + layout, self.take(struct.calcsize("<" + layout)))
        return [each.hex(" ", 4) if isinstance(each, bytes) else each for each in values]

    def table(self, count: int) -> list["Reader"]:
        """Rows that follow their size, which an empty table leaves out."""
        size = self.word() if count else 0
        return [Reader(self.take(size)) for _ in range(count)]


def string_at(data: bytes, offset: int) -> str:
    return data[offset:].partition(b"\0")[0].decode(errors="replace")


def split_parts(container: bytes) -> dict[str, bytes]:
    if container[:4] != b"DXBC":
        raise FormatError("the file is no container")
    header, parts = Reader(container, 28), {}
    for _ in range(header.word()):
        part = Reader(container, header.word())
        name = part.take(4).decode(errors="replace")
        parts[name] = part.take(part.word())
    return parts


def bitcode_of(part: bytes) -> bytes:
    header = Reader(part, 16)
    return Reader(part, 8 + header.word()).take(header.word())


def feature_facts(part: bytes) -> Facts:
    return bit_names(int.from_bytes(part, "little"), FEATURES)


def signature_facts(part: bytes) -> Facts:
    header = Reader(part)
    count, rows = header.word(), Reader(part, header.word())
    facts: Facts = {}
    for position in range(count):
        fields = rows.fields("6IBBxxI")
        name = fields[1] = string_at(part, int(fields[1]))
        element = named(SIGNATURE_FIELDS, fields) | {"position": str(position)}
        add_unique(facts, "element", f"{name.upper()}{fields[2]}", element)
    return facts


def pipeline_facts(part: bytes) -> Facts:
    reader = Reader(part)
    info = Reader(reader.take(reader.word()))
    facts: Facts = {"size of the runtime information": str(len(info.data))}
    for layout, names in RUNTIME_INFO:
        if info.position < len(info.data):
            facts |= named(names, info.fields(layout))
    for position, row in enumerate(reader.table(reader.word())):
        fields = row.fields(f"{len(row.data) // 4}I")
        binding = named("_, _, _, last, kind, flags", fields) | {"position": str(position)}
        add_unique(facts, "resource", f"type {fields[0]} at {fields[2]} space{fields[1]}", binding)
    if "stage" not in facts:
        return facts

    strings = reader.take(reader.word())
    indices = [reader.word() for _ in range(reader.word())]
    if "entry" in facts:
        facts["entry"] = string_at(strings, int(str(facts["entry"])))
    labels = [
        (label, position)
        for label in ("input", "output", "patch constant")
        for position in range(int(str(facts[label + "s"])))
    ]
    for (label, position), row in zip(labels, reader.table(len(labels))):
        name, first, fields = string_at(strings, row.word()), row.word(), row.fields("7B")
        element = named("name, indices", (name, indices[first : first + int(fields[0])]))
        facts[f"{label}[{position}]"] = merge(element, named(PSV_ELEMENT_FIELDS, fields))
    facts["dependences"] = part[reader.position :].hex(" ", 4)
    return facts


def root_signature_facts(part: bytes) -> Facts:
    """Both compilers serialize as Direct3D does, so the bytes must be the same."""
    reader = Reader(part)
    facts = named("version, parameters, _, samplers, _, flags", reader.fields("6I"))
    return facts | {"contents": part[reader.position :].hex(" ", 4)}
