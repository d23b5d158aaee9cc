"""A small client of the Language Server Protocol, for tests and the benchmark."""

import json
import re
import subprocess
from pathlib import Path
from typing import Any


class ServerError(Exception):
    """The server has answered a request with an error."""


def position(text: str, offset: int) -> dict[str, int]:
    lines = re.split("\r\n|\r|\n", text[:offset])
    return {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16le")) // 2}


def offset_of(text: str, where: dict[str, int]) -> int:
    starts = [0, *(end.end() for end in re.finditer("\r\n|\r|\n", text))]
    start = starts[where["line"]]
    before = text[start:].encode("utf-16le")[: 2 * where["character"]]
    return start + len(before.decode("utf-16le"))


def apply_edits(text: str, edits: list[Any]) -> str:
    spans = [
        (offset_of(text, e["range"]["start"]), offset_of(text, e["range"]["end"]), i)
        for i, e in enumerate(edits)
    ]
    for start, end, index in sorted(spans, reverse=True):
        text = text[:start] + edits[index]["newText"] + text[end:]
    return text


class Client:
    def __init__(self, root: Path, command: list[str], capabilities: Any = None) -> None:
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE
        )
        self.count = 0
        self.shown: list[str] = []
        self.texts: dict[Path, str] = {}
        self.versions: dict[Path, int] = {}
        # What has been published and not yet asked for, by URI.
        self.published: dict[str, Any] = {}
        start = {"rootUri": root.as_uri(), "capabilities": capabilities or {}}
        self.capabilities = self.request("initialize", start)["capabilities"]
        self.notify("initialized", {})

    def send(self, body: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def receive(self) -> Any:
        assert self.process.stdout
        header = self.process.stdout.readline()
        if not header:
            raise EOFError("the server has ended")
        self.process.stdout.readline()
        message = json.loads(self.process.stdout.read(int(header.split(b":")[1])))
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        elif message.get("method") == "window/showMessage":
            self.shown.append(message["params"]["message"])
        return message

    def notify(self, method: str, params: Any, **more: Any) -> None:
        message = {"jsonrpc": "2.0", "method": method, "params": params, **more}
        self.send(json.dumps(message).encode())

    def request(self, method: str, params: Any) -> Any:
        self.count += 1
        self.notify(method, params, id=self.count)
        while (message := self.receive()).get("id") != self.count:
            pass
        if "error" in message:
            raise ServerError(message["error"]["message"])
        return message["result"]

    def open(self, path: Path, text: str | None = None) -> None:
        if text is None:
            text = path.read_bytes().decode("utf-8-sig", errors="replace")
        self.texts[path], self.versions[path] = text, 1
        fields = {"uri": path.as_uri(), "languageId": "hlsl", "version": 1, "text": text}
        self.notify("textDocument/didOpen", {"textDocument": fields})

    def close(self, path: Path) -> None:
        self.notify("textDocument/didClose", {"textDocument": {"uri": path.as_uri()}})

    def edit(self, path: Path, start: int, end: int, new: str) -> None:
        old = self.texts[path]
        self.texts[path] = old[:start] + new + old[end:]
        self.versions[path] += 1
        span = {"start": position(old, start), "end": position(old, end)}
        self.notify(
            "textDocument/didChange",
            {
                "textDocument": {"uri": path.as_uri(), "version": self.versions[path]},
                "contentChanges": [{"range": span, "text": new}],
            },
        )

    def replace(self, path: Path, text: str) -> None:
        self.edit(path, 0, len(self.texts[path]), text)

    def ask(self, verb: str, path: Path, offset: int = 0, **more: Any) -> Any:
        where = position(self.texts[path], offset)
        params = {"textDocument": {"uri": path.as_uri()}, "position": where, **more}
        return self.request(f"textDocument/{verb}", params)

    def diagnostics(self, path: Path) -> list[Any]:
        """Waits for the next that are about the newest text."""
        uri = path.as_uri()
        while self.published.get(uri, {}).get("version") != self.versions[path]:
            self.receive()
        return list(self.published.pop(uri)["diagnostics"])

    def stop(self) -> int:
        self.request("shutdown", None)
        self.notify("exit", None)
        self.process.communicate()
        return self.process.returncode
