//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reports the library calls that an entry point's stage does not have.
///
/// Takes inlined code from which dead code is gone. Removes the RequireStage
/// and RequireStageHere operations. An exported function may run in any stage.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace llvm;
using namespace llvm::shader;

/// The bit of the stage that \p F runs in, or 0 if that is unknown.
static unsigned findStageBit(const Function &F, const Interface &Shader) {
  for (const EntryPoint &Entry : Shader.Entries)
    if (F.getName() == Entry.Name || F.getName() == Entry.PatchConstantFunction)
      return getStageBit(Entry.Stage);
  return 0;
}

void shader::checkStages(Function &F, const PassContext &Ctx) {
  unsigned Stage = findStageBit(F, Ctx.Shader);
  StringSet<> Reported;
  for (Op Opcode : {Op::RequireStage, Op::RequireStageHere}) {
    for (CallInst *Mark : findOps(F, Opcode)) {
      unsigned Last = Mark->arg_size() - 1;
      StringRef Message = getTextArg(*Mark, Last);
      if ((Stage & ~getConstantArg(*Mark, Last - 1)) &&
          Reported.insert(Message).second)
        reportError(*Mark, Message);
      if (Opcode == Op::RequireStage)
        Mark->replaceAllUsesWith(Mark->getArgOperand(0));
      Mark->eraseFromParent();
    }
  }
}
