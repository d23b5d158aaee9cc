//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The Vulkan version and the extensions that a module may rely on.
///
//===----------------------------------------------------------------------===//

#include "Environment.h"
#include "llvm/ADT/STLExtras.h"

using namespace llvm;

vulkan::Version vulkan::getVersion(const Triple &TT) {
  switch (TT.getOSVersion().getMinor().value_or(0)) {
  case 0:
    return Version::V10;
  case 1:
    // Triple cannot parse a SPIR-V version next to a Vulkan one.
    return TT.getVendorName() == "spv1.4" ? Version::V14 : Version::V13;
  case 2:
    return Version::V15;
  default:
    return Version::V16;
  }
}

bool vulkan::namesExtension(const shader::TargetFlags &Flags,
                            StringRef Extension) {
  return any_of(Flags.Extensions, [&](StringRef Name) {
    return Name == Extension ||
           (Name.equals_insensitive("KHR") && Extension.starts_with("SPV_KHR"));
  });
}

bool vulkan::allowsExtension(const shader::TargetFlags &Flags,
                             StringRef Extension) {
  // Upstream Clang spells "all that DXC would use" so.
  return Flags.Extensions.empty() || is_contained(Flags.Extensions, "DXC") ||
         namesExtension(Flags, Extension);
}

static constexpr StringLiteral DemoteExtension =
    "SPV_EXT_demote_to_helper_invocation";

bool vulkan::hasHelperInstruction(const Triple &TT,
                                  const shader::TargetFlags &Flags) {
  return getVersion(TT) < Version::V16 &&
         allowsExtension(Flags, DemoteExtension);
}

bool vulkan::hasDemote(const Triple &TT, const shader::TargetFlags &Flags) {
  return getVersion(TT) >= Version::V16 ||
         namesExtension(Flags, DemoteExtension);
}
