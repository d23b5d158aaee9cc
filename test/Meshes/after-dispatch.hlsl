// The shader goes on after DispatchMesh, although SPIR-V's instruction would
// end it.
// RUN: %run-shader %s
// profile: as_6_5
// dxil-spirv cannot run: it ends the shader at DispatchMesh
// expect mesh dispatches: 3 2 1
// out: 1 2 3 4
struct Payload { uint value; };
RWStructuredBuffer<uint> Out : register(u1);

[numthreads(4, 1, 1)]
void main(uint i : SV_GroupIndex) {
  Payload p = {7};
  DispatchMesh(3, 2, 1, p);
  Out[i] = i + 1;
}
