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
#include "llvm/IR/GetElementPtrTypeIterator.h"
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
  const DataLayout &Layout = S.I.getDataLayout();
  uint32_t Offset = S.bits(0);
  unsigned N = 1;
  for (auto It = gep_type_begin(S.I); It != gep_type_end(S.I); ++It, ++N) {
    if (StructType *Struct = It.getStructTypeOrNull())
      Offset += Layout.getStructLayout(Struct)->getElementOffset(S.bits(N));
    else
      Offset +=
          S.sint(N) * It.getSequentialElementStride(Layout).getFixedValue();
  }
  return Make_64(Hi_32(S.bits(0)), Offset);
}

/// The memory behind a pointer, or null if that leaves its variable.
static uint8_t *locate(const Step &S, uint64_t Pointer, unsigned Size) {
  if (Hi_32(Pointer) >= S.M.Code.Objects.size())
    return nullptr;
  const MemoryObject &Object = S.M.Code.Objects[Hi_32(Pointer)];
  if (uint64_t{Lo_32(Pointer)} + Size > Object.Size)
    return nullptr;
  return &(Object.Shared ? S.M.Shared
                         : S.L.Memory)[Object.Offset + Lo_32(Pointer)];
}

/// A load out of bounds may be speculative, so only its value is undefined.
static void executeLoad(const Step &S) {
  unsigned Size = divideCeil(S.I.getType()->getScalarSizeInBits(), 8);
  const uint8_t *From = locate(S, S.bits(0), Size);
  S.set(From ? loadBits(From, Size) : Garbage);
}

static void executeWrite(const Step &S) {
  bool IsStore = isa<StoreInst>(S.I);
  unsigned Width = S.width(IsStore ? 0 : 1), Size = divideCeil(Width, 8);
  uint8_t *To = locate(S, S.bits(IsStore ? 1 : 0), Size);
  if (!To)
    return S.M.fail("write out of bounds");
  if (IsStore)
    return storeBits(To, Size, S.bits(0));
  uint64_t Old = loadBits(To, Size);
  S.set(Old);
  if (const auto *Update = dyn_cast<AtomicRMWInst>(&S.I))
    return storeBits(To, Size,
                     combine(Update->getOperation(), Old, S.bits(1), Width));
  S.set(Old == S.bits(1), 1);
  if (Old == S.bits(1))
    storeBits(To, Size, S.bits(2));
}

bool runshader::executeInstruction(const Step &S) {
  const Instruction &I = S.I;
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
  else if (isa<SelectInst>(I))
    S.copy(S.operand(S.bits(0) ? 1 : 2));
  else if (const auto *Extract = dyn_cast<ExtractValueInst>(&I))
    S.set(S.slots(S.operand(0))[Extract->getIndices()[0]]);
  else if (const auto *Insert = dyn_cast<InsertValueInst>(&I)) {
    S.copy(S.operand(0));
    S.set(S.bits(1), Insert->getIndices()[0]);
  } else if (isa<GetElementPtrInst>(I))
    S.set(computeAddress(S));
  else if (isa<LoadInst>(I))
    executeLoad(S);
  else if (isa<StoreInst, AtomicRMWInst, AtomicCmpXchgInst>(I))
    executeWrite(S);
  else
    return isa<AllocaInst>(I);
  return true;
}
