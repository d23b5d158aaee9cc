//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the variables that start without a value, and numbers their scalars.
///
//===----------------------------------------------------------------------===//

#include "TrackedVariables.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLFlattening.h"
#include "clang/Sema/HLSLLibrary.h"

using namespace clang;
using namespace clang::hlsl;

static constexpr unsigned MaxScalars = 64;

static bool startsUnset(const VarDecl *VD) {
  if (VD->isInvalidDecl() || VD->isImplicit() || !VD->hasLocalStorage())
    return false;
  if (isa<ParmVarDecl>(VD)) {
    // Each thread writes just its share of a mesh shader's outputs, if any.
    for (AttrId Id : {AttrId::Vertices, AttrId::Primitives, AttrId::Indices})
      if (findAttr(VD, Id))
        return false;
    const auto *Modifier = VD->getAttr<HLSLParamModifierAttr>();
    return Modifier && Modifier->isAnyOut() && !Modifier->isAnyIn();
  }
  if (!VD->hasInit())
    return !VD->getType()->isReferenceType();
  const auto *Construct = dyn_cast<CXXConstructExpr>(VD->getInit());
  return Construct && Construct->getNumArgs() == 0 &&
         Construct->getConstructor()->isTrivial() &&
         !Construct->requiresZeroInitialization();
}

TrackedVariables::TrackedVariables(const FunctionDecl &FD) {
  for (const ParmVarDecl *Parameter : FD.parameters())
    track(Parameter);
  for (const Decl *D : FD.decls())
    if (const auto *VD = dyn_cast<VarDecl>(D); VD && !isa<ParmVarDecl>(VD))
      track(VD);
}

void TrackedVariables::track(const VarDecl *VD) {
  if (!startsUnset(VD))
    return;
  unsigned Count = countScalars(VD->getType().getNonReferenceType());
  if (Count == 0 || Count > MaxScalars)
    return;
  Positions[VD] = Variables.size();
  Variables.push_back({VD, llvm::maskTrailingOnes<ScalarMask>(Count)});
}

std::optional<unsigned> TrackedVariables::find(const Decl *D) const {
  auto Found = Positions.find(D);
  return Found == Positions.end() ? std::nullopt : std::optional(Found->second);
}

/// Stops counting a little above MaxScalars.
unsigned TrackedVariables::countScalars(QualType T) {
  T = QualType(T->getBaseElementTypeUnsafe(), 0);
  if (const auto *Vector = T->getAs<VectorType>())
    return Vector->getNumElements();
  const RecordDecl *Record = T->getAsRecordDecl();
  if (!Record)
    return 1;
  if (!Record->isCompleteDefinition() || !isAggregate(T) || Record->isUnion())
    return 0;
  if (auto Known = RecordSizes.find(Record); Known != RecordSizes.end())
    return Known->second;
  unsigned Count = 0;
  for (const RecordPart &Part : getRecordParts(T))
    Count = std::min(Count + countScalars(Part.Type), MaxScalars + 1);
  return RecordSizes[Record] = Count;
}

/// Whether \p Scalars are exactly those of one object with \p Count of them.
static bool isExact(ScalarMask Scalars, unsigned Count) {
  return llvm::isShiftedMask_64(Scalars) &&
         static_cast<unsigned>(llvm::popcount(Scalars)) == Count;
}

ScalarMask TrackedVariables::selectField(ScalarMask Record,
                                         const FieldDecl *Field) {
  QualType T = Field->getASTContext().getCanonicalTagType(Field->getParent());
  if (!isExact(Record, countScalars(T)))
    return Record;
  unsigned Offset = llvm::countr_zero(Record);
  for (const RecordPart &Part : getRecordParts(T)) {
    unsigned Count = countScalars(Part.Type);
    if (Part.Field == Field)
      return Count ? llvm::maskTrailingOnes<ScalarMask>(Count) << Offset : 0;
    Offset += Count;
  }
  return Record;
}

static ScalarMask selectComponents(ScalarMask Vector,
                                   const ExtVectorElementExpr *Swizzle) {
  const Expr *Base = Swizzle->getBase()->IgnoreParenImpCasts();
  const auto *Type = Base->getType()->getAs<VectorType>();
  if (!Type || isa<ExtVectorElementExpr>(Base) ||
      !isExact(Vector, Type->getNumElements()))
    return Vector;
  SmallVector<uint32_t, 4> Components;
  Swizzle->getEncodedElementAccess(Components);
  ScalarMask Selected = 0;
  for (uint32_t Component : Components)
    Selected |= ScalarMask(1) << (llvm::countr_zero(Vector) + Component);
  return Selected;
}

/// Skips the parentheses and casts that leave \p E the same object.
static const Expr *skipViews(const Expr *E) {
  for (E = E->IgnoreParens(); const auto *Cast = dyn_cast<ImplicitCastExpr>(E);
       E = Cast->getSubExpr()->IgnoreParens())
    if (!Cast->isGLValue() && Cast->getCastKind() != CK_ArrayToPointerDecay)
      break;
  return E;
}

std::optional<VariablePart>
TrackedVariables::findPart(const Expr *E,
                           SmallVectorImpl<const Expr *> &Indices) {
  E = skipViews(E);
  if (const auto *Name = dyn_cast<DeclRefExpr>(E)) {
    if (std::optional<unsigned> Variable = find(Name->getDecl()))
      return VariablePart{*Variable, Variables[*Variable].All};
    return std::nullopt;
  }

  std::optional<VariablePart> Part;
  if (const auto *Member = dyn_cast<MemberExpr>(E)) {
    const auto *Field = dyn_cast<FieldDecl>(Member->getMemberDecl());
    if (Field && (Part = findPart(Member->getBase(), Indices)))
      Part->Scalars = selectField(Part->Scalars, Field);
  } else if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E)) {
    if ((Part = findPart(Swizzle->getBase(), Indices)))
      Part->Scalars = selectComponents(Part->Scalars, Swizzle);
  } else if (const auto *Element = dyn_cast<ArraySubscriptExpr>(E)) {
    if ((Part = findPart(Element->getLHS(), Indices)))
      Indices.push_back(Element->getRHS());
  } else if (const auto *Row = dyn_cast<MatrixSingleSubscriptExpr>(E)) {
    if ((Part = findPart(Row->getBase(), Indices)))
      Indices.push_back(Row->getRowIdx());
  }
  return Part;
}
