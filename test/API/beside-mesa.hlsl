// The library exports nothing of LLVM, and needs no other copy of it.
// RUN: llvm-nm --dynamic --defined-only --demangle %dxcompiler > %t
// RUN: grep " DxcCreateInstance$" %t && grep " DxcCreateInstance2$" %t
// RUN: not grep -v -e " DxcCreateInstance" -e " clang_hlsl::" %t
// RUN: llvm-nm --dynamic --undefined-only --demangle %dxcompiler | not grep -i -e llvm -e clang

// Lavapipe compiles with its own LLVM, whichever of the two is loaded first.
// RUN: %client draw %s 51 204 | FileCheck %s
// RUN: env LD_PRELOAD=%dxcompiler %client draw %s 51 204 | FileCheck %s
// CHECK: red 51
// CHECK: red 204

float4 vs(uint Id : SV_VertexID) : SV_Position { return float4(Id == 1 ? 3 : -1, Id == 2 ? 3 : -1, 0, 1); }
float4 ps() : SV_Target { return VALUE / 255.0; }
