"""Reads a job list, and finds the files on which a job depends."""

import functools
import os
import re
import shlex
from dataclasses import dataclass
from pathlib import Path

# Any quoted file name counts, since `#include` may take it from a macro.
FILE_NAME = re.compile(r'["<]([\w ./\\+-]+\.\w+)[">]|include\s*["<]([^">\n]+)')


@dataclass
class Job:
    # The list's name and the line in it.
    place: str
    arguments: list[str]

    @property
    def is_spirv(self) -> bool:
        return self.has("spirv")

    def has(self, flag: str) -> bool:
        return "-" + flag in self.arguments or "/" + flag in self.arguments

    def values(self, flag: str) -> list[str]:
        """What follows each use of a flag, whether joined to it or not."""
        return [
            word[len(flag) + 1 :] or following
            for word, following in zip(self.arguments, self.arguments[1:] + [""])
            if word.startswith(("-" + flag, "/" + flag)) and not os.path.isfile(word)
        ]

    def sources(self) -> list[str]:
        return [word for word in self.arguments if os.path.isfile(word)]

    def title(self) -> str:
        names = [os.path.basename(source) for source in self.sources()]
        return " ".join([self.place, *names, *(e for e in self.values("E") if e != "main")])

    def files(self) -> list[str]:
        """The sources and every file that they could include."""
        found = {os.path.abspath(source) for source in self.sources()}
        folders = {".", *self.values("I")} | {os.path.dirname(source) for source in found}
        pending = [names_in(" ".join(self.arguments)), *map(names_in_file, found)]
        while pending:
            for name in pending.pop():
                for folder in sorted(folders):
                    path = os.path.abspath(os.path.join(folder, name))
                    if path not in found and os.path.isfile(path):
                        found.add(path)
                        folders.add(os.path.dirname(path))
                        pending.append(names_in_file(path))
        return sorted(found)


def names_in(text: str) -> list[str]:
    return [(quoted or other).replace("\\", "/") for quoted, other in FILE_NAME.findall(text)]


@functools.cache
def names_in_file(path: str) -> list[str]:
    return names_in(Path(path).read_text(errors="replace"))


def read_jobs(path: Path) -> list[Job]:
    lines = enumerate(path.read_text().splitlines(), 1)
    jobs = [Job(f"{path.stem}:{n}", shlex.split(line, comments=True)) for n, line in lines]
    return [job for job in jobs if job.arguments]
