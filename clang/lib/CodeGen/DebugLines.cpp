//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Line tables: for -Zi, and to locate what the passes and targets report.
///
//===----------------------------------------------------------------------===//

#include "DebugLines.h"
#include "Emitter.h"
#include "llvm/IR/Module.h"

using namespace clang;
using namespace clang::hlsl;

DebugLines::DebugLines(llvm::Module &Module, const SourceManager &Sources)
    : Sources(Sources), Builder(Module) {
  PresumedLoc Start = Sources.getPresumedLoc(
      Sources.getLocForStartOfFile(Sources.getMainFileID()));
  Unit = Builder.createCompileUnit(
      llvm::DISourceLanguageName(llvm::dwarf::DW_LANG_C_plus_plus),
      getFile(Start.getFilename()), "clang-hlsl", /*isOptimized=*/false,
      /*Flags=*/"", /*RV=*/0, /*SplitName=*/"",
      llvm::DICompileUnit::LineTablesOnly);
  Module.addModuleFlag(llvm::Module::Warning, "Debug Info Version",
                       llvm::DEBUG_METADATA_VERSION);
}

llvm::DILocation *DebugLines::startFunction(llvm::Function &Function,
                                            SourceLocation Loc) {
  PresumedLoc Start = Sources.getPresumedLoc(Loc);
  llvm::DIFile *File =
      Start.isValid() ? getFile(Start.getFilename()) : Unit->getFile();
  unsigned Line = Start.isValid() ? Start.getLine() : 1;
  llvm::DISubprogram *Subprogram = Builder.createFunction(
      File, Function.getName(), /*LinkageName=*/"", File, Line,
      Builder.createSubroutineType(Builder.getOrCreateTypeArray({})), Line,
      llvm::DINode::FlagZero, llvm::DISubprogram::SPFlagDefinition);
  Function.setSubprogram(Subprogram);
  return llvm::DILocation::get(Function.getContext(), Line,
                               Start.isValid() ? Start.getColumn() : 1,
                               Subprogram);
}

llvm::DILocation *DebugLines::locate(llvm::Function &Function,
                                     SourceLocation Loc) {
  PresumedLoc At = Sources.getPresumedLoc(Loc);
  if (At.isInvalid())
    return nullptr;
  llvm::DILocalScope *Scope = Function.getSubprogram();
  if (Scope->getFilename() != At.getFilename())
    Scope = Builder.createLexicalBlockFile(Scope, getFile(At.getFilename()));
  return llvm::DILocation::get(Function.getContext(), At.getLine(),
                               At.getColumn(), Scope);
}

void LocationScope::enter(SourceLocation Loc) {
  Outer = F.B.getCurrentDebugLocation();
  if (llvm::DILocation *Inner = F.M.Lines->locate(F.Function, Loc))
    F.B.SetCurrentDebugLocation(Inner);
}
