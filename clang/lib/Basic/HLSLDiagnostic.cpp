//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Registers the fork's diagnostics with Clang, each when it is first needed.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostic.h"
#include "clang/Basic/HLSLWarningGroups.h"
#include "llvm/ADT/DenseMap.h"

using namespace clang;
using clang::hlsl::DiagInfo;

namespace clang::hlsl {
#include "clang/Basic/AllHLSLDiagnostics.inc"
} // namespace clang::hlsl

static constexpr const DiagInfo *AllDiagnostics[] = {
#undef HLSL_DIAGNOSTIC
#define HLSL_DIAGNOSTIC(Name, ...) &hlsl::Name,
#include "clang/Basic/AllHLSLDiagnostics.inc"
};

/// Clang asks about a diagnostic by its number alone. Numbers belong to one
/// compilation, and a thread runs one at a time.
static llvm::DenseMap<unsigned, const DiagInfo *> &getRegistered() {
  static thread_local llvm::DenseMap<unsigned, const DiagInfo *> Registered;
  return Registered;
}

static std::optional<diag::Group> getUpstreamGroup(const DiagInfo &Info) {
  if (Info.Class != DiagnosticIDs::CLASS_WARNING)
    return std::nullopt;
  if (auto Group = DiagnosticIDs::getGroupForWarningOption(Info.Group))
    return Group;
  // -w silences only the warnings that are in some group of Clang's. This one
  // is empty, and is there for GCC's sake.
  return DiagnosticIDs::getGroupForWarningOption("synth");
}

static unsigned registerDiagnostic(DiagnosticIDs &IDs, const DiagInfo &Info) {
  bool ShowInSystemCode = Info.Class != DiagnosticIDs::CLASS_WARNING;
  unsigned DiagID = IDs.getCustomDiagID(
      {Info.DefaultSeverity, Info.Text.str(), Info.Class, ShowInSystemCode,
       ShowInSystemCode, getUpstreamGroup(Info)});
  getRegistered()[DiagID] = &Info;
  return DiagID;
}

unsigned hlsl::getDiagID(const DiagnosticsEngine &Diags, const DiagInfo &Info) {
  return registerDiagnostic(*Diags.getDiagnosticIDs(), Info);
}

const DiagInfo *hlsl::getDiagInfo(unsigned DiagID) {
  if (!DiagnosticIDs::IsCustomDiag(DiagID))
    return nullptr;
  return getRegistered().lookup(DiagID);
}

bool hlsl::getWarningsInGroup(DiagnosticIDs &IDs, StringRef Group,
                              SmallVectorImpl<diag::kind> &Warnings) {
  size_t OldSize = Warnings.size();
  for (const DiagInfo *Info : AllDiagnostics)
    if (Info->Class == DiagnosticIDs::CLASS_WARNING &&
        isWithinGroup(Info->Group, Group))
      Warnings.push_back(registerDiagnostic(IDs, *Info));
  return Warnings.size() != OldSize || isReservedGroup(Group);
}
