// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// Two mesh groups with outputs of each shape, for vertices and primitives.
// profile: ms_6_5
// groups: 2
struct Vertex {
  float4 position : SV_Position;
  float2 uv[2] : TEXCOORD1;
  float clip : SV_ClipDistance0;
  int2 cell : CELL;
};

struct Primitive {
  uint id : SV_PrimitiveID;
  bool cull : SV_CullPrimitive;
  uint layer : SV_RenderTargetArrayIndex;
  uint viewport : SV_ViewportArrayIndex;
  float3 normal : NORMAL;
};

[outputtopology("triangle")]
[numthreads(4, 1, 1)]
void main(uint i : SV_GroupIndex, uint3 group : SV_GroupID,
          uint3 thread : SV_DispatchThreadID,
          out vertices Vertex corners[8], out indices uint3 triangles[4],
          out primitives Primitive faces[4]) {
  uint count = 3 + group.x;
  SetMeshOutputCounts(count, count - 2);
  // expect mesh counts: 3 1  4 2
  if (i < count) {
    corners[i].position = float4(i, thread.x, 0, 1);
    // expect mesh SV_Position: 0.0 0.0 0.0 1.0  1.0 1.0 0.0 1.0  2.0 2.0 0.0 1.0
    // expect mesh SV_Position: 0.0 4.0 0.0 1.0  1.0 5.0 0.0 1.0  2.0 6.0 0.0 1.0
    // expect mesh SV_Position: 3.0 7.0 0.0 1.0
    corners[i].uv[i & 1] = float2(1, 2);
    corners[i].uv[~i & 1] = float2(3, 4);
    // expect mesh TEXCOORD1: 1.0 2.0 3.0 4.0  3.0 4.0 1.0 2.0  1.0 2.0 3.0 4.0
    // expect mesh TEXCOORD1: 1.0 2.0 3.0 4.0  3.0 4.0 1.0 2.0  1.0 2.0 3.0 4.0
    // expect mesh TEXCOORD1: 3.0 4.0 1.0 2.0
    corners[count - 1 - i].clip = i;
    // expect mesh SV_ClipDistance: 2.0 1.0 0.0  3.0 2.0 1.0 0.0
    corners[i].cell.y = 3;
    corners[i].cell.x = -int(i);
    // expect mesh CELL: 0 3 -1 3 -2 3  0 3 -1 3 -2 3 -3 3
  }
  if (i < count - 2) {
    triangles[i] = uint3(0, i + 1, i + 2);
    // expect mesh indices: 0 1 2  0 1 2 0 2 3
    Primitive face = {10 * group.x + i, i == 1, 5, 6, float3(i, 0.5, -1)};
    faces[i] = face;
    // expect mesh SV_PrimitiveID: 0 10 11
    // expect mesh SV_CullPrimitive: 0 0 1
    // expect mesh SV_RenderTargetArrayIndex: 5 5 5
    // expect mesh SV_ViewportArrayIndex: 6 6 6
    // expect mesh NORMAL: 0.0 0.5 -1.0  0.0 0.5 -1.0  1.0 0.5 -1.0
  }
}
