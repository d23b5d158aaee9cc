// What a host sees of a mesh pipeline, alone and in a library.
// RUN: %validate-shader %s
// RUN: %clang_dxc -T lib_6_6 %s | FileCheck %s --check-prefix=LIBRARY
// RUN: %clang_dxc -Werror -T ms_6_6 -E draw %s -Fo %t.dxil -Fc %t.ll && %dxv %t.dxil
// RUN: FileCheck %s --check-prefix=DXIL < %t.ll
// DEFINE: %{vulkan} = %clang_dxc -spirv -fspv-target-env=vulkan1.2 %s
// RUN: %{vulkan} -T ms_6_6 -E draw | FileCheck %s --check-prefixes=SPIRV,MESH
// RUN: %{vulkan} -T ps_6_6 -E shade | FileCheck %s --check-prefixes=SPIRV,PIXEL
// RUN: %{vulkan} -T ms_6_6 -E draw -DRATE | FileCheck %s --check-prefix=RATE
// RATE: OpDecorate [[RATE:%.*]] BuiltIn PrimitiveShadingRateKHR
// RATE-NEXT: OpDecorate [[RATE]] PerPrimitive{{EXT|NV}}
// profile: lib_6_6
struct Payload { float3 offset; };

struct Vertex {
  float4 position : SV_Position;
  float2 uv : UV;
};

struct Primitive {
  float3 normal : NORMAL;
  uint layer : SV_RenderTargetArrayIndex;
  bool cull : SV_CullPrimitive;
#ifdef RATE
  uint rate : SV_ShadingRate;
#endif
};

groupshared Payload Shared;

// LIBRARY-DAG: !{i32 8, i32 14, i32 10,
// LIBRARY-DAG: !{i32 8, i32 13, i32 9,
// LIBRARY-DAG: = !{!{{[0-9]+}}, i32 12}
// LIBRARY-DAG: = !{!{{[0-9]+}}, i32 64, i32 32, i32 2, i32 12}
[shader("amplification")]
[numthreads(1, 1, 1)]
void send() {
  Shared.offset = 1;
  DispatchMesh(1, 1, 1, Shared);
}

// Another stage uses the same variable as plain groupshared memory.
RWStructuredBuffer<float3> Out : register(u1);
[shader("compute")]
[numthreads(4, 1, 1)]
void other(uint i : SV_GroupIndex) {
  Shared.offset[i % 3] = i;
  GroupMemoryBarrierWithGroupSync();
  Out[i] = Shared.offset;
}

// Of 6 scalars of a vertex, SV_ViewID affects the first four; of 4 of a
// primitive, the last.
// DXIL: [5 x i32] [i32 0, i32 6, i32 15, i32 4, i32 8]
// SPIRV: OpCapability MeshShadingEXT
// MESH: OpEntryPoint MeshEXT
// MESH: OutputTriangles{{EXT|NV}}
// MESH-NEXT: OutputVertices 64
// MESH-NEXT: OutputPrimitives{{EXT|NV}} 32
// SPIRV-NOT: var_UV PerPrimitive{{EXT|NV}}
// SPIRV: var_UV Location 0
// SPIRV: var_NORMAL PerPrimitive{{EXT|NV}}
// SPIRV: var_NORMAL Location 1
// PIXEL-NOT: CullPrimitiveEXT
[shader("mesh")]
[outputtopology("triangle")]
[numthreads(32, 1, 1)]
void draw(uint i : SV_GroupIndex, uint view : SV_ViewID, in payload Payload p,
          out vertices Vertex v[64], out primitives Primitive faces[32],
          out indices uint3 triangles[32]) {
  SetMeshOutputCounts(32, 32);
  v[i].position = float4(p.offset, 1) * view;
  v[i].uv = i;
  faces[i].normal = p.offset;
  faces[i].layer = view;
  faces[i].cull = false;
  if (i < 30)
    triangles[i] = i;
}

[shader("pixel")]
float4 shade(Vertex v, in primitives Primitive face) : SV_Target {
  return float4(face.normal * v.uv.x, face.cull ? 0 : face.layer);
}
