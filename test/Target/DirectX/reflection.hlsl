// RUN: %clang_dxc -T cs_6_0 -Qkeep_reflect_in_dxil %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t
template <typename T> struct Box { T v; };
struct Bits { uint lo : 3; uint hi : 13; };
struct Light { float4 color; float range; };
struct Material { Texture2D<float> t[3]; };
namespace A { float g; }
namespace B { float g; }
cbuffer C {
  Box<float> a;
  Box<int4> b;
  struct { float x; } c;
  struct { int4 y; float z; } d;
  float3x1 column;
  float1 one;
  min16float h;
  Bits bits;
};
StructuredBuffer<Box<float> > Small;
StructuredBuffer<Box<float4x4> > Big;
StructuredBuffer<float> Grid[2][2];
Material m;
RWStructuredBuffer<Light> Lights;

[numthreads(1, 1, 1)]
void main() {
  Lights[0].range = A::g + B::g + a.v + b.v.w + c.x + d.z + column._21 + one + h + bits.hi +
                    Small[0].v + Big[0].v._22 + Grid[1][1][0] + m.t[1][int2(0, 0)];
}

// CHECK: ; m.t.1 t6 0 1
// Each instance of a template and each unnamed struct is a type of its own.
// CHECK-DAG: %"hostlayout.struct.Box<float>" = type { float }
// CHECK-DAG: %"hostlayout.struct.Box<vector<int, 4> >" = type { <4 x i32> }
// CHECK-DAG: %hostlayout.struct.anon{{.*}} = type { float }
// CHECK-DAG: %hostlayout.struct.anon{{.*}} = type { <4 x i32>, float }
// CHECK-DAG: %hostlayout.C = type { {{.*}}, <3 x float>, <1 x float>, float,
// CHECK-DAG: %"class.RWStructuredBuffer<Light>" = type { %struct.Light
// CHECK-DAG: !{i32 6, !"A::g",
// CHECK-DAG: !{i32 6, !"B::g",
// CHECK-DAG: !{i32 6, !"lo", i32 7, i32 5, i32 12, i32 3}
// CHECK-DAG: !{i32 6, !"hi", i32 7, i32 5, i32 12, i32 13}
// CHECK-DAG: !{i32 6, !"h", i32 3, i32 96, i32 7, i32 8,
// CHECK-DAG: !"Big", {{.*}}, ![[BIG:[0-9]+]]}
// CHECK-DAG: ![[BIG]] = !{i32 1, i32 64}
