"""Runs compilers and judges, and remembers what they said."""

import functools
import hashlib
import os
import shutil
import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

from .jobs import Job

TIMEOUT_SECONDS = 300
TIMED_OUT = -1000
# Naming the functions in a stack dump takes far longer than a compile.
ENVIRONMENT = {**os.environ, "LLVM_DISABLE_SYMBOLIZATION": "1"}


@dataclass
class Outcome:
    # Negative after a signal or a timeout.
    status: int
    messages: str
    output: bytes = b""

    def encode(self) -> bytes:
        messages = self.messages.encode()
        return b"%d %d\n" % (self.status, len(messages)) + messages + self.output

    @staticmethod
    def decode(data: bytes) -> "Outcome":
        header, _, rest = data.partition(b"\n")
        status, length = map(int, header.split())
        return Outcome(status, rest[:length].decode(), rest[length:])


def run(command: list[str], given: bytes = b"") -> Outcome:
    """The words INPUT and OUTPUT stand for a file that holds `given`, and one to write."""
    with tempfile.TemporaryDirectory() as scratch:
        files = {"INPUT": Path(scratch, "input"), "OUTPUT": Path(scratch, "output")}
        files["INPUT"].write_bytes(given)
        try:
            done = subprocess.run(
                [files.get(word, word) for word in command],
                stdin=subprocess.DEVNULL,
                stdout=subprocess.PIPE,
                stderr=subprocess.STDOUT,
                env=ENVIRONMENT,
                timeout=TIMEOUT_SECONDS,
            )
        except subprocess.TimeoutExpired:
            return Outcome(TIMED_OUT, f"no answer in {TIMEOUT_SECONDS} seconds")
        output = files["OUTPUT"].read_bytes() if files["OUTPUT"].exists() else b""
        return Outcome(done.returncode, done.stdout.decode(errors="replace"), output)


@functools.cache
def digest_of(path: str) -> str:
    return hashlib.sha256(Path(path).read_bytes()).hexdigest()


@functools.cache
def identity_of(program: str) -> str:
    """Changes with the program, and with the libraries in which DXC's tools do their work."""
    path = Path(shutil.which(program) or program).resolve()
    libraries = [*path.parent.glob("libdx*.so"), *path.parent.parent.glob("lib/libdx*.so")]
    states = [file.stat() for file in (path, *sorted(libraries))]
    return str([(state.st_size, state.st_mtime_ns) for state in states])


class Cache:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        folder.mkdir(parents=True, exist_ok=True)

    def run(self, command: list[str], given: bytes) -> Outcome:
        """Runs a command whose outcome depends only on `given`."""
        key = repr([identity_of(command[0]), command[1:]]).encode() + given
        entry = self.folder / hashlib.sha256(key).hexdigest()
        if entry.exists():
            return Outcome.decode(entry.read_bytes())
        outcome = run(command, given)
        # A busy machine or an interrupt says nothing about the input.
        if outcome.status not in (TIMED_OUT, -2, -9, -15):
            with tempfile.NamedTemporaryFile(dir=self.folder, delete=False) as file:
                file.write(outcome.encode())
            os.replace(file.name, entry)
        return outcome

    def compile(self, command: list[str], job: Job) -> Outcome:
        return self.run(command, repr([(f, digest_of(f)) for f in job.files()]).encode())
