"""Links the applied patches into an otherwise stock `clang -cc1`."""

import hashlib
import json
import os
import re
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

from .diagnostics import read_groups
from .functions import HOOKED_LIBRARIES, RENAMED, Change, read_hooks
from .steps import PATCHES, ROOT, Step, Upstream, read_source
from .tree import INCLUDE

HARNESS = PATCHES / "harness"
LIBRARIES = HOOKED_LIBRARIES + """
    APINotes ASTMatchers Analysis AnalysisLifetimeSafety CrossTU Driver Edit ExtractAPI
    Format Frontend FrontendTool Index InstallAPI Lex Options Rewrite RewriteFrontend
    Serialization StaticAnalyzerCheckers StaticAnalyzerCore StaticAnalyzerFrontend Support
    ToolingCore ToolingInclusions""".split()
PRIVATE_MEMBER = re.compile(r"error: '(\w+)' is a (?:private|protected) member of 'clang::(.+)'")


def run(command: list[str | Path], text: str = "") -> str:
    result = subprocess.run(command, input=text, text=True, stdout=subprocess.PIPE)
    if result.returncode:
        raise SystemExit(f"error: {Path(command[0]).name} failed")
    return result.stdout


def write_if_changed(path: Path, text: str) -> Path:
    if not path.is_file() or path.read_text() != text:
        path.write_text(text)
    return path


class Compiler:
    """Each source is compiled once, against the headers of its own step."""

    def __init__(self, folder: Path, repository: Path, upstream: Upstream) -> None:
        self.folder, self.repository, self.upstream = folder, repository, upstream
        self.program = folder / "clang"
        self.objects: dict[Path, tuple[str, Path]] = {}
        self.adapters: list[Path] = []
        self.flags: list[str | Path] = [
            upstream.tools / "clang++", "-std=c++17", "-fno-exceptions", "-fno-pie",
            "-ffunction-sections", "-isystem", upstream.headers, "-I", folder,
            "-I", repository / "clang/include", "-I", ROOT / "clang/lib/Hooks"]
        folder.mkdir(parents=True, exist_ok=True)

    def prepare(self, patches: list[Path]) -> None:
        """Numbers the diagnostics of the series, and compiles the harness."""
        write_if_changed(self.folder / "Diagnostics.def", self.list_diagnostics(patches))
        header = HARNESS / "Precompiled.h"
        precompiled = self.name_output(header, "", ".pch")
        if not precompiled.is_file():
            run([*self.flags, "-fpch-instantiate-templates", "-Xclang", "-fno-pch-timestamp",
                 "-xc++-header", header, "-o", precompiled])
        self.flags += ["-include-pch", precompiled, "-include", HARNESS / "Diagnostics.h"]
        self.adapters.append(self.compile(HARNESS / "Main.cpp")[0])

    def list_diagnostics(self, patches: list[Path]) -> str:
        """Has TableGen read the entries in `patches`; see Diagnostics.h."""
        source = (HARNESS / "Diagnostic.td").read_text()
        source += "".join(f'def {name} : DiagGroup<"{flag}">;\n'
                          for flag, name in read_groups(self.upstream).items()
                          if not name.startswith("anonymous_"))
        for patch in patches:
            for lines in re.findall(r"^\+\+\+ .*\.td\n@@.*\n((?:\+.*\n)+)",
                                    patch.read_text(), re.M):
                source += re.sub(r"^\+", "", lines, flags=re.M)
        records = json.loads(run([self.upstream.tools / "llvm-tblgen", "--dump-json"], source))
        rows = []
        for name in records["!instanceof"]["Diagnostic"]:
            entry = records[name]
            flag = records[entry["Group"]["def"]]["Flag"] if entry["Group"] else ""
            rows.append(f'SERIES_DIAGNOSTIC({name}, {entry["Class"]}, {entry["Severity"]}, '
                        f'"{flag}", {json.dumps(entry["Text"])})\n')
        return "".join(rows)

    def read_with_includes(self, source: Path) -> str:
        text = source.read_text()
        for name in INCLUDE.findall(text):
            for folder in source.parent, self.repository / "clang/include", self.folder:
                if (folder / name).is_file():
                    text += self.read_with_includes(folder / name)
        return text

    def name_output(self, source: Path, context: str, suffix: str) -> Path:
        """An output of an earlier run is used again if its inputs are the same."""
        compiler = (self.upstream.tools / "clang").stat().st_mtime_ns
        key = f"{compiler}{self.flags}{context}{self.read_with_includes(source)}"
        digest = hashlib.sha1(key.encode()).hexdigest()[:12]
        return self.folder / f"{source.stem}-{digest}{suffix}"

    def compile(self, source: Path, is_member: bool = False) -> tuple[Path, set[str]]:
        """Returns the object, and the private members that `source` uses."""
        output = self.name_output(source, self.read_with_includes(HARNESS / "Diagnostics.h"), ".o")
        log = output.with_suffix(".log")
        if not output.is_file():
            command = [*self.flags, "-c", source, "-o", output]
            errors = "" if is_member else subprocess.run(
                [*command, "-ferror-limit=0"], text=True, stderr=subprocess.PIPE).stderr
            log.write_text(errors)
            if not output.is_file():
                run([*command, "-fno-access-control"])
        return output, {f"{owner}::{member}"
                        for member, owner in PRIVATE_MEMBER.findall(log.read_text())}

    def add(self, steps: list[Step]) -> None:
        """Compiles what the patches of `steps`, which have been applied, bring."""
        sources = [path for path in sorted(self.repository.glob("clang/lib/**/*.cpp"))
                   if path not in self.objects or self.objects[path][0] != path.read_text()]
        adapters = write_if_changed(self.folder / "Adapters.cpp", "".join(
            self.without_absent_headers(read_source(name))
            for step in steps for name in step.adapters))
        with ThreadPoolExecutor(os.cpu_count()) as pool:
            adapter = pool.submit(self.compile, adapters, is_member=True)
            results = list(pool.map(self.compile, sources))
        self.adapters.append(adapter.result()[0])
        for source, (output, _) in zip(sources, results):
            self.objects[source] = source.read_text(), output
        used = {member for _, members in results for member in members}
        listed = {member for step in steps for member in step.private_members}
        if used != listed:
            raise SystemExit(f"error: the private members in use are {sorted(used)}, "
                             f"but step.toml lists {sorted(listed)}")

    def without_absent_headers(self, source: str) -> str:
        for name in INCLUDE.findall(source):
            if ((ROOT / "clang/include" / name).is_file()
                    and not (self.repository / "clang/include" / name).is_file()):
                source = source.replace(f'#include "{name}"\n', "")
        return source

    def check_edits(self, step: Step) -> None:
        """Compiles the changes to upstream's functions as the patch shows them."""
        renames = [f"-D{hook.name}{RENAMED}={hook.function.split('::')[-1]}"
                   for hook in read_hooks()]
        source = '#include "clang/Sema/TemplateDeduction.h"\nusing namespace clang;\n'
        source += "".join(f'#include "{path}"\n'
                          for path in sorted((self.repository / step.edits).glob("*.cpp")))
        run([*self.flags, *renames, "-Wno-return-type", "-fsyntax-only", "-xc++", "-"], source)

    def link(self, changes: list[Change]) -> None:
        """Links the sources so far, with the hooks of `changes` and no others."""
        def find(libraries: list[str]) -> list[Path]:
            return [self.upstream.libraries / f"libclang{name}.a" for name in libraries]

        tools = self.upstream.tools
        hooks, script, archive = (self.folder / name
                                  for name in ("Hooks.def", "hooks/hooks.ld", "adapters.a"))
        hooks.write_text("".join(f"{change.hook.entry}\n" for change in changes))
        archive.unlink(missing_ok=True)
        run([tools / "llvm-ar", "qc", archive, *self.adapters])
        run([sys.executable, "-B", ROOT / "utils/hooks/bind_hooks.py", "--output", script,
             "--demangler", tools / "llvm-cxxfilt", "--lists", HARNESS / "Hooks.def", hooks,
             "--adapters", archive, "--upstream", *find(HOOKED_LIBRARIES)])
        run([tools / "clang++", f"-B{tools}", "-fuse-ld=lld", "-no-pie", "-o", self.program,
             script, *self.adapters, *(output for _, output in self.objects.values()),
             *find(LIBRARIES), self.upstream.libraries / "libLLVM.so",
             f"-Wl,-rpath,{self.upstream.libraries}"])
