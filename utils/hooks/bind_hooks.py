#!/usr/bin/env python3
"""Writes the linker script that puts each hook's adapter in upstream's place.

The script gives the hooked symbol the adapter's address, and loads a patched
copy of the object that defines it. The copy calls the function by its symbol,
and gives the original body a second name, by which the adapter calls it.
Several hooks on one function form a chain, from the last listed to the first.
"""

import argparse
import hashlib
import re
import subprocess
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from objects import STB_GLOBAL, Archive, ObjectFile

ADAPTER_NAMESPACE = "clang::hlsl::hooks::"
MANGLED_ADAPTER_NAMESPACE = "_ZN5clang4hlsl5hooks"
HOOK_PATTERN = re.compile(
    r'^HLSL_HOOK\(\s*(\w+)\s*,\s*((?:"[^"]*"\s*)+),', re.MULTILINE)


class HookError(Exception):
    """A hook that cannot be bound."""


@dataclass(frozen=True)
class Hook:
    """An entry in a list of hooks."""

    name: str
    target: str
    location: str

    def error(self, message: str) -> HookError:
        return HookError(
            f"{self.location}: error: hook '{self.name}' {message}")

    def mangled_word(self) -> str:
        """Returns a piece that the target's mangled name is sure to hold."""
        scopes = self.target.split("(")[0].split("::")
        word = [s for s in scopes if re.fullmatch(r"(?!operator\b)\w+", s)][-1]
        return f"{len(word)}{word}"


@dataclass(frozen=True)
class Function:
    """A function in an archive. A constructor has several symbols."""

    signature: str
    symbols: tuple[str, ...]
    archive: Archive
    member: int

    @property
    def parameters(self) -> str:
        text = self.signature.replace("operator()", "")
        return text[text.index("(") + 1:text.rindex(")")]


@dataclass(frozen=True)
class Binding:
    hook: Hook
    adapter: Function
    upstream: Function

    @property
    def original_symbol(self) -> str:
        """The symbol that HLSL_DEFINE_HOOK gives `upstream::<name>`."""
        return f"hlsl.upstream.{self.hook.name}"


def read_hooks(path: Path) -> list[Hook]:
    text = path.read_text()
    return [
        Hook(match[1], "".join(re.findall(r'"([^"]*)"', match[2])),
             f"{path}:{len(text[:match.start()].splitlines()) + 1}")
        for match in HOOK_PATTERN.finditer(text)
    ]


def find_functions(archives: list[Archive], words: set[str],
                   demangler: str) -> list[Function]:
    """Returns the functions whose mangled names hold one of `words`."""
    pattern = re.compile("|".join(sorted(words)))
    found = [(archive, symbol) for archive in archives
             for symbol in filter(pattern.search, archive.symbols)]
    signatures = subprocess.check_output(
        [demangler], input="".join(f"{s}\n" for _, s in found), text=True)
    aliases = defaultdict(list)
    for (archive, symbol), signature in zip(found, signatures.splitlines()):
        signature = signature.replace("[abi:cxx11]", "")
        if signature.endswith((")", ") const", "&")):
            aliases[signature, archive, archive.symbols[symbol]].append(symbol)
    return [Function(signature, tuple(symbols), archive, member)
            for (signature, archive, member), symbols in aliases.items()]


def has_parameters_of(adapter: Function, upstream: Function) -> bool:
    if adapter.parameters == upstream.parameters:
        return True
    this, _, rest = adapter.parameters.partition(", ")
    owner = this.rstrip("&*").removesuffix(" const")
    return (rest == upstream.parameters
            and upstream.signature.startswith(owner + "::"))


def describe(functions: list[Function]) -> str:
    return "".join(f"\n    {function.signature}" for function in functions)


def bind(hook: Hook, adapters: list[Function],
         functions: list[Function]) -> Binding:
    prefix = hook.target if "(" in hook.target else hook.target + "("
    named = [f for f in functions if f.signature.startswith(prefix)]
    if not named:
        raise hook.error(
            f"binds to nothing: upstream exports no '{hook.target}'")
    adapter = next(
        (a for a in adapters
         if a.signature.startswith(f"{ADAPTER_NAMESPACE}{hook.name}(")), None)
    if not adapter:
        raise hook.error("has no HLSL_DEFINE_HOOK")
    matching = [f for f in named if has_parameters_of(adapter, f)]
    if not matching:
        raise hook.error(f"has the parameters{describe([adapter])}\n"
                         f"  but upstream has{describe(named)}")
    exact = [f for f in matching if f.signature == hook.target]
    if len(exact or matching) > 1:
        raise hook.error(f"binds to several functions:{describe(matching)}")
    return Binding(hook, adapter, (exact or matching)[0])


def check_one_to_one(bindings: list[Binding], adapters: list[Function]) -> None:
    owners: dict[Function, Hook] = {}
    for binding in bindings:
        other = owners.setdefault(binding.adapter, binding.hook)
        if other is not binding.hook:
            raise binding.hook.error(
                f"repeats '{other.name}' of {other.location}")
    for adapter in adapters:
        if (adapter.signature.startswith(ADAPTER_NAMESPACE)
                and adapter not in owners):
            raise HookError(f"error: no HLSL_HOOK lists {adapter.signature}")


def patch_member(bindings: list[Binding], directory: Path) -> Path:
    """Returns the patched copy of the object that `bindings` are all in."""
    archive, member = bindings[0].upstream.archive, bindings[0].upstream.member
    key = [member, archive.path.stat().st_mtime_ns]
    names = sorted((b.original_symbol, b.upstream.symbols) for b in bindings)
    digest = hashlib.sha1(repr((key, names)).encode()).hexdigest()[:12]
    path = directory / f"{archive.path.stem}-{digest}.o"
    if path.exists():
        return path

    file = ObjectFile(archive.read_member(member))
    for binding in bindings:
        symbols = [file.symbol(name) for name in binding.upstream.symbols]
        if any(symbol.binding != STB_GLOBAL for symbol in symbols):
            raise binding.hook.error("binds to an inline function")
        if len({symbol.section for symbol in symbols}) > 1:
            raise binding.hook.error("binds to several functions of one name")
        file.add_alias(binding.original_symbol, binding.upstream.symbols[0])
    file.call_by_name([b.upstream.symbols[0] for b in bindings])
    partial = path.with_suffix(".tmp")
    partial.write_bytes(file.serialize())
    return partial.replace(path)


def write_script(bindings: list[Binding], path: Path) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    chains = defaultdict(list)
    for binding in bindings:
        chains[binding.upstream].append(binding)
    by_member = defaultdict(list)
    for upstream, chain in chains.items():
        by_member[upstream.archive, upstream.member].append(chain[0])
    copies = [patch_member(group, path.parent) for group in by_member.values()]
    for stale in set(path.parent.glob("libclang*.o")) - set(copies):
        stale.unlink()
    lines = [f'INPUT("{copy}")' for copy in copies]
    for upstream, chain in chains.items():
        lines += [f"{symbol} = {chain[-1].adapter.symbols[0]};"
                  for symbol in upstream.symbols]
        lines += [f'"{outer.original_symbol}" = {inner.adapter.symbols[0]};'
                  for inner, outer in zip(chain, chain[1:])]
    path.write_text("\n".join(lines) + "\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--output", type=Path, required=True)
    parser.add_argument("--demangler", required=True)
    parser.add_argument("--lists", type=Path, nargs="+", required=True)
    parser.add_argument("--adapters", type=Path, required=True)
    parser.add_argument("--upstream", type=Path, nargs="+", required=True)
    args = parser.parse_args()

    hooks = [hook for path in args.lists for hook in read_hooks(path)]
    adapters = find_functions([Archive(args.adapters)],
                              {"^" + MANGLED_ADAPTER_NAMESPACE}, args.demangler)
    functions = find_functions([Archive(path) for path in args.upstream],
                               {hook.mangled_word() for hook in hooks},
                               args.demangler)
    try:
        bindings = [bind(hook, adapters, functions) for hook in hooks]
        check_one_to_one(bindings, adapters)
        write_script(bindings, args.output.resolve())
    except HookError as error:
        sys.exit(str(error))


if __name__ == "__main__":
    main()
