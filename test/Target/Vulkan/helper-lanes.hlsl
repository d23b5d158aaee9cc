// DEFINE: %{compile} = %clang_dxc -spirv -T ps_6_6 %s
// RUN: %{compile} -fspv-target-env=vulkan1.2 | FileCheck %s --check-prefix=DEMOTE
// RUN: %{compile} -fspv-target-env=vulkan1.3 -fspv-extension=KHR | FileCheck %s --check-prefix=CORE
// RUN: %{compile} -fspv-target-env=vulkan1.3 -fspv-use-vulkan-memory-model | FileCheck %s --check-prefix=MODEL
// RUN: %{compile} -fspv-extension=KHR | FileCheck %s --check-prefix=KILL
// RUN: %{compile} -E ordered | FileCheck %s --check-prefix=ORDERED
// RUN: %{compile} -E atVertex 2>&1 | FileCheck %s --check-prefix=VERTEX

// DEMOTE: OpIsHelperInvocationEXT
// DEMOTE: OpDemoteToHelperInvocation
// DEMOTE: OpIsHelperInvocationEXT
// CORE: OpDecorate %gl_HelperInvocation Volatile
// CORE: OpLoad %bool %gl_HelperInvocation
// CORE: OpDemoteToHelperInvocation
// CORE: OpLoad %bool %gl_HelperInvocation
// MODEL: OpLoad %bool %gl_HelperInvocation Volatile
// KILL: OpKill
float4 main(float X : X) : SV_Target {
  bool Before = IsHelperLane();
  if (X < 0)
    discard;
  return ddx((float)IsHelperLane()) + Before;
}

// A lane ends its interlock once, also if it is killed.
// ORDERED: OpBeginInvocationInterlockEXT
// ORDERED: OpEndInvocationInterlockEXT
// ORDERED-NEXT: OpKill
// ORDERED: OpEndInvocationInterlockEXT
// ORDERED-NEXT: OpReturn
RasterizerOrderedTexture2D<float4> Target;
void ordered(float4 P : SV_Position, float A : A) {
  if (A < 0.5)
    discard;
  Target[uint2(P.xy)] *= A;
}

// VERTEX: :[[@LINE+1]]:{{.*}} warning: 'A' is read at a vertex, so it should be 'nointerpolation'
float4 atVertex(float4 A : A) : SV_Target { return GetAttributeAtVertex(A, 2); }
