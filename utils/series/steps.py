"""Reads the description of the series, in patches/."""

import functools
import subprocess
import tomllib
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
PATCHES = ROOT / "patches"
# A file of the series that only stock Clang needs hides one of the fork's.
LIBRARIES = (PATCHES / "stock", ROOT / "clang/lib")
# Where a patch puts what has to be added to existing files by hand.
EDITS = "hlsl-edits"


@dataclass(frozen=True)
class Step:
    """One patch. Its sources and adapters are named as under clang/lib."""

    folder: Path
    sources: list[str]
    adapters: list[str]
    page: str
    private_members: list[str]

    @property
    def number(self) -> int:
        return int(self.folder.name.partition("-")[0])

    @property
    def name(self) -> str:
        return self.folder.name.partition("-")[2]

    @property
    def message(self) -> Path:
        return self.folder / "message.txt"

    @property
    def edits(self) -> str:
        return f"{EDITS}/{self.folder.name}"


def read_steps() -> list[Step]:
    steps = []
    for path in sorted(PATCHES.glob("*/step.toml")):
        table = tomllib.loads(path.read_text())
        steps.append(Step(path.parent, table["sources"], table["adapters"],
                          table["page"], table.get("private_members", [])))
    return steps


def read_source(name: str) -> str:
    for library in LIBRARIES:
        if (library / name).is_file():
            return (library / name).read_text()
    raise SystemExit(f"error: the series lists clang/lib/{name}, which is gone")


@dataclass(frozen=True)
class Upstream:
    """An installation of stock Clang and LLVM."""

    tools: Path
    headers: Path
    libraries: Path


@functools.cache
def find_upstream(llvm_config: str) -> Upstream:
    folders = subprocess.check_output(
        [llvm_config, "--bindir", "--includedir", "--libdir"], text=True)
    return Upstream(*map(Path, folders.splitlines()))
