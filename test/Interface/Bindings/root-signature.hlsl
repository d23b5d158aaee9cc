// The attribute and both forms of macro give the same container.
// RUN: %clang_dxc -T ps_6_0 -DATTRIBUTE %s -Fo %t.attribute && %dxv %t.attribute
// RUN: %clang_dxc -T ps_6_0 -rootsig-define QUOTED %s -Fo %t.quoted
// RUN: %clang_dxc -T ps_6_0 -rootsig-define BARE %s -Fo %t.bare
// RUN: cmp %t.attribute %t.quoted && cmp %t.attribute %t.bare
// RUN: obj2yaml %t.attribute | FileCheck %s
// CHECK: RTS0
// CHECK: RegisterSpace: 2
// CHECK-NEXT: ShaderRegister: 3

// RUN: not %clang_dxc -T ps_6_0 -rootsig-define WRONG %s 2>&1 | FileCheck %s --check-prefix=WRONG
// WRONG: root-signature.hlsl:{{.*}} error: unexpected 'XBV' in a root signature

#define STRING(Text) #Text
#define COMMON "RootFlags(0), "
#define QUOTED COMMON STRING(CBV(b3, space = 2))

cbuffer C : register(b3, space2) { float4 Color; }

#ifdef ATTRIBUTE
[RootSignature(QUOTED)]
#else
[RootSignature("")]
#endif
float4 main() : SV_Target { return Color; }

#define BARE RootFlags(0), CBV(b3, space = 2)
#define WRONG XBV(b0)
