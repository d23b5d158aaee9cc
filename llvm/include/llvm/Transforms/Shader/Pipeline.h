//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A list of named passes, and the means to run it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_PIPELINE_H
#define LLVM_TRANSFORMS_SHADER_PIPELINE_H

#include "llvm/ADT/FunctionExtras.h"
#include "llvm/IR/Function.h"
#include "llvm/IR/PassManager.h"
#include <vector>

namespace llvm::shader {

/// Stands in for PassBuilder, whose registry would slow down every start-up.
/// It honours -print-before, -print-after, their -all forms and -ftime-trace.
class Pipeline {
public:
  /// Adds a module or function pass of the new pass manager, or a callable that
  /// takes a Module or a Function. \p Name must outlive the pipeline.
  template <typename PassT> void add(StringRef Name, PassT Pass) {
    Step &S = Steps.emplace_back();
    S.Name = Name;
    if constexpr (std::is_invocable_v<PassT, Module &>)
      S.OnModule = adapt<Module>(std::move(Pass));
    else if constexpr (std::is_invocable_v<PassT, Function &>)
      S.OnFunction = adapt<Function>(std::move(Pass));
    else
      bind(S, std::move(Pass), &PassT::run);
  }

  /// Runs the passes in order. Returns false after one that reports an error.
  bool run(Module &M);
  /// Runs the first pass of each name in \p Names, all of which must exist.
  bool run(Module &M, ArrayRef<StringRef> Names);

  std::vector<StringRef> getNames() const;

  /// Whether LLVM's verifier runs after each pass: in builds with assertions,
  /// and where the environment has CLANG_HLSL_VERIFY_EACH=1.
  static bool verifiesEachPass();

private:
  template <typename UnitT>
  using Runner =
      unique_function<PreservedAnalyses(UnitT &, AnalysisManager<UnitT> &)>;

  struct Step {
    StringRef Name;
    Runner<Module> OnModule;
    Runner<Function> OnFunction;
  };

  template <typename UnitT, typename CallableT>
  static Runner<UnitT> adapt(CallableT Callable) {
    return [Callable = std::move(Callable)](UnitT &Unit,
                                            AnalysisManager<UnitT> &) mutable {
      Callable(Unit);
      return PreservedAnalyses::none();
    };
  }

  template <typename PassT, typename UnitT>
  static void bind(Step &S, PassT Pass,
                   PreservedAnalyses (PassT::*)(UnitT &,
                                                AnalysisManager<UnitT> &)) {
    Runner<UnitT> Run = [Pass = std::move(Pass)](
                            UnitT &Unit, AnalysisManager<UnitT> &AM) mutable {
      return Pass.run(Unit, AM);
    };
    if constexpr (std::is_same_v<UnitT, Module>)
      S.OnModule = std::move(Run);
    else
      S.OnFunction = std::move(Run);
  }

  static bool runSteps(Module &M, ArrayRef<Step *> Selected);

  std::vector<Step> Steps;
};

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_PIPELINE_H
