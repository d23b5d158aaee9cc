// Each rule of DXIL that source can break is an error at its line.
// RUN: split-file --leading-lines %s %t
// DEFINE: %{name} =
// DEFINE: %{profile} = cs_6_0
// DEFINE: %{check} = not %clang_dxc -T %{profile} %t/%{name}.hlsl -Fo %t/out 2>&1 | FileCheck %t/%{name}.hlsl && not test -e %t/out
// REDEFINE: %{name} = overlap
// RUN: %{check}
// REDEFINE: %{name} = unbound
// RUN: %{check}
// REDEFINE: %{name} = typed-root
// RUN: %{check}
// REDEFINE: %{name} = counter
// RUN: %{check}
// REDEFINE: %{name} = shared
// RUN: %{check}
// REDEFINE: %{name} = endless
// RUN: %{check}
// REDEFINE: %{name} = stride
// RUN: %{check}
// REDEFINE: %{profile} = cs_6_6
// REDEFINE: %{name} = quads
// RUN: %{check}
// REDEFINE: %{profile} = ps_6_6
// REDEFINE: %{name} = offset
// RUN: %{check}
// REDEFINE: %{name} = variable-offset
// RUN: %{check}
// REDEFINE: %{profile} = ps_6_0
// REDEFINE: %{name} = depth
// RUN: %{check}
// REDEFINE: %{name} = hidden
// RUN: %{check}
// REDEFINE: %{profile} = gs_6_0
// REDEFINE: %{name} = unwritten
// RUN: %{check}

//--- overlap.hlsl
Buffer<int> A[3] : register(t1);
Buffer<int> B : register(t3);
RWBuffer<int> Out;
[numthreads(1, 1, 1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: the registers of 'B' overlap those of 'A'
void main() { Out[0] = A[0][0] + B[0]; }

//--- unbound.hlsl
RWByteAddressBuffer Out : register(u1);
[RootSignature("UAV(u0)")]
[numthreads(1, 1, 1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: the root signature does not give 'Out' (u1, space0)
void main() { Out.Store(0, 1); }

//--- typed-root.hlsl
RWBuffer<int> Out;
[RootSignature("UAV(u0)")]
[numthreads(1, 1, 1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: 'Out' has a format or a counter
void main() { Out[0] = 1; }

//--- counter.hlsl
RWStructuredBuffer<int> Out;
[numthreads(1, 1, 1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: a shader may increment or decrement
void main() { Out[Out.IncrementCounter()] = Out.DecrementCounter(); }

//--- shared.hlsl
groupshared int Big[8193];
RWBuffer<int> Out;
[numthreads(1, 1, 1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: 'main' uses 32772 bytes of group-shared memory
void main(uint I : SV_GroupIndex) { InterlockedAdd(Big[I], 1, Out[0]); }

//--- endless.hlsl
RWBuffer<int> Out;
[numthreads(1, 1, 1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: this loop never ends
void main() { for (;;) Out[0] += 1; }

//--- stride.hlsl
struct Big { int A[513]; };
RWStructuredBuffer<Big> Out;
[numthreads(1, 1, 1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: 'Out' has elements of 2052 bytes
void main() { Out[0].A[0] = 1; }

//--- quads.hlsl
RWBuffer<float> Out;
[numthreads(3, 2, 1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: derivatives need a thread group that divides into quads
void main() { Out[0] = ddx(Out[1]); }

//--- offset.hlsl
Texture2D<float> T;
SamplerState S;
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: a texel offset outside -8 to 7
float main(float2 P : P) : SV_Target { return T.Sample(S, P, int2(8, 0)); }

//--- variable-offset.hlsl
Texture2D<float> T;
SamplerState S;
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: a texel offset that is not a constant
float main(float2 P : P) : SV_Target { return T.Sample(S, P, int2(P)); }

//--- hidden.hlsl
Buffer<float> In;
[RootSignature("DescriptorTable(SRV(t0), visibility = SHADER_VISIBILITY_VERTEX)")]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: the root signature does not give 'In'
float main() : SV_Target { return In[0]; }

//--- unwritten.hlsl
struct V { float4 P : SV_Position; };
[maxvertexcount(1)]
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: not all of 'SV_Position' is written
void main(point V In[1], inout PointStream<V> Out) {}

//--- depth.hlsl
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: SV_Position must be 'centroid' or 'sample'
float main(float4 P : SV_Position) : SV_DepthLessEqual { return P.z; }
