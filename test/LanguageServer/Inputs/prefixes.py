"""Types shaders into hlsl-lsp, and asks for completion at every cut.

usage: prefixes.py [--every N] SHADER...
"""

import argparse
import re
import sys
import tempfile
from pathlib import Path

from lsp_client import Client, ServerError

# One of these is asked at each cut too, in turn.
VERBS = ["signatureHelp", "hover", "semanticTokens/full", "documentSymbol"]


def type_shader(client: Client, path: Path, text: str, every: int) -> int:
    """Returns the number of cuts at which the compiler crashed."""
    crashes = offers = 0
    client.open(path, "")
    for turn, cut in enumerate(range(0, len(text) + 1, every)):
        client.replace(path, text[:cut])
        try:
            for found in client.diagnostics(path):
                if "internal compiler error" in found["message"]:
                    raise ServerError(found["message"])
            offers += bool(client.ask("completion", path, cut)["items"])
            if turn % 3 == 0:
                client.ask(VERBS[turn // 3 % len(VERBS)], path, cut)
        except ServerError as error:
            print(f"{path.name}: after {text[:cut][-60:]!r}: {error}")
            crashes += 1
    print(f"{path.name}: {turn + 1} cuts, {offers} with completions, {crashes} crashes")
    client.close(path)
    return crashes if offers else 1


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("shaders", nargs="+", type=Path)
    parser.add_argument("--every", type=int, default=1, help="characters between cuts")
    options = parser.parse_args()
    crashes = 0
    with tempfile.TemporaryDirectory() as scratch:
        client = Client(Path(scratch), ["hlsl-lsp"])
        for shader in options.shaders:
            # Cuts in comments and indentation would all be alike.
            text = re.sub(r"^ +|^\s*//.*\n", "", shader.read_text(), flags=re.M)
            crashes += type_shader(client, Path(scratch, shader.name), text, options.every)
        return client.stop() or bool(crashes)


if __name__ == "__main__":
    sys.exit(main())
