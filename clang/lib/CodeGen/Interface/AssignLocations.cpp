//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives Vulkan locations to the signature elements that are no built-ins.
///
//===----------------------------------------------------------------------===//

#include "../Vulkan/EmitVulkan.h"
#include "BufferLayout.h"
#include "SignatureBuilder.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include <set>

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::SignatureElement;
using llvm::shader::SystemValue;

static bool needsLocation(const SignatureElement &E, SignaturePoint Point) {
  using P = SignaturePoint;
  auto IsBuiltIn = [](const llvm::shader::SpirvDecoration &Decoration) {
    return Decoration.Kind == spirv::DecorationBuiltIn;
  };
  if (!E.BuiltIn.empty() || llvm::any_of(E.Decorations, IsBuiltIn))
    return false;
  switch (E.System) {
  case SystemValue::None:
  case SystemValue::Target:
    return true;
  // Vulkan lacks these built-ins at some points where DirectX has the value.
  case SystemValue::IsFrontFace:
    return Point == P::GeometryOut;
  case SystemValue::RenderTargetArrayIndex:
  case SystemValue::ViewportArrayIndex:
  case SystemValue::ShadingRate:
    return !llvm::is_contained(
               {P::VertexOut, P::GeometryOut, P::MeshPrimitiveOut, P::PixelIn},
               Point) &&
           (Point != P::DomainOut || E.System == SystemValue::ShadingRate);
  default:
    return false;
  }
}

static unsigned countLocations(const SignatureElement &E) {
  return E.Rows * llvm::divideCeil(E.Columns * getScalarSize(E.Scalar), 16);
}

/// A hull shader's outputs and a domain shader's inputs are sorted, since the
/// two list control points and patch constants in different orders.
static bool isSorted(const SignatureBuilder &Sig, SignaturePoint Point) {
  using P = SignaturePoint;
  return Sig.M.Opts.AlphabeticalLocations ||
         llvm::is_contained(
             {P::HullPointOut, P::PatchOut, P::DomainIn, P::DomainPointIn},
             Point);
}

static void assignLocations(SignatureBuilder &Sig,
                            MutableArrayRef<const ElementSource *> Sources) {
  DiagnosticsEngine &Diags = Sig.M.AST.getDiagnostics();
  bool IsExplicit = llvm::any_of(
      Sources, [&](auto *Source) { return Sig.get(*Source).Location; });
  if (isSorted(Sig, Sources.front()->Point))
    llvm::sort(Sources, [&](const ElementSource *A, const ElementSource *B) {
      return std::tie(Sig.get(*A).Semantic, A->Index) <
             std::tie(Sig.get(*B).Semantic, B->Index);
    });

  std::set<std::pair<uint64_t, unsigned>> Taken;
  unsigned Next = 0;
  for (const ElementSource *Source : Sources) {
    SignatureElement &E = Sig.get(*Source);
    if (IsExplicit && !E.Location) {
      report(Diags, Source->Loc, err_location_partial)
          << Source->Spelling << isInput(Source->Point);
      return;
    }
    if (E.BlendIndex && (*E.BlendIndex > 1 || Source->Use != Role::Target)) {
      report(Diags, Source->Loc, err_blend_index);
      return;
    }
    if (!IsExplicit || E.continuesArray())
      E.Location = Source->Use == Role::Target ? E.Indices.front() : Next;
    Next = *E.Location + countLocations(E);
    for (uint64_t I : llvm::seq(countLocations(E)))
      if (!Taken.emplace(*E.Location + I, E.BlendIndex.value_or(0)).second) {
        report(Diags, Source->Loc, err_location_taken) << *E.Location + I;
        return;
      }
  }
}

void hlsl::assignLocations(SignatureBuilder &Sig) {
  if (Sig.M.Opts.PackOptimized)
    report(Sig.M.AST.getDiagnostics(), {}, err_pack_optimized);
  SmallVector<const ElementSource *> Inputs, Outputs;
  for (const ElementSource &Source : Sig.Sources) {
    SignatureElement &E = Sig.get(Source);
    // Hosts know a variable by this name.
    E.Semantic = E.Indices.front()
                     ? E.Semantic + std::to_string(E.Indices.front())
                     : Source.Spelling.str();
    if (!needsLocation(E, Source.Point)) {
      E.Location.reset();
      continue;
    }
    if (E.System != SystemValue::Target)
      E.System = SystemValue::None;
    (isInput(Source.Point) ? Inputs : Outputs).push_back(&Source);
  }
  for (SmallVector<const ElementSource *> *Side : {&Inputs, &Outputs})
    if (!Side->empty())
      ::assignLocations(Sig, *Side);
}
