//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The frontend actions for HLSL.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_FRONTEND_HLSLACTIONS_H
#define LLVM_CLANG_FRONTEND_HLSLACTIONS_H

#include "clang-hlsl/Compiler.h"
#include "clang/Frontend/FrontendActions.h"
#include <memory>

namespace clang {
class CompilerInvocation;
} // namespace clang

namespace clang::hlsl {

/// Runs another action with the fork's syntax, macros and limits in place.
/// Every action on HLSL source is wrapped in one.
class LanguageAction : public WrapperFrontendAction {
public:
  using WrapperFrontendAction::WrapperFrontendAction;

protected:
  bool BeginInvocation(CompilerInstance &CI) override;
  bool BeginSourceFileAction(CompilerInstance &CI) override;
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef InFile) override;
};

/// Compiles to LLVM IR, assembly or a binary, as the program action says, or
/// only checks the shader.
class CompileAction : public ASTFrontendAction {
protected:
  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef InFile) override;
};

void predefineMacros(CompilerInvocation &Invocation);

/// Runs the action that the invocation of \p CI asks for, on \p Files. \p CI
/// has nothing but its invocation yet. It writes nothing, but sets the outcome,
/// the outputs and the files of \p Result. Diagnostics go to \p Consumer, or to
/// standard error if that is null.
void runInvocation(CompilerInstance &CI,
                   IntrusiveRefCntPtr<llvm::vfs::FileSystem> Files,
                   std::unique_ptr<DiagnosticConsumer> Consumer,
                   clang_hlsl::Result &Result);

/// Runs it for a program: with the disk, the standard streams and -mllvm.
/// Returns whether it succeeded.
/// Diagnostics go to \p Recorded, if it is set, instead of standard error.
bool executeInvocation(CompilerInstance &CI,
                       clang_hlsl::Result *Recorded = nullptr);

/// Writes the text of the DXIL container or SPIR-V module \p Input to \p
/// Output.
bool disassembleFile(StringRef Input, StringRef Output,
                     DiagnosticsEngine &Diags);

} // namespace clang::hlsl

#endif // LLVM_CLANG_FRONTEND_HLSLACTIONS_H
