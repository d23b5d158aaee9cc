// System values convert to the parameter's type, and may be read twice.
// RUN: %run-shader %s
// groups: 1 2 1
// out: 0 1 10 11 120 121 130 131

// RUN: %clang_dxc -T ds_6_0 -E quad %s | FileCheck %s
// CHECK: @dx.op.storeOutput.f32(i32 5, i32 0, i32 0, i8 0, float 0.0
[domain("quad")] float quad(float3 At : SV_DomainLocation) : Z { return At.z; }

struct IDs {
  int2 Dispatch : SV_DispatchThreadID;
  float2 Group : sv_groupid;
};
RWStructuredBuffer<uint> Out : register(u1);

[numthreads(2, 2, 1)]
void main(uint X : SV_DispatchThreadID, IDs ID, min16uint Index : SV_GroupIndex) {
  Out[ID.Group.y * 4 + Index] = ID.Group.y * 100 + ID.Dispatch.y * 10 + X;
}
