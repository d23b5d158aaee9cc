"""Stands in for clang/test/lit.cfg.py."""

import os

import lit.formats

config = globals()["config"]
params = globals()["lit_config"].params

config.name = "Clang"
config.test_format = lit.formats.ShTest()
config.suffixes = [".hlsl"]
config.test_source_root = os.path.dirname(__file__)
config.test_exec_root = params["output"]
config.environment["PATH"] = os.pathsep.join([params["tools"], config.environment["PATH"]])
config.environment["LLVM_DISABLE_SYMBOLIZATION"] = "1"
config.substitutions.append(
    ("%clang_cc1", f"{params['clang']} -cc1 -internal-isystem {params['include']}"))
