// A bare target takes the stage from the entry's attributes.
// RUN: %clang -target dxil %s -o %t.dxil && %dxv %t.dxil
// RUN: obj2yaml %t.dxil | FileCheck %s --check-prefix=CONTAINER -DMINOR=6
// RUN: %clang %s -o %t.default && cmp %t.dxil %t.default
// RUN: %clang -target spirv %s -o %t.spv && spirv-val --target-env vulkan1.3 %t.spv
// RUN: spirv-dis %t.spv | FileCheck %s --check-prefix=SPIRV -DMINOR=6

// A full triple and a profile say the same.
// RUN: %clang -target dxil-pc-shadermodel6.2-compute %s -o %t.triple
// RUN: %clang_dxc -T cs_6_2 -E main %s -Fo %t.profile && cmp %t.triple %t.profile
// RUN: %clang --driver-mode=dxc -T cs_6_2 %s -Fo %t.mode && cmp %t.triple %t.mode
// RUN: obj2yaml %t.triple | FileCheck %s --check-prefix=CONTAINER -DMINOR=2
// RUN: %clang -target spirv-unknown-vulkan1.1-compute %s -o %t.triple
// RUN: %clang_dxc -T cs_6_6 -spirv -fspv-target-env=vulkan1.1 %s -Fo %t.profile
// RUN: cmp %t.triple %t.profile
// RUN: %clang_dxc -T cs_6_0 -spirv %s | FileCheck %s --check-prefix=SPIRV -DMINOR=0
// RUN: %clang_dxc -T cs_6_0 -spirv -fspv-target-env=vulkan1.1spirv1.4 %s \
// RUN:   | FileCheck %s --check-prefix=SPIRV -DMINOR=4

// CONTAINER:      Program:
// CONTAINER-NEXT:   MajorVersion: 6
// CONTAINER-NEXT:   MinorVersion: [[MINOR]]
// CONTAINER-NEXT:   ShaderKind: 5
// SPIRV: Version: 1.[[MINOR]]
// SPIRV: OpEntryPoint GLCompute %{{.*}} "main"

// Clang's actions.
// RUN: %clang -target dxil -S %s -o - | FileCheck %s --check-prefix=ASSEMBLY
// RUN: %clang -target spirv -S %s -o - | FileCheck %s --check-prefix=SPIRV -DMINOR=6
// RUN: %clang -target dxil -S -emit-llvm %s -o - | FileCheck %s --check-prefix=IR
// RUN: %clang -target dxil -emit-llvm %s -o - | FileCheck %s --check-prefix=IR
// RUN: %clang -target dxil -fsyntax-only %s 2>&1 | count 0
// RUN: %clang_dxc -T cs_6_0 -Xclang -ast-print %s | grep "Index \* 3"
// RUN: %clang -target dxil -mllvm -print-after-all %s -o %t 2>&1 | FileCheck %s --check-prefix=PASSES
// RUN: %clang -target dxil -ftime-trace=%t.json -ftime-trace-granularity=0 %s -o %t
// RUN: FileCheck %s --check-prefix=PROFILE < %t.json

// ASSEMBLY: call void @dx.op.rawBufferStore.i32
// IR:       target triple = "dxil{{.*}}shadermodel6.6-compute"
// IR:       define {{.*}}void @main()
// PASSES:   IR Dump After
// PROFILE:  "name":"EmitModule"

// RUN: not %clang -target x86_64-linux-gnu %s 2>&1 | FileCheck %s --check-prefix=CPU
// CPU: error: target 'x86_64-linux-gnu' is not supported; use 'dxil', 'spirv'
// RUN: not %clang -x c++ -c %s -o %t 2>&1 | FileCheck %s --check-prefix=CXX
// CXX: error: this compiler takes HLSL only

RWStructuredBuffer<uint> Out;

[numthreads(4, 1, 1)]
void main(uint Index : SV_GroupIndex) { Out[Index] = Index * 3; }
