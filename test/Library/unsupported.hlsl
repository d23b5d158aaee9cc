// DEFINE: %{reject} = not %clang_dxc -T lib_6_8 %s
// RUN: %{reject} "-DUSE=uint flags = RAY_FLAG_FORCE_OMM_2_STATE" 2>&1 | FileCheck %s -DWHAT="a shader model after 6.8"
// RUN: %{reject} "-DUSE=EmptyNodeOutput output" 2>&1 | FileCheck %s -DWHAT="the work graph model"
// CHECK: unsupported.hlsl:{{.*}} error: '{{.*}}' belongs to [[WHAT]], which is not supported

// RUN: %{reject} "-DUSE=uint16_t2 pair" 2>&1 | FileCheck %s --check-prefix=NARROW
// NARROW: error: 'uint16_t2' needs -enable-16bit-types

// The names stay free for a shader's own use.
// RUN: %clang_dxc -T lib_6_8 %s -fsyntax-only "-DUSE=uint InstanceID = 1, RayFlags = InstanceID"

export void f() { USE; }
