"""Cuts a header down to the declarations that the series uses so far."""

import re
from dataclasses import dataclass

STRING = r'"(?:[^"\\\n]|\\.)*"'
BODY_START = re.compile(r"^(using )?namespace (clang::)?hlsl( \{|;)\n", re.M)
BODY_END = re.compile(r"^\} // namespace (clang::)?hlsl\n|\Z", re.M)
DECLARED_NAME = re.compile(
    r"^(?:struct|class|enum class|enum|using) (\w+)|(?:hlsl::)?(\w+)(?:::\w+)?(?:\(| =)")


def without_text(source: str) -> str:
    """Returns `source` without its comments and strings."""
    return re.sub(rf"{STRING}|//.*|/\*.*?\*/", "", source)


def find_words(source: str) -> set[str]:
    return set(re.findall(r"\w+", without_text(source)))


@dataclass(frozen=True)
class Declaration:
    """With its comment. A comment that stands alone has no name."""

    name: str
    text: str


def split_declarations(body: str) -> list[Declaration]:
    found = []
    text = ""
    for line in body.splitlines(keepends=True):
        text += line
        code = without_text(text).strip()
        if not code and not line.strip():
            # A comment that only names a source file heads a section.
            if text.strip() and not re.fullmatch(r"// \w+\.cpp\s*", text):
                found.append(Declaration("", text.rstrip() + "\n"))
            text = ""
        elif code.endswith((";", "}")) and code.count("{") == code.count("}"):
            name = DECLARED_NAME.search(code)
            assert name, f"no name in {code}"
            found.append(Declaration(name[1] or name[2], text))
            text = ""
    return found


class Header:
    """A file whose declarations in clang::hlsl are given as they are needed."""

    def __init__(self, text: str) -> None:
        start = BODY_START.search(text)
        end = start and BODY_END.search(text, start.end())
        assert start and end, "every header of the series declares in clang::hlsl"
        self.opening, self.closing = text[:start.end()], text[end.start():]
        self.declarations = split_declarations(text[start.end():end.start()])

    def select(self, used: set[str]) -> list[Declaration]:
        return [each for each in self.declarations if each.name in used]

    def write(self, used: set[str]) -> str:
        kept = (each.text for each in self.declarations
                if not each.name or each.name in used)
        return "\n".join([self.opening, *kept, self.closing])


def add_dependencies(used: set[str], headers: list[Header]) -> set[str]:
    """Returns `used` and the words in the declarations that it leads to."""
    while True:
        more = used.union(*(find_words(each.text) for header in headers
                            for each in header.select(used)))
        if more == used:
            return used
        used = more
