"""Programs for the optimizer: copies of arrays, counted loops and arithmetic."""

from .writer import Writer

PRELUDE = """\
struct Box { uint v[4]; };
struct Grid { Box row[2]; };
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<uint> Out : register(u1);
StructuredBuffer<Grid> Grids : register(t2);
RWStructuredBuffer<Box> Boxes : register(u3);
static const Grid table = {{{{3, 1, 4, 1}}, {{5, 9, 2, 6}}}};
static Box kept = {{2, 7, 1, 8}};
uint get(Box box, uint i) { return box.v[i % 4]; }
uint cell(Grid grid, uint i) { return grid.row[i / 4 % 2].v[i % 4]; }
uint late(Box box, uint i) { kept.v[i % 4] += 1; return box.v[i % 4]; }
[numthreads(1, 1, 1)]
void main(uint id : SV_DispatchThreadID) {
uint x = In[3], y = In[6], z = 5;
Box a = table.row[0], b = Grids[1].row[0], c = {{x, y, 1, x}};
Grid g = Grids[0];
"""
SCALARS = ["x", "y", "z"]
BOXES = ["a", "b", "c", "kept"]


class Generator(Writer):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.counters: list[str] = []
        self.boxes = list(BOXES)

    def constant(self) -> str:
        return f"{self.random.choice([0, 1, 2, 3, 4, 7, 8, 31, 2**31, 2**32 - 1])}u"

    def atom(self) -> str:
        read = f"In[{self.random.randrange(8)}]"
        return self.random.choice([self.constant(), read, *SCALARS, *self.counters * 2])

    def element(self, box: str) -> str:
        atom = self.atom()
        index = [f"{atom} % 4", f"{atom} % 4", f"{atom} % 2 * 2 + 1", f"3 - {atom} % 3"]
        return f"{box}.v[{self.random.choice(index)}]"

    def box(self) -> str:
        return self.random.choice(
            [
                *self.boxes,
                f"table.row[{self.atom()} % 2]",
                f"g.row[{self.atom()} % 2]",
                f"Grids[{self.atom()} % 4].row[{self.atom()} % 2]",
                f"Boxes[{self.atom()} % 4]",
            ]
        )

    def condition(self) -> str:
        def compare() -> str:
            operator = self.random.choice(["<", "==", "!=", ">="])
            return f"{self.value(1)} {operator} {self.atom()}"

        return self.random.choice(
            [
                compare(),
                "x < y",
                f"!({compare()})",
                f"{compare()} && {compare()}",
                f"{compare()} || {compare()}",
            ]
        )

    def value(self, depth: int) -> str:
        if depth == 0:
            return self.atom()
        left, pick = self.value(depth - 1), self.random.choice
        return pick(
            [
                f"({left} {pick('+-*&|^')} {self.value(depth - 1)})",
                f"({left} {pick('+-*')} {self.constant()})",
                f"({left} {pick(['<<', '>>'])} {pick([1, 2, 5, 30])})",
                f"({left} {pick('/%')} {pick([1, 3, 4, 16])}u)",
                f"({left} < {self.atom()} ? {self.constant()} : {self.atom()})",
                self.element(self.box()),
                f"get({self.box()}, {left})",
                f"cell({pick(['g', 'table', f'Grids[{self.atom()} % 4]'])}, {left})",
            ]
        )

    def loop(self, depth: int) -> str:
        i = self.fresh("i")
        bound = self.random.choice(["1", "3", "4", "In[3]", *self.counters])
        hint = self.random.choice(["", "[loop] ", "[unroll] "])
        self.counters.append(i)
        body = self.braces(depth - 1)
        self.counters.pop()
        step = self.random.choice([f"++{i}", f"++{i}", f"{i} = 2 * {i} + 1"])
        return f"{hint}for (uint {i} = 0; {i} < {bound}; {step}) {body}"

    def gathered(self) -> list[str]:
        """Four cells of a grid that never changes, mostly in a regular pattern."""
        pick = self.random.choice
        grid = pick(["table", "Grids[1]", f"Grids[{self.atom()} % 4]"])
        start, inner, outer = pick(range(8)), pick(range(-1, 5)), pick(range(-2, 5))
        cells = [(start + i % 2 * inner + i // 2 * outer) % 8 for i in range(4)]
        return [f"{grid}.row[{cell // 4}].v[{cell % 4}]" for cell in cells]

    def declaration(self) -> str:
        parts = [self.element(self.box()), self.constant(), self.atom()]
        mixed = self.random.choices(parts, k=4)
        listed = ", ".join(self.random.choice([mixed, self.gathered()]))
        start = self.random.choice([self.box(), self.box(), f"{{{{{listed}}}}}"])
        self.boxes.append(self.fresh("box"))
        return f"Box {self.boxes[-1]} = {start};"

    def statement(self, depth: int) -> str:
        pick = self.random.choice
        kind = self.random.randrange(11 if depth else 7)
        if kind < 2:
            return f"{pick(SCALARS)} += {self.value(2)};"
        if kind == 2:
            target = pick([*self.boxes, "g.row[1]", "Boxes[1]"])
            return f"{self.element(target)} = {self.value(1)};"
        if kind == 3:
            return f"{pick(self.boxes)} = {self.box()};"
        if kind == 4:
            return f"z ^= late({self.box()}, {self.atom()});"
        if kind < 7:
            return self.declaration()
        if kind < 9:
            return self.loop(depth)
        test, then = self.condition(), self.braces(depth - 1)
        if kind == 9 and self.counters:
            return f"if ({test}) {{ {then} {pick(['break', 'continue'])}; }}"
        return f"if ({test}) {then} else {self.braces(depth - 1)}"

    def braces(self, depth: int, length: int = 3) -> str:
        outer = len(self.boxes)
        lines = [self.statement(depth) for _ in range(self.random.randint(1, length))]
        if len(self.boxes) > outer:
            lines.append(f"y += {self.element(self.boxes[-1])};")
        del self.boxes[outer:]
        return "{\n" + "\n".join(lines) + "\n}"


def generate(seed: int) -> str:
    generator = Generator(seed)
    body = generator.braces(depth=3, length=10)
    results = SCALARS + [generator.element(box) for box in BOXES]
    stores = "".join(f"Out[{i}] = {value};\n" for i, value in enumerate(results))
    return f"// flags: -no-warnings\n{PRELUDE}{body}\n{stores}}}\n"
