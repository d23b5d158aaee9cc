//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The entry point of clang and clang-dxc.
///
//===----------------------------------------------------------------------===//

#include "clang/Frontend/CompilerInstance.h"
#include "clang/Frontend/HLSLActions.h"
#include "clang/Frontend/TextDiagnosticPrinter.h"
#include "llvm/Support/InitLLVM.h"

using namespace clang;

int main(int Argc, const char **Argv) {
  llvm::InitLLVM Init(Argc, Argv);
  DiagnosticOptions DiagOpts;
  TextDiagnosticPrinter Printer(llvm::errs(), DiagOpts);
  DiagnosticsEngine Diags(DiagnosticIDs::create(), DiagOpts, &Printer, false);
  CompilerInstance CI;
  if (Argc < 2 ||
      !CompilerInvocation::CreateFromArgs(
          CI.getInvocation(), ArrayRef(Argv + 2, Argv + Argc), Diags, Argv[0]))
    return 1;
  CI.createVirtualFileSystem();
  CI.createDiagnostics();
  return !hlsl::executeInvocation(CI);
}
