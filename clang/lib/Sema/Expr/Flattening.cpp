//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Counts and finds the leaves of a type.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTContext.h"
#include "clang/AST/DeclCXX.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::isAggregate(QualType T) {
  if (const RecordDecl *Record = T->getAsRecordDecl())
    return !Record->isImplicit() && !isBuiltinObject(T);
  return T->isConstantArrayType();
}

bool hlsl::isLeaf(QualType T) {
  return !T->isExtVectorType() && !T->isConstantMatrixType() && !isAggregate(T);
}

SmallVector<RecordPart, 8> hlsl::getRecordParts(QualType Record) {
  SmallVector<RecordPart, 8> Parts;
  const CXXRecordDecl *Definition =
      Record->getAsCXXRecordDecl()->getDefinition();
  if (!Definition)
    return Parts;
  if (Definition->isUnion()) {
    if (FieldDecl *First =
            getInitializedMember(*Definition, /*IsListEmpty=*/false))
      Parts.push_back({First->getType(), First});
    return Parts;
  }
  for (const CXXBaseSpecifier &Base : Definition->bases())
    Parts.push_back({Base.getType(), nullptr});
  for (FieldDecl *Field : Definition->fields())
    if (!Field->isUnnamedBitField() && !Field->isInvalidDecl())
      Parts.push_back({Field->getType(), Field});
  return Parts;
}

bool Flattener::isLeaf(QualType T) const {
  return hlsl::isLeaf(T) || (KeepsClasses && hasConstructors(T));
}

Flattener::Summary Flattener::summarize(QualType T) {
  if (auto Numeric = NumericType::get(T))
    return {Numeric->size(), true};
  if (!isAggregate(T))
    return {1, false};
  if (const ConstantArrayType *Array = AST.getAsConstantArrayType(T)) {
    Summary Element = summarize(Array->getElementType());
    return {llvm::SaturatingMultiply(Element.Leaves, Array->getZExtSize()),
            Element.AllNumeric, Element.FirstClass};
  }

  const RecordDecl *Record = T->getAsRecordDecl();
  if (auto Known = Records.find(Record); Known != Records.end())
    return Known->second;
  Summary Sum = {0, true};
  if (hasConstructors(T)) {
    Sum.FirstClass = T.getUnqualifiedType();
    if (KeepsClasses)
      return Records[Record] = {1, false, Sum.FirstClass};
  }
  for (const RecordPart &Part : getRecordParts(T)) {
    Summary Inner = summarize(Part.Type);
    Sum.Leaves = llvm::SaturatingAdd(Sum.Leaves, Inner.Leaves);
    Sum.AllNumeric &= Inner.AllNumeric;
    if (Sum.FirstClass.isNull())
      Sum.FirstClass = Inner.FirstClass;
  }
  return Records[Record] = Sum;
}

QualType Flattener::getLeaf(QualType T, uint64_t Index, std::string *Path) {
  auto Extend = [Path](const Twine &Step) {
    if (Path)
      *Path += Step.str();
  };
  if (auto Numeric = NumericType::get(T)) {
    if (Numeric->Form == NumericType::Matrix)
      Extend("[" + Twine(Index / Numeric->Columns) + "]");
    if (Numeric->Form == NumericType::Vector && Index < 4)
      Extend("." + Twine("xyzw"[Index]));
    else if (Numeric->Form != NumericType::Scalar)
      Extend("[" + Twine(Index % Numeric->Columns) + "]");
    return Numeric->Element;
  }
  if (isLeaf(T))
    return T;
  if (const ConstantArrayType *Array = AST.getAsConstantArrayType(T)) {
    uint64_t Stride = countLeaves(Array->getElementType());
    Extend("[" + Twine(Index / Stride) + "]");
    return getLeaf(Array->getElementType(), Index % Stride, Path);
  }
  for (const RecordPart &Part : getRecordParts(T)) {
    uint64_t Leaves = countLeaves(Part.Type);
    if (Index >= Leaves) {
      Index -= Leaves;
      continue;
    }
    if (Part.Field && Part.Field->getIdentifier())
      Extend("." + Part.Field->getName());
    return getLeaf(Part.Type, Index, Path);
  }
  llvm_unreachable("the type has fewer leaves");
}

bool Flattener::allLeavesMatch(
    QualType A, QualType B, uint64_t Count,
    llvm::function_ref<bool(QualType, QualType)> Match) {
  if (Count > MaxExpandedLeaves)
    return false;
  for (uint64_t I = 0; I != Count; ++I)
    if (!Match(getLeaf(A, I), getLeaf(B, I)))
      return false;
  return true;
}

FieldDecl *hlsl::getInitializedMember(const RecordDecl &Union,
                                      bool IsListEmpty) {
  FieldDecl *First = nullptr;
  for (FieldDecl *Field : Union.fields()) {
    if (Field->isUnnamedBitField() || Field->isInvalidDecl())
      continue;
    const CXXRecordDecl *Inner = Field->getType()->getAsCXXRecordDecl();
    if (IsListEmpty &&
        (Field->hasInClassInitializer() ||
         (Field->isAnonymousStructOrUnion() && Inner->hasInClassInitializer())))
      return Field;
    if (!First)
      First = Field;
  }
  return First;
}
