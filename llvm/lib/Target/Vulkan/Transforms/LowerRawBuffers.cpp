//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns the operations on byte-address buffers into buffer operations on an
/// array of 32-bit words, whose path is the index of a word.
///
//===----------------------------------------------------------------------===//

#include "../Transforms.h"
#include "../VulkanOps.h"
#include "llvm/Analysis/ValueTracking.h"
#include "llvm/Support/KnownBits.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

namespace {
/// The memory from a byte offset on.
class RawAccess {
public:
  RawAccess(IRBuilderBase &B, Value *Handle, Value *Offset)
      : B(B), Handle(Handle), Offset(Offset),
        FirstWord(B.CreateLShr(Offset, 2)) {}

  Value *load(Type *Ty);
  void store(Value *V);
  Value *update(Value *Operation, Value *V, Value *Compare);

private:
  Value *getWordIndex(unsigned Word) {
    return Word ? B.CreateAdd(FirstWord, B.getInt32(Word)) : FirstWord;
  }
  Value *loadWord(Value *Index) {
    return createOp(B, Op::BufferLoad, B.getInt32Ty(), {Handle, Index});
  }
  std::pair<Value *, Value *> locateHalf(unsigned Half);
  bool isInWholeWords(Type *Ty) const;
  Value *loadHalves(Type *Ty);
  void storeHalf(Value *V, unsigned Half);

  IRBuilderBase &B;
  Value *Handle;
  Value *Offset;
  Value *FirstWord;
};
} // namespace

/// The index of the word that holds a 16-bit value, and its shift in there.
std::pair<Value *, Value *> RawAccess::locateHalf(unsigned Half) {
  Value *Byte = Half ? B.CreateAdd(Offset, B.getInt32(2 * Half)) : Offset;
  return {B.CreateLShr(Byte, 2), B.CreateShl(B.CreateAnd(Byte, 2), 3)};
}

/// Whether a value of 16-bit components surely shares no word with another.
bool RawAccess::isInWholeWords(Type *Ty) const {
  const DataLayout &Layout = B.GetInsertBlock()->getDataLayout();
  return countComponents(Ty) % 2 == 0 &&
         computeKnownBits(Offset, Layout).countMinTrailingZeros() >= 2;
}

Value *RawAccess::loadHalves(Type *Ty) {
  SmallVector<Value *, 4> Halves;
  for (unsigned Half : seq(countComponents(Ty))) {
    auto [Index, Shift] = locateHalf(Half);
    Halves.push_back(
        B.CreateTrunc(B.CreateLShr(loadWord(Index), Shift), B.getInt16Ty()));
  }
  return B.CreateBitCast(joinVector(B, Halves), Ty);
}

Value *RawAccess::load(Type *Ty) {
  unsigned Bits = Ty->getScalarSizeInBits();
  if (Bits == 16 && !isInWholeWords(Ty))
    return loadHalves(Ty);
  SmallVector<Value *, 8> Words;
  for (unsigned Word : seq(countComponents(Ty) * Bits / 32))
    Words.push_back(loadWord(getWordIndex(Word)));
  if (Bits <= 32)
    return B.CreateBitCast(joinVector(B, Words), Ty);
  SmallVector<Value *, 4> Components;
  for (ArrayRef Rest(Words); !Rest.empty(); Rest = Rest.drop_front(2))
    Components.push_back(B.CreateBitCast(joinVector(B, Rest.take_front(2)),
                                         Ty->getScalarType()));
  return joinVector(B, Components);
}

/// Atomics leave the other half alone, which another lane may be writing.
void RawAccess::storeHalf(Value *V, unsigned Half) {
  auto [Index, Shift] = locateHalf(Half);
  auto Apply = [&, Index = Index](AtomicOp Operation, Value *Bits) {
    createOp(B, Op::BufferAtomic, B.getInt32Ty(),
             {Handle, B.getInt32(static_cast<unsigned>(Operation)), Bits,
              nullptr, Index});
  };
  V = B.CreateZExt(B.CreateBitCast(V, B.getInt16Ty()), B.getInt32Ty());
  Apply(AtomicOp::And, B.CreateLShr(B.getInt32(0xffff0000), Shift));
  Apply(AtomicOp::Or, B.CreateShl(V, Shift));
}

void RawAccess::store(Value *V) {
  unsigned Bits = V->getType()->getScalarSizeInBits();
  if (Bits == 16 && !isInWholeWords(V->getType())) {
    for (auto [Half, Component] : enumerate(splitVector(B, V)))
      storeHalf(Component, Half);
    return;
  }
  SmallVector<Value *, 8> Words;
  if (Bits <= 32) {
    Type *Ty = getVectorOrScalar(B.getInt32Ty(),
                                 countComponents(V->getType()) * Bits / 32);
    Words = splitVector(B, B.CreateBitCast(V, Ty));
  } else {
    Type *Pair = FixedVectorType::get(B.getInt32Ty(), 2);
    for (Value *Component : splitVector(B, V))
      Words.append(splitVector(B, B.CreateBitCast(Component, Pair)));
  }
  for (auto [Word, Bits] : enumerate(Words))
    createOp(B, Op::BufferStore, B.getVoidTy(),
             {Handle, Bits, getWordIndex(Word)});
}

/// A 64-bit atomic goes to a second view of the buffer, of 64-bit words.
Value *RawAccess::update(Value *Operation, Value *V, Value *Compare) {
  unsigned Bits = V->getType()->getScalarSizeInBits();
  Type *Word = B.getIntNTy(Bits);
  Value *Old = createOp(B, Op::BufferAtomic, Word,
                        {Handle, Operation, B.CreateBitCast(V, Word),
                         Compare ? B.CreateBitCast(Compare, Word) : nullptr,
                         Bits == 64 ? B.CreateLShr(Offset, 3) : FirstWord});
  return B.CreateBitCast(Old, V->getType());
}

static Value *lower(IRBuilderBase &B, CallInst &Call, Op Opcode) {
  auto Arg = [&](unsigned Index) { return Call.getArgOperand(Index); };
  if ((Opcode == Op::RawLoad || Opcode == Op::BufferLoad) &&
      Call.getType()->isStructTy()) {
    reportError(Call,
                "Vulkan cannot tell whether a part of a buffer is mapped");
    return nullptr;
  }
  switch (Opcode) {
  case Op::RawLoad:
    return RawAccess(B, Arg(0), Arg(1)).load(Call.getType());
  case Op::RawStore:
    RawAccess(B, Arg(0), Arg(2)).store(Arg(1));
    return &Call;
  case Op::RawAtomic:
    return RawAccess(B, Arg(0), Arg(4))
        .update(Arg(1), Arg(2), getOptionalArg(Call, 3));
  default:
    return nullptr;
  }
}

void vulkan::lowerRawBuffers(Function &F) { rewriteOps(F, lower); }
