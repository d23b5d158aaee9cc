// RUN: %run-shader %s
// RUN: %if dxc %{ %run-shader --compiler=dxc %s %}
// A scene from the descriptor heap.
// targets: dxil
// profile: cs_6_6
// scene t5:
// triangles opaque: 0 0 3, 0 9 3, 9 0 3
// out: 3.0
RWStructuredBuffer<uint> In : register(u0);
RWStructuredBuffer<float> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  RaytracingAccelerationStructure scene = ResourceDescriptorHeap[In[5]];
  RayDesc ray = {1, 1, 0, 0, 0, 0, 1, 10};
  RayQuery<RAY_FLAG_NONE> q;
  q.TraceRayInline(scene, 0, 1, ray);
  q.Proceed();
  Out[0] = q.CommittedRayT();
}
