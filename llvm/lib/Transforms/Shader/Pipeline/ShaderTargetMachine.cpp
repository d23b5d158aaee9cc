//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The way from the logical form to a target's output.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/ShaderTargetMachine.h"
#include "Passes.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::shader;

template <typename UnitT>
static auto bindContext(void (*Pass)(UnitT &, const PassContext &),
                        PassContext Ctx) {
  return [Pass, Ctx](UnitT &Unit) { Pass(Unit, Ctx); };
}

void ShaderTargetMachine::addShaderPasses(Pipeline &P,
                                          const Interface &Shader) const {
  auto Add = [&](StringRef Name, auto *Pass) {
    P.add(Name, bindContext(Pass, {*this, Shader}));
  };
  // Promoting first leaves less to copy, and less for pointers to hide in.
  Add("promote", promoteLocalsAsUnset);
  P.add("inline", inlineFunctions);
  Add("place-mesh-payloads", placeMeshPayloads);
  P.add("pool-variables", poolVariables);
  Add("resolve-pointers", resolvePointers);
  Add("localize-statics", localizeStatics);
  Add("promote", promoteLocalsAsUnset);
  // Nothing may rearrange arithmetic before this.
  Add("precise", propagatePrecise);
  P.add("zero-unset", zeroUnsetValues);
  P.add("drop-leave-loop", dropLeaveLoop);
  Add("simplify", simplify);
  Add("unroll", unrollLoops);
  Add("drop-unset-outputs", dropUnsetOutputs);
  Add("check-stages", checkStages);
  P.add("evaluate", resolveEvaluate);
  Add("expand-ops", expandOps);
  addPassesAt(ExtensionPoint::AfterExpansion, P, Shader);
  // Components that nothing uses die here.
  Add("simplify", simplify);
  addPassesAt(ExtensionPoint::AfterLastSimplification, P, Shader);
  P.add("non-uniform", propagateNonUniform);
  Add("check-accesses", checkAccesses);
  Add("legalize", legalize);
  if (Pipeline::verifiesEachPass())
    Add("verify", verifyResolvedForm);
}

void ShaderTargetMachine::promoteAndSimplify(Function &F,
                                             const Interface &Shader) const {
  if (promoteLocals(F))
    simplify(F, {*this, Shader});
}

bool ShaderTargetMachine::compile(Module &M, raw_pwrite_stream &OS,
                                  OutputKind Kind) const {
  const Interface Shader = readInterface(M);
  bool WantsIR =
      Kind == OutputKind::LogicalIR || Kind == OutputKind::ResolvedIR;
  Pipeline P;
  if (Kind != OutputKind::LogicalIR)
    addShaderPasses(P, Shader);
  if (!WantsIR)
    addTargetPasses(P, Shader.Flags);
  if (!P.run(M))
    return false;

  TimeTraceScope Scope("Write");
  if (WantsIR)
    M.print(OS, nullptr);
  else
    write(M, OS,
          Kind == OutputKind::Object ? CodeGenFileType::ObjectFile
                                     : CodeGenFileType::AssemblyFile);
  return !hasErrors(M);
}
