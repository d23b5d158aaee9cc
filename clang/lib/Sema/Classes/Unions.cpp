//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What a union may hold (hlsl-specs 0004).
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/HLSLDiagnostics/Unions.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLUnions.h"
#include "clang/Sema/HLSLVulkan.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

/// In the order of err_union_member.
static std::optional<unsigned> findFault(const ASTContext &AST, QualType T) {
  if (anyPart(T, [](QualType Part) { return getResourceInfo(Part); }))
    return 0;
  // The device chooses how many bits a min16 type has.
  if (anyPart(T, [&](QualType Part) {
        std::optional<NumericType> Number = NumericType::get(Part);
        return Number && !AST.getLangOpts().NativeHalfType &&
               getNominalWidth(AST, getArithmeticType(Number->Element)) == 15;
      }))
    return 1;
  if (T->isIncompleteArrayType())
    return 2;
  if (anyPart(T, [](QualType Part) { return getSpirvType(Part).has_value(); }))
    return 3;
  return std::nullopt;
}

void hlsl::checkUnion(Sema &S, CXXRecordDecl *Record) {
  if (!Record->isUnion())
    return;
  if (S.getLangOpts().getHLSLVersion() < LangOptions::HLSL_202x) {
    if (!S.inTemplateInstantiation())
      report(S, Record->getBeginLoc(), err_union_needs_202x);
    return;
  }
  for (FieldDecl *Field : Record->fields()) {
    if (AttrRef Semantic = findAttr(Field, AttrId::Semantic);
        Semantic && !S.inTemplateInstantiation())
      report(S, Semantic.getLocation(), err_union_semantic);
    QualType T = Field->getType();
    if (Field->isInvalidDecl() || T->isDependentType())
      continue;
    if (std::optional<unsigned> Fault = findFault(S.Context, T)) {
      report(S, Field->getLocation(), err_union_member) << T << *Fault;
      Record->setInvalidDecl();
    }
  }
}
