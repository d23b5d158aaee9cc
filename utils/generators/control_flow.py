"""Nested loops, switches, jumps and short-circuits, run by diverging threads.

Every path leaves its mark in `trace`, so a wrong turn changes the result.
"""

from dataclasses import dataclass, field, replace

from .writer import Writer

MAX_DEPTH = 5
# Bounds how often one statement runs, and with it the time on the interpreter.
MAX_TURNS = 48

PRELUDE = """\
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
static uint trace;
uint mark(uint v) { trace = trace * 31u + v; return trace >> 3; }"""


@dataclass(frozen=True)
class Scope:
    result: bool
    readable: list[str] = field(default_factory=lambda: ["a", "b", "c"])
    jumps: frozenset[str] = frozenset()
    turns: int = 1


@dataclass
class Function:
    name: str
    result: bool
    turns: int


class ControlFlow(Writer):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.functions: list[Function] = []
        self.statements_left = 0
        self.most_turns = 1

    def value(self, scope: Scope, depth: int = 2) -> str:
        """An expression without side effects."""
        if depth == 0 or self.chance(0.3):
            return self.random.choice(scope.readable + [self.constant()])
        left = self.random.choice(scope.readable)
        operator = self.random.choice("+-*^|")
        return f"({left} {operator} {self.value(scope, depth - 1)})"

    def condition(self, scope: Scope, depth: int = 2) -> str:
        def inner() -> str:
            return self.condition(scope, depth - 1)

        value, modulus = self.value(scope, 1), self.random.randint(2, 4)
        return self.pick(
            (3, lambda: f"{value} % {modulus}u == 0u"),
            (1, lambda: f"{value} < {self.random.choice(scope.readable)}"),
            (2, lambda: f"mark({value}) % {modulus}u != 0u"),
            (0.2, lambda: self.random.choice(["true", "false"])),
            (depth, lambda: f"({inner()} && {inner()})"),
            (depth, lambda: f"({inner()} || {inner()})"),
            (depth / 3, lambda: f"!({inner()})"),
            (depth / 3, lambda: f"({inner()} ? {inner()} : {inner()})"),
        )

    def hint(self, *attributes: str) -> str:
        return f"[{self.random.choice(attributes)}] " if self.chance(0.2) else ""

    def assignment(self, scope: Scope) -> None:
        target = self.random.choice("abc")
        value = self.value(scope)
        if self.chance(0.3):
            value = f"{self.condition(scope)} ? mark({value}) : {self.value(scope)}"
        self.line(f"{target} {self.random.choice(['=', '+=', '^='])} {value};")

    def call(self, scope: Scope) -> None:
        cheap = [f for f in self.functions if f.turns * scope.turns <= MAX_TURNS]
        if not cheap:
            return self.assignment(scope)
        callee = self.random.choice(cheap)
        self.most_turns = max(self.most_turns, callee.turns * scope.turns)
        self.statements_left -= 3
        changed, target = self.random.sample("abc", 2)
        call = f"{callee.name}({self.value(scope)}, {changed});"
        self.line(f"{target} += {call}" if callee.result else call)

    def jump(self, scope: Scope) -> str:
        if scope.jumps and self.chance(0.8):
            return self.random.choice(sorted(scope.jumps))
        return f"return {self.value(scope)};" if scope.result else "return;"

    def branch(self, scope: Scope) -> None:
        hint = self.hint("branch", "flatten")
        with self.block(f"{hint}if ({self.condition(scope)}) {{"):
            self.body(scope)
        while self.chance(0.2):
            with self.block(f"else if ({self.condition(scope)}) {{"):
                self.body(scope)
        if self.chance(0.4):
            with self.block("else {"):
                self.body(scope)

    def loop(self, scope: Scope) -> None:
        i, turns = self.fresh("i"), self.random.randint(2, 4)
        if scope.turns * turns > MAX_TURNS:
            return self.branch(scope)
        self.most_turns = max(self.most_turns, scope.turns * turns)
        bound = f"{self.value(scope, 1)} % {turns + 1}u"
        also = f" && {self.condition(scope, 1)}" if self.chance(0.3) else ""
        start, loop = f"uint {i} = 0u;", self.hint("loop")
        unroll = self.hint("unroll") if scope.turns <= 4 else ""
        head, tail = self.random.choice(
            [
                (f"{unroll}for ({start} {i} < {turns}u; ++{i}) {{", "}"),
                (f"{loop}for ({start} {i} < {bound}{also}; ++{i}) {{", "}"),
                (f"for ({start}; mark({i})) {{ if ({i}++ >= {bound}) break;", "}"),
                (f"{{ {start} {loop}while ({i}++ < {bound}{also}) {{", "} }"),
                (f"{{ {start} do {{", f"}} while (++{i} < {bound}{also}); }}"),
                (f"{{ {start} do {{", "} while (false); }"),
            ]
        )
        jumps = frozenset(["break;", "continue;"])
        with self.block(head, tail):
            self.body(
                Scope(scope.result, scope.readable + [i], jumps, scope.turns * turns)
            )

    def switch(self, scope: Scope) -> None:
        values = self.random.sample(range(6), self.random.randint(1, 4))
        labels = [f"case {value}u:" for value in values]
        if self.chance(0.7):
            labels.insert(self.random.randint(0, len(labels)), "default:")
        scope = replace(scope, jumps=scope.jumps | {"break;"})
        with self.block(f"switch ({self.value(scope)} % 6u) {{"):
            for label in labels:
                if label != labels[-1] and self.chance(0.15):
                    self.line(label)
                    continue
                with self.block(label + " {"):
                    if not self.body(scope) and self.chance(0.7):
                        self.line("break;")

    def statement(self, scope: Scope) -> None:
        self.statements_left -= 1
        nest = self.depth < MAX_DEPTH and self.statements_left > 0
        self.pick(
            (2, lambda: self.assignment(scope)),
            (1, lambda: self.line(f"mark({self.value(scope)});")),
            (1, lambda: self.call(scope)),
            (2, lambda: self.line(f"if ({self.condition(scope)}) {self.jump(scope)}")),
            (2 * nest, lambda: self.branch(scope)),
            (3 * nest, lambda: self.loop(scope)),
            (1.5 * nest, lambda: self.switch(scope)),
        )

    def body(self, scope: Scope) -> bool:
        """Writes some statements. Returns whether the last is a jump."""
        for _ in range(self.random.randint(1, 3)):
            self.statement(scope)
        jumps = self.chance(0.2)
        if jumps:
            self.line(self.jump(scope))
        return jumps

    def function(self, statements: int) -> None:
        name, scope = self.fresh("f"), Scope(result=self.chance(0.7))
        self.statements_left, self.most_turns = statements, 1
        result = "uint" if scope.result else "void"
        with self.block(f"{result} {name}(uint a, inout uint b) {{"):
            self.line("uint c = a * 7u + b;")
            self.loop(scope)
            while self.statements_left > 0:
                self.statement(scope)
            self.line("return a + c;" if scope.result else "mark(a + c);")
        self.functions.append(Function(name, scope.result, self.most_turns))

    def program(self) -> str:
        self.line("// dxil-spirv cannot translate: it fails on some of these, from DXC too")
        self.line(PRELUDE)
        for _ in range(self.random.randint(0, 2)):
            self.function(self.random.randint(3, 8))
        self.function(self.random.randint(8, 20))
        self.line("[numthreads(8, 1, 1)]")
        with self.block("void main(uint id : SV_GroupIndex) {"):
            self.line("trace = id; uint b = In[id] * 5u + 3u;")
            for function in self.functions:
                call = f"{function.name}(In[id] + {self.constant()}, b)"
                self.line(f"mark({call});" if function.result else f"{call};")
            self.line("Out[id] = trace; Out[id + 8u] = b;")
        return self.text()


def generate(seed: int) -> str:
    return ControlFlow(seed).program()
