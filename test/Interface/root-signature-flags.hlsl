// As in DXC, a descriptor or a range whose text has no flags gets none.
// RUN: %clang_dxc -T ps_6_0 %s -Fo %t
// RUN: obj2yaml %t | FileCheck %s --implicit-check-not=DATA_
// RUN: %dxv %t
// CHECK: ShaderRegister: 0
// CHECK: ShaderRegister: 1
// CHECK-NEXT: DATA_STATIC: true
// CHECK: BaseShaderRegister: 2
// CHECK: BaseShaderRegister: 3
// CHECK: DATA_VOLATILE: true
// CHECK: BaseShaderRegister: 4
[RootSignature("CBV(b0), CBV(b1, flags = DATA_STATIC),"
               "DescriptorTable(SRV(t2), UAV(u3, flags = DATA_VOLATILE), UAV(u4))")]
float4 main() : SV_Target { return 1; }
