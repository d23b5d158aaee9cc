//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs a list of named passes.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Pipeline.h"
#include "llvm/Analysis/AssumptionCache.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/Analysis/PostDominators.h"
#include "llvm/Analysis/TargetLibraryInfo.h"
#include "llvm/Analysis/TargetTransformInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/PassInstrumentation.h"
#include "llvm/IR/PrintPasses.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::shader;

static void registerAnalyses(ModuleAnalysisManager &MAM,
                             FunctionAnalysisManager &FAM) {
  MAM.registerPass([] { return PassInstrumentationAnalysis(); });
  MAM.registerPass([&] { return FunctionAnalysisManagerModuleProxy(FAM); });
  FAM.registerPass([] { return PassInstrumentationAnalysis(); });
  FAM.registerPass([&] { return ModuleAnalysisManagerFunctionProxy(MAM); });
  FAM.registerPass([] { return AssumptionAnalysis(); });
  FAM.registerPass([] { return DominatorTreeAnalysis(); });
  FAM.registerPass([] { return LoopAnalysis(); });
  FAM.registerPass([] { return PostDominatorTreeAnalysis(); });
  FAM.registerPass([] { return TargetIRAnalysis(); });
  FAM.registerPass([] { return TargetLibraryAnalysis(); });
}

static void printModule(const Module &M, StringRef When, StringRef Pass) {
  errs() << "; *** IR Dump " << When << ' ' << Pass << " ***\n" << M;
}

bool Pipeline::verifiesEachPass() {
#ifdef NDEBUG
  return StringRef(std::getenv("CLANG_HLSL_VERIFY_EACH")) == "1";
#else
  return true;
#endif
}

bool Pipeline::runSteps(Module &M, ArrayRef<Step *> Selected) {
  bool Verifies = verifiesEachPass();
  FunctionAnalysisManager FAM;
  ModuleAnalysisManager MAM;
  registerAnalyses(MAM, FAM);

  for (Step *S : Selected) {
    if (hasErrors(M))
      return false;
    if (shouldPrintBeforePass(S->Name))
      printModule(M, "Before", S->Name);
    TimeTraceScope Scope(S->Name);
    if (S->OnModule) {
      MAM.invalidate(M, S->OnModule(M, MAM));
      FAM.clear();
    } else {
      for (Function &F : M)
        if (!F.isDeclaration())
          FAM.invalidate(F, S->OnFunction(F, FAM));
    }
    if (shouldPrintAfterPass(S->Name))
      printModule(M, "After", S->Name);
    if (Verifies && !hasErrors(M) && verifyModule(M, &errs()))
      reportFatalInternalError("the pass '" + S->Name + "' left invalid IR");
  }
  return !hasErrors(M);
}

bool Pipeline::run(Module &M) {
  return runSteps(M, to_vector(make_pointer_range(Steps)));
}

bool Pipeline::run(Module &M, ArrayRef<StringRef> Names) {
  SmallVector<Step *> Selected;
  for (StringRef Name : Names)
    Selected.push_back(
        &*find_if(Steps, [&](const Step &S) { return S.Name == Name; }));
  return runSteps(M, Selected);
}

std::vector<StringRef> Pipeline::getNames() const {
  std::vector<StringRef> Names;
  for (const Step &S : Steps)
    Names.push_back(S.Name);
  return Names;
}
