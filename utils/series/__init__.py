"""Generates the patch series for llvm-project; see docs/patches.md."""
