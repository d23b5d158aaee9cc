"""Turns the fork's diagnostics into entries of DiagnosticSemaKinds.td."""

import re
import textwrap
from dataclasses import dataclass

from .headers import STRING
from .steps import ROOT, Upstream

ENTRY = re.compile(
    rf"^HLSL_(ERROR|WARNING|NOTE)\(\s*(\w+),\s*"
    rf'(?:"([^"]*)",\s*(On|Off)ByDefault,\s*)?((?:{STRING}\s*)+)\)', re.M)


@dataclass(frozen=True)
class Diagnostic:
    kind: str
    name: str  # As upstream would have it: err_hlsl_no_cast.
    flag: str
    is_ignored: bool
    text: str


def read_diagnostics() -> dict[str, Diagnostic]:
    """Returns all of the fork's, by their names there."""
    folder = ROOT / "clang/include/clang/Basic/HLSLDiagnostics"
    return {
        name: Diagnostic(kind.title(), name.replace("_", "_hlsl_", 1), flag, default == "Off",
                         "".join(s[1:-1] for s in re.findall(STRING, text)))
        for path in sorted(folder.glob("*.def"))
        for kind, name, flag, default, text in ENTRY.findall(path.read_text())
    }


def read_groups(upstream: Upstream) -> dict[str, str]:
    """Returns the name that DiagnosticGroups.td gives each of Clang's flags."""
    table = (upstream.headers / "clang/Basic/DiagnosticGroups.inc").read_text()
    return {flag: name for name, flag
            in re.findall(r"^DIAG_ENTRY\((\w+) /\* (\S+) \*/", table, re.M)}


def name_group(flag: str, groups: dict[str, str]) -> str:
    name = groups.get(flag) or "".join(
        word.upper() if word == "hlsl" else word.title() for word in flag.split("-"))
    return f'DiagGroup<"{flag}">' if name.startswith("anonymous_") else name


def write_group(flag: str) -> str:
    return f'def {name_group(flag, {})} : DiagGroup<"{flag}">;\n'


def write_entry(diagnostic: Diagnostic, groups: dict[str, str]) -> str:
    lines = textwrap.wrap(diagnostic.text, 73, drop_whitespace=False,
                          break_on_hyphens=False)
    entry = f"def {diagnostic.name} : {diagnostic.kind}<"
    entry += "".join(f'\n  "{line}"' for line in lines) + ">"
    if diagnostic.flag:
        entry += f",\n  InGroup<{name_group(diagnostic.flag, groups)}>"
    return entry + (", DefaultIgnore;\n" if diagnostic.is_ignored else ";\n")


def report_as_upstream(source: str, diagnostics: dict[str, Diagnostic]) -> str:
    """Makes `source` report through Sema::Diag and the enumerators of diag."""
    def rename(match: re.Match[str]) -> str:
        known = diagnostics.get(match[2])
        return f"{match[1] or 'diag::'}{known.name}" if known else match[0]

    source = re.sub(r"(?<!diag::)\b(order of )?((?:err|warn|note)_\w+)", rename, source)
    source = re.sub(r"\breport\(\s*S,\s*", "S.Diag(", source)
    source = re.sub(r"\bisIgnored\(\s*S\.getDiagnostics\(\),\s*(\w+),\s*([\w:]+)\)",
                    r"S.getDiagnostics().isIgnored(\2, \1)", source)
    return re.sub(r"clang/Basic/HLSLDiagnostics/\w+\.h",
                  "clang/Basic/DiagnosticSema.h", source)
