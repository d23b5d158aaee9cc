//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Explains the names that HLSL has and this library lacks.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/Basic/HLSLDiagnostics/Library.h"
#include "clang/Basic/HLSLDiagnostics/Vulkan.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/HLSLUnsupported.h"
#include "clang/Sema/Sema.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

namespace {
struct MissingFeature {
  llvm::StringLiteral Title;
  /// Separated by spaces; a `*` at the end matches any rest.
  llvm::StringLiteral Names;
};
} // namespace

static constexpr MissingFeature MissingFeatures[] = {
    {"the work graph model",
     "DispatchNodeInputRecord RWDispatchNodeInputRecord GroupNodeInputRecords "
     "RWGroupNodeInputRecords ThreadNodeInputRecord RWThreadNodeInputRecord "
     "EmptyNodeInput NodeOutput NodeOutputArray EmptyNodeOutput "
     "EmptyNodeOutputArray ThreadNodeOutputRecords GroupNodeOutputRecords "
     "GetRemainingRecursionLevels"},
    {"a shader model after 6.8",
     "HitObject MaybeReorderThread REORDER_SCOPE ClusterID DebugBreak "
     "RAY_FLAG_FORCE_OMM_2_STATE RAYQUERY_FLAG_ALLOW_OPACITY_MICROMAPS "
     "RAYTRACING_PIPELINE_FLAG_ALLOW_OPACITY_MICROMAPS CLUSTER_ID_INVALID "
     "TriangleObjectPositions GetGroupWaveIndex GetGroupWaveCount"},
    {"Direct3D 9 sampling",
     "sampler1D tex1D tex1Dbias tex1Dgrad tex1Dlod tex1Dproj sampler2D tex2D "
     "tex2Dbias tex2Dgrad tex2Dlod tex2Dproj sampler3D tex3D tex3Dbias "
     "tex3Dgrad tex3Dlod tex3Dproj samplerCUBE texCUBE texCUBEbias texCUBEgrad "
     "texCUBElod texCUBEproj"},
    {"Direct3D 11 debugging", "abort errorf source_mark"},
    {"the older form of inline SPIR-V types", "ext_type"},
};

static bool matches(StringRef Name, StringRef Pattern) {
  return Pattern.consume_back("*") ? Name.starts_with(Pattern)
                                   : Name == Pattern;
}

static const MissingFeature *findMissingFeature(StringRef Name) {
  for (const MissingFeature &Feature : MissingFeatures)
    for (StringRef Pattern : llvm::split(Feature.Names, ' '))
      if (matches(Name, Pattern))
        return &Feature;
  return nullptr;
}

/// Typo correction tries every identifier that the preprocessor knows.
static void offerNames(Library &L) {
  for (const ObjectRow &Row : getObjectRows())
    L.getName(Row.Name);
  for (const LibraryRow &Row : getLibraryRows())
    L.getName(Row.Name);
  for (StringRef Scalar : {"bool", "int", "uint", "half", "float"})
    for (StringRef Shape : {"", "2", "3", "4", "2x2", "3x3", "4x4"})
      L.getName((Scalar + Shape).str());
}

void hlsl::noteUnknownName(Sema &S, const DeclarationNameInfo &Name) {
  const IdentifierInfo *Identifier = Name.getName().getAsIdentifierInfo();
  if (!Identifier || S.isSFINAEContext())
    return;
  if (const MissingFeature *Feature = findMissingFeature(Identifier->getName()))
    DeclarationScope::reportUnsupported(
        S, Name.getLoc(), [&S, Name, Identifier, Feature] {
          report(S, Name.getLoc(), err_library_unsupported)
              << Identifier << Feature->Title;
        });
  else if (needsVulkan(Identifier->getName()))
    DeclarationScope::reportUnsupported(
        S, Name.getLoc(), [&S, Name, Identifier] {
          report(S, Name.getLoc(), err_name_needs_vulkan)
              << Identifier->getName();
        });
  else if (isNative16BitType(Identifier->getName()) &&
           !S.getLangOpts().NativeHalfType)
    report(S, Name.getLoc(), err_library_needs_16bit) << Identifier;
  else
    offerNames(Library::get(S.Context));
}
