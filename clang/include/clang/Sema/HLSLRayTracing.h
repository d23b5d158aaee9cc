//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// How payload access qualifiers and subobjects are kept in the AST.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLRAYTRACING_H
#define LLVM_CLANG_SEMA_HLSLRAYTRACING_H

#include "clang/Basic/LLVM.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/Transforms/Shader/Interface.h"

namespace clang::hlsl {

/// The argument of the attributes Read and Write has a bit for each of these.
inline constexpr llvm::StringLiteral PayloadStages[] = {"caller", "closesthit",
                                                        "miss", "anyhit"};

/// A subobject is an EmptyDecl with the attribute Subobject, whose arguments
/// are the names of its type and of itself, and then a literal for each field.
struct SubobjectType {
  llvm::StringLiteral Name;
  unsigned Kind;
  /// A letter for each: `i` a number, `s` a string, `n` a string that is not
  /// empty, and `r` a root signature.
  llvm::StringLiteral Fields;
};

/// Null if \p Name is not one of them.
inline const SubobjectType *findSubobjectType(StringRef Name) {
  using llvm::shader::Subobject;
  static constexpr SubobjectType Types[] = {
      {"StateObjectConfig", Subobject::StateObjectConfig, "i"},
      {"GlobalRootSignature", Subobject::GlobalRootSignature, "r"},
      {"LocalRootSignature", Subobject::LocalRootSignature, "r"},
      {"SubobjectToExportsAssociation", Subobject::Association, "ns"},
      {"RaytracingShaderConfig", Subobject::ShaderConfig, "ii"},
      {"RaytracingPipelineConfig", Subobject::PipelineConfig, "i"},
      {"RaytracingPipelineConfig1", Subobject::PipelineConfig1, "ii"},
      {"TriangleHitGroup", Subobject::HitGroup, "ss"},
      {"ProceduralPrimitiveHitGroup", Subobject::HitGroup, "ssn"},
  };
  const SubobjectType *Found = llvm::find_if(
      Types, [&](const SubobjectType &Type) { return Type.Name == Name; });
  return Found == std::end(Types) ? nullptr : Found;
}

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLRAYTRACING_H
