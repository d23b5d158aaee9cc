"""The expressions of the `classes` generator.

Constructors and methods have side effects, so where C++ leaves the order of two
operands open, one of them is a plain number. Choosing an object has none.
"""

from dataclasses import dataclass, field, replace
from typing import Iterator

from .writer import Writer

THREAD, SHARED, DEVICE, CONSTANT = "", "groupshared ", "hlsl_device ", "hlsl_constant "
# The space of a method's object, or one that a template deduces.
DEDUCED = "deduced"


@dataclass(eq=False)
class Class:
    """Every class can be made without arguments, copied and assigned."""

    name: str
    base: "Class | None" = None
    fields: list[str] = field(default_factory=list)
    members: list["Member"] = field(default_factory=list)
    mixin: str = ""
    # These pass from a base to what derives from it.
    traits: set[str] = field(default_factory=set)
    aggregate: bool = False
    explicit: bool = False
    made_from: "Class | None" = None
    converts_to: "Class | None" = None
    # Functions that return one, and methods with random bodies; all take a number.
    makers: list[str] = field(default_factory=list)
    methods: list[str] = field(default_factory=list)

    def ancestors(self) -> list["Class"]:
        return [self.base, *self.base.ancestors()] if self.base else []

    def all_members(self) -> list["Member"]:
        return [member for c in [self, *self.ancestors()] for member in c.members]

    def words(self) -> Iterator[str]:
        """The path to each scalar."""
        for c in [self, *self.ancestors()]:
            yield from (f".{name}" for name in c.fields)
            yield from [".calls"] * c.mixin.startswith("Counted")
        for member in self.all_members():
            for index in [f"[{i}]" for i in range(member.count)] or [""]:
                yield from (f".{member.name}{index}{w}" for w in member.type.words())


@dataclass(frozen=True)
class Member:
    name: str
    type: Class
    count: int = 0


@dataclass(frozen=True)
class Place:
    """An lvalue: an object, or an array of `count`. "[?]" is an index below 2."""

    text: str
    type: Class
    space: str = THREAD
    const: bool = False
    count: int = 0
    # A reference to a global is a constant, and compilers disagree on whether a
    # lambda that captures it by value uses its copy.
    may_be_constant: bool = False

    def parts(self) -> Iterator["Place"]:
        yield self
        if self.count:
            yield from replace(self, text=self.text + "[?]", count=0).parts()
            return
        for member in self.type.all_members():
            text = f"{self.text}.{member.name}"
            yield from Place(text, member.type, self.space, self.const, member.count).parts()

    def reference(self, type: Class) -> str:
        return f"{'const ' * self.const}{self.space}{type.name} &"


@dataclass(frozen=True)
class Scope:
    # These never change, so they may be read in any order.
    numbers: tuple[str, ...]
    # A lambda captures the first, cannot capture the second and need not the third.
    locals: tuple[Place, ...] = ()
    bindings: tuple[Place, ...] = ()
    globals: tuple[Place, ...] = ()
    this: Place | None = None
    lambdas: tuple[str, ...] = ()
    # What `return` takes, if not a number.
    result: Class | None = None
    jumps: tuple[str, ...] = ()
    # Each address space makes another instance of a template, with statics of its own.
    may_have_statics: bool = False


class Expressions(Writer):
    def __init__(self, seed: int, strict_lists: bool) -> None:
        super().__init__(seed)
        self.strict_lists = strict_lists
        self.classes: list[Class] = []
        self.scope = Scope(("k",))

    def one_of(self, *texts: str) -> str:
        return self.random.choice(texts)

    def any_class(self) -> Class:
        return self.random.choice(self.classes)

    def note(self, value: str) -> str:
        return f"note({self.fresh('')}u, {value});"

    def places(
        self, type: Class | None = None, writable: bool = False, arrays: bool = False
    ) -> list[Place]:
        scope = self.scope
        parts = [p for root in scope.locals + scope.bindings + scope.globals for p in root.parts()]
        # The class of `this` is not finished, so only its members are used.
        parts += list(scope.this.parts())[1:] if scope.this else []
        return [
            part
            for part in parts
            if type in (None, part.type)
            and bool(part.count) == arrays
            and not (writable and part.const)
        ]

    def spell(self, place: Place) -> str:
        text = place.text.replace("(*this).", self.one_of("(*this).", "this->", ""))
        while "?" in text:
            text = text.replace("?", self.one_of("0", "1", f"{self.plain()} % 2u"), 1)
        return text

    def choose(self, places: list[Place]) -> Place:
        """One of `places`, spelled out. At times the program chooses between two."""
        place = self.random.choice(places)
        text = self.spell(place)
        twins = [p for p in places if replace(p, text=place.text) == place]
        if place.space != DEDUCED and not place.count and self.chance(0.12):
            other = self.spell(self.random.choice(twins))
            text = f"({self.plain()} % 2u == 0u ? {text} : {other})"
        return replace(place, text=text)

    def plain(self) -> str:
        return f"({self.random.choice(self.scope.numbers)} + {self.constant()})"

    def operand(self, type: Class, depth: int, writable: bool = False) -> str:
        """An object or a temporary."""
        places = self.places(type, writable)
        if places and self.chance(0.6):
            return self.choose(places).text
        return self.temporary(type, depth)

    def number(self, depth: int) -> str:
        if depth <= 0 or not self.classes:
            return self.plain()
        type, depth = self.any_class(), depth - 1

        def method() -> str:
            name = self.one_of(*type.methods)
            return f"{self.operand(type, depth, writable=True)}.{name}({self.number(depth)})"

        def converted() -> str:
            forms = ["uint({})", "(uint){}", "static_cast<uint>({})"]
            forms += ["({} * 3u)", "same({})"] * 2 * ("implicit number" in type.traits)
            return self.one_of(*forms).format(self.operand(type, depth))

        def conditional() -> str:
            return f"({self.condition(depth)} ? {self.number(depth + 1)} : {self.number(depth)})"

        return self.pick(
            (2, self.plain),
            (2, lambda: f"{self.operand(type, depth)}.get()"),
            (1, lambda: f"{self.operand(type, depth)}.kind()"),
            (2, lambda: f"peek<{type.name}>({self.source(type, depth)})"),
            (2 * bool(type.methods), method),
            (3 * ("number" in type.traits), converted),
            (1, lambda: f"relay({self.operand(type, depth)})"),
            (1.5, conditional),
            (0.5, lambda: f"((void){self.temporary(type, depth)}, {self.number(depth)})"),
            (
                3 * bool(self.scope.lambdas),
                lambda: f"{self.one_of(*self.scope.lambdas)}({self.number(depth)})",
            ),
        )

    def condition(self, depth: int) -> str:
        def logical() -> str:
            operator = self.one_of("&&", "||")
            return f"({self.condition(depth - 1)} {operator} {self.condition(depth)})"

        testable = [c for c in self.classes if "bool" in c.traits]
        return self.pick(
            (4, lambda: f"{self.number(depth)} % {self.random.randint(2, 3)}u == 0u"),
            (depth > 0, logical),
            (
                depth > 0 and bool(testable),
                lambda: self.one_of("", "!") + self.operand(self.random.choice(testable), 0),
            ),
        )

    def arguments(self, depth: int) -> str:
        """For the parentheses of a constructor."""
        return self.number(depth) + self.one_of("", "", f", {self.plain()}")

    def elements(self, type: Class, count: int, depth: int) -> str:
        return ", ".join(self.initializer(type, depth) for _ in range(count))

    def braces(self, type: Class, depth: int) -> str:
        """Here the order is fixed, so every argument may have effects."""
        if not type.aggregate:
            items = [self.number(depth) for _ in range(self.random.randint(1, 2))]
            return f"{{{', '.join(items)}}}"
        items = []
        for member in type.members:
            item = self.elements(member.type, member.count or 1, depth - 1)
            # Without its own braces, an array would take those of its first element.
            braced = member.count and (item.startswith("{") or self.chance(0.6))
            items.append(f"{{{item}}}" if braced else item)
        if not (self.strict_lists and self.chance(0.5)):
            items += [self.number(depth - 1) for _ in type.fields]
        return f"{{{', '.join(items)}}}"

    def temporary(self, type: Class, depth: int) -> str:
        """A prvalue of exactly this type."""
        name, built, nest = type.name, not type.aggregate, depth > 0
        copied = [p for p in self.places() if type in [p.type, *p.type.ancestors()]]
        local = [p for p in self.places(type, writable=True) if p.space == THREAD]
        # g++ 12 fails to destroy a temporary that a trivial constructor copied.
        if "destructor" in type.traits and "copy constructor" not in type.traits:
            copied, local = [], []

        def cast(operand: str) -> str:
            forms = f"{name}({operand})", f"(({name}){operand})", f"static_cast<{name}>({operand})"
            return self.one_of(*forms)

        def conditional() -> str:
            arms = [self.temporary(type, depth - 1), self.temporary(type, depth - 1)]
            if local and self.chance(0.4):
                arms[self.random.randrange(2)] = self.choose(local).text
            return f"({self.condition(depth - 1)} ? {arms[0]} : {arms[1]})"

        def converted() -> str:
            assert type.made_from
            return cast(self.operand(type.made_from, depth - 1))

        return self.pick(
            (0.5, lambda: f"{name}()"),
            (3 * built, lambda: f"{name}({self.arguments(depth - 1)})"),
            (built, lambda: cast(self.number(depth - 1))),
            (1 if built else 2 * nest, lambda: name + self.braces(type, depth - 1)),
            (2 * bool(copied), lambda: cast(self.choose(copied).text)),
            (bool(local), lambda: f"{name}({self.moved(self.choose(local))})"),
            (nest, conditional),
            (2 * nest * bool(type.made_from), converted),
            (nest * built, lambda: f"({self.operand(type, depth - 1)} + {self.plain()})"),
            (3 * bool(type.makers), lambda: f"{self.one_of(*type.makers)}({self.plain()})"),
        )

    def moved(self, place: Place) -> str:
        return self.one_of(f"static_cast<{place.type.name} &&>", "hlsl::move") + f"({place.text})"

    def source(self, type: Class, depth: int) -> str:
        """Anything that converts to the type implicitly."""
        local = [p for p in self.places(type, writable=True) if p.space == THREAD]
        others = [c for c in self.classes if c.converts_to is type or type in c.ancestors()]
        others += [type.made_from] if type.made_from and not type.explicit else []
        return self.pick(
            (5, lambda: self.operand(type, depth)),
            (2 * bool(local), lambda: self.moved(self.choose(local))),
            (2 * bool(others), lambda: self.operand(self.random.choice(others), depth - 1)),
            (not type.explicit and not type.aggregate, lambda: self.number(depth - 1)),
        )

    def initializer(self, type: Class, depth: int) -> str:
        if not type.explicit and self.chance(0.5 if type.aggregate else 0.2):
            return self.braces(type, depth)
        return self.source(type, depth)
