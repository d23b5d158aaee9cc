// RUN: not %clang_dxc -T lib_6_3 %s -Fo %t 2>&1 | FileCheck %s

struct Huge { float4 values[0x80000000]; };
// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: object of type 'Huge' is too large
export float4 first(inout Huge huge) { return huge.values[0]; }

// CHECK: :[[@LINE+1]]:{{[0-9]+}}: error: passing 'int &' between libraries is not supported
export int &same(int &v) { return v; }
