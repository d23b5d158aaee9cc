// RUN: %clang_dxc -T ps_6_4 -HV 2021 -enable-16bit-types -P -Fi - %s | FileCheck %s --check-prefixes=CHECK,DXIL
// RUN: %clang_dxc -T cs_6_1 -spirv -fspv-target-env=vulkan1.2 -flegacy-macro-expansion -P -Fi - %s \
// RUN:   | FileCheck %s --check-prefixes=CHECK,SPIRV

// CHECK: compiler 1 1 8
compiler __hlsl_dx_compiler __DXC_VERSION_MAJOR __DXC_VERSION_MINOR

// DXIL:  target 0 0 6 4 2021 1
// SPIRV: target 5 0 6 1 2028 __HLSL_ENABLE_16_BIT
target __SHADER_TARGET_STAGE __SHADER_STAGE_PIXEL __SHADER_TARGET_MAJOR __SHADER_TARGET_MINOR __HLSL_VERSION __HLSL_ENABLE_16_BIT

// DXIL:  vulkan __spirv__ __SPIRV_MAJOR_VERSION__ __SPIRV_MINOR_VERSION__
// SPIRV: vulkan 1 1 5
vulkan __spirv__ __SPIRV_MAJOR_VERSION__ __SPIRV_MINOR_VERSION__

// Headers that are shared with C++ tell the languages apart by this one.
// CHECK: language __cplusplus
language __cplusplus

#define SLOT 7
#define REGISTER(Class, Number) register(Class##Number)
// DXIL:  pasted register(tSLOT)
// SPIRV: pasted register(t7)
pasted REGISTER(t, SLOT)
