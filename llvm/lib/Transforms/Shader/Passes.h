//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The shader passes. Each file says what its pass takes and leaves.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TRANSFORMS_SHADER_PASSES_H
#define LLVM_LIB_TRANSFORMS_SHADER_PASSES_H

namespace llvm {
class Function;
class Module;
} // namespace llvm

namespace llvm::shader {

class ShaderTargetMachine;
struct Interface;

/// What a pass may know besides the IR.
struct PassContext {
  const ShaderTargetMachine &Target;
  const Interface &Shader;
};

bool promoteLocals(Function &F);
/// The same, but a variable starts as the Unset operation, not as zero.
void promoteLocalsAsUnset(Function &F, const PassContext &Ctx);
void inlineFunctions(Module &M);
void placeMeshPayloads(Module &M, const PassContext &Ctx);
void poolVariables(Module &M);
void resolvePointers(Module &M, const PassContext &Ctx);
void localizeStatics(Module &M, const PassContext &Ctx);
void propagatePrecise(Function &F, const PassContext &Ctx);
void zeroUnsetValues(Function &F);
void dropLeaveLoop(Function &F);
void simplify(Function &F, const PassContext &Ctx);
void unrollLoops(Function &F, const PassContext &Ctx);
void dropUnsetOutputs(Function &F, const PassContext &Ctx);
void checkStages(Function &F, const PassContext &Ctx);
void resolveEvaluate(Function &F);
void expandOps(Function &F, const PassContext &Ctx);
void propagateNonUniform(Function &F);
void checkAccesses(Function &F, const PassContext &Ctx);
void legalize(Module &M, const PassContext &Ctx);
void verifyResolvedForm(Module &M, const PassContext &Ctx);

// The parts of simplify. A result says whether another round may do more.

bool simplifyInstructions(Function &F, const PassContext &Ctx);
bool simplifyControlFlow(Function &F, bool Flatten);
bool hoistConstantArrays(Function &F);
bool forwardArrays(Function &F, const PassContext &Ctx);
bool mergeArrays(Function &F);
bool splitArrays(Function &F);
void removeDeadCode(Function &F);

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_PASSES_H
