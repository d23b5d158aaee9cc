"""Compiles sources that are far too deep or too large, and prints each first error."""

import resource
import subprocess
import sys
from pathlib import Path

MANY = 100_000


def shader(body, before=""):
    return (f"{before}\nRWStructuredBuffer<int> Out;\n[numthreads(1, 1, 1)]\n"
            f"void main() {{ int x = Out[0]; {body} Out[0] = x; }}\n")


def doubling(first, line):
    return first + "\n" + "".join(line.format(i=i, j=i + 1) + "\n" for i in range(40))


SOURCES = {
    "parentheses": shader("x = " + "(" * MANY + "1" + ")" * MANY + ";"),
    "braces": shader("{" * MANY + "}" * MANY),
    "initializer": shader("int y = " + "{" * MANY + "1" + "}" * MANY + ";"),
    "else-if": shader("if (x) x = 2; else " * MANY + ";"),
    "method": shader("", "struct S { void f(int x) {" + "if (x) " * MANY + "; } };"),
    "logical": shader("x = " + "x && " * MANY + "x;"),
    "swizzles": shader("x = x" + ".x" * MANY + ";"),
    "negations": shader("x = " + "!" * MANY + "x;"),
    "sum": shader("x = " + "x + " * (3 * MANY) + "1;"),
    "commas": shader("x = 1, " * (2 * MANY) + "x = 2;"),
    "self-include": '#include "self-include.hlsl"\n' * 2,
    "macros": shader("M40", doubling("#define M0", "#define M{j} M{i} M{i}")),
    "arguments": shader("x = " + "F(" * MANY + "1" + ")" * MANY + ";", "#define F(x) x"),
    "pasting": shader("D(" * 40 + "x" + ")" * 40 + ";",
                      "#define C(x) x##x\n#define D(x) C(x)"),
    "templates": shader("A<40, int> a;", """
        template <int N, class T> struct A { A<N - 1, T[1]> a; A<N - 1, T[2]> b; };
        template <class T> struct A<0, T> {};"""),
    "recursion": shader("x = f(x);", "int f(int n) { return n ? f(n - 1) : 0; }"),
    "array": shader("int a[1000000000]; a[x] = 1; x = a[Out[1]];"),
    "unroll": shader("[unroll] for (int i = 0; i < 2000000000; ++i) Out[i] = x;"),
    "calls": shader("x = f40(x);", doubling(
        "int f0(int x) { return x * x + 1; }", "int f{j}(int x) {{ return f{i}(f{i}(x)); }}")),
    "groupshared": shader("g[x] = 1; x = g[Out[1]];", "groupshared int g[100000];"),
    "registers": shader("x = A[0] + B[0];",
                        "Buffer<int> A : register(t0); Buffer<int> B : register(t0);"),
    "entry": "void other() {}\n",
    # These are within the limits.
    "long-sum": shader("x = " + "x + " * 20_000 + "1;"),
    "deep": shader("x = " + "(" * 1000 + "1" + ")" * 1000 + ";"),
    "many-ifs": shader("if (x == 1) { x = Out[1]; } " * 5000),
}


def limit_resources():
    resource.setrlimit(resource.RLIMIT_DATA, (2 << 30, 2 << 30))
    resource.setrlimit(resource.RLIMIT_CPU, (120, 120))


for name, text in SOURCES.items():
    source, output = Path(name + ".hlsl"), Path(name + ".out")
    source.write_text(text)
    result = subprocess.run(sys.argv[1:] + [source, "-Fo", output], text=True,
                            stderr=subprocess.PIPE, preexec_fn=limit_resources)
    errors = [line for line in result.stderr.splitlines() if "error: " in line]
    assert result.returncode == (1 if errors else 0), (name, result.returncode)
    assert output.exists() != bool(errors), name
    print(f"{name}: {errors[0] if errors else 'compiled'}", flush=True)
