//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits expressions for their values.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;

const Expr *hlsl::skipWrappers(const Expr *E) {
  while (true) {
    E = E->IgnoreParens();
    if (const auto *Full = dyn_cast<FullExpr>(E))
      E = Full->getSubExpr();
    else if (const auto *Bound = dyn_cast<CXXBindTemporaryExpr>(E))
      E = Bound->getSubExpr();
    else if (const auto *Subst = dyn_cast<SubstNonTypeTemplateParmExpr>(E))
      E = Subst->getReplacement();
    else if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(E))
      E = Default->getExpr();
    else if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(E))
      E = Default->getExpr();
    else if (const auto *List = dyn_cast<InitListExpr>(E);
             List && List->isGLValue())
      E = List->getInit(0);
    else
      return E;
  }
}

Value *hlsl::emitUnsupported(FunctionEmitter &F, const Expr *E) {
  reportUnsupported(F, E);
  return E->getType()->isVoidType()
             ? nullptr
             : llvm::PoisonValue::get(F.lower(E->getType()));
}

Value *hlsl::emitUnsupportedAddress(FunctionEmitter &F, const Expr *E) {
  reportUnsupported(F, E);
  return llvm::PoisonValue::get(F.B.getPtrTy());
}

Value *hlsl::emitCondition(FunctionEmitter &F, const Expr *E) {
  Value *V = emitValue(F, E);
  if (V->getType()->isPointerTy())
    return F.B.CreateIsNotNull(V);
  return emitConversion(F, V, E->getType(), F.M.AST.BoolTy);
}

Value *hlsl::emitIndex(FunctionEmitter &F, const Expr *E) {
  return emitConversion(F, emitValue(F, E), E->getType(), F.M.AST.IntTy);
}

/// Whether \p Arm is a literal, a local, or the address that a reference holds.
static bool isFreeToEvaluate(const Expr *Arm) {
  const Expr *Core = Arm->IgnoreParens();
  if (const auto *Cast = dyn_cast<ImplicitCastExpr>(Core))
    Core = Cast->getSubExpr()->IgnoreParens();
  const auto *Name = dyn_cast<DeclRefExpr>(Core);
  const auto *VD = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  return isa<IntegerLiteral, FloatingLiteral>(Core) ||
         (VD && VD->hasLocalStorage() &&
          (Arm->isGLValue() || !VD->getType()->isReferenceType()));
}

Value *hlsl::emitChoice(FunctionEmitter &F, const ConditionalOperator *E,
                        llvm::function_ref<Value *(const Expr *)> EmitArm) {
  Value *Condition = emitCondition(F, E->getCond());
  if (auto *Known = dyn_cast<llvm::ConstantInt>(Condition))
    return EmitArm(Known->isOne() ? E->getTrueExpr() : E->getFalseExpr());

  // Blocks cost every pass time, and these would be flattened in the end.
  bool IsAddress = E->isGLValue() && !TypeLowering::livesInMemory(E->getType());
  if ((IsAddress || E->getType()->isScalarType()) &&
      isFreeToEvaluate(E->getTrueExpr()) &&
      isFreeToEvaluate(E->getFalseExpr())) {
    Value *True = EmitArm(E->getTrueExpr());
    Value *False = EmitArm(E->getFalseExpr());
    return True && False ? F.B.CreateSelect(Condition, True, False) : nullptr;
  }

  llvm::BasicBlock *Blocks[] = {F.createBlock("cond.true"),
                                F.createBlock("cond.false")};
  llvm::BasicBlock *End = F.createBlock("cond.end");
  F.B.CreateCondBr(Condition, Blocks[0], Blocks[1]);
  Value *Results[2];
  llvm::SaveAndRestore MaySkip(F.IsConditional, true);
  for (unsigned I : {0, 1}) {
    F.startBlock(Blocks[I]);
    Results[I] = EmitArm(I == 0 ? E->getTrueExpr() : E->getFalseExpr());
    Blocks[I] = F.B.GetInsertBlock();
    F.B.CreateBr(End);
  }
  F.startBlock(End);
  if (!Results[0] || !Results[1])
    return nullptr;
  llvm::PHINode *Result = F.B.CreatePHI(Results[0]->getType(), 2);
  for (unsigned I : {0, 1})
    Result->addIncoming(Results[I], Blocks[I]);
  return Result;
}

static Value *emitConditional(FunctionEmitter &F,
                              const ConditionalOperator *E) {
  auto EmitArm = [&](const Expr *Arm) { return emitValue(F, Arm); };
  if (F.M.Types.countScalars(F.lower(E->getCond()->getType())) == 1)
    return emitChoice(F, E, EmitArm);
  // A vector or a matrix chooses element by element.
  return mapRows(F,
                 {EmitArm(E->getCond()), EmitArm(E->getTrueExpr()),
                  EmitArm(E->getFalseExpr())},
                 [&](ArrayRef<Value *> Rows) {
                   return F.B.CreateSelect(Rows[0], Rows[1], Rows[2]);
                 });
}

OpaqueValue hlsl::getOpaqueValue(FunctionEmitter &F, const OpaqueValueExpr *E) {
  if (auto Known = F.OpaqueValues.find(E); Known != F.OpaqueValues.end())
    return Known->second;
  const Expr *Source = E->getSourceExpr();
  OpaqueValue Bound;
  if (!Source)
    Bound.Place = {emitUnsupportedAddress(F, E), E->getType()};
  else if (E->isPRValue() && !TypeLowering::livesInMemory(E->getType()))
    Bound.Leaf = emitValue(F, Source);
  else
    Bound.Place = emitLValue(F, Source);
  if (F.InitListDepth) {
    F.OpaqueValues[E] = Bound;
    F.ListArguments.push_back(E);
  }
  return Bound;
}

static Value *emitInteger(FunctionEmitter &F, const llvm::APSInt &Integer,
                          QualType T) {
  return F.B.getInt(Integer.extOrTrunc(F.lower(T)->getIntegerBitWidth()));
}

static Value *emitFloat(FunctionEmitter &F, const FloatingLiteral *E) {
  llvm::Type *T = F.lower(E->getType());
  llvm::APFloat Number = E->getValue();
  bool LosesInfo = false;
  Number.convert(T->getFltSemantics(), llvm::APFloat::rmNearestTiesToEven,
                 &LosesInfo);
  return llvm::ConstantFP::get(T, Number);
}

static Value *emitSwizzleValue(FunctionEmitter &F,
                               const ExtVectorElementExpr *E) {
  const Expr *Base = skipWrappers(E->getBase());
  // A matrix swizzle counts the scalars of the matrix itself.
  if (const auto *Cast = dyn_cast<ImplicitCastExpr>(Base);
      Cast && Cast->getSubExpr()->getType()->isConstantMatrixType())
    Base = Cast->getSubExpr();
  SmallVector<uint32_t, 4> Components;
  E->getEncodedElementAccess(Components);
  return emitSwizzle(F, emitValue(F, Base),
                     SmallVector<uint8_t, 4>(ArrayRef(Components)));
}

/// A vector's component is read from its value, which keeps it in registers.
static Value *emitSubscriptValue(FunctionEmitter &F,
                                 const ArraySubscriptExpr *E) {
  if (!E->getBase()->getType()->isVectorType())
    return emitLoad(F, emitLValue(F, E));
  Value *Vector = emitValue(F, E->getBase());
  Value *Index = emitIndex(F, E->getIdx());
  return Vector->getType()->isVectorTy()
             ? F.B.CreateExtractElement(Vector, Index)
             : Vector;
}

static Value *emitCallValue(FunctionEmitter &F, const CallExpr *E) {
  if (E->isGLValue())
    return emitLoad(F, emitLValue(F, E));
  return emitCall(F, E, nullptr);
}

Value *hlsl::emitValue(FunctionEmitter &F, const Expr *E) {
  E = skipWrappers(E);
  LocationScope Location(F, E);
  QualType T = E->getType();
  if (const auto *Cast = dyn_cast<CastExpr>(E))
    return emitCast(F, Cast);
  if (const auto *Binary = dyn_cast<BinaryOperator>(E))
    return emitBinaryOperator(F, Binary);
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return emitCallValue(F, Call);
  // Built-in objects are the only classes whose objects are values.
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(E))
    return Construct->getNumArgs() ? emitValue(F, Construct->getArg(0))
                                   : emitDefaultObject(F, T);

  switch (E->getStmtClass()) {
  case Stmt::IntegerLiteralClass:
    return emitInteger(F, llvm::APSInt(cast<IntegerLiteral>(E)->getValue()), T);
  case Stmt::FloatingLiteralClass:
    return emitFloat(F, cast<FloatingLiteral>(E));
  case Stmt::CXXBoolLiteralExprClass:
  case Stmt::CharacterLiteralClass:
  case Stmt::UnaryExprOrTypeTraitExprClass:
  case Stmt::TypeTraitExprClass:
  case Stmt::ArrayTypeTraitExprClass:
  case Stmt::CXXNoexceptExprClass:
  case Stmt::OffsetOfExprClass:
  case Stmt::SourceLocExprClass:
  case Stmt::SizeOfPackExprClass:
    if (std::optional<llvm::APSInt> Known = E->getIntegerConstantExpr(F.M.AST))
      return emitInteger(F, *Known, T);
    return emitUnsupported(F, E);
  case Stmt::CXXNullPtrLiteralExprClass:
  case Stmt::CXXScalarValueInitExprClass:
  case Stmt::ImplicitValueInitExprClass:
    return T->isVoidType() ? nullptr : llvm::Constant::getNullValue(F.lower(T));
  case Stmt::UnaryOperatorClass:
    return emitUnaryOperator(F, cast<UnaryOperator>(E));
  case Stmt::ConditionalOperatorClass:
    return emitConditional(F, cast<ConditionalOperator>(E));
  case Stmt::InitListExprClass:
    return emitLeafInitList(F, cast<InitListExpr>(E));
  case Stmt::ExtVectorElementExprClass:
    return emitSwizzleValue(F, cast<ExtVectorElementExpr>(E));
  case Stmt::ArraySubscriptExprClass:
    return emitSubscriptValue(F, cast<ArraySubscriptExpr>(E));
  case Stmt::MaterializeTemporaryExprClass:
    return emitValue(F, cast<MaterializeTemporaryExpr>(E)->getSubExpr());
  case Stmt::OpaqueValueExprClass: {
    OpaqueValue Bound = getOpaqueValue(F, cast<OpaqueValueExpr>(E));
    return Bound.Leaf ? Bound.Leaf : emitLoad(F, Bound.Place);
  }
  case Stmt::CXXThisExprClass:
    return F.This;
  case Stmt::ArrayInitIndexExprClass:
    return F.B.CreateZExt(F.ArrayIndex, F.lower(T));
  case Stmt::DeclRefExprClass:
  case Stmt::MemberExprClass:
    if (const auto *Enumerator =
            dyn_cast_or_null<EnumConstantDecl>(E->getReferencedDeclOfCallee()))
      return emitInteger(F, Enumerator->getInitVal(), T);
    [[fallthrough]];
  case Stmt::MatrixSubscriptExprClass:
  case Stmt::MatrixSingleSubscriptExprClass:
    return emitLoad(F, emitLValue(F, E));
  default:
    return emitUnsupported(F, E);
  }
}

void hlsl::emitIgnored(FunctionEmitter &F, const Expr *E) {
  if (E->isGLValue() || TypeLowering::livesInMemory(E->getType())) {
    if (const auto *Choice = dyn_cast<ConditionalOperator>(skipWrappers(E)))
      emitChoice(F, Choice, [&](const Expr *Arm) -> Value * {
        emitIgnored(F, Arm);
        return nullptr;
      });
    else
      emitLValue(F, E);
    return;
  }
  emitValue(F, E);
}
