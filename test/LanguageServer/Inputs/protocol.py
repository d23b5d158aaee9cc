"""Tests hlsl-lsp as an editor uses it. In a source, `^` is the cursor."""

import json
import tempfile
import unittest
from pathlib import Path
from typing import Any

from lsp_client import Client, ServerError, apply_edits, offset_of

SCENE = """\
struct Light { float3 Position; float Range; float4 Color; };
cbuffer Frame : register(b2, space1) { float2 Jitter; float4x4 View; float Time; };
Texture2D<float3> Albedo : register(t3);
TextureCube Sky;
SamplerState Linear;
StructuredBuffer<Light> Lights;
ConstantBuffer<Light> Sun;
// Fades with the distance.
float fade(Light Lamp, float3 At, out float Left) { return Left = Lamp.Range - At.x; }
"""


def pixel(body: str) -> str:
    header = "float4 main(float3 P : POSITION) : SV_Target"
    return f"{SCENE}{header} {{\n  {body}\n}}\n"


class Editor(unittest.TestCase):
    def setUp(self) -> None:
        scratch = self.enterContext(tempfile.TemporaryDirectory(prefix="an lsp "))
        self.root = Path(scratch).resolve()
        outline = {"documentSymbol": {"hierarchicalDocumentSymbolSupport": True}}
        self.client = Client(self.root, ["hlsl-lsp"], {"textDocument": outline})
        self.cursor = 0

    def tearDown(self) -> None:
        self.assertEqual(self.client.stop(), 0)

    def write(self, name: str, text: str) -> Path:
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        return path

    def show(self, text: str, name: str = "shader.hlsl") -> None:
        self.path, self.cursor = self.root / name, max(text.find("^"), 0)
        self.text = text.replace("^", "")
        opened = self.path in self.client.texts
        (self.client.replace if opened else self.client.open)(self.path, self.text)

    def ask(self, verb: str, text: str, **more: Any) -> Any:
        self.show(text, self.path.name if hasattr(self, "path") else "shader.hlsl")
        return self.client.ask(verb, self.path, self.cursor, **more)

    def quote(self, span: Any) -> str:
        start, end = (offset_of(self.text, span[side]) for side in ("start", "end"))
        return self.text[start:end]

    def check(self, text: str, name: str = "shader.hlsl") -> list[str]:
        """Each diagnostic, after the text that it underlines."""
        self.show(text, name)
        found = self.client.diagnostics(self.path)
        return [f"{self.quote(each['range'])}: {each['message']}" for each in found]

    def expect(self, text: str, pattern: str, name: str = "shader.hlsl") -> None:
        found = self.check(text, name)
        self.assertEqual(len(found), 1, found)
        self.assertRegex(found[0], pattern)

    def list_commands(self, name: str, *commands: str) -> None:
        entries = [
            {"directory": str(self.root), "file": line.split()[-1], "command": line}
            for line in commands
        ]
        self.write(name, json.dumps(entries))


class Diagnostics(Editor):
    def test_follow_edits(self) -> None:
        self.assertEqual(self.check(pixel("return 0;")), [])
        self.expect(pixel("/* é😀 */ return Nothing;"), "^Nothing: use of undeclared")
        self.assertEqual(self.check(pixel("return 1;").replace("\n", "\r\n")), [])

    def test_semantics_layouts_and_recursion(self) -> None:
        self.expect("float4 Shade(float4 P : SV_Bogus) : SV_Target { return P; }", "Bogus")
        self.expect("[numthreads(1,1,1)] void Go(uint I : SV_VertexID) {}", "SV_VertexID")
        overlap = "cbuffer B { float4 X : packoffset(c0); float Y : packoffset(c0.y); };"
        self.expect(overlap, "overlap", "layout.hlsli")
        self.expect("int f() { return f(); }\n" + pixel("return f();"), "recurs", "a.fx")

    def test_the_target_has_its_say_after_a_pause(self) -> None:
        self.assertEqual(self.check("float4 f(float4 P : A) : SV_Position { return ddx(P); }"), [])
        (later,) = self.client.diagnostics(self.path)
        self.assertIn("'ddx' is available only in", later["message"])
        self.assertEqual(self.quote(later["range"]), "ddx")

    def test_amplification_is_told_from_compute(self) -> None:
        text = """struct P { int A; }; void send() { P V = {1}; DispatchMesh(1, 1, 1, V); }
            [numthreads(1, 1, 1)] void Go(uint I : SV_VertexID) { send(); }"""
        self.expect(text, "amplification")

    def test_helpers_are_no_entry_points(self) -> None:
        helpers = """#pragma once
            struct Out { float4 P : SV_Position; };
            Out place(float4 P, float Scale) { Out O = {P * Scale}; return O; }
            float slope(float X) { return ddx(X); }
            void wait() { GroupMemoryBarrierWithGroupSync(); }"""
        for name in ("a.hlsl", "b.hlsli", "c.fx"):
            self.assertEqual(self.check(helpers, name), [])

    def test_quick_fixes(self) -> None:
        for wrong, right in [
            ("return saturat(P.x);", "return saturate(P.x);"),
            ("return 0", "return 0;"),
        ]:
            self.check(pixel(wrong))
            lines = {"start": {"line": 0, "character": 0}}
            lines["end"] = {"line": 99, "character": 0}
            (action,) = self.client.ask("codeAction", self.path, range=lines)
            edits = action["edit"]["changes"][self.path.as_uri()]
            self.assertEqual(apply_edits(self.text, edits), pixel(right))

    def test_header_is_read_where_it_is_included(self) -> None:
        self.write("a.hlsl", 'struct S { int X; };\n#include "lib/b.hlsli"\n')
        header = "int get(S Value) { return Value.X; }"
        self.write("lib/b.hlsli", header)
        self.assertEqual(self.check(header, "lib/b.hlsli"), [])
        self.expect(header.replace(".X", ".Y"), "^Y: no member", "lib/b.hlsli")

    def test_includes_are_watched(self) -> None:
        header = self.write("inc/common/a.hlsli", "static const int One = 1;")
        user = '#include "common/a.hlsli"\nint get() { return One; }'
        self.assertEqual(self.check(user), [])
        shader = self.path
        header.write_text("static const int Other = 1;")
        self.expect(user, "^One: use of undeclared")
        self.client.open(header, "static const int One = Two;")
        (found,) = self.client.diagnostics(shader)
        self.assertIn("in a.hlsli: use of undeclared identifier 'Two'", found["message"])
        self.assertEqual(found["range"]["start"]["line"], 0)

    def test_missing_include_appears(self) -> None:
        self.expect('#include "new.hlsli"\n', "file not found")
        self.write("new.hlsli", "")
        self.assertEqual(self.check('#include "new.hlsli"\n'), [])

    def test_text_outgrows_the_paused_parser(self) -> None:
        self.assertEqual(self.check("int A;"), [])
        self.expect("// filler\n" * 5000 + "Last B;", "^Last: unknown type")


class Flags(Editor):
    def test_guesses(self) -> None:
        self.assertEqual(self.check("float16_t2 f() { return 0; }"), [])
        subpass = """[[vk::input_attachment_index(0)]] SubpassInput In;
            float4 main() : SV_Target { return In.SubpassLoad(); }"""
        self.assertEqual(self.check(subpass), [])

    def test_flags_file(self) -> None:
        self.write("compile_flags.txt", "-T vs_6_0\n-E\nGo\n-DSIZE=1 + 1\n")
        self.assertEqual(self.check("float A[SIZE];", "a.hlsli"), [])
        self.expect("float4 Go() : SV_Target { return SIZE; }", "vertex shader output")

    def test_wrong_flag(self) -> None:
        self.write("compile_flags.txt", "-no-such-flag\n")
        self.expect("int A;", "-no-such-flag")

    def test_database(self) -> None:
        self.write("headers/size.hlsli", "static const int Size = COUNT;")
        self.list_commands(
            "build/compile_commands.json",
            "dxc /T cs_6_0 -E Go -D COUNT=2 -I headers -Fo a.dxil shader.hlsl",
            "dxc -T cs_6_0 -E Gone -D COUNT=3 -I headers shader.hlsl",
        )
        text = '#include "size.hlsli"\n[numthreads(Size, 1, 1)] void Go() {}'
        self.write("shader.hlsl", text)
        self.assertEqual(self.check(text), [])
        (second,) = self.client.diagnostics(self.path)
        self.assertIn("'Gone'", second["message"])
        self.assertEqual(self.check("int A[COUNT];", "headers/size.hlsli"), [])
        self.assertEqual(self.check("int B[COUNT];", "unlisted.hlsl"), [])
        self.assertFalse((self.root / "a.dxil").exists())


class Completion(Editor):
    def offered(self, text: str, wanted: str, unwanted: str = "") -> dict[str, Any]:
        items = {each["label"]: each for each in self.ask("completion", text)["items"]}
        self.assertLessEqual(set(wanted.split()), set(items))
        self.assertEqual(set(unwanted.split()) & set(items), set())
        return items

    def test_names(self) -> None:
        self.offered(pixel("return 1 + ^"), "lerp WaveActiveSum P Time fade float3", "new")
        self.offered(pixel("satu^"), "saturate", "lerp")
        self.offered(SCENE + "^", "cbuffer RWTexture2D Light row_major", "lerp")
        self.offered("struct S { int Own; int f() { if (1) {} ^ } };", "Own lerp else")
        self.offered("struct S { int Own; int f() { return abs(^", "Own lerp")
        self.offered("#define LEVELS 3\nint A = LEV^", "LEVELS")

    def test_members(self) -> None:
        items = self.offered(pixel("Albedo.^"), "Sample Load mips", "Append operator=")
        self.assertRegex(items["Sample"]["detail"], r"float3 Sample\(.*float2 coord")
        self.offered(pixel("Lights[0].^"), "Position Range", "Load")
        self.offered(pixel("Sun.^"), "Position Range", "__handle")
        self.offered("struct S { int A; int f() { return this.^; } int B; };", "A B f")

    def test_swizzles(self) -> None:
        self.offered(pixel("P.^"), "x xy xyz rgb", "w xyzw a")
        self.offered(pixel("P.zx^"), "zx zxy", "zxw zxr")
        self.offered(pixel("View.^"), "_m03 _44", "x")

    def test_semantics_and_attributes(self) -> None:
        self.offered("float4 f() : ^", "SV_Target SV_Depth", "lerp")
        self.offered("void f(uint3 I : SV_D^)", "SV_DispatchThreadID")
        self.offered("struct V { float4 P : ^ };", "SV_Position TEXCOORD")
        self.offered("[^] void f() {}", "numthreads shader", "lerp")
        self.offered(pixel("[un^"), "unroll")
        self.offered("[[^", "vk::binding")
        self.offered("[[vk::^", "binding push_constant", "numthreads")
        self.offered("[shader(^", '"pixel" "compute"')

    def test_includes(self) -> None:
        self.write("sky.hlsli", "float Haze;")
        self.offered('#include "sky.hlsli"\nfloat f() { return ^', "Haze")
        self.offered('#include "sk^', "sky.hlsli")

    def test_signatures(self) -> None:
        for call, label, argument in [
            ("lerp(^", "T lerp(T x, T y, T s)", 0),
            ("lerp(dot(P, P), 1, ^)", "T lerp(T x, T y, T s)", 2),
            ("lerp(Unknown, ^)", "T lerp(T x, T y, T s)", 1),
            ("Sky.SampleLevel(Linear, ^", "float3 coord, float level, [out", 1),
            ("Albedo.Sample(^)", "float3 Sample(SamplerState sampler", 0),
            ("abs(fade(Sun, P, ^", "fade(Light Lamp, float3 At, out float Left)", 2),
        ]:
            with self.subTest(call):
                found = self.ask("signatureHelp", pixel(call))
                self.assertIn(label, found["signatures"][found["activeSignature"]]["label"])
                self.assertEqual(found["activeParameter"], argument)


class Hover(Editor):
    def says(self, text: str, *parts: str) -> None:
        found = self.ask("hover", text)["contents"]["value"]
        for part in parts:
            self.assertIn(part, found)

    def test_types(self) -> None:
        self.says(pixel("auto ^N = P * 2; return 0;"), "float3 N")
        self.says(pixel("vector<uint, 2> ^A[3]; return 0;"), "uint2 A[3]")
        self.says(pixel("return P.^xy.xyxy;"), "float2 xy")
        self.says(pixel("float L; return ^fade(Sun, P, L);"), "Fades with the distance")
        self.says("#define TWICE(X) X + X\nint A = ^TWICE(1);", "TWICE(X) X + X")

    def test_intrinsics(self) -> None:
        self.says(pixel("return ^ddx(P).x;"), "float3 ddx(float3", "6.0, in pixel", "6.6")
        self.says(pixel("return ^WaveMatch(1);"), "Shader model 6.5, in all stages")

    def test_bindings(self) -> None:
        self.says(pixel("return ^Albedo[P.xy].x;"), "Texture2D<float3>", "t3, space0")
        both = "return Sky.Sample(Linear, P) + ^Lights[0].Color;"
        self.says(pixel(both), "(t1, space0)`, by the compiler", "Stride 32")
        self.says(pixel("return 0;").replace("Sky", "^Sky"), "no binding")
        self.says("[[vk::binding(3, 1)]] Texture2D ^T;", "set 1, binding 3")

    def test_offsets(self) -> None:
        self.says(pixel("return ^Time;"), "\nfloat Time\n", "Offset 80 and size 4")
        self.says(pixel("return Lights[0].^Color;"), "Offset 16", "`Lights`", "`Sun`")
        self.says(pixel("float A = ^Time; half typed"), "Offset 80")


class Navigation(Editor):
    def test_definition(self) -> None:
        header = self.write("scene.hlsli", SCENE)
        for use, line in [("^fade(Sun, 0, A)", 8), ("Sun.^Range", 0), ("^Time", 1)]:
            text = f'#include "scene.hlsli"\nvoid f(float A) {{ A = {use}; }}'
            (found,) = self.ask("definition", text)
            self.assertEqual(found["uri"], header.as_uri())
            self.assertEqual(found["range"]["start"]["line"], line)
        (found,) = self.ask("definition", '#include "sc^ene.hlsli"')
        self.assertEqual(found["uri"], header.as_uri())
        self.assertEqual(self.ask("definition", "float A = ^abs(1);"), [])

    def test_references_and_rename_across_files(self) -> None:
        self.write("a.hlsli", "float gain(float X) { return X; }\n")
        other = self.write("b.hlsl", '#include "a.hlsli"\nfloat B = gain(2);')
        self.write("c.hlsl", "float gain; // of its own")
        text = '#include "a.hlsli"\nfloat A = ^gain(gain(1));'
        for wanted, count in [(True, 4), (False, 3)]:
            found = self.ask("references", text, context={"includeDeclaration": wanted})
            self.assertEqual(len(found), count)
        changes = self.ask("rename", text, newName="boost")["changes"]
        self.assertEqual(len(changes), 3)
        renamed = apply_edits(other.read_text(), changes[other.as_uri()])
        self.assertIn("B = boost(2)", renamed)

    def test_rename_finds_every_use(self) -> None:
        for text in [
            "void g(out int A) { A = 1; } void f() { int ^Old; g(Old); Old++; }",
            "static const int ^Old = 2; [numthreads(Old, 1, 1)] void f() {"
            " int A[Old] = {Old, sizeof(Old)}; [unroll(Old)] for (;;) {} }",
            "struct ^Old { Old() {} ~Old() {} }; StructuredBuffer<Old> B; Old f();"
            " static int Size = sizeof(Old);",
            "struct S { int ^Old; }; template <class T> int f(T V) { return V.Old; }"
            " ConstantBuffer<S> C; int g(S V) { return f(V) + C.Old; }",
            "#define ^Old 1\n#define USE Old\n#ifdef Old\nint A = USE + Old;\n#endif",
            "cbuffer B { float2 ^Old; }; float4 f() { return float4(Old, Old.yx); }",
        ]:
            with self.subTest(text):
                changes = self.ask("rename", text, newName="Fresh")["changes"]
                renamed = apply_edits(self.text, changes[self.path.as_uri()])
                self.assertEqual(renamed, self.text.replace("Old", "Fresh"))

    def test_rename_warns_of_inactive_lines(self) -> None:
        self.ask("rename", "int ^Old;\n#if 0\nint Older;\n#endif", newName="Fresh")
        self.assertEqual(self.client.shown, [])
        self.ask("rename", "int ^Old;\n#if 0\nint A = Old;\n#endif", newName="Fresh")
        self.assertRegex(self.client.shown[0], "'Old' may be left .*shader.hlsl")

    def test_rename_refuses(self) -> None:
        text = "static int Outer; int f(int ^Inner) { return Inner + Outer; }"
        for name in ("Outer", "return", "no name"):
            self.assertRaises(ServerError, self.ask, "rename", text, newName=name)
        self.assertRaises(ServerError, self.ask, "prepareRename", "int A = ^abs(1);")

    def test_symbols(self) -> None:
        outline = {each["name"]: each for each in self.ask("documentSymbol", SCENE)}
        self.assertEqual(" ".join(outline), "Light Frame Albedo Sky Linear Lights Sun fade")
        members = [(m["detail"], m["name"]) for m in outline["Frame"]["children"]]
        self.assertEqual(members[1], ("float4x4", "View"))
        self.write("far/away.hlsl", "void fadeOut() {}")
        found = self.client.request("workspace/symbol", {"query": "FADE"})
        self.assertEqual(sorted(each["name"] for each in found), ["fade", "fadeOut"])

    def test_colors(self) -> None:
        text = "#if 0\noff\n#endif\n" + pixel("return abs(P.x + Sun.Range);")
        data = self.ask("semanticTokens/full", text)["data"]
        types = self.client.capabilities["semanticTokensProvider"]["legend"]["tokenTypes"]
        line, column, colors = 0, 0, {}
        for down, right, size, kind, _ in zip(*[iter(data)] * 5):
            line, column = line + down, right + (0 if down else column)
            colors[text.splitlines()[line][column:][:size]] = types[kind]
        wanted = {"off": "comment", "abs": "function", "P": "parameter", "Light": "struct"}
        wanted |= {"Range": "property", "Sun": "variable", "float3": "type"}
        self.assertLessEqual(wanted.items(), colors.items())


class Protocol(Editor):
    def test_bad_messages(self) -> None:
        self.client.send(b"{ not json")
        self.assertEqual(self.client.receive()["error"]["code"], -32700)
        self.assertRaises(ServerError, self.client.request, "no/such", {})
        self.assertRaises(ServerError, self.client.request, "textDocument/hover", [])
        self.client.notify("textDocument/didChange", {"textDocument": 1})
        far = {"line": 9, "character": 99}
        self.assertIsNone(self.ask("hover", "int A;", position=far))
        self.client.diagnostics(self.path)

    def test_limits_hold(self) -> None:
        self.assertIn("nest", self.check("int A = " + "(" * 5000)[0])


if __name__ == "__main__":
    unittest.main()
