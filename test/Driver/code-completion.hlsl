Texture2D<float2> Flow;
SamplerState Linear;
float4 main(float3 Point : POSITION) : SV_Target {
  return Flow.SampleLevel(Linear, Point.xy, dot(Point, Point)).x;
}

// DEFINE: %{at} = %clang_cc1 -fsyntax-only %s -code-completion-at=%s

// RUN: %{at}:4:15 | FileCheck %s --check-prefix=METHOD --implicit-check-not=operator
// METHOD: COMPLETION: Load : float2 Load(int3
// METHOD: COMPLETION: Sample : float2 Sample(SamplerState sampler, float2 coord,

// RUN: %{at}:4:35 | FileCheck %s --check-prefix=ARGUMENT
// ARGUMENT: OVERLOAD: float2 SampleLevel(SamplerState sampler, <#float2 coord#>,
// ARGUMENT: COMPLETION: Point : float3
// ARGUMENT: COMPLETION: saturate : T saturate(T x)

// RUN: %{at}:4:42 | FileCheck %s --check-prefix=SWIZZLE --implicit-check-not=COMPLETION
// SWIZZLE-COUNT-5: COMPLETION: x{{[xyz]*}} : float

// RUN: %clang -target spirv -fsyntax-only -Xclang -code-completion-at=%s:3:44 %s \
// RUN:   | FileCheck %s --check-prefix=SEMANTIC
// SEMANTIC: COMPLETION: SV_Target
