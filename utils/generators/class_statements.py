"""The statements of the `classes` generator.

C++ may destroy a parameter when its function returns or when the caller's
statement ends. So a call that passes an object by value is a whole initializer,
where both come to the same.
"""

from contextlib import contextmanager
from dataclasses import replace
from typing import Any, Iterator

from .class_expressions import DEDUCED, THREAD, Class, Expressions, Place, Scope


class Statements(Expressions):
    def __init__(self, seed: int, strict_lists: bool) -> None:
        super().__init__(seed, strict_lists)
        # Functions of an object and a number: name, parameter's form, its class.
        self.functions: list[tuple[str, str, Class]] = []
        self.nesting = 0

    def change(self, **changes: Any) -> None:
        self.scope = replace(self.scope, **changes)

    def declare(self, place: Place) -> None:
        self.change(locals=(*self.scope.locals, place))

    @contextmanager
    def scoped(self, head: str, tail: str = "}") -> Iterator[None]:
        outer = self.scope
        self.nesting += 1
        with self.block(head, tail):
            yield
        self.nesting -= 1
        self.scope = outer

    def use(self, place: Place) -> None:
        """Makes it show in the log which object `place` stands for."""
        text = self.spell(place) + f"[{self.plain()} % 2u]" * bool(place.count)
        self.line(self.note(f"{text}.get()") if place.const else f"{text}.add({self.plain()});")

    def variable(self) -> None:
        type, name = self.any_class(), self.fresh("x")
        built, const = not type.aggregate, self.chance(0.1)
        head = f"{'const ' * const}{type.name} {name}"
        if self.scope.may_have_statics and "destructor" not in type.traits and self.chance(0.2):
            self.line(f"static {type.name} {name} = {self.temporary(type, 1)};")
            self.change(globals=(*self.scope.globals, Place(name, type)))
            self.use(Place(name, type))
            return
        text = self.pick(
            (not const, lambda: head),
            (2 * built, lambda: f"{head}(0u + {self.arguments(1)})"),
            (1, lambda: head + self.braces(type, 1)),
            (1, lambda: f"{head}(({self.operand(type, 1)}))"),
            (4, lambda: f"{head} = {self.initializer(type, 2)}"),
            (2, lambda: f"{'const ' * const}auto {name} = {self.operand(type, 2)}"),
        )
        self.line(text + ";")
        self.declare(Place(name, type, const=const))

    def array(self) -> None:
        type, name, count = self.any_class(), self.fresh("x"), self.random.randint(2, 3)
        if self.chance(0.3):
            self.line(f"{type.name} {name}[{count}];")
        else:
            given = count - (self.strict_lists and not type.explicit and self.chance(0.4))
            bound = "" if given == count and self.chance(0.3) else count
            self.line(f"{type.name} {name}[{bound}] = {{{self.elements(type, given, 0)}}};")
        self.declare(Place(name, type, count=count))

    def extend_lifetime(self) -> None:
        type, name = self.any_class(), self.fresh("r")
        text = self.temporary(type, 1)
        members = [member for member in type.all_members() if not member.count]
        if members and self.chance(0.4):
            member = self.random.choice(members)
            text, type = f"{text}.{member.name}", member.type
        heads = ["const auto &", "auto &&"]
        if self.chance(0.6):
            type = self.random.choice([type, *type.ancestors()])
            heads = [f"const {type.name} &", f"{type.name} &&"]
        head = self.one_of(*heads)
        self.line(f"{head}{name} = {text};")
        self.declare(Place(name, type, const=head.startswith("const")))

    def bind(self) -> None:
        place, name = self.choose(self.places()), self.fresh("r")
        place = replace(place, may_be_constant=True)
        if place.space == DEDUCED or self.chance(0.3):
            self.line(f"{self.one_of('auto &', 'auto &&')}{name} = {place.text};")
            self.declare(replace(place, text=name))
            return
        base = self.random.choice(place.type.ancestors() or [place.type])
        self.line(f"{place.reference(base)}{name} = {place.text};")
        self.declare(replace(place, text=name, type=base))
        self.use(replace(place, text=f"static_cast<{place.reference(place.type)}>({name})"))

    def assign(self) -> None:
        place = self.choose(self.places(writable=True))
        text, type = place.text, place.type
        others = self.places(type, writable=True)
        # g++ 12 refuses or miscompiles some assignments of lists that have effects.
        listed = not type.aggregate and not type.explicit
        self.line(
            self.pick(
                (5, lambda: f"{text} = {self.source(type, 1)};"),
                (listed, lambda: f"{text} = {self.braces(type, 0)};"),
                (1, lambda: f"{text} = {self.choose(others).text} = {self.source(type, 0)};"),
                (1, lambda: f"({text} = {self.source(type, 0)}).add({self.plain()});"),
                (2, lambda: f"{text}.add({self.number(2)});"),
                (1, lambda: f"{text}.word() ^= {self.plain()};"),
                (1, lambda: f"touch({text}, {self.number(1)});"),
            )
        )

    def call(self) -> None:
        function, form, type = self.random.choice(self.functions)
        # Another space would give a `const T &` a copy, which misses later writes.
        local = [p for p in self.places(type) if p.space == THREAD]
        if form == "deduced":
            if not self.places(type, writable=True):
                return
            argument = self.choose(self.places(type, writable=True)).text
        elif form in ("value", "returned"):
            argument = self.initializer(type, 1)
        elif form == "const" and local and self.chance(0.5):
            argument = self.choose(local).text
        else:
            argument = self.temporary(type, 1)
        name = self.fresh("x")
        self.line(f"auto {name} = {function}({argument}, {self.plain()});")
        if form == "returned":
            self.declare(Place(name, type))
        else:
            self.line(self.note(name))

    def unpack(self) -> None:
        pairs = [c for c in self.classes if c.name.startswith("Pair")]
        places = self.places(arrays=True) + [p for p in self.places() if p.type in pairs]
        if places and self.chance(0.7):
            whole = self.choose(places)
            head = self.one_of("auto ", "auto &", "const auto &")
        elif pairs:
            type = self.random.choice(pairs)
            whole = Place(self.temporary(type, 1), type)
            head = self.one_of("auto ", "auto &&", "const auto &")
        else:
            return
        # A copy of a const array keeps its const in some C++ compilers.
        head = "const auto " if head == "auto " and whole.const and whole.count else head
        const = "const" in head or ("&" in head and whole.const)
        space = whole.space if "&" in head else THREAD
        types = [whole.type] * whole.count or [member.type for member in whole.type.members]
        parts = [Place(self.fresh("b"), type, space, const) for type in types]
        numbers = [] if whole.count else [self.fresh("b")]
        self.line(f"{head}[{', '.join([p.text for p in parts] + numbers)}] = {whole.text};")
        self.change(bindings=(*self.scope.bindings, *parts))
        self.use(self.random.choice(parts))
        for name in numbers:
            self.line(self.note(name))

    def range_for(self) -> None:
        boxes = [c for c in self.classes if c.name.startswith("Box")]
        places = self.places(arrays=True) + [p for p in self.places() if p.type in boxes]
        heads = ["auto ", "auto &&", "const auto &"]
        if places and self.chance(0.7):
            whole = self.choose(places)
            type = whole.type if whole.count else whole.type.members[0].type
            heads += ["auto &", "auto &"]
        elif boxes and self.chance(0.5):
            box = self.random.choice(boxes)
            whole, type = Place(self.temporary(box, 1), box), box.members[0].type
        else:
            type = self.random.choice([c for c in self.classes if not c.aggregate])
            whole = Place(f"Series<{type.name}>({self.number(1)} % 3u)", type)
        head = self.one_of(*heads, f"{type.name} ")
        const = "const" in head or ("&" in head and whole.const)
        element = Place(self.fresh("e"), type, whole.space if "&" in head else THREAD, const)
        with self.scoped(f"for ({head}{element.text} : {whole.text}) {{"):
            self.declare(element)
            self.change(jumps=("break;", "continue;"))
            self.use(element)
            self.statements(1, 2)

    def loop(self) -> None:
        i, type = self.fresh("i"), self.any_class()
        test = f"{i} < 1u + {self.plain()} % 3u"
        if self.chance(0.3):
            test += f" && {self.number(1)} != 0u"
        step = f"++{i}" + f", (void){self.temporary(type, 0)}" * self.chance(0.3)
        head, tail = f"for (uint {i} = 0u; {test}; {step}) {{", "}"
        if self.chance(0.25):
            head, tail = f"{{ uint {i} = 0u; do {{ ++{i};", f"}} while ({test}); }}"
        with self.scoped(head, tail):
            self.change(numbers=(*self.scope.numbers, i), jumps=("break;", "continue;"))
            self.statements(1, 3)

    def branch(self) -> None:
        type, name = self.any_class(), self.fresh("x")
        declaration = f"{type.name} {name} = {self.temporary(type, 0)}"
        head = self.pick(
            (3, lambda: self.condition(1)),
            (1, lambda: f"{declaration}; {name}.get() % 2u == 0u"),
            (2 * ("bool" in type.traits), lambda: declaration),
        )
        otherwise = f" else {{ {self.note(self.number(1))} }}" * self.chance(0.3)
        with self.scoped(f"if ({head}) {{", "}" + otherwise):
            if head.startswith(declaration):
                self.declare(Place(name, type))
            self.statements(1, 3)

    def switch(self) -> None:
        with self.block(f"switch ({self.number(1)} % 3u) {{"):
            for label in ("case 0u", self.one_of("case 1u", "default")):
                with self.scoped(f"{label}: {{", self.one_of("}", "} break;")):
                    self.change(jumps=("break;", *self.scope.jumps[1:]))
                    self.statements(1, 2)

    def give(self) -> str:
        """It never names a local, whose copy C++ may or may not leave out."""
        result = self.scope.result
        if result and not result.explicit and self.chance(0.3):
            return f"return {self.braces(result, 1)};"
        return f"return {self.temporary(result, 1) if result else self.number(1)};"

    def jump(self) -> None:
        jumps = self.scope.jumps
        jump = self.one_of(*jumps) if jumps and self.chance(0.8) else self.give()
        self.line(f"if ({self.condition(1)}) {jump}")

    def captures(self, mutable: bool) -> tuple[str, Scope]:
        """At most one object is copied, because C++ leaves the order of captures open."""
        outer = self.scope
        if self.chance(0.25):
            return "&", replace(outer, bindings=(), may_have_statics=False)
        number = self.random.choice(outer.numbers)
        inner = Scope((number,), globals=outer.globals)
        texts, places = [self.one_of("", "&") + number], []

        def copy_of(place: Place) -> Place:
            return replace(place, space=THREAD, const=place.const or not mutable)

        named = self.random.sample(outer.locals, min(len(outer.locals), 2))
        if named and not named[0].may_be_constant and self.chance(0.2):
            return "=", replace(inner, numbers=outer.numbers, locals=(copy_of(named[0]),))
        copies = outer.this is not None and self.chance(0.25)
        if outer.this:
            texts.append("*this" if copies else "this")
            inner = replace(inner, this=copy_of(outer.this) if copies else outer.this)
        for place in named:
            by_value = not copies and not place.may_be_constant and self.chance(0.4)
            texts.append("&" * (not by_value) + place.text)
            places.append(copy_of(place) if by_value else place)
            copies |= by_value
        name = self.fresh("c")
        if not copies and self.chance(0.6):
            type = self.any_class()
            texts.append(f"{name} = {self.operand(type, 1)}")
            places.append(Place(name, type, const=not mutable))
        elif self.places() and self.chance(0.5):
            place = self.choose(self.places())
            texts.append(f"&{name} = {place.text}")
            places.append(replace(place, text=name, may_be_constant=True))
        return ", ".join(texts), replace(inner, locals=tuple(places))

    def closure(self) -> None:
        name, n, mutable = self.fresh("f"), self.fresh("n"), self.chance(0.5)
        captures, inner = self.captures(mutable)
        parameters = f"{self.one_of('uint', 'auto')} {n}"
        targets = self.places(writable=True) if self.chance(0.3) else []
        if targets:
            parameter = Place(self.fresh("a"), self.random.choice(targets).type, DEDUCED)
            parameters = f"auto &{parameter.text}, {parameters}"
            inner = replace(inner, locals=(*inner.locals, parameter))
        specifiers = "mutable " * mutable + self.one_of("", "-> uint ")
        with self.scoped(f"auto {name} = [{captures}]({parameters}) {specifiers}{{", "};"):
            self.scope = replace(inner, numbers=(*inner.numbers, n), result=None, jumps=())
            for place in inner.locals[-2:]:
                self.use(place)
            self.statements(0, 2)
            self.line(self.give())
        if targets:
            for _ in range(2):
                target = self.choose([p for p in targets if p.type is parameter.type])
                self.line(self.note(f"{name}({target.text}, {self.plain()})"))
            return
        result = self.fresh("x")
        call = self.one_of(f"{name}(", f"callInPlace({name}, ", f"callCopy({name}, ")
        self.line(f"uint {result} = {call}{self.plain()}); {self.note(result)}")
        self.change(lambdas=(*self.scope.lambdas, name))

    def statements(self, least: int, most: int) -> None:
        nest = (0, 1, 0.4)[self.nesting] if self.nesting < 3 else 0
        for _ in range(self.random.randint(least, most)):
            self.pick(
                (4, self.variable),
                (0.7, self.array),
                (1.5, self.extend_lifetime),
                (1.5 * bool(self.places()), self.bind),
                (5 * bool(self.places(writable=True)), self.assign),
                (2, lambda: self.line(self.note(self.number(2)))),
                (2.5 * bool(self.functions), self.call),
                (1.5, self.unpack),
                (0.3 if self.nesting == 1 and not self.scope.this else 3, self.jump),
                (2 * nest, self.range_for),
                (1.5 * nest, self.loop),
                (1.5 * nest, self.branch),
                (0.5 * nest, self.switch),
                ((8 if self.scope.this else 3) * nest, self.closure),
            )
