// RUN: %clang_dxc -T lib_6_3 %s -Fo %t.all -Fc - | FileCheck %s --check-prefixes=SHADERS,ALL
// RUN: %dxv %t.all

// A compile and a link choose alike.
// DEFINE: %{flags} =
// DEFINE: %{prefix} =
// DEFINE: %{check} = -T lib_6_3 %{flags} -Fo %t -Fc - \
// DEFINE:   | FileCheck %s --check-prefix=%{prefix} --implicit-check-not=define && %dxv %t
// DEFINE: %{both} = %clang_dxc %s %{check} && %clang_dxc -link %t.all %{check}

// REDEFINE: %{flags} = -export-shaders-only
// REDEFINE: %{prefix} = SHADERS
// RUN: %{both}
// SHADERS-DAG: define void @main()
// SHADERS-DAG: define void @"\01?miss@@YAXUPayload@@@Z"(
// ALL-DAG: define float @"\01?twice@@YAMM@Z"(
// ALL-DAG: declare float @"\01?other@@YAMM@Z"(

// REDEFINE: %{flags} = -exports "doubled=twice;first,second=miss" -exports run=main
// REDEFINE: %{prefix} = NAMED
// RUN: %{both}
// NAMED-DAG: define float @"\01?doubled@@YAMM@Z"(
// NAMED-DAG: define i32 @"\01?doubled@@YAHH@Z"(
// NAMED-DAG: define void @"\01?first@@YAXUPayload@@@Z"(
// NAMED-DAG: define void @"\01?second@@YAXUPayload@@@Z"(
// NAMED-DAG: define void @run()

// REDEFINE: %{flags} = -exports '\01?twice@@YAHH@Z'
// REDEFINE: %{prefix} = MANGLED
// RUN: %{both}
// MANGLED: define i32 @"\01?twice@@YAHH@Z"(

// RUN: not %clang_dxc -T lib_6_3 %s -exports absent 2> %t.log
// RUN: not %clang_dxc -T lib_6_3 %s -exports "run=main;twice=" 2>> %t.log
// RUN: not %clang_dxc -T lib_6_3 %s -exports "twice;twice=third" 2>> %t.log
// RUN: not %clang_dxc -T cs_6_3 %s -export-shaders-only 2>> %t.log
// RUN: FileCheck %s --check-prefix=ERROR < %t.log
// ERROR: there is no function 'absent' to export
// ERROR: a list such as
// ERROR: two functions would have the name 'twice'
// ERROR: '-export-shaders-only' needs a library profile

RWBuffer<float> Out;
struct Payload { float value; };
float other(float x);

export float twice(float x) { return 2 * x; }
export int twice(int x) { return 2 * x; }
export float third(float x) { return other(x) / 3; }

[shader("compute")] [numthreads(1, 1, 1)]
void main() { Out[0] = twice(Out[1]); }

[shader("miss")]
void miss(inout Payload payload) { payload.value = other(RayTMin()); }
