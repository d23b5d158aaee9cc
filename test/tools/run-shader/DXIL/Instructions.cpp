//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Executes the LLVM instructions that DXIL allows, other than terminators.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Machine.h"
#include "llvm/ADT/APSInt.h"
#include "llvm/IR/Constants.h"
#include <cmath>

using namespace llvm;
using namespace runshader;

std::optional<Op> runshader::getOp(const Instruction &I) {
  const auto *Call = dyn_cast<CallInst>(&I);
  if (!Call || !Call->getCalledOperand()->getName().starts_with("dx.op."))
    return std::nullopt;
  return static_cast<Op>(cast<ConstantInt>(I.getOperand(0))->getZExtValue());
}

Type *Step::resultType(unsigned Field) const {
  Type *T = I.getType();
  return T->isStructTy() ? T->getStructElementType(Field) : T;
}

void Step::set(uint64_t Bits, unsigned Field) const {
  unsigned Width = resultType(Field)->getScalarSizeInBits();
  slots(&I)[Field] = Width ? Bits & maskTrailingOnes<uint64_t>(Width) : Bits;
}

void Step::setReal(double Value, unsigned Field) const {
  set(encodeReal(Value, resultType(Field)->getScalarSizeInBits()), Field);
}

void Step::copy(const Value *V) const {
  std::copy_n(slots(V), countSlots(V->getType()), slots(&I));
}

uint64_t runshader::combine(AtomicRMWInst::BinOp Kind, uint64_t A, uint64_t B,
                            unsigned Width) {
  bool SignedLess = SignExtend64(A, Width) < SignExtend64(B, Width);
  switch (Kind) {
  case AtomicRMWInst::Xchg:
    return B;
  case AtomicRMWInst::Add:
    return A + B;
  case AtomicRMWInst::Sub:
    return A - B;
  case AtomicRMWInst::And:
    return A & B;
  case AtomicRMWInst::Or:
    return A | B;
  case AtomicRMWInst::Xor:
    return A ^ B;
  case AtomicRMWInst::Max:
    return SignedLess ? B : A;
  case AtomicRMWInst::Min:
    return SignedLess ? A : B;
  case AtomicRMWInst::UMax:
    return std::max(A, B);
  case AtomicRMWInst::UMin:
    return std::min(A, B);
  default:
    return Garbage;
  }
}

/// Division by zero gives all ones, as on a GPU; shifts use the low bits.
static uint64_t computeInteger(const Step &S) {
  APInt A(S.width(0), S.bits(0)), B(S.width(0), S.bits(1));
  if (S.I.isIntDivRem() && B.isZero())
    return UINT64_MAX;
  unsigned Shift = S.bits(1) % S.width(0);
  switch (S.I.getOpcode()) {
  case Instruction::Add:
    return S.bits(0) + S.bits(1);
  case Instruction::Sub:
    return S.bits(0) - S.bits(1);
  case Instruction::Mul:
    return S.bits(0) * S.bits(1);
  case Instruction::UDiv:
    return S.bits(0) / S.bits(1);
  case Instruction::URem:
    return S.bits(0) % S.bits(1);
  case Instruction::SDiv:
    return A.sdiv(B).getZExtValue();
  case Instruction::SRem:
    return A.srem(B).getZExtValue();
  case Instruction::Shl:
    return S.bits(0) << Shift;
  case Instruction::LShr:
    return S.bits(0) >> Shift;
  case Instruction::AShr:
    return S.sint(0) >> Shift;
  case Instruction::And:
    return S.bits(0) & S.bits(1);
  case Instruction::Or:
    return S.bits(0) | S.bits(1);
  default:
    return S.bits(0) ^ S.bits(1);
  }
}

static double computeReal(unsigned Opcode, double A, double B) {
  switch (Opcode) {
  case Instruction::FAdd:
    return A + B;
  case Instruction::FSub:
    return A - B;
  case Instruction::FMul:
    return A * B;
  case Instruction::FDiv:
    return A / B;
  default:
    return std::fmod(A, B);
  }
}

/// Out of range saturates and NaN gives zero, as on a GPU.
static uint64_t truncateReal(double Value, unsigned Width, bool Signed) {
  APSInt Result(Width, !Signed);
  bool Exact = false;
  APFloat(Value).convertToInteger(Result, APFloat::rmTowardZero, &Exact);
  return Result.getZExtValue();
}

static bool executeCast(const Step &S) {
  unsigned Opcode = S.I.getOpcode();
  switch (Opcode) {
  case Instruction::Trunc:
  case Instruction::ZExt:
  case Instruction::BitCast:
  case Instruction::AddrSpaceCast:
    S.set(S.bits(0));
    return true;
  case Instruction::SExt:
    S.set(S.sint(0));
    return true;
  case Instruction::FPTrunc:
  case Instruction::FPExt:
    S.setReal(S.real(0));
    return true;
  case Instruction::UIToFP:
  case Instruction::SIToFP: {
    APFloat Result(S.I.getType()->getFltSemantics());
    Result.convertFromAPInt(APInt(S.width(0), S.bits(0)),
                            Opcode == Instruction::SIToFP,
                            APFloat::rmNearestTiesToEven);
    S.set(Result.bitcastToAPInt().getZExtValue());
    return true;
  }
  case Instruction::FPToUI:
  case Instruction::FPToSI:
    S.set(truncateReal(S.real(0), S.I.getType()->getIntegerBitWidth(),
                       Opcode == Instruction::FPToSI));
    return true;
  default:
    return false;
  }
}

static uint64_t computeAddress(const Step &S) {
  int64_t Offset = getOffset(cast<GEPOperator>(S.I), [&](const Value *Index) {
    return SignExtend64(*S.slots(Index),
                        Index->getType()->getIntegerBitWidth());
  });
  return Make_64(Hi_32(S.bits(0)), S.bits(0) + Offset);
}

MutableArrayRef<uint8_t> Step::memory(uint64_t Pointer) const {
  MutableArrayRef<uint8_t> Whole;
  if (Hi_32(Pointer) == PayloadObject) {
    Whole = L.Payload;
  } else if (Hi_32(Pointer) == AttributesObject) {
    Whole = L.Attributes;
  } else if (Hi_32(Pointer) < M.Code.Objects.size()) {
    const MemoryObject &Object = M.Code.Objects[Hi_32(Pointer)];
    Whole = MutableArrayRef(Object.Shared ? M.Shared : L.Memory)
                .slice(Object.Offset, Object.Size);
  }
  return Whole.drop_front(std::min<size_t>(Lo_32(Pointer), Whole.size()));
}

/// A load out of bounds may be speculative, so only its value is undefined.
static void executeLoad(const Step &S) {
  const std::vector<MemoryObject> &Objects = S.M.Code.Objects;
  uint64_t *Slot = S.slots(&S.I), Object = Hi_32(S.bits(0));
  if (Object < Objects.size() && Objects[Object].Resources) {
    *Slot = S.bits(0);
    return;
  }
  ArrayRef<uint8_t> From = S.memory(S.bits(0));
  forEachSlot(S.I.getType(), [&](size_t At, unsigned Size) {
    *Slot++ = At + Size <= From.size() ? loadBits(&From[At], Size)
                                       : Garbage >> (64 - (8 * Size));
  });
  if (S.I.getType()->isIntegerTy(1))
    S.set(*S.slots(&S.I));
}

static void executeStore(const Step &S) {
  const Type *T = S.operand(0)->getType();
  MutableArrayRef<uint8_t> To = S.memory(S.bits(1));
  if (getSize(T) > To.size())
    return S.M.fail("write out of bounds");
  const uint64_t *Slot = S.slots(S.operand(0));
  forEachSlot(
      T, [&](size_t At, unsigned Size) { storeBits(&To[At], Size, *Slot++); });
}

static void executeAtomic(const Step &S) {
  unsigned Width = S.width(1), Size = Width / 8;
  if (S.memory(S.bits(0)).size() < Size)
    return S.M.fail("write out of bounds");
  uint8_t *To = S.memory(S.bits(0)).data();
  uint64_t Old = loadBits(To, Size);
  S.set(Old);
  if (const auto *Update = dyn_cast<AtomicRMWInst>(&S.I))
    return storeBits(To, Size,
                     combine(Update->getOperation(), Old, S.bits(1), Width));
  S.set(Old == S.bits(1), 1);
  if (Old == S.bits(1))
    storeBits(To, Size, S.bits(2));
}

/// Moves values into, out of and between structs, arrays and vectors.
static bool executeMove(const Step &S) {
  const Instruction &I = S.I;
  uint64_t *Result = S.slots(&I);
  const uint64_t *Whole = S.slots(S.operand(0));
  const Type *T = S.operand(0)->getType();
  if (const auto *Extract = dyn_cast<ExtractValueInst>(&I)) {
    std::copy_n(Whole + findSlot(T, Extract->getIndices()),
                countSlots(I.getType()), Result);
  } else if (const auto *Insert = dyn_cast<InsertValueInst>(&I)) {
    S.copy(S.operand(0));
    std::copy_n(S.slots(S.operand(1)), countSlots(S.operand(1)->getType()),
                Result + findSlot(T, Insert->getIndices()));
  } else if (isa<ExtractElementInst>(I)) {
    S.set(S.bits(1) < countSlots(T) ? Whole[S.bits(1)] : Garbage);
  } else if (isa<InsertElementInst>(I)) {
    S.copy(S.operand(0));
    if (S.bits(2) < countSlots(T))
      Result[S.bits(2)] = S.bits(1);
  } else if (const auto *Shuffle = dyn_cast<ShuffleVectorInst>(&I)) {
    int Length = countSlots(T);
    for (int From : Shuffle->getShuffleMask())
      *Result++ =
          From < 0 ? Garbage : S.slots(S.operand(From / Length))[From % Length];
  } else if (isa<SelectInst>(I) && !T->isVectorTy()) {
    S.copy(S.operand(S.bits(0) ? 1 : 2));
  } else {
    return false;
  }
  return true;
}

bool runshader::executeInstruction(const Step &S) {
  const Instruction &I = S.I;
  if (isa<AllocaInst>(I) || executeMove(S))
    return true;
  // A library has vectors, but computes on scalars like any other DXIL.
  if (I.getType()->isVectorTy() && !isa<LoadInst>(I))
    return false;
  if (I.isCast())
    return executeCast(S);
  if (I.isBinaryOp() && I.getType()->isIntegerTy())
    S.set(computeInteger(S));
  else if (I.isBinaryOp())
    S.setReal(computeReal(I.getOpcode(), S.real(0), S.real(1)));
  else if (const auto *Compare = dyn_cast<ICmpInst>(&I); Compare && S.width(0))
    S.set(ICmpInst::compare(APInt(S.width(0), S.bits(0)),
                            APInt(S.width(0), S.bits(1)),
                            Compare->getPredicate()));
  else if (const auto *Compare = dyn_cast<FCmpInst>(&I))
    S.set(FCmpInst::compare(APFloat(S.real(0)), APFloat(S.real(1)),
                            Compare->getPredicate()));
  else if (isa<GetElementPtrInst>(I))
    S.set(computeAddress(S));
  else if (isa<LoadInst>(I))
    executeLoad(S);
  else if (isa<StoreInst>(I))
    executeStore(S);
  else if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I))
    executeAtomic(S);
  else
    return false;
  return true;
}
