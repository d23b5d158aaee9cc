//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Adapters that make the fork's diagnostics behave as Clang's own do.
///
//===----------------------------------------------------------------------===//

#include "Hook.h"
#include "clang/Basic/HLSLDiagnostic.h"
#include "clang/Basic/HLSLWarningGroups.h"

using namespace clang;

HLSL_DEFINE_HOOK(getCustomDiagID, unsigned, DiagnosticIDs &IDs,
                 DiagnosticIDs::CustomDiagDesc Wanted) {
  auto Register = [&](DiagnosticIDs::CustomDiagDesc Each) {
    return upstream::getCustomDiagID(IDs, std::move(Each));
  };
  registerDiagnostics(IDs, Register);
  return Register(std::move(Wanted));
}

HLSL_DEFINE_HOOK(getDescription, StringRef, const DiagnosticIDs &IDs,
                 unsigned DiagID) {
  const DiagInfo *Info = getDiagInfo(DiagID);
  return Info ? StringRef(Info->Text) : upstream::getDescription(IDs, DiagID);
}

HLSL_DEFINE_HOOK(getDiagnosticsInGroup, bool, DiagnosticIDs &IDs,
                 diag::Flavor Flavor, StringRef Group,
                 SmallVectorImpl<diag::kind> &Diags) {
  bool IsOurs = Flavor == diag::Flavor::WarningOrError &&
                getWarningsInGroup(IDs, Group, Diags);
  bool IsUnknown = upstream::getDiagnosticsInGroup(IDs, Flavor, Group, Diags);
  return IsUnknown && !IsOurs;
}

HLSL_DEFINE_HOOK(getWarningOptionForDiag, StringRef, DiagnosticIDs &IDs,
                 unsigned DiagID) {
  if (const DiagInfo *Info = getDiagInfo(DiagID))
    return Info->Group;
  return upstream::getWarningOptionForDiag(IDs, DiagID);
}

HLSL_DEFINE_HOOK(getDiagnosticSFINAEResponse, DiagnosticIDs::SFINAEResponse,
                 unsigned DiagID) {
  const DiagInfo *Info = getDiagInfo(DiagID);
  if (!Info)
    return upstream::getDiagnosticSFINAEResponse(DiagID);
  if (Info->Class != DiagnosticIDs::CLASS_ERROR)
    return DiagnosticIDs::SFINAE_Suppress;
  return Info->DefaultSeverity == diag::Severity::Fatal
             ? DiagnosticIDs::SFINAE_Report
             : DiagnosticIDs::SFINAE_SubstitutionFailure;
}

HLSL_DEFINE_HOOK(getDiagnosticSeverity, diag::Severity,
                 const DiagnosticIDs &IDs, unsigned DiagID, SourceLocation Loc,
                 const DiagnosticsEngine &Diags) {
  diag::Severity Level =
      upstream::getDiagnosticSeverity(IDs, DiagID, Loc, Diags);
  bool IsPromoted = Level == diag::Severity::Warning &&
                    llvm::is_contained(Diags.getDiagnosticOptions().Warnings,
                                       PromoteSharedWarnings) &&
                    isSharedWithDXC(DiagID) &&
                    !Diags.GetDiagStateForLoc(Loc)
                         ->getOrAddMapping(DiagID)
                         .hasNoWarningAsError();
  return IsPromoted ? diag::Severity::Error : Level;
}
