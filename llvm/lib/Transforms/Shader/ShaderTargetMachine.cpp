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
#include "llvm/IR/Module.h"
#include "llvm/Support/TimeProfiler.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::shader;

void ShaderTargetMachine::addShaderPasses(Pipeline &P,
                                          const TargetFlags &Flags) const {}

bool ShaderTargetMachine::compile(Module &M, raw_pwrite_stream &OS,
                                  OutputKind Kind) const {
  const TargetFlags Flags = readInterface(M).Flags;
  bool WantsIR =
      Kind == OutputKind::LogicalIR || Kind == OutputKind::ResolvedIR;
  Pipeline P;
  if (Kind != OutputKind::LogicalIR)
    addShaderPasses(P, Flags);
  if (!WantsIR)
    addTargetPasses(P, Flags);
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
