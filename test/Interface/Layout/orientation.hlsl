// Element [0][1] of a 2x2 matrix is word 1 by rows, and word 2 by columns.
// RUN: %run-shader %s
// spirv out: 2 1 1 1 2 2 1 1
// DXC ignores the modifier of a bare element when it writes DXIL.
// dxil out: 2 1 2 1 2 2 1 2
// RUN: %clang_dxc -T cs_6_2 -spirv -Zpr -DONLY_DEFAULT %s | FileCheck %s
// SPIR-V names the orientations the other way round.
// CHECK: OpMemberDecorate %{{.*}} 0 ColMajor

typedef row_major float2x2 Rows;
struct Plain { float2x2 M; };
struct Marked { row_major float2x2 M[1]; };
#pragma pack_matrix(row_major)
struct UnderPragma { float2x2 M; };
struct Overrides { column_major float2x2 M; };
typedef float2x2 Locked;
#pragma pack_matrix(column_major)
struct AfterPragma { float2x2 M; };
struct KeepsTypedef { Locked M; };

StructuredBuffer<Plain> A : register(t2);
StructuredBuffer<Marked> B : register(t3);
StructuredBuffer<Rows> C : register(t4);
StructuredBuffer<UnderPragma> D : register(t5);
StructuredBuffer<Overrides> E : register(t6);
StructuredBuffer<AfterPragma> F : register(t7);
StructuredBuffer<KeepsTypedef> G : register(t8);
StructuredBuffer<row_major float2x2> H : register(t9);
RWStructuredBuffer<uint> Out : register(u1);

[numthreads(1, 1, 1)]
void main() {
  Out[0] = asuint(A[0].M[0][1]);
#ifndef ONLY_DEFAULT
  Out[1] = asuint(B[0].M[0][0][1]);
  Out[2] = asuint(C[0][0][1]);
  Out[3] = asuint(D[0].M[0][1]);
  Out[4] = asuint(E[0].M[0][1]);
  Out[5] = asuint(F[0].M[0][1]);
  Out[6] = asuint(G[0].M[0][1]);
  Out[7] = asuint(H[0][0][1]);
#endif
}
