// On Vulkan a semantic counts fields, not rows, and an array of structs is one
// variable.
// RUN: %run-shader --target=spirv %s
// RUN: %clang_dxc -spirv -T ps_6_0 -E pixel %s | FileCheck %s
// RUN: %clang_dxc -spirv -T ds_6_0 -E domain %s | FileCheck %s --check-prefix=DOMAIN
// RUN: %clang_dxc -spirv -T ps_6_0 -E mixed %s | FileCheck %s --check-prefix=MIXED
// draw: 3 vs=vertex ps=pixel
// bind u1 rgba32f 1x1:
// out: 2.0 5.0 7.0 9.0

struct Light { float3 Direction; float Range[2]; };
struct Varyings {
  float4 Position : SV_Position;
  [[vk::location(2)]] Light Lights[2] : LIGHT;
  [[vk::location(0)]] float2 UV : UV;
};

Varyings vertex(uint ID : SV_VertexID) {
  Varyings V = {ID == 1 ? 3 : -1, ID == 2 ? 3 : -1, 0, 1,
                1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12};
  return V;
}

// CHECK: OpMemberName %Light 1 "Range"
// CHECK: OpDecorate %in_var_LIGHT Location 2
// CHECK: %in_var_LIGHT = OpVariable %_ptr_Input__arr_Light_uint_2 Input
float4 pixel(Varyings V) : SV_Target {
  return float4(V.Lights[0].Direction.y, V.Lights[0].Range[1],
                V.Lights[1].Direction.y, V.Lights[V.UV.x > 0].Range[0]);
}

// DOMAIN: OpDecorate %in_var_TEXCOORD7 Location 0
// DOMAIN: OpDecorate %in_var_TEXCOORD8 Location 4
struct Inner { float4x4 M; float4 Offset; };
struct Point { Inner I : TEXCOORD7; };
struct Factors { float Edges[3] : SV_TessFactor; float Inside : SV_InsideTessFactor; };
[domain("tri")] float4 domain(Factors F, const OutputPatch<Point, 3> P) : SV_Position {
  return P[0].I.M[1] + P[1].I.Offset;
}

// Members that are interpolated differently keep the locations, but not the variable.
// MIXED: OpDecorate [[ID:%[a-zA-Z_0-9]+]] Flat
// MIXED: OpDecorate [[ID]] Location 3
struct Tagged { float Value; int ID; };
float mixed(Tagged T[2] : TAG) : SV_Target { return T[1].ID; }
