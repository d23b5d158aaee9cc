//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The passes of the DirectX target, in the order in which they run. The head
/// of each one's file says what it takes and leaves.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_PASSES_H
#define LLVM_LIB_TARGET_DIRECTX_PASSES_H

#include "llvm/Transforms/Shader/Interface.h"

#include "llvm/ADT/STLFunctionalExtras.h"
#include "llvm/ADT/StringRef.h"

namespace llvm {
class Function;
class Module;
namespace shader {
struct Interface;
} // namespace shader
} // namespace llvm

namespace llvm::directx {

struct Program;

// These run among the shader passes, and the rest after them.
void dispatchQueries(Function &F, const shader::Interface &Shader);
void scalarizeMemory(Module &M);
void scalarize(Function &F);
/// Returns whether an array is left with constant indices only.
bool selectElements(Function &F, const shader::TargetFlags &Flags);

void lowerExports(Program &P);
void lowerMeshes(Program &P);
void lowerRays(Program &P);
void lowerSignatures(Program &P);
void lowerBuffers(Program &P);
void lowerImages(Program &P);
void lowerWaves(Program &P);
void lowerControl(Program &P);
void lowerMath(Program &P);
void simplify(Program &P);
void mergeBufferAccesses(Program &P);
void shapeSwitches(Program &P);
void legalize(Program &P);
void orderMembers(Program &P);

void checkOperations(Program &P);
void bindResources(Program &P);
void checkRootSignatures(Program &P);
void analyzeSignatures(Program &P);
void checkEntries(Program &P);
void computeShaderFlags(Program &P);

void describeResources(Program &P);
void nameRayOps(Program &P);
void lowerHandles(Program &P);
void lowerTokens(Program &P);
void emitMetadata(Program &P);
void emitParts(Program &P);

/// Lists the passes from checkOperations on, with which a link ends too.
void addFinalPasses(function_ref<void(StringRef, void (*)(Program &))> Add);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_PASSES_H
