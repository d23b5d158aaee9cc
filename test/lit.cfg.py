"""The lit suite. docs/testing.md explains the substitutions."""

import glob
import importlib
import os
import shutil
import sys

config = globals()["config"]
lit_config = globals()["lit_config"]

tools_dir = os.path.join(config.source_root, "test", "tools")
sys.path.append(tools_dir)
sys.dont_write_bytecode = True

config.name = "clang-hlsl"
config.test_format = importlib.import_module("lit_format").JudgedTest()
config.suffixes = [".hlsl", ".ll", ".test"]
config.excludes = ["Inputs", "tools"]
config.test_source_root = os.path.join(config.source_root, "test")
config.test_exec_root = os.path.join(config.build_root, "test")

bin_dir = os.path.join(config.build_root, "bin")
config.environment["PATH"] = os.pathsep.join(
    [bin_dir, config.llvm_tools_dir, config.environment["PATH"]]
)
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"
config.environment["CLANG_HLSL_VERIFY_EACH"] = "1"

# The expected values assume lavapipe, also on a machine that has a GPU.
for driver in glob.glob("/usr/share/vulkan/icd.d/lvp_icd*.json"):
    config.environment["VK_ICD_FILENAMES"] = driver

for tool, loss in [
    ("dxc", "comparisons with it are skipped"),
    ("dxv", "DXIL is not validated, and tests that need it count as skipped"),
    ("dxa", "tests of what DXC's reflection reads are skipped"),
    ("nvim", "hlsl-lsp is not tried in an editor"),
    ("dxil-spirv", "DXIL is not translated, and tests that need it count as skipped"),
]:
    if shutil.which(tool):
        config.available_features.add(tool)
    else:
        lit_config.note(f"{tool} is not on PATH: {loss}")


def judge(name, options=""):
    if name in config.available_features:
        return f"{name} {options}"
    return f"{tools_dir}/missing-judge.sh {name}"


def find_dxc_library():
    """DXC's own libdxcompiler.so, which lies beside its program's folder."""
    program = os.path.realpath(shutil.which("dxc") or "dxc")
    path = os.path.join(os.path.dirname(program), "..", "lib", "libdxcompiler.so")
    if "dxc" in config.available_features and os.path.exists(path):
        config.available_features.add("dxc-library")
    return path


dxcompiler = os.path.join(config.build_root, "lib", "libdxcompiler.so")
clang = os.path.join(bin_dir, "clang")
library = "-triple dxil-pc-shadermodel6.8-library -x hlsl"

# A name comes before the names that are its prefixes.
config.substitutions += [
    ("%run-shader", "run-shader"),
    ("%validate-shader", "run-shader --no-run"),
    ("%verify", f"{clang} -cc1 {library} -fsyntax-only -verify"),
    ("%clang_cc1", f"{clang} -cc1"),
    ("%clang_dxc", f"{clang}-dxc"),
    ("%clang", clang),
    ("%dxcompiler", dxcompiler),
    ("%client", f"dxc-client {dxcompiler}"),
    ("%dxc-library", find_dxc_library()),
    ("%dxv", judge("dxv")),
    ("%dxil-spirv", judge("dxil-spirv", "--validate --output /dev/null")),
    ("%python", sys.executable),
    ("%cxx", shutil.which("g++") or config.cxx),
    ("%cmake", config.cmake),
    ("%source_root", config.source_root),
    ("%build_root", config.build_root),
]
