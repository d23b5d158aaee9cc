//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Emits the built-in operators.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::CmpInst;
using llvm::Value;
using llvm::shader::Op;

static Value *emitComparison(FunctionEmitter &F, BinaryOperatorKind Opcode,
                             Value *L, Value *R, bool Signed) {
  struct Predicates {
    CmpInst::Predicate Float, Signed, Unsigned;
  };
  // In the order of BO_LT to BO_NE.
  static constexpr Predicates Table[] = {
      {CmpInst::FCMP_OLT, CmpInst::ICMP_SLT, CmpInst::ICMP_ULT},
      {CmpInst::FCMP_OGT, CmpInst::ICMP_SGT, CmpInst::ICMP_UGT},
      {CmpInst::FCMP_OLE, CmpInst::ICMP_SLE, CmpInst::ICMP_ULE},
      {CmpInst::FCMP_OGE, CmpInst::ICMP_SGE, CmpInst::ICMP_UGE},
      {CmpInst::FCMP_OEQ, CmpInst::ICMP_EQ, CmpInst::ICMP_EQ},
      {CmpInst::FCMP_UNE, CmpInst::ICMP_NE, CmpInst::ICMP_NE}};
  const Predicates &Row = Table[Opcode - BO_LT];
  if (L->getType()->isFPOrFPVectorTy())
    return F.B.CreateFCmp(Row.Float, L, R);
  return F.B.CreateICmp(Signed ? Row.Signed : Row.Unsigned, L, R);
}

/// LLVM folds these to poison; Direct3D defines x / 0 and x % 0 as all ones.
static Value *emitDivision(FunctionEmitter &F,
                           llvm::Instruction::BinaryOps Opcode, Value *L,
                           Value *R) {
  if (!isa<llvm::Constant>(R))
    return F.B.CreateBinOp(Opcode, L, R);
  SmallVector<Value *, 16> Divisors = getScalars(F, R);
  auto IsZero = [](Value *V) { return cast<llvm::Constant>(V)->isNullValue(); };
  if (llvm::none_of(Divisors, IsZero))
    return F.B.CreateBinOp(Opcode, L, R);
  SmallVector<Value *, 16> Results = getScalars(F, L);
  for (auto [Result, Divisor] : llvm::zip_equal(Results, Divisors))
    Result = IsZero(Divisor)
                 ? llvm::Constant::getAllOnesValue(Divisor->getType())
                 : F.B.CreateBinOp(Opcode, Result, Divisor);
  return fromScalars(F, Results, L->getType());
}

static Value *emitRowOperator(FunctionEmitter &F, BinaryOperatorKind Opcode,
                              Value *L, Value *R, bool Signed) {
  using llvm::Instruction;
  llvm::Type *T = L->getType();
  if (BinaryOperator::isComparisonOp(Opcode))
    return emitComparison(F, Opcode, L, R, Signed);
  if (Opcode == BO_And || Opcode == BO_LAnd)
    return F.B.CreateAnd(L, R);
  if (Opcode == BO_Or || Opcode == BO_LOr)
    return F.B.CreateOr(L, R);
  if (Opcode == BO_Xor)
    return F.B.CreateXor(L, R);
  if (T->isIntOrIntVectorTy(1)) {
    llvm::Type *Wide = T->getWithNewBitWidth(32);
    return F.B.CreateIsNotNull(emitRowOperator(
        F, Opcode, F.B.CreateZExt(L, Wide), F.B.CreateZExt(R, Wide), true));
  }

  bool Float = T->isFPOrFPVectorTy();
  switch (Opcode) {
  case BO_Add:
    return Float ? F.B.CreateFAdd(L, R) : F.B.CreateAdd(L, R);
  case BO_Sub:
    return Float ? F.B.CreateFSub(L, R) : F.B.CreateSub(L, R);
  case BO_Mul:
    return Float ? F.B.CreateFMul(L, R) : F.B.CreateMul(L, R);
  case BO_Div:
    return Float ? F.B.CreateFDiv(L, R)
                 : emitDivision(
                       F, Signed ? Instruction::SDiv : Instruction::UDiv, L, R);
  case BO_Rem:
    return Float ? F.B.CreateFRem(L, R)
                 : emitDivision(
                       F, Signed ? Instruction::SRem : Instruction::URem, L, R);
  default:
    break;
  }
  Value *Count = F.B.CreateAnd(R, T->getScalarSizeInBits() - 1);
  if (Opcode == BO_Shl)
    return F.B.CreateShl(L, Count);
  return Signed ? F.B.CreateAShr(L, Count) : F.B.CreateLShr(L, Count);
}

/// Applies \p Opcode element by element to two values of type \p T.
static Value *emitArithmetic(FunctionEmitter &F, BinaryOperatorKind Opcode,
                             Value *L, Value *R, QualType T) {
  bool Signed = getScalarTypeOf(T)->isSignedIntegerOrEnumerationType();
  PrecisionScope Precision(F, T);
  return mapRows(F, {L, R}, [&](ArrayRef<Value *> Rows) {
    return emitRowOperator(F, Opcode, Rows[0], Rows[1], Signed);
  });
}

static Value *emitAdvance(FunctionEmitter &F, Value *Pointer, Value *Steps,
                          bool Forward) {
  return F.op(Op::Advance, F.B.getPtrTy(),
              {Pointer, Forward ? Steps : F.B.CreateNeg(Steps)});
}

static Value *emitPointerOperator(FunctionEmitter &F, const BinaryOperator *E) {
  const Expr *LHS = E->getLHS(), *RHS = E->getRHS();
  if (E->getType()->isPointerType()) {
    bool PointerFirst = LHS->getType()->isPointerType();
    Value *L = PointerFirst ? emitValue(F, LHS) : emitIndex(F, LHS);
    Value *R = PointerFirst ? emitIndex(F, RHS) : emitValue(F, RHS);
    return emitAdvance(F, PointerFirst ? L : R, PointerFirst ? R : L,
                       E->getOpcode() == BO_Add);
  }
  Value *L = emitValue(F, LHS);
  Value *R = emitValue(F, RHS);
  if (E->isEqualityOp())
    return emitComparison(F, E->getOpcode(), L, R, /*Signed=*/false);
  Value *Steps = F.op(Op::Difference, F.B.getInt32Ty(), {L, R});
  if (E->isRelationalOp())
    return emitComparison(F, E->getOpcode(), Steps, F.B.getInt32(0), true);
  return emitConversion(F, Steps, F.M.AST.IntTy, E->getType());
}

static Value *emitShortCircuit(FunctionEmitter &F, const BinaryOperator *E) {
  bool IsAnd = E->getOpcode() == BO_LAnd;
  Value *Left = emitCondition(F, E->getLHS());
  if (auto *Known = dyn_cast<llvm::ConstantInt>(Left))
    return Known->isOne() == IsAnd ? emitCondition(F, E->getRHS()) : Known;

  llvm::BasicBlock *Decided = F.B.GetInsertBlock();
  llvm::BasicBlock *Rest = F.createBlock(IsAnd ? "and" : "or");
  llvm::BasicBlock *End = F.createBlock(IsAnd ? "and.end" : "or.end");
  F.B.CreateCondBr(Left, IsAnd ? Rest : End, IsAnd ? End : Rest);
  F.startBlock(Rest);
  llvm::SaveAndRestore MaySkip(F.IsConditional, true);
  Value *Right = emitCondition(F, E->getRHS());
  Rest = F.B.GetInsertBlock();
  F.B.CreateBr(End);
  F.startBlock(End);
  llvm::PHINode *Result = F.B.CreatePHI(F.B.getInt1Ty(), 2);
  Result->addIncoming(F.B.getInt1(!IsAnd), Decided);
  Result->addIncoming(Right, Rest);
  return Result;
}

Value *hlsl::emitBinaryOperator(FunctionEmitter &F, const BinaryOperator *E) {
  const Expr *LHS = E->getLHS(), *RHS = E->getRHS();
  if (E->isAssignmentOp())
    return emitAssignment(F, E).Result;
  if (E->isCommaOp()) {
    emitIgnored(F, LHS);
    return emitValue(F, RHS);
  }
  if (E->isPtrMemOp() || E->getOpcode() == BO_Cmp)
    return emitUnsupported(F, E);
  if (E->isLogicalOp() && E->getType()->isScalarType())
    return emitShortCircuit(F, E);
  if (LHS->getType()->isPointerType() || RHS->getType()->isPointerType())
    return emitPointerOperator(F, E);

  QualType T = E->isLogicalOp() ? E->getType() : LHS->getType();
  Value *L = emitConversion(F, emitValue(F, LHS), LHS->getType(), T);
  Value *R = emitConversion(F, emitValue(F, RHS), RHS->getType(), T);
  return emitArithmetic(F, E->getOpcode(), L, R, T);
}

/// Stores \p V, and gives what the place then holds.
static Update update(FunctionEmitter &F, const LValue &Place, Value *V) {
  emitStore(F, V, Place);
  return {Place, Place.BitField ? emitLoad(F, Place) : V};
}

static Update emitCompoundAssignment(FunctionEmitter &F,
                                     const CompoundAssignOperator *E) {
  BinaryOperatorKind Opcode =
      BinaryOperator::getOpForCompoundAssignment(E->getOpcode());
  QualType Stored = E->getLHS()->getType();
  if (Stored->isPointerType()) {
    Value *Steps = emitIndex(F, E->getRHS());
    LValue Place = emitLValue(F, E->getLHS());
    return update(F, Place,
                  emitAdvance(F, emitLoad(F, Place), Steps, Opcode == BO_Add));
  }
  QualType T = E->getComputationResultType();
  Value *R =
      emitConversion(F, emitValue(F, E->getRHS()), E->getRHS()->getType(), T);
  LValue Place = emitLValue(F, E->getLHS());
  Value *L = emitConversion(F, emitLoad(F, Place), Stored, T);
  return update(
      F, Place,
      emitConversion(F, emitArithmetic(F, Opcode, L, R, T), T, Stored));
}

Update hlsl::emitAssignment(FunctionEmitter &F, const BinaryOperator *E) {
  if (const auto *Compound = dyn_cast<CompoundAssignOperator>(E))
    return emitCompoundAssignment(F, Compound);
  return emitAssignment(F, E->getLHS(), E->getRHS());
}

Update hlsl::emitAssignment(FunctionEmitter &F, const Expr *To,
                            const Expr *From) {
  if (!TypeLowering::livesInMemory(From->getType())) {
    Value *V = emitValue(F, From);
    LValue Place = emitLValue(F, To);
    return update(F, Place, V);
  }
  Value *Source = emitAddress(F, From);
  LValue Place = emitLValue(F, To);
  if (!emitElementwiseCopy(F, Place.Address, Source, From,
                           /*IsAssignment=*/true))
    emitCopy(F, Place.Address, Source, Place.Type);
  if (Place.Precise)
    markPrecise(F, Place);
  return {Place, nullptr};
}

Update hlsl::emitIncrement(FunctionEmitter &F, const UnaryOperator *E) {
  QualType T = E->getSubExpr()->getType();
  LValue Place = emitLValue(F, E->getSubExpr());
  Value *Old = emitLoad(F, Place);
  Value *One = F.B.getInt32(1);
  Value *New =
      T->isPointerType()
          ? emitAdvance(F, Old, One, E->isIncrementOp())
          : emitArithmetic(F, E->isIncrementOp() ? BO_Add : BO_Sub, Old,
                           emitConversion(F, One, F.M.AST.IntTy, T), T);
  Update Done = update(F, Place, New);
  if (E->isPostfix())
    Done.Result = Old;
  return Done;
}

Value *hlsl::emitUnaryOperator(FunctionEmitter &F, const UnaryOperator *E) {
  const Expr *Operand = E->getSubExpr();
  if (E->isIncrementDecrementOp())
    return emitIncrement(F, E).Result;
  if (E->getOpcode() == UO_AddrOf)
    return emitAddress(F, Operand);
  if (E->getOpcode() == UO_Deref)
    return emitLoad(F, emitLValue(F, E));
  if (!E->isArithmeticOp())
    return emitUnsupported(F, E);

  Value *V = emitConversion(F, emitValue(F, Operand), Operand->getType(),
                            E->getType());
  if (E->getOpcode() == UO_Plus)
    return V;
  PrecisionScope Precision(F, E->getType());
  return mapRows(F, V, [&](ArrayRef<Value *> Row) {
    if (E->getOpcode() != UO_Minus)
      return F.B.CreateNot(Row[0]);
    return Row[0]->getType()->isFPOrFPVectorTy() ? F.B.CreateFNeg(Row[0])
                                                 : F.B.CreateNeg(Row[0]);
  });
}
