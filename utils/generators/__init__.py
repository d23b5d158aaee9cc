"""Seeded generators of shaders, for differential tests and for benchmarks."""
