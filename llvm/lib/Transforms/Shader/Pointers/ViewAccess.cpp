//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads and writes a part of a union member through the words of the union.
///
//===----------------------------------------------------------------------===//

#include "ViewAccess.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace llvm;
using namespace llvm::shader;

/// The words of the outermost union around \p L.
static Location getWords(Location L) {
  while (L.At->Layout)
    L = L.getParent();
  return L;
}

static IntegerType *getWordType(Location L) {
  return cast<IntegerType>(getElementType(getWords(L).At->Ty));
}

/// A `bool` takes 32 bits, as in a buffer.
static IntegerType *getBitsType(Type *Scalar) {
  return IntegerType::get(
      Scalar->getContext(),
      Scalar->isIntegerTy(1) ? 32 : Scalar->getScalarSizeInBits());
}

static Value *getFirstWord(Builder &B, Location L) {
  unsigned WordSize = getWordType(L)->getBitWidth() / 8;
  unsigned Fixed = 0;
  SmallVector<Value *> Terms;
  for (; L.At->Layout; L = L.getParent()) {
    if (L.At->Last == Place::Step::View)
      continue;
    const MDOperand &Bytes =
        L.At->Parent->Layout->getOperand(1 + 2 * L.At->Field);
    unsigned Words =
        mdconst::extract<ConstantInt>(Bytes)->getZExtValue() / WordSize;
    if (L.At->Last == Place::Step::Field)
      Fixed += Words;
    else
      Terms.push_back(B.CreateMul(L.Indices.front(), B.getInt32(Words)));
  }
  Value *Sum = B.getInt32(Fixed);
  for (Value *Term : Terms)
    Sum = B.CreateAdd(Term, Sum);
  return Sum;
}

void ViewAccess::forEachElement(Location L, Visitor Visit) {
  Slots Indices = {nullptr};
  append_range(Indices, L.Indices);
  for (unsigned I : seq(getElementCount(L.At->Ty))) {
    Indices.front() = B.getInt32(I);
    Visit(I, {&Places.getElement(*L.At, Indices.front()), Indices});
  }
}

/// Visits the \p Count words of the scalar at \p L, the lowest first.
void ViewAccess::forEachWord(Location L, unsigned Count, Visitor Visit) {
  Location Words = getWords(L);
  Value *First = getFirstWord(B, L);
  Slots Indices = {nullptr};
  append_range(Indices, Words.Indices);
  for (unsigned I : seq(Count)) {
    Indices.front() = I ? B.CreateAdd(First, B.getInt32(I)) : First;
    Visit(I, {&Places.getElement(*Words.At, Indices.front()), Indices});
  }
}

Value *ViewAccess::load(Location L, Type *Ty) {
  if (Ty->isArrayTy() || Ty->isVectorTy()) {
    Scalars Parts;
    forEachElement(L, [&](unsigned, Location Part) {
      Parts.append(unpack(B, load(Part, getElementType(Ty))));
    });
    return pack(B, Parts, Ty);
  }
  IntegerType *Word = getWordType(L), *Bits = getBitsType(Ty);
  unsigned Width = Word->getBitWidth();
  Value *Whole = nullptr;
  forEachWord(L, Bits->getBitWidth() / Width, [&](unsigned I, Location At) {
    Value *Part = B.CreateZExt(Access.load(B, At, Word), Bits);
    Whole =
        I ? B.CreateOr(Whole, B.CreateShl(Part, uint64_t(I) * Width)) : Part;
  });
  return convertForStorage(B, Whole, Ty);
}

void ViewAccess::store(Location L, Value *V) {
  Type *Ty = V->getType();
  if (Ty->isArrayTy() || Ty->isVectorTy())
    return forEachElement(L, [&](unsigned I, Location Part) {
      store(Part, Ty->isArrayTy() ? B.CreateExtractValue(V, I)
                                  : B.CreateExtractElement(V, B.getInt32(I)));
    });
  IntegerType *Word = getWordType(L), *Bits = getBitsType(Ty);
  unsigned Width = Word->getBitWidth();
  Value *Whole = convertForStorage(B, V, Bits);
  forEachWord(L, Bits->getBitWidth() / Width, [&](unsigned I, Location At) {
    Value *Part = I ? B.CreateLShr(Whole, uint64_t(I) * Width) : Whole;
    Access.store(B, At, B.CreateTrunc(Part, Word));
  });
}

Value *ViewAccess::atomic(Location L, CallInst &Call) {
  Type *Ty = Call.getArgOperand(2)->getType();
  IntegerType *Word = getWordType(L);
  if (getBitsType(Ty) != Word) {
    reportError(Call, "an atomic operation on a member of a union needs a "
                      "union without narrower scalars");
    return Constant::getNullValue(Ty);
  }
  // Floating-point values are only exchanged and compared, as bits.
  auto *OnBits = cast<CallInst>(Call.clone());
  B.Insert(OnBits);
  for (Use &Operand : drop_begin(OnBits->args(), 2))
    if (Operand->getType() == Ty)
      Operand = B.CreateBitCast(Operand, Word);
  Value *Old = nullptr;
  forEachWord(L, 1, [&](unsigned, Location At) {
    Old = Access.atomic(B, At, *OnBits);
  });
  OnBits->eraseFromParent();
  return B.CreateBitCast(Old, Ty);
}
