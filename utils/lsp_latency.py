"""Times hlsl-lsp from an edit to its answer, for benchmark.py."""

import json
import time
from pathlib import Path

from lsp_client import Client

TYPED = "\nfloat3 typed(float3 Value) { return "


def measure_edits(server: str, flags: list[str], scratch: Path, runs: int) -> dict[str, float]:
    """The best times of diagnostics and of completion, each after a new edit."""
    source = next(Path(word) for word in reversed(flags) if Path(word).is_file()).resolve()
    entry = {"directory": str(Path.cwd()), "file": str(source), "arguments": ["dxc", *flags]}
    (scratch / "compile_commands.json").write_text(json.dumps([entry]))
    client = Client(scratch, [server, f"--compile-commands-dir={scratch}"])
    client.open(source)
    client.diagnostics(source)
    end = len(client.texts[source])

    checks, completions = [], []
    for run in range(runs):
        # The text stays right, since an error would spare the emitter's work.
        start = time.perf_counter()
        client.edit(source, end, len(client.texts[source]), f"{TYPED}Value * {run}; }}")
        found = client.diagnostics(source)
        checks.append(time.perf_counter() - start)
        if errors := [each["message"] for each in found if each["severity"] == 1]:
            print(f"hlsl-lsp refuses {source}: {errors[0]}")
            client.stop()
            return {}

        # With no letter typed, the list is at its longest.
        start = time.perf_counter()
        client.edit(source, end, len(client.texts[source]), TYPED)
        offered = client.ask("completion", source, end + len(TYPED))["items"]
        completions.append(time.perf_counter() - start)
        assert any(each["label"] == "Value" for each in offered)
        client.diagnostics(source)
    client.stop()
    return {"diagnostics": min(checks), "completion": min(completions)}
