// RUN: %clang_dxc -T lib_6_3 %s -Fo %t -Fc - | FileCheck %s
// RUN: %dxv %t
// RUN: %clang_dxc -T lib_6_6 -Od -Zi %s -Fo %t && %dxv %t

// CHECK: Parts: SFI0 RDAT STAT HASH DXIL
// CHECK-DAG: Bound u2 0 1
// CHECK-DAG: Open t? ? 1
RWBuffer<float> Bound : register(u2);
Buffer<float> Open;
static int Calls;
struct Pair { bool Flag; float2 Values[2]; };

// CHECK-DAG: define %class.matrix.float.3.2 @{{.*}}turn{{.*}}(%class.matrix.float.2.3 %0)
export float3x2 turn(float2x3 M) { return transpose(M); }

// CHECK-DAG: define void @{{.*}}update{{.*}}(ptr %0, ptr %1, i32 %2)
export void update(inout Pair P, out float3 V, int I) {
  P.Flag = ++Calls > 1;
  P.Values[I].y = Open[I];
  V = P.Values[0].xyx;
}

// CHECK-DAG: define void @{{.*}}flip{{.*}}(ptr %0)
export void flip(inout bool2 B) { B = !B; }

[shader("compute")] [numthreads(1, 1, 1)]
void main() { Bound[0] = WaveActiveSum(Open[0]); }
