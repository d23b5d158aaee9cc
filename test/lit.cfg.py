"""The lit suite. docs/testing.md explains the substitutions."""

import glob
import os
import shutil
import sys

import lit.formats

config = globals()["config"]
lit_config = globals()["lit_config"]

config.name = "clang-hlsl"
config.test_format = lit.formats.ShTest()
config.suffixes = [".hlsl", ".ll", ".test"]
config.excludes = ["Inputs", "tools"]
config.test_source_root = os.path.join(config.source_root, "test")
config.test_exec_root = os.path.join(config.build_root, "test")

bin_dir = os.path.join(config.build_root, "bin")
config.environment["PATH"] = os.pathsep.join(
    [bin_dir, config.llvm_tools_dir, config.environment["PATH"]]
)
config.environment["PYTHONDONTWRITEBYTECODE"] = "1"

# The expected values assume lavapipe, also on a machine that has a GPU.
for driver in glob.glob("/usr/share/vulkan/icd.d/lvp_icd*.json"):
    config.environment["VK_ICD_FILENAMES"] = driver

for tool, loss in [
    ("dxc", "comparisons with it are skipped"),
    ("dxv", "DXIL is run but not validated, and tests that need it are skipped"),
]:
    if shutil.which(tool):
        config.available_features.add(tool)
    else:
        lit_config.note(f"{tool} is not on PATH: {loss}")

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
    ("%dxv", "dxv" if "dxv" in config.available_features else "test -s"),
    ("%python", sys.executable),
    ("%cxx", shutil.which("g++") or config.cxx),
    ("%cmake", config.cmake),
    ("%source_root", config.source_root),
    ("%build_root", config.build_root),
]
