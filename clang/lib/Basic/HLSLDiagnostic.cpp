//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Registers the fork's diagnostics with Clang. They are always the first
/// custom ones, so each has the same number in every compilation.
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

static unsigned getNumber(const DiagInfo &Info) {
  static const auto Numbers = [] {
    llvm::DenseMap<const DiagInfo *, unsigned> Map(std::size(AllDiagnostics));
    for (auto [Index, Each] : llvm::enumerate(AllDiagnostics))
      Map[Each] = diag::DIAG_UPPER_LIMIT + Index;
    return Map;
  }();
  return Numbers.at(&Info);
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

void hlsl::registerDiagnostics(DiagnosticIDs &IDs, DiagRegistrar Register) {
  if (IDs.CustomDiagInfo)
    return;
  for (const DiagInfo *Info : AllDiagnostics) {
    bool ShowInSystemCode = Info->Class != DiagnosticIDs::CLASS_WARNING;
    // Clang merges those of one text, so the text comes from a hook instead.
    std::string Key = std::to_string(getNumber(*Info));
    [[maybe_unused]] unsigned DiagID =
        Register({Info->DefaultSeverity, std::move(Key), Info->Class,
                  ShowInSystemCode, ShowInSystemCode, getUpstreamGroup(*Info)});
    assert(DiagID == getNumber(*Info) && "Clang numbers them in order");
  }
}

void hlsl::registerDiagnostics(DiagnosticIDs &IDs) {
  // The hook on getCustomDiagID does the work.
  if (!IDs.CustomDiagInfo)
    IDs.getCustomDiagID(DiagnosticIDs::Note, "");
}

unsigned hlsl::getDiagID(const DiagnosticsEngine &Diags, const DiagInfo &Info) {
  registerDiagnostics(*Diags.getDiagnosticIDs());
  return getNumber(Info);
}

const DiagInfo *hlsl::getDiagInfo(unsigned DiagID) {
  // The number of one of Clang's wraps around.
  unsigned Index = DiagID - diag::DIAG_UPPER_LIMIT;
  return Index < std::size(AllDiagnostics) ? AllDiagnostics[Index] : nullptr;
}

bool hlsl::getWarningsInGroup(DiagnosticIDs &IDs, StringRef Group,
                              SmallVectorImpl<diag::kind> &Warnings) {
  size_t OldSize = Warnings.size();
  for (const DiagInfo *Info : AllDiagnostics)
    if (Info->Class == DiagnosticIDs::CLASS_WARNING &&
        isWithinGroup(Info->Group, Group))
      Warnings.push_back(getNumber(*Info));
  if (Warnings.size() != OldSize)
    registerDiagnostics(IDs);
  return Warnings.size() != OldSize || isReservedGroup(Group);
}
