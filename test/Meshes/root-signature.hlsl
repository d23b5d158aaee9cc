// A root signature shows or denies a resource to these stages by name.
// DEFINE: %{compile} = %clang_dxc -T as_6_5 %s -Fo %t.dxil
// RUN: %{compile} '-DROOT="CBV(b0, visibility = SHADER_VISIBILITY_AMPLIFICATION)"' && %dxv %t.dxil
// RUN: %{compile} '-DROOT="CBV(b0), RootFlags(ALLOW_STREAM_OUTPUT | DENY_MESH_SHADER_ROOT_ACCESS)"'
// RUN: not %{compile} '-DROOT="CBV(b0, visibility = SHADER_VISIBILITY_MESH)"' 2>&1 | FileCheck %s
// RUN: not %{compile} '-DROOT="CBV(b0), RootFlags(DENY_AMPLIFICATION_SHADER_ROOT_ACCESS)"' 2>&1 | FileCheck %s
// CHECK: error: the root signature does not give 'Given' (b0, space0) to this stage
struct Payload { uint value; };
ConstantBuffer<Payload> Given : register(b0);

[RootSignature(ROOT)]
[numthreads(1, 1, 1)]
void main() { DispatchMesh(1, 1, 1, Given); }
