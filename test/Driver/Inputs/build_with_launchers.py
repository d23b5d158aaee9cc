"""Builds one project plainly, through ccache and through distcc, and compares them."""

import contextlib
import os
import re
import shutil
import socket
import subprocess
import sys
import tempfile
import time
from pathlib import Path

cmake, source_root, compiler = sys.argv[1:]
here = Path.cwd()
include = here / "project/include/value.hlsli"
ORIGINAL = include.read_text()
OUTPUTS = ["vulkan.spv", "direct.dxil", "direct.h", "debug.dxil"]


def build(folder, launcher=""):
    if not Path(folder).exists():
        subprocess.run([cmake, "-G", "Ninja", "-S", "project", "-B", folder,
                        f"-DCOMPILER={compiler}", f"-DPACKAGE={source_root}/cmake/package",
                        f"-DCLANG_HLSL_COMPILER_LAUNCHER={launcher}"],
                       check=True, stdout=subprocess.DEVNULL)
    return subprocess.run(["ninja", "-C", folder, "-j2"], text=True,
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


def check_same(folder, launcher):
    for result in [build("plain"), build(folder, launcher)]:
        assert result.returncode == 0, result.stdout
    for name in OUTPUTS:
        assert Path("plain", name).read_bytes() == Path(folder, name).read_bytes(), name
    assert "no work to do" in build(folder).stdout


def check_follows_edit(folder):
    before = Path(folder, "vulkan.spv").read_bytes()
    include.write_text(include.read_text().replace("111", "1111"))
    check_same(folder, "")
    assert Path(folder, "vulkan.spv").read_bytes() != before


def count_in_ccache(*names):
    lines = subprocess.check_output(["ccache", "--print-stats"], text=True).splitlines()
    return sum(int(count) for name, count in map(str.split, lines) if name in names)


@contextlib.contextmanager
def install_on_farm():
    """A server that root starts becomes another user, who may not reach the build."""
    with tempfile.TemporaryDirectory(dir="/tmp") as farm:
        os.chmod(farm, 0o755)
        Path(farm, "commands").write_text(shutil.copy(compiler, farm) + "\n")
        yield farm


@contextlib.contextmanager
def start_server(name, farm):
    with socket.socket() as probe:
        probe.bind(("127.0.0.1", 0))
        port = probe.getsockname()[1]
    with open(f"{name}.log", "w") as log, subprocess.Popen(
            ["distccd", "--daemon", "--no-detach", "--log-stderr", "--log-level", "info",
             "--listen", "127.0.0.1", "--allow", "127.0.0.1", "--port", str(port), "--jobs", "1",
             "--lifetime", "300"],
            env={"DISTCC_CMDLIST": f"{farm}/commands", "PATH": os.defpath}, stderr=log) as server:
        try:
            for _ in range(600):
                if server.poll() is not None or "listening on" in Path(log.name).read_text():
                    break
                time.sleep(0.05)
            yield f"127.0.0.1:{port}/1"
        finally:
            server.terminate()


os.environ.update(CCACHE_DIR=str(here / "cache"), DISTCC_DIR=str(here), DISTCC_FALLBACK="0")
check_same("cached", "ccache")
misses = count_in_ccache("cache_miss")
subprocess.run(["ninja", "-C", "cached", "clean"], check=True, stdout=subprocess.DEVNULL)
check_same("cached", "ccache")
print(f"ccache: {misses} misses, then "
      f"{count_in_ccache('direct_cache_hit', 'preprocessed_cache_hit')} hits")
check_follows_edit("cached")

with install_on_farm() as farm, \
        start_server("first", farm) as first, start_server("second", farm) as second:
    os.environ["DISTCC_HOSTS"] = first
    check_same("remote", "distcc")
    jobs = len(re.findall("COMPILE_OK", Path("first.log").read_text()))
    os.environ["DISTCC_HOSTS"] = f"{second} {first}"
    check_follows_edit("remote")
    used = sum("COMPILE_OK" in Path(f"{name}.log").read_text() for name in ["first", "second"])
    print(f"distcc: {used} servers compiled {jobs} jobs")

    include.write_text(ORIGINAL.replace("111", "oops"))
    output = build("remote").stdout
    assert re.search(r"value\.hlsli:5:35: .*undeclared identifier 'oops'", output), output
    print("an error is reported at its line")
