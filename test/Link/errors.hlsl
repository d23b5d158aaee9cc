// RUN: rm -rf %t && mkdir %t && cd %t
// RUN: %clang_dxc -T lib_6_3 %s -DCALLER -Fo caller
// RUN: %clang_dxc -T lib_6_3 %s -DBODY=x -Fo good && cp good again
// RUN: %clang_dxc -T lib_6_3 %s "-DBODY=back(x)" -Fo recursive
// RUN: %clang_dxc -T lib_6_3 %s "-DBODY=Out[0]" -Fo clashing
// RUN: %clang_dxc -link "caller;good" -T cs_6_0 -Fo shader && %dxv shader

// DEFINE: %{refuse} = not %clang_dxc -Fo output 2>> log -link
// RUN: %{refuse} caller -T cs_6_0
// CHECK: error: 'caller' calls 'forth', which no library defines with those parameters
// RUN: %{refuse} "caller;good;again" -T cs_6_0
// CHECK: error: 'forth' is defined in both 'good' and 'again'
// RUN: %{refuse} "caller;recursive" -T cs_6_0
// CHECK: a shader cannot recurse
// RUN: %{refuse} "caller;clashing" -T cs_6_0
// CHECK: error: 'caller' and 'clashing' declare the resource 'Out' differently
// RUN: %{refuse} "caller;good" -T ps_6_0
// CHECK: error: 'main' is no pixel shader
// RUN: %{refuse} good -T cs_6_0
// CHECK: error: no library has a shader 'main'
// RUN: %{refuse} shader -T cs_6_0
// CHECK: error: cannot link 'shader': it is a shader, not a library
// RUN: head -c 100 good > short && %{refuse} short -T lib_6_3
// CHECK: error: cannot link 'short'
// RUN: %{refuse} absent -T lib_6_3
// CHECK: error: {{.*}}'absent'
// RUN: %{refuse} good -T lib_6_3 -spirv
// CHECK: error: '-link' is only for DXIL
// RUN: FileCheck %s < log && not test -e output

float forth(float x);
float back(float x);

#ifdef CALLER
RWBuffer<float> Out;
export float back(float x) { return forth(x); }
[shader("compute")] [numthreads(1, 1, 1)]
void main() { Out[0] = forth(Out[1]); }
#else
RWStructuredBuffer<float> Out;
export float forth(float x) { return BODY; }
#endif
