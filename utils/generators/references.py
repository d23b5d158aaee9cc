"""References and pointers that are bound, passed, returned, selected and reseated.

They reach into structs, arrays and vectors in every address space. Expressions
have no side effects, so the order of evaluation cannot matter, and objects are
declared only at the top of a function, so nothing dangles.
"""

from dataclasses import dataclass

from .writer import Writer

PRELUDE = """\
typedef uint Row[3];
struct Inner {
  uint a; Row v;
  void bump(uint k) { a += k; v[k % 3u] ^= a; }
  uint &at(uint k) { if (k % 4u == 3u) return a; return v[k % 4u]; }
};
struct Outer { uint x; Inner one; uint4 q; Inner list[2]; };
struct Constants { uint4 first; uint4 rest[2]; };
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
ConstantBuffer<Constants> K : register(b2);
RWStructuredBuffer<Outer> A : register(u3);
RWStructuredBuffer<Outer> B : register(u4);
RWStructuredBuffer<Inner> C : register(u5);
StructuredBuffer<Outer> R : register(t6);
ConstantBuffer<Constants> L : register(b7);
static uint s0 = 5u;
static Outer s1;
static Inner s2 = {1u, 2u, 3u, 4u};
groupshared uint g0;
groupshared Outer g1;
groupshared Inner g2[2];
template <typename T> T &either(bool c, T &a, T &b) { if (c) return a; return b; }
uint digest(const uint4 &q) { return q.x + 3u * q.y + 5u * q.z + 7u * q.w; }
uint digest(const Inner &i) { return i.a + 3u * i.v[0] + 5u * i.v[1] + 7u * i.v[2]; }
uint digest(const Outer &o) {
  uint lists = 17u * digest(o.list[0]) + 19u * digest(o.list[1]);
  return o.x + 11u * digest(o.one) + 13u * digest(o.q) + lists;
}"""

THREAD, SHARED, DEVICE = "", "groupshared ", "hlsl_device "
READ_ONLY, CONSTANT = "const hlsl_device ", "const hlsl_constant "
WRITABLE = [THREAD, THREAD, SHARED, DEVICE]

# The parts of each type. "[3]" stands for an index below 3.
PARTS: dict[str, list[tuple[str, str]]] = {
    "Outer": [(".x", "uint"), (".one", "Inner"), (".q", "uint4"), (".list[2]", "Inner")],
    "Inner": [(".a", "uint"), (".v", "Row")],
    "Row": [("[3]", "uint")],
    "uint4": [(".y", "uint"), (".w", "uint")],
    "uint": [],
}
TYPES = ["uint", "uint", "uint", "Inner", "Inner", "Outer", "Row", "uint4"]


@dataclass(frozen=True)
class Kind:
    """A type in an address space."""

    space: str
    type: str

    def declare(self, name: str, pointer: bool) -> str:
        return f"{self.space}{self.type} {'*' if pointer else '&'}{name}"

    def holds(self, part: "Kind") -> bool:
        return self.space == part.space and (
            self.type == part.type
            or any(Kind(self.space, t).holds(part) for _, t in PARTS[self.type])
        )


@dataclass(frozen=True)
class Name:
    """An object, a reference or a pointer; or a function that returns one."""

    text: str
    kind: Kind
    pointer: bool = False
    parameters: tuple["Name", ...] = ()


GLOBALS = [
    Name(text, Kind(space, type))
    for space, type, texts in [
        (THREAD, "uint", "s0"),
        (THREAD, "Outer", "s1"),
        (THREAD, "Inner", "s2"),
        (SHARED, "uint", "g0"),
        (SHARED, "Outer", "g1"),
        (SHARED, "Inner", "g2[2]"),
        (DEVICE, "uint", "In[8]"),
        (DEVICE, "Outer", "A[3] B[3]"),
        (DEVICE, "Inner", "C[8]"),
        (READ_ONLY, "Outer", "R[3]"),
        (CONSTANT, "uint4", "K.first K.rest[2] L.first L.rest[2]"),
    ]
    for text in texts.split()
]


class References(Writer):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.names_in_scope = list(GLOBALS)
        self.numbers = ["k"]
        self.selectors: list[Name] = []
        self.mutators: list[Name] = []

    def kind(self, writable: bool = False) -> Kind:
        """A random kind; more often than not, one that a recent name has."""
        spaces = WRITABLE if writable else WRITABLE * 3 + [READ_ONLY, CONSTANT]
        recent = self.names_in_scope[len(GLOBALS):] + self.selectors
        recent = [name for name in recent if name.kind.space in spaces]
        if recent and self.chance(0.6):
            return self.random.choice(recent).kind
        space = self.random.choice(spaces)
        types = ["uint", "uint4"] if space == CONSTANT else TYPES
        return Kind(space, self.random.choice(types))

    def number(self, depth: int) -> str:
        if depth > 0 and self.chance(0.5):
            return self.place(Kind(self.kind().space, "uint"), depth - 1)
        return f"({self.random.choice(self.numbers)} + {self.constant()})"

    def condition(self, depth: int) -> str:
        if depth > 0 and self.chance(0.2):
            kind, operator = self.kind(), self.random.choice(["==", "!="])
            return f"{self.address(kind, 0)} {operator} {self.address(kind, 0)}"
        return f"{self.number(depth)} % {self.random.randint(2, 3)}u == 0u"

    def index(self, text: str, depth: int) -> str:
        """Turns a trailing "[N]" into a constant or a variable index."""
        if not text.endswith("]"):
            return text
        bound = int(text[-2])
        if self.chance(0.4):
            return f"{text[:-2]}{self.random.randrange(bound)}]"
        return f"{text[:-2]}{self.number(depth)} % {bound}u]"

    def call(self, function: Name, depth: int) -> str:
        arguments = [
            (self.address if p.pointer else self.place)(p.kind, depth)
            for p in function.parameters
        ]
        return f"{function.text}({', '.join(arguments)}, {self.number(0)})"

    def descend(self, root: Name, kind: Kind, depth: int) -> str:
        """The part of `root` that has this kind."""
        if root.parameters:
            text = self.call(root, depth - 1)
        else:
            text = self.index(root.text, depth - 1)
        type, pointer = root.kind.type, root.pointer
        while type != kind.type:
            part, type = self.random.choice(
                [p for p in PARTS[type] if Kind(kind.space, p[1]).holds(kind)]
            )
            if pointer:
                text = f"{text}->" if part[0] == "." else f"(*{text})"
                part, pointer = part.lstrip("."), False
            text += self.index(part, depth - 1)
        return f"(*{text})" if pointer else text

    def place(self, kind: Kind, depth: int) -> str:
        """An lvalue of this kind."""

        def inner() -> str:
            return self.place(kind, depth - 1)

        def method() -> str:
            return f"{self.place(Kind(THREAD, 'Inner'), depth - 1)}.at({self.number(0)})"

        def named() -> str:
            # The latest names are the references and pointers under test.
            weights = [1 if root in GLOBALS else 5 for root in roots]
            return self.descend(self.random.choices(roots, weights)[0], kind, depth)

        roots = self.names_in_scope + (self.selectors if depth > 0 else [])
        roots = [root for root in roots if root.kind.holds(kind)]
        nest = depth > 0
        return self.pick(
            (6, named),
            (2 * nest, lambda: f"({self.condition(depth - 1)} ? {inner()} : {inner()})"),
            (nest, lambda: f"either({self.condition(0)}, {inner()}, {inner()})"),
            (nest and kind == Kind(THREAD, "uint"), method),
        )

    def address(self, kind: Kind, depth: int) -> str:
        """A pointer to this kind, which is not null."""

        def inner() -> str:
            return self.address(kind, depth - 1)

        def moved() -> str:
            row = self.place(Kind(kind.space, "Row"), depth - 1)
            return f"(&{row}[2] - {self.number(0)} % 3u)"

        def mixed() -> str:
            writable = self.address(Kind(DEVICE, kind.type), depth - 1)
            return f"({self.condition(0)} ? {writable} : {inner()})"

        pointers = [n.text for n in self.names_in_scope if n.pointer and n.kind == kind]
        nest = depth > 0
        return self.pick(
            (4, lambda: "&" + self.place(kind, depth)),
            (4 * bool(pointers), lambda: self.random.choice(pointers)),
            (nest, lambda: f"({self.condition(depth - 1)} ? {inner()} : {inner()})"),
            (nest and kind.type == "uint" and kind.space != CONSTANT, moved),
            (4 * nest * (kind.space == READ_ONLY), mixed),
        )

    def use(self, name: Name) -> None:
        """Makes it show in the results which object `name` stands for."""
        part = self.descend(name, Kind(name.kind.space, "uint"), 1)
        if name.kind.space in WRITABLE:
            self.line(f"{part} += {self.constant()};")
        else:
            self.line(f"Out[0] = Out[0] * 31u + {part};")

    def bind(self) -> None:
        kind, pointer = self.kind(), self.chance(0.5)
        name = Name(self.fresh("p" if pointer else "r"), kind, pointer)
        target = self.address(kind, 2) if pointer else self.place(kind, 2)
        self.line(f"{kind.declare(name.text, pointer)} = {target};")
        self.names_in_scope.append(name)

    def reseat(self) -> None:
        pointers = [name for name in self.names_in_scope if name.pointer]
        if pointers:
            name = self.random.choice(pointers)
            self.line(f"{name.text} = {self.address(name.kind, 1)};")

    def write(self) -> None:
        kind = self.kind(writable=True)
        if kind.type == "Inner" and self.chance(0.4):
            self.line(f"{self.place(kind, 1)}.bump({self.number(1)});")
        elif kind.type in ("Inner", "Outer", "uint4") and self.chance(0.4):
            source = Kind(self.random.choice(WRITABLE + [READ_ONLY]), kind.type)
            self.line(f"{self.place(kind, 1)} = {self.place(source, 1)};")
        elif kind.space != THREAD and self.chance(0.2):
            target = self.place(Kind(kind.space, "uint"), 1)
            self.line(f"InterlockedAdd({target}, {self.number(0)});")
        else:
            target = self.place(Kind(kind.space, "uint"), 2)
            operator = self.random.choice(["=", "+=", "^="])
            self.line(f"{target} {operator} {self.number(1)} * 3u + {self.constant()};")

    def observe(self) -> None:
        kind = self.kind()
        if kind.type in ("uint", "Row"):
            value = self.place(Kind(kind.space, "uint"), 1)
        else:
            value = f"digest({self.place(kind, 1)})"
        self.line(f"Out[0] = Out[0] * 31u + {value};")

    def walk(self) -> None:
        space = self.kind(writable=True).space
        first, p = self.fresh("p"), self.fresh("p")
        row = self.place(Kind(space, "Row"), 1)
        test = f"{p} {self.random.choice(['!=', '<'])} {first} + {self.number(0)} % 4u"
        self.line(
            f"{{ {space}uint *{first} = &{row}[0]; "
            f"for ({space}uint *{p} = {first}; {test}; ++{p}) "
            f"*{p} += {first}[0] + uint({p} - {first}); }}"
        )

    def maybe_null(self) -> None:
        kind, p = Kind(self.kind(writable=True).space, "uint"), self.fresh("p")
        target = f"{self.condition(0)} ? {self.address(kind, 1)} : nullptr"
        test = self.random.choice([p, f"{p} != nullptr"])
        self.line(f"{{ {kind.declare(p, True)} = {target}; if ({test}) ++*{p}; }}")

    def nested(self, result: Name | None) -> None:
        outer = list(self.names_in_scope), list(self.numbers)
        head = f"if ({self.condition(1)}) {{"
        if self.chance(0.5):
            i = self.fresh("i")
            head = f"for (uint {i} = 0u; {i} < 1u + {self.number(0)} % 3u; ++{i}) {{"
            self.numbers += [i, i]
        with self.block(head):
            self.statements(self.random.randint(1, 3), result)
            if self.chance(0.5):
                self.reseat()
        self.names_in_scope, self.numbers = outer

    def give(self, result: Name) -> str:
        target = (self.address if result.pointer else self.place)(result.kind, 1)
        return f"return {target};"

    def statements(self, count: int, result: Name | None) -> None:
        """With a `result` to return, they change nothing but their own pointers."""

        def early_return() -> None:
            assert result
            self.line(f"if ({self.condition(1)}) {self.give(result)}")

        def mutate() -> None:
            self.line(self.call(self.random.choice(self.mutators), 1) + ";")

        effects, outer = result is None, len(self.names_in_scope)
        for _ in range(count):
            self.pick(
                (3, self.bind),
                (self.depth * 1.5, self.reseat),
                (2 * (self.depth < 3), lambda: self.nested(result)),
                (3 * (not effects), early_return),
                (5 * effects, self.write),
                (effects, self.observe),
                (effects / 2, self.walk),
                (effects / 2, self.maybe_null),
                (2 * effects * bool(self.mutators), mutate),
            )
        for name in self.names_in_scope[outer:] if effects else []:
            self.use(name)

    def function(self, selects: bool) -> None:
        self.names_in_scope = list(GLOBALS)
        kind, pointer = self.kind(), self.chance(0.4)
        holders = [Kind(kind.space, t) for t in TYPES if kind.space != CONSTANT]
        holders = [holder for holder in holders if holder.holds(kind)] + [kind]
        parameters = tuple(
            Name(
                self.fresh("a"),
                self.random.choice(holders) if selects else self.kind(),
                self.chance(0.4),
            )
            for _ in range(self.random.randint(1, 3))
        )
        name = Name(self.fresh("f"), kind, pointer, parameters)
        head = kind.declare(name.text, pointer) if selects else f"void {name.text}"
        declared = ", ".join(p.kind.declare(p.text, p.pointer) for p in parameters)
        self.names_in_scope += parameters
        with self.block(f"{head}({declared}, uint k) {{"):
            self.statements(self.random.randint(1, 3), name if selects else None)
            self.line(self.give(name)) if selects else self.write()
        (self.selectors if selects else self.mutators).append(name)

    def main(self) -> None:
        self.names_in_scope = GLOBALS + [
            Name("l0", Kind(THREAD, "uint")),
            Name("l1", Kind(THREAD, "Outer")),
            Name("l2[2]", Kind(THREAD, "Inner")),
        ]
        self.line("[numthreads(1, 1, 1)]")
        with self.block("void main(uint id : SV_GroupIndex) {"):
            self.line(f"uint k = In[{self.random.randrange(8, 64)}], l0 = k;")
            self.line("Outer l1 = R[0]; Inner l2[2] = {C[8], C[9]};")
            self.line("g0 = k; g1 = R[1]; g2[0] = C[10]; g2[1] = C[11];")
            self.statements(self.random.randint(6, 12), None)
            objects = "s0 s1 s2 g0 g1 g2[0] g2[1] l0 l1 l2[0] l2[1]".split()
            for index, name in enumerate(objects, 1):
                value = name if name.endswith("0") else f"digest({name})"
                self.line(f"Out[{index}] = {value};")

    def program(self) -> str:
        self.lines += PRELUDE.splitlines()
        for _ in range(self.random.randint(1, 2)):
            self.function(selects=True)
        for _ in range(self.random.randint(1, 2)):
            self.function(selects=False)
        self.main()
        return self.text()


def generate(seed: int) -> str:
    return References(seed).program()
