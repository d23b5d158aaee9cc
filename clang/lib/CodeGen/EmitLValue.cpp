//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits expressions for the places that they name.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "clang/Sema/HLSLVariables.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;
using llvm::shader::Op;

static LValue emitTemporary(FunctionEmitter &F, const Expr *E,
                            bool IsExtended = false) {
  Value *Address = createTemporary(F, E->getType(), "tmp");
  if (checkObjectSize(F.M, E->getType(), E->getExprLoc()))
    emitInto(F, E, Address);
  destroyLater(F, Address, E->getType(), /*IsTemporary=*/!IsExtended);
  return {Address, E->getType()};
}

static LValue emitUnsupportedLValue(FunctionEmitter &F, const Expr *E) {
  return {emitUnsupportedAddress(F, E),
          E->getType()->isObjectType() ? E->getType() : F.M.AST.IntTy};
}

static LValue emitVariable(FunctionEmitter &F, const Expr *E,
                           const ValueDecl *D) {
  if (const auto *Binding = dyn_cast<BindingDecl>(D)) {
    if (Value *Captured = F.Locals.lookup(Binding))
      return {Captured, E->getType()};
    return emitLValue(F, Binding->getBinding());
  }
  const auto *VD = dyn_cast<VarDecl>(D);
  if (!VD)
    return emitUnsupportedLValue(F, E);
  Value *Address =
      VD->hasLocalStorage() ? F.Locals.lookup(VD) : getGlobalAddress(F.M, VD);
  if (Address)
    return {Address, E->getType(), {}, nullptr, isPrecise(VD), VD};
  // A local class or a static's initializer may name a local constant.
  if (llvm::Constant *Known = tryEmitEvaluated(F.M, VD))
    return {createConstantGlobal(F.M, VD->getName(), Known), E->getType()};
  if (VD->isUsableInConstantExpressions(F.M.AST))
    return emitLValue(F, VD->getInit());
  return emitUnsupportedLValue(F, E);
}

LValue hlsl::emitObject(FunctionEmitter &F, const Expr *Base) {
  if (Base->getType()->isPointerType())
    return {emitValue(F, Base), Base->getType()->getPointeeType()};
  return emitLValue(F, Base);
}

static LValue emitMember(FunctionEmitter &F, const MemberExpr *E) {
  const auto *Field = dyn_cast<FieldDecl>(E->getMemberDecl());
  if (!Field) {
    emitIgnored(F, E->getBase());
    return emitVariable(F, E, E->getMemberDecl());
  }
  LValue Object = emitObject(F, E->getBase());
  LValue Member = getFieldLValue(F, Object.Address, Field);
  Member.Precise |= Object.Precise;
  return Member;
}

static LValue emitSwizzleLValue(FunctionEmitter &F,
                                const ExtVectorElementExpr *E) {
  LValue Place = emitObject(F, E->getBase());
  SmallVector<uint32_t, 4> Picked;
  E->getEncodedElementAccess(Picked);
  if (!Place.Components.empty())
    for (uint32_t &Component : Picked)
      Component = Place.Components[Component];
  if (!Place.BitField)
    Place.Components.assign(Picked.begin(), Picked.end());
  return Place;
}

/// The row or component of \p Whole at \p Index.
static LValue emitPart(FunctionEmitter &F, const LValue &Whole, Value *Index,
                       QualType T) {
  llvm::Type *Lowered = F.lower(Whole.Type);
  Value *Address = Whole.Address;
  if (!Whole.Components.empty()) {
    SmallVector<Value *, 4> Choices;
    for (unsigned Component : Whole.Components)
      Choices.push_back(emitScalarAddress(F, Whole, Component));
    Address = Choices[0];
    for (unsigned I = 1; I != Choices.size(); ++I)
      Address = F.B.CreateSelect(F.B.CreateICmpEQ(Index, F.B.getInt32(I)),
                                 Choices[I], Address);
  } else if (Lowered->isArrayTy() || Lowered->isVectorTy()) {
    Address = emitElementAddress(F, Address, Index);
  }
  return {Address, T, {}, nullptr, Whole.Precise, Whole.Owner};
}

static LValue emitRow(FunctionEmitter &F, const Expr *Matrix, const Expr *Row) {
  const auto *T = Matrix->getType()->castAs<ConstantMatrixType>();
  LValue Whole = emitLValue(F, Matrix);
  return emitPart(
      F, Whole, emitIndex(F, Row),
      F.M.AST.getExtVectorType(T->getElementType(), T->getNumColumns()));
}

static LValue emitSubscript(FunctionEmitter &F, const ArraySubscriptExpr *E) {
  const Expr *Base = skipWrappers(E->getBase());
  if (const auto *Decay = dyn_cast<ImplicitCastExpr>(Base);
      Decay && Decay->getCastKind() == CK_ArrayToPointerDecay)
    Base = Decay->getSubExpr();
  LValue Whole = emitObject(F, Base);
  Value *Index = emitIndex(F, E->getIdx());
  if (Base->getType()->isPointerType())
    return {F.op(Op::Advance, F.B.getPtrTy(), {Whole.Address, Index}),
            E->getType()};
  return emitPart(F, Whole, Index, E->getType());
}

static LValue emitOpaqueLValue(FunctionEmitter &F, const OpaqueValueExpr *E) {
  OpaqueValue Bound = getOpaqueValue(F, E);
  return Bound.Leaf ? emitTemporary(F, E) : Bound.Place;
}

static LValue emitGLValue(FunctionEmitter &F, const Expr *E) {
  QualType T = E->getType();
  if (const auto *Cast = dyn_cast<CastExpr>(E))
    return emitCastLValue(F, Cast);
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return {emitCall(F, Call, nullptr), T};
  if (const auto *Binary = dyn_cast<BinaryOperator>(E)) {
    if (Binary->isAssignmentOp())
      return emitAssignment(F, Binary).Place;
    if (Binary->isCommaOp()) {
      emitIgnored(F, Binary->getLHS());
      return emitLValue(F, Binary->getRHS());
    }
  }
  if (const auto *Unary = dyn_cast<UnaryOperator>(E)) {
    if (Unary->isIncrementDecrementOp())
      return emitIncrement(F, Unary).Place;
    if (Unary->getOpcode() == UO_Deref)
      return emitObject(F, Unary->getSubExpr());
  }
  if (const auto *Choice = dyn_cast<ConditionalOperator>(E))
    return {emitChoice(F, Choice,
                       [&](const Expr *Arm) { return emitAddress(F, Arm); }),
            T};
  if (const auto *Temporary = dyn_cast<MaterializeTemporaryExpr>(E))
    return emitTemporary(F, Temporary->getSubExpr(),
                         Temporary->getExtendingDecl());
  if (const auto *Name = dyn_cast<DeclRefExpr>(E))
    return emitVariable(F, E, Name->getDecl());
  if (isa<CXXThisExpr>(E) && F.This)
    return {F.This, T};
  return emitUnsupportedLValue(F, E);
}

LValue hlsl::emitLValue(FunctionEmitter &F, const Expr *E) {
  E = skipWrappers(E);
  LocationScope Location(F, E);
  // A part of a prvalue is found within the temporary that holds it.
  if (const auto *Member = dyn_cast<MemberExpr>(E);
      Member && !isa<EnumConstantDecl>(Member->getMemberDecl()))
    return emitMember(F, Member);
  if (const auto *Subscript = dyn_cast<ArraySubscriptExpr>(E))
    return emitSubscript(F, Subscript);
  if (const auto *Row = dyn_cast<MatrixSingleSubscriptExpr>(E))
    return emitRow(F, Row->getBase(), Row->getRowIdx());
  if (const auto *Cell = dyn_cast<MatrixSubscriptExpr>(E)) {
    LValue Row = emitRow(F, Cell->getBase(), Cell->getRowIdx());
    return emitPart(F, Row, emitIndex(F, Cell->getColumnIdx()), E->getType());
  }
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(E))
    return emitOpaqueLValue(F, Opaque);
  if (E->isPRValue())
    return emitTemporary(F, E);
  if (const auto *Swizzle = dyn_cast<ExtVectorElementExpr>(E))
    return emitSwizzleLValue(F, Swizzle);
  return emitGLValue(F, E);
}

Value *hlsl::emitAddress(FunctionEmitter &F, const Expr *E) {
  LValue Place = emitLValue(F, E);
  if (Place.Components.size() == 1)
    return emitScalarAddress(F, Place, Place.Components[0]);
  if (Place.BitField || !Place.Components.empty())
    emitError(F, E->getExprLoc(),
              "a bit-field or a swizzle of several components cannot be "
              "referred to here");
  return Place.Address;
}
