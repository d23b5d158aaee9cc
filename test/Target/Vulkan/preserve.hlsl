// DEFINE: %{compile} = %clang_dxc -spirv -T ps_6_0 -fspv-target-env=vulkan1.2 %s
// RUN: %{compile} | not grep 'Unused\|NORMAL'
// RUN: %{compile} -fspv-preserve-bindings | FileCheck %s --check-prefix=BINDINGS --implicit-check-not=NORMAL
// RUN: %{compile} -fspv-preserve-interface | FileCheck %s --check-prefixes=LISTED,INPUTS,BINDINGS
// RUN: %{compile} -Od | FileCheck %s --check-prefixes=INPUTS,BINDINGS

// LISTED: OpEntryPoint {{.*}} %in_var_NORMAL {{.*}} %UnusedTexture
// INPUTS: OpDecorate %in_var_NORMAL Location 1
// BINDINGS: OpDecorate %UnusedTexture Binding 1
// BINDINGS: OpDecorate %UnusedList Binding 3
// BINDINGS: OpDecorate %counter_var_UnusedList Binding 4
Texture2D Used, UnusedTexture;
SamplerState S;
AppendStructuredBuffer<uint> UnusedList;

float4 main(float2 UV : UV, float3 N : NORMAL) : SV_Target { return Used.Sample(S, UV); }
