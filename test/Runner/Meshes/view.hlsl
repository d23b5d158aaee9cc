// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// The view, and a group that puts out nothing.
// profile: ms_6_5
// groups: 2
// view: 3
// dxil-spirv cannot run: it takes the view from a buffer of its host
struct Vertex { float4 position : SV_Position; };

[outputtopology("triangle")]
[numthreads(1, 1, 1)]
void main(uint view : SV_ViewID, uint group : SV_GroupID,
          out vertices Vertex corners[3], out indices uint3 triangles[1]) {
  SetMeshOutputCounts(group, 0);
  // expect mesh counts: 0 0  1 0
  if (group)
    corners[0].position = view;
  // expect mesh SV_Position: 3.0*4
}
