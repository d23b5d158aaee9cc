// What the linked validator cannot read passes only with an extension that it
// does not know.
// RUN: %clang_dxc -spirv -T cs_6_0 '-DNAME="SPV_EXT_from_the_future"' %s -Fo %t.spv
// RUN: %clang_dxc -spirv -T cs_6_0 '-DNAME="SPV_EXT_from_the_future"' %s | FileCheck %s
// RUN: not %clang_dxc -spirv -T cs_6_0 '-DNAME="SPV_KHR_shader_clock"' %s 2>&1 \
// RUN:   | FileCheck %s --check-prefix=KNOWN

// CHECK: newer than the disassembler
// CHECK: !0x00020011 !0x0000ea61
// CHECK: !0x0002ea60 !0x
// KNOWN: recent-extension.hlsl:[[#]]:[[#]]: error: the SPIR-V is not valid
[[vk::ext_extension(NAME), vk::ext_capability(60001), vk::ext_instruction(60000)]]
void future(uint operand);

[numthreads(1, 1, 1)]
void main() { future(1); }
