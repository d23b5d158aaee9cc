//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reports faults through the LLVM context.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/DiagnosticHandler.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/Module.h"

using namespace llvm;

static bool hasLine(const Instruction &I) {
  return I.getDebugLoc() && I.getDebugLoc().getLine() != 0;
}

/// An instruction that a pass made may lack a line; the next one is close.
static DiagnosticLocation locate(const Instruction &At) {
  for (const Instruction *I = &At; I; I = I->getNextNode())
    if (hasLine(*I))
      return I->getDebugLoc();
  return At.getFunction()->getSubprogram();
}

void shader::reportError(const Instruction &At, const Twine &Message) {
  At.getContext().diagnose(
      DiagnosticInfoUnsupported(*At.getFunction(), Message, locate(At)));
}

void shader::reportError(const Function &At, const Twine &Message) {
  At.getContext().diagnose(
      DiagnosticInfoUnsupported(At, Message, At.getSubprogram()));
}

void shader::reportWarning(const Instruction &At, const Twine &Message,
                           WarningGroup Group) {
  ShaderWarning Warning(*At.getFunction(), Message, locate(At), DS_Warning);
  Warning.Group = Group;
  At.getContext().diagnose(Warning);
}

bool shader::hasErrors(const Module &M) {
  return M.getContext().getDiagHandlerPtr()->HasErrors;
}
