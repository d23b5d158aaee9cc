// What only Vulkan has: points, and several calls of DispatchMesh.
// RUN: %run-shader --target=spirv %s
// stages: as_6_5=send ms_6_5=draw
// groups: 3
struct Payload { uint first; };
RWStructuredBuffer<uint> Out : register(u1);

// A call that some paths lack ends the shader. The first thread's payload counts.
[numthreads(2, 1, 1)]
void send(uint i : SV_GroupIndex, uint g : SV_GroupID) {
  Payload p = {10 * g + i};
  if (g == 0)
    DispatchMesh(1, 1, 1, p);
  Out[g] = 5;
  if (g == 2)
    DispatchMesh(2, 1, 1, p);
  // out: 0 5 5
  // expect mesh dispatches: 1 1 1  0 0 0  2 1 1
}

[outputtopology("point")]
[numthreads(1, 1, 1)]
void draw(in payload Payload p, out vertices float4 v[1] : SV_Position,
          out indices uint points[1]) {
  SetMeshOutputCounts(1, 1);
  v[0] = p.first;
  points[0] = 0;
  // expect mesh SV_Position: 0.0*4 20.0*8
  // expect mesh indices: 0 0 0
}
