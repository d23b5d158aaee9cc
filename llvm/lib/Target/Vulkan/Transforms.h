//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The transforms that lead from the resolved form to what the writer takes.
/// Each is described at the top of its file.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_VULKAN_TRANSFORMS_H
#define LLVM_LIB_TARGET_VULKAN_TRANSFORMS_H

#include "llvm/Transforms/Shader/Interface.h"

namespace llvm {
class Function;
} // namespace llvm

namespace llvm::vulkan {

void finishEntryPoints(Module &M, const shader::Interface &I);
void lowerDispatchMesh(Module &M, const shader::Interface &I);
void lowerStageVariables(Module &M, const shader::Interface &I);
void numberRayQueries(Function &F);
void fitInlineSpirv(Function &F, const shader::Interface &I);
void splitLargeTables(Module &M);
void lowerRawBuffers(Function &F);
void lowerMatrixAccess(Function &F, const shader::Interface &I);
void widenTexels(Function &F, const shader::Interface &I);
void expandOps(Function &F);
void legalizeInstructions(Function &F);
void formComposites(Function &F);
void spreadPrecision(Function &F, const shader::Interface &I);
void lowerDiscard(Function &F, const shader::TargetFlags &Flags);
void splitFallThroughs(Function &F);
void deferLoopExits(Function &F);
void structurize(Function &F);

} // namespace llvm::vulkan

#endif // LLVM_LIB_TARGET_VULKAN_TRANSFORMS_H
