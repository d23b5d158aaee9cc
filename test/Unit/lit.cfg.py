"""Runs the GoogleTest binaries as a lit suite, so that one run counts both."""

import os

import lit.formats

config = globals()["config"]

config.name = "clang-hlsl-unit"
config.test_format = lit.formats.GoogleTest(".", "Tests")
config.test_source_root = os.path.join(config.build_root, "unittests")
config.test_exec_root = config.test_source_root
