// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc --target=dxil %s %}
// Four threads in a row are a quad.
// targets: dxil
// profile: ms_6_6
struct Vertex { float4 position : SV_Position; };

[outputtopology("line")]
[numthreads(4, 1, 1)]
void main(uint i : SV_GroupIndex, out vertices Vertex ends[4],
          out indices uint2 lines[1]) {
  SetMeshOutputCounts(4, 1);
  float square = i * i;
  ends[i].position = float4(ddx_fine(square), ddy_fine(square), 0, 1);
  // expect mesh SV_Position: 1.0 4.0 0.0 1.0  1.0 8.0 0.0 1.0
  // expect mesh SV_Position: 5.0 4.0 0.0 1.0  5.0 8.0 0.0 1.0
  lines[0] = uint2(0, 1);
}
