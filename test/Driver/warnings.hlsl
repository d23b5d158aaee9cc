// The fork's diagnostics obey the same flags and pragmas as Clang's own.
// RUN: %verify %s -verify=expected,on
// RUN: %verify %s -verify=expected -Wno-hlsl-uniform-initializer
// RUN: %verify %s -verify=expected,on,extra -Whlsl-flattened-init
// RUN: %verify %s -verify=expected,strict -Werror=hlsl-uniform-initializer
// RUN: %clang_dxc -T cs_6_0 %s -Fo %t 2>&1 | FileCheck %s
// RUN: %clang_dxc -T cs_6_0 %s -Fo %t -no-warnings 2>&1 | count 0
// RUN: not %clang_dxc -T cs_6_0 %s -Fo %t -WX 2>&1 | FileCheck %s --check-prefix=WX

// CHECK: warning: the host supplies 'Loud'{{.*}} [-Whlsl-uniform-initializer]
// WX: error: the host supplies 'Loud'{{.*}} [-Werror,-Whlsl-uniform-initializer]
float Loud = 1; // on-warning {{host supplies}} strict-error {{host supplies}}

#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Whlsl-uniform-initializer"
float Quiet = 1;
#pragma clang diagnostic pop

#pragma dxc diagnostic push
#pragma dxc diagnostic ignored "-Whlsl-uniform-initializer"
float AlsoQuiet = 1;
#pragma dxc diagnostic warning "-Whlsl-uniform-initializer"
float Asked = 1; // expected-warning {{host supplies}}
#pragma dxc diagnostic pop

static float4 Flat = {float2(1, 2), 3, 4}; // extra-warning {{depends on flattening}}

// One of our errors during deduction only rules the candidate out.
template <typename T> int choose(T, T *);
template <typename T, typename U> float choose(T, U);
void deduce(int *Pointer) { choose<int *>(Pointer, 0); }

[numthreads(1, 1, 1)]
void main() {}
