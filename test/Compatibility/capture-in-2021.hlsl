// A capture by reference is refused like any other reference.
// RUN: not %clang_dxc -T lib_6_6 -HV 2021 -fsyntax-only %s 2>&1 | FileCheck %s
// CHECK: error: references are not part of HLSL 2021
// CHECK: error: lambdas are not part of HLSL 2021
void capture(int X) { (void)[&Y = X] { return Y; }; }
