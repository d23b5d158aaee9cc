"""Classes whose special members log their calls, on objects in every address space.

The log is a hash of each call's place in the source and its object's value, in
order. A program is a namespace, so that several can share a shader.
"""

from .class_expressions import CONSTANT, DEDUCED, DEVICE, SHARED, Class, Member, Place, Scope
from .class_statements import Statements

PROGRAMS_PER_SHADER = 4
# Two objects must fit a buffer's 64 words, and larger ones only add compile time.
MOST_WORDS = 10
# The traits that a class takes from its members as well as from its base.
FROM_MEMBERS = {"copy constructor", "destructor"}

PRELUDE = """\
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
uint same(uint n) { return n; }
template <typename T> uint peek(const T &object) { return object.get(); }
template <typename T> uint relay(T &&object) { return hlsl::forward<T>(object).kind(); }
template <typename T> void touch(T &object, uint n) { auto old = object; object.add(n); }
template <typename F> uint callInPlace(F &f, uint n) { return f(n); }
template <typename F> auto callCopy(F f, uint n) { return f(n); }
template <typename D> struct Empty {
  uint twice(uint n) { static_cast<D &>(*this).add(n); return static_cast<D *>(this)->get(); }
};
template <typename D> struct Counted {
  uint calls = 1u;
  uint twice(uint n) { static_cast<D &>(*this).add(n); return ++calls; }
};
template <typename A, typename B> struct Pair {
  A first; B second; uint n = 7u;
  uint get() const { return first.get() * 3u + second.get() * 5u + n; }
  uint kind() const { return 0u; }
  void add(uint k) { first.add(k); second.add(n); }
  uint &word() { return second.word(); }
};
template <typename T, uint N> struct Box {
  T items[N];
  T *begin() { return &items[0]; }
  T *end() { return begin() + N; }
  const T *begin() const { return &items[0]; }
  const T *end() const { return begin() + N; }
  uint get() const { uint n = 0u; for (const T &item : items) n = n * 3u + item.get(); return n; }
  uint kind() const { return 0u; }
  void add(uint k) { items[k % N].add(k); }
  auto &word() { return items[1].word(); }
};
template <typename T> struct Series {
  uint n;
  explicit Series(uint count) : n(count) {}
  Series begin() const { return Series(0u); }
  Series end() const { return *this; }
  bool operator!=(const Series &other) const { return n != other.n; }
  void operator++() { ++n; }
  T operator*() const { return T(n); }
};
"""


def has_strict_lists(seed: int) -> bool:
    """Every fourth shader is HLSL 202y, whose lists may leave elements out."""
    return seed // PROGRAMS_PER_SHADER % 4 == 3


class Classes(Statements):
    def __init__(self, seed: int) -> None:
        super().__init__(seed, has_strict_lists(seed))
        self.seed = seed

    def small_class(self, words: int) -> Class:
        fitting = [c for c in self.classes if len(list(c.words())) <= words]
        return self.random.choice(fitting or self.classes[:1])

    def plan_class(self) -> Class:
        c = Class(self.fresh("C"), explicit=self.chance(0.3))
        c.fields = [self.fresh("v") for _ in range(self.random.randint(1, 2))]
        # The first class has only numbers, so a constant buffer lays it out as C++ does.
        if not self.classes:
            return c
        if self.chance(0.6):
            c.base = self.small_class(MOST_WORDS // 2)
            c.base = self.classes[0] if c.base.aggregate else c.base
            c.traits, c.methods = set(c.base.traits), list(c.base.methods)
        if "twice" not in c.methods and self.chance(0.4):
            c.mixin = self.one_of("Empty", "Counted")
            c.methods.append("twice")
        if self.chance(0.6):
            count = self.random.choice([0, 0, 2])
            type = self.small_class((MOST_WORDS - len(list(c.words()))) // (count or 1))
            c.members.append(Member(self.fresh("m"), type, count))
            c.traits |= type.traits & FROM_MEMBERS
        return c

    def member_initializers(self, c: Class) -> str:
        items = []
        if c.base and self.chance(0.8):
            items.append(f"{c.base.name}({self.arguments(self.chance(0.3))})")
        items.append(f"{c.fields[0]}({self.number(self.chance(0.3))})")
        for member in c.members:
            if not member.count and self.chance(0.6):
                items.append(f"{member.name}({self.temporary(member.type, 0)})")
        return ", ".join(items)

    def constructors(self, c: Class, own: str) -> None:
        def define(head: str, initializers: str) -> None:
            self.line(f"{head} {initializers and f': {initializers} '}{{ {self.note(v)} }}")

        v = c.fields[0]
        if c.base and self.chance(0.5):
            self.line(f"using {c.base.name}::{c.base.name};")
            c.explicit, c.made_from = c.base.explicit, c.base.made_from
            return
        head = "explicit " * c.explicit + own
        self.pick(
            (1, lambda: self.line(f"{own}() = default;")),
            (2, lambda: define(f"{own}()", "")),
            (1, lambda: define(f"{own}()", f"{own}({self.constant()})")),
        )
        self.scope = Scope(("k", "j"))
        if self.chance(0.5):
            define(f"{head}(uint k, uint j = {self.constant()})", self.member_initializers(c))
        else:
            define(f"{head}(uint k, uint j)", self.member_initializers(c))
            self.scope = Scope(("k",))
            define(f"{head}(uint k)", f"{own}({self.number(self.chance(0.3))}, k)")
        if self.classes and not c.base and self.chance(0.5):
            c.made_from = self.any_class()
            define(f"{head}(const {c.made_from.name} &o)", f"{v}(o.get())")

    def copy_member(self, c: Class, own: str, moves: bool, assigns: bool) -> None:
        def source(type: Class, text: str) -> str:
            return self.moved(Place(text, type)) if moves else text

        def base(type: Class) -> str:
            return f"static_cast<{type.name} &&>(o)" if moves else "o"

        parameter = f"{own} &&o" if moves else f"const {own} &o"
        head = f"{own} &operator=({parameter})" if assigns else f"{own}({parameter})"
        if self.chance(0.15) if assigns else "copy constructor" not in c.traits:
            self.line(f"{head} = default;")
            return
        parts = [(name, f"o.{name}") for name in c.fields]
        parts += [(m.name, source(m.type, f"o.{m.name}")) for m in c.members if not m.count]
        body = [
            f"for (uint i = 0u; i != 2u; ++i) {m.name}[i] = {source(m.type, f'o.{m.name}[i]')};"
            for m in c.members
            if m.count
        ]
        body += [self.note(c.fields[0])] + [f"o.{c.fields[0]} += 1000u;"] * moves
        if assigns:
            body += [f"{c.base.name}::operator=({base(c.base)});"] if c.base else []
            body += [f"{name} = {value};" for name, value in parts] + ["return *this;"]
        else:
            parts = ([(c.base.name, base(c.base))] if c.base else []) + parts
            head += " : " + ", ".join(f"{name}({value})" for name, value in parts)
        self.line(f"{head} {{ {' '.join(body)} }}")

    def special_members(self, c: Class, own: str) -> None:
        kinds = [False, True][: self.random.choice([0, 1, 2, 2])]
        if kinds and self.chance(0.85):
            c.traits.add("copy constructor")
        for moves in kinds:
            self.copy_member(c, own, moves, assigns=False)
            self.copy_member(c, own, moves, assigns=True)
        if self.chance(0.7):
            self.line(f"~{own}() {{ {self.note(c.fields[0])} }}")
            c.traits.add("destructor")

    def conversions(self, c: Class) -> None:
        v = c.fields[0]
        if self.chance(0.5):
            explicit = self.chance(0.4)
            body = f"{self.note(v)} return {v} + {self.constant()};"
            self.line(f"{'explicit ' * explicit}operator uint() const {{ {body} }}")
            c.traits |= {"number"} if explicit else {"number", "implicit number"}
        if self.chance(0.4):
            self.line(f"explicit operator bool() const {{ {self.note(v)} return {v} % 2u == 0u; }}")
            c.traits.add("bool")
        if self.classes and self.chance(0.5):
            c.converts_to = self.any_class()
            self.scope = Scope((v,), result=c.converts_to)
            self.line(f"operator {c.converts_to.name}() const {{ {self.note(v)} {self.give()} }}")

    def methods(self, c: Class) -> None:
        v = c.fields[0]
        parts = [f"{c.base.name}::"] if c.base else []
        parts += [f"{m.name}[{i}]." for m in c.members for i in range(m.count)]
        parts += [f"{m.name}." for m in c.members if not m.count]
        terms = c.fields + [f"{part}get()" for part in parts]
        total = " + ".join(f"{2 * i + 1}u * {term}" for i, term in enumerate(terms))
        self.line(f"uint get() const {{ return {total}; }}")
        further = f" {self.one_of(*parts)}add(k);" if parts else ""
        self.line(f"void add(uint k) {{ {self.note(v)} {v} += k;{further} }}")
        word = self.one_of(*c.fields, *(f"{part}word()" for part in parts))
        self.line(f"uint &word() {{ return {word}; }}")
        qualifiers = self.random.choice([["", "const "], ["& ", "const & ", "&& "]])
        self.line(" ".join(f"uint kind() {q}{{ return {self.constant()}; }}" for q in qualifiers))
        if c.all_members() and self.chance(0.6):
            name = self.fresh("work")
            with self.scoped(f"uint {name}(uint k) {{"):
                self.scope = Scope(("k",), this=Place("(*this)", c, DEDUCED), may_have_statics=True)
                self.statements(1, 2)
                self.line(self.give())
            c.methods.append(name)

    def define_class(self) -> None:
        c, template = self.plan_class(), self.chance(0.3)
        own = c.name + "Of" * template
        bases = [c.base.name] if c.base else []
        if c.mixin:
            bases.insert(self.random.randint(0, 1), f"{c.mixin}<{own}{'<N>' * template}>")
        head = f"{'template <typename N> ' * template}struct {own}"
        with self.block(f"{head} {': ' * bool(bases)}{', '.join(bases)} {{", "};"):
            for name in c.fields:
                self.line(f"{'N' if template else 'uint'} {name} = {self.constant()};")
            self.scope = Scope((c.fields[0],))
            for m in c.members:
                default = not m.count and self.chance(0.5)
                suffix = f" = {self.initializer(m.type, 0)}" if default else "[2]" * bool(m.count)
                self.line(f"{m.type.name} {m.name}{suffix};")
            self.constructors(c, own)
            self.special_members(c, own)
            # With one set in a hierarchy, no conversion is ambiguous.
            if not c.base:
                self.conversions(c)
            self.methods(c)
        if template:
            self.line(f"using {c.name} = {own}<uint>;")
        total = f"return {c.name}(a.get() + n);"
        self.line(f"{c.name} operator+(const {c.name} &a, uint n) {{ {total} }}")
        self.classes.append(c)

    def define_aggregate(self) -> None:
        first, second = self.small_class(MOST_WORDS // 2), self.small_class(MOST_WORDS // 2)
        if self.chance(0.5):
            c = Class(self.fresh("Box"), members=[Member("items", first, 2)])
            self.line(f"using {c.name} = Box<{first.name}, 2>;")
        else:
            c = Class(self.fresh("Pair"), fields=["n"])
            c.members = [Member("first", first), Member("second", second)]
            self.line(f"using {c.name} = Pair<{first.name}, {second.name}>;")
        c.aggregate = True
        c.traits = {t for m in c.members for t in m.type.traits} & FROM_MEMBERS
        self.classes.append(c)

    def define_globals(self) -> tuple[Place, ...]:
        """Resources have the seed in their names, and registers by the seed too."""
        seed, slot = self.seed, 2 + 3 * (self.seed % PROGRAMS_PER_SHADER)
        shared, row, device, read_only = (self.any_class() for _ in range(4))
        self.line(f"struct Constants {{ {self.classes[0].name} object; }};")
        self.line("}")
        self.line(f"RWStructuredBuffer<p{seed}::{device.name}> B{seed} : register(u{slot});")
        self.line(f"StructuredBuffer<p{seed}::{read_only.name}> R{seed} : register(t{slot + 1});")
        self.line(f"ConstantBuffer<p{seed}::Constants> K{seed} : register(b{slot + 2});")
        self.line(f"namespace p{seed} {{")
        # Only C++ constructs these, so the log starts after them.
        self.line(
            f"groupshared uint g0; groupshared {shared.name} g1; groupshared {row.name} g2[2]; "
            "static uint start = trace = 1u;"
        )
        static = self.any_class()
        self.scope = Scope(("start",))
        self.line(f"static {static.name} s = {self.initializer(static, 0)};")
        return (
            Place("g1", shared, SHARED),
            Place("g2", row, SHARED, count=2),
            Place("s", static),
            Place(f"B{seed}[?]", device, DEVICE),
            Place(f"R{seed}[?]", read_only, DEVICE, const=True),
            Place(f"K{seed}.object", self.classes[0], CONSTANT, const=True),
        )

    def define_function(self, globals: tuple[Place, ...]) -> None:
        type, name = self.any_class(), self.fresh("f")
        result, parameter, form = self.random.choice(
            [
                (type.name, "", "maker"),
                (type.name, "", "named result"),
                (type.name, f"{type.name} a, ", "returned"),
                ("uint", f"{type.name} a, ", "value"),
                ("uint", f"const {type.name} &a, ", "const"),
                ("uint", f"{type.name} &&a, ", "rvalue"),
                ("uint", "T &a, ", "deduced"),
            ]
        )
        head = f"{result} {name}({parameter}uint k) {{"
        if form == "deduced":
            head = f"template <typename T> {head}"
        elif self.chance(0.3):
            head = f"template <typename N> {head.replace('uint k', 'N k')}"
        with self.scoped(head):
            self.scope = Scope(("k",), globals=globals, result=None if result == "uint" else type)
            self.change(may_have_statics=form != "deduced")
            if form == "named result":
                self.line(f"{type.name} a = {self.initializer(type, 1)}; a.add(k); return a;")
            else:
                if parameter:
                    space = DEDUCED if form == "deduced" else ""
                    self.declare(Place("a", type, space, const=form == "const"))
                    self.use(self.scope.locals[0])
                self.statements(1, 3)
                self.line("return a;" if form == "returned" else self.give())
        if parameter:
            self.functions.append((name, form, type))
        else:
            type.makers.append(name)

    def program(self) -> str:
        self.line(f"namespace p{self.seed} {{")
        self.line("static uint trace = 0u;")
        self.line("void note(uint tag, uint value) { trace = (trace ^ tag) * 16777619u + value; }")
        for _ in range(self.random.randint(2, 3)):
            self.define_class()
            if self.chance(0.35):
                self.define_aggregate()
        globals = self.define_globals()
        for _ in range(self.random.randint(1, 2)):
            self.define_function(globals)
        with self.scoped("uint body(uint k) {"):
            self.scope = Scope(("k",), globals=globals, may_have_statics=True)
            self.statements(4, 7)
            self.line(self.give())
        objects = [("g1", globals[0]), ("g2[0]", globals[1]), ("g2[1]", globals[1])]
        words = [name + word for name, place in objects for word in place.type.words()]
        with self.block("uint run(uint k) {"):
            self.line("g0 = k; " + " ".join(f"{w} = k + {i}u;" for i, w in enumerate(words)))
            self.line(self.note("body(g0)"))
            for name in ("g1", "g2[0]", "g2[1]", "s"):
                self.line(self.note(f"{name}.get()"))
            self.line("return trace;")
        self.line("}")
        return self.text()


def generate(*seeds: int) -> str:
    """One shader for seeds that have the same quotient by PROGRAMS_PER_SHADER."""
    # The warnings for groupshared constructors and the like would bury an error.
    flags = f"// flags: -w{' -HV 202y' * has_strict_lists(seeds[0])}\n"
    programs = "".join(Classes(seed).program() for seed in seeds)
    calls = "".join(
        f"  Out[{seed % PROGRAMS_PER_SHADER}] = p{seed}::run(In[{seed % 64}]);\n" for seed in seeds
    )
    main = f"[numthreads(1, 1, 1)]\nvoid main(uint id : SV_GroupIndex) {{\n{calls}}}\n"
    return flags + PRELUDE + programs + main
