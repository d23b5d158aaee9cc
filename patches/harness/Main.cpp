//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A stock `clang -cc1` that knows the diagnostics of the series.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Frontend/CompilerInstance.h"
#include "clang/FrontendTool/Utils.h"
#include "llvm/Support/VirtualFileSystem.h"

using namespace clang;

namespace {
struct Entry {
  unsigned ID;
  DiagnosticIDs::Class Class;
  diag::Severity Severity;
  StringRef Flag;
  StringRef Text;
};
} // namespace

static constexpr Entry Entries[] = {
#define SERIES_DIAGNOSTIC(Name, Class, Level, Flag, Text)                      \
  {diag::Name, DiagnosticIDs::Class, diag::Severity::Level, Flag, Text},
#include "Diagnostics.def"
};

static const Entry *findEntry(unsigned ID) {
  unsigned Index = ID - Entries[0].ID;
  return Index < std::size(Entries) ? &Entries[Index] : nullptr;
}

/// A second call changes nothing.
static void registerEntries(DiagnosticIDs &IDs) {
  // -w silences only the warnings in some group of Clang's, and this one is
  // empty.
  std::optional<diag::Group> Group =
      DiagnosticIDs::getGroupForWarningOption("synth");
  for (const Entry &E : Entries)
    if (IDs.getCustomDiagID({E.Severity, E.Text.str(), E.Class,
                             /*ShowInSystemHeader=*/E.Flag.empty(),
                             /*ShowInSystemMacro=*/E.Flag.empty(),
                             E.Flag.empty() ? std::nullopt : Group}) != E.ID)
      llvm::reportFatalInternalError("a diagnostic has another's number");
}

HLSL_DEFINE_HOOK(getDiagnosticsInGroup, bool, DiagnosticIDs &IDs,
                 diag::Flavor Flavor, StringRef Flag,
                 SmallVectorImpl<diag::kind> &Found) {
  registerEntries(IDs);
  bool IsUnknown = upstream::getDiagnosticsInGroup(IDs, Flavor, Flag, Found);
  for (const Entry &E : Entries)
    if (Flavor == diag::Flavor::WarningOrError && E.Flag == Flag) {
      Found.push_back(E.ID);
      IsUnknown = false;
    }
  return IsUnknown;
}

HLSL_DEFINE_HOOK(getWarningOptionForDiag, StringRef, DiagnosticIDs &IDs,
                 unsigned ID) {
  const Entry *E = findEntry(ID);
  return E ? E->Flag : upstream::getWarningOptionForDiag(IDs, ID);
}

HLSL_DEFINE_HOOK(getDiagnosticSFINAEResponse, DiagnosticIDs::SFINAEResponse,
                 unsigned ID) {
  const Entry *E = findEntry(ID);
  if (!E)
    return upstream::getDiagnosticSFINAEResponse(ID);
  return E->Class == DiagnosticIDs::CLASS_ERROR
             ? DiagnosticIDs::SFINAE_SubstitutionFailure
             : DiagnosticIDs::SFINAE_Suppress;
}

int main(int Count, const char **Args) {
  if (Count < 2 || Args[1] != StringRef("-cc1")) {
    llvm::errs() << "usage: " << Args[0] << " -cc1 ARGUMENTS\n";
    return 1;
  }
  DiagnosticOptions Options;
  auto ArgumentErrors = CompilerInstance::createDiagnostics(
      *llvm::vfs::getRealFileSystem(), Options);
  auto Invocation = std::make_shared<CompilerInvocation>();
  if (!CompilerInvocation::CreateFromArgs(*Invocation, {Args + 2, Args + Count},
                                          *ArgumentErrors, Args[0]))
    return 1;
  CompilerInstance Clang(Invocation);
  Clang.createVirtualFileSystem();
  Clang.createDiagnostics();
  registerEntries(*Clang.getDiagnostics().getDiagnosticIDs());
  return !ExecuteCompilerInvocation(&Clang);
}
