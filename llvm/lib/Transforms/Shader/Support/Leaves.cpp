//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes scalars, vectors and matrices apart, and builds them.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/ADT/SmallVectorExtras.h"

using namespace llvm;
using namespace llvm::shader;

unsigned shader::getElementCount(Type *Ty) {
  if (auto *Vector = dyn_cast<FixedVectorType>(Ty))
    return Vector->getNumElements();
  return Ty->isArrayTy() ? Ty->getArrayNumElements() : 1;
}

Type *shader::getElementType(Type *Ty, unsigned Index) {
  assert(!Ty->subtypes().empty() && "a scalar has no elements");
  return Ty->getContainedType(Ty->isStructTy() ? Index : 0);
}

unsigned shader::countScalars(Type *Ty) {
  return getElementCount(Ty) *
         (Ty->isArrayTy() ? countScalars(getElementType(Ty)) : 1);
}

Type *shader::getInnermostType(Type *Ty) {
  while (Ty->isArrayTy())
    Ty = Ty->getArrayElementType();
  return Ty->getScalarType();
}

static uint32_t hashShape(Type *Ty, DenseMap<Type *, uint32_t> &Known) {
  if (auto It = Known.find(Ty); It != Known.end())
    return It->second;
  // A buffer holds bools and min16 values with 32 bits.
  uint32_t Hash = Ty->isFloatingPointTy() ? Type::FloatTyID : Ty->getTypeID();
  auto Add = [&](uint32_t Number) { Hash = Hash * 65599 + Number; };
  Add(Ty->getScalarSizeInBits() == 64);
  if (Ty->isArrayTy() || Ty->isVectorTy())
    Add(getElementCount(Ty));
  for (Type *Part : Ty->subtypes())
    Add(hashShape(Part, Known));
  return Known[Ty] = Hash;
}

uint32_t shader::hashShape(Type *Ty) {
  DenseMap<Type *, uint32_t> Known;
  return ::hashShape(Ty, Known);
}

Type *shader::withScalarType(Type *Ty, Type *Scalar) {
  if (!Ty->isArrayTy())
    return Ty->getWithNewType(Scalar);
  return ArrayType::get(withScalarType(getElementType(Ty), Scalar),
                        getElementCount(Ty));
}

Scalars shader::unpack(IRBuilderBase &B, Value *V) {
  Type *Ty = V->getType();
  assert(!Ty->isStructTy() && "a struct is no leaf");
  Scalars Parts;
  for (unsigned I : seq(getElementCount(Ty))) {
    if (Ty->isArrayTy())
      Parts.append(unpack(B, B.CreateExtractValue(V, I)));
    else
      Parts.push_back(
          Ty->isVectorTy() ? B.CreateExtractElement(V, B.getInt32(I)) : V);
  }
  return Parts;
}

Value *shader::pack(IRBuilderBase &B, ArrayRef<Value *> Parts, Type *Ty) {
  assert(Parts.size() >= countScalars(Ty) && "each scalar needs a value");
  if (!Ty->isArrayTy() && !Ty->isVectorTy())
    return Parts.front();
  unsigned Count = getElementCount(Ty);
  size_t Width = Parts.size() / Count;
  // Insertions would leave a constant for each step, which a long table feels.
  if (Ty->isVectorTy() && Parts.size() == Count &&
      all_of(Parts, IsaPred<Constant>))
    return ConstantVector::get(map_to_vector<4>(Parts, CastTo<Constant>));
  Value *Whole = PoisonValue::get(Ty);
  for (unsigned I : seq(Count)) {
    Value *Part = pack(B, Parts.slice(I * Width, Width), getElementType(Ty));
    Whole = Ty->isArrayTy() ? B.CreateInsertValue(Whole, Part, I)
                            : B.CreateInsertElement(Whole, Part, B.getInt32(I));
  }
  return Whole;
}

Value *shader::selectPart(IRBuilderBase &B, ArrayRef<Value *> Parts,
                          Value *Index) {
  if (auto *Known = dyn_cast<ConstantInt>(Index))
    return Parts[Known->getLimitedValue(Parts.size() - 1)];
  Value *Chosen = Parts.front();
  for (unsigned Lane : seq<unsigned>(1, Parts.size()))
    Chosen = B.CreateSelect(
        B.CreateICmpEQ(Index, ConstantInt::get(Index->getType(), Lane)),
        Parts[Lane], Chosen);
  return Chosen;
}

static unsigned getRowWidth(const Value *Matrix) {
  return getElementCount(getElementType(Matrix->getType()));
}

LaneRef shader::getCopiedLane(LaneRef Copy) {
  auto [V, Lane] = Copy;
  if (auto *Shuffle = dyn_cast<ShuffleVectorInst>(V)) {
    unsigned Width = getElementCount(Shuffle->getOperand(0)->getType());
    unsigned From = std::max(Shuffle->getMaskValue(Lane), 0);
    return {Shuffle->getOperand(From / Width), From % Width};
  }
  if (auto *Extract = dyn_cast<ExtractElementInst>(V))
    if (auto *Index = dyn_cast<ConstantInt>(Extract->getIndexOperand()))
      return {Extract->getVectorOperand(), Index->getZExtValue()};
  if (auto *Insert = dyn_cast<InsertElementInst>(V))
    if (auto *Index = dyn_cast<ConstantInt>(Insert->getOperand(2)))
      return Index->equalsInt(Lane) ? LaneRef(Insert->getOperand(1), 0)
                                    : LaneRef(Insert->getOperand(0), Lane);
  if (auto *Extract = dyn_cast<ExtractValueInst>(V);
      Extract && Extract->getAggregateOperand()->getType()->isArrayTy())
    return {Extract->getAggregateOperand(),
            *Extract->idx_begin() * getElementCount(V->getType()) + Lane};
  if (auto *Insert = dyn_cast<InsertValueInst>(V))
    return Lane / getRowWidth(V) == *Insert->idx_begin()
               ? LaneRef(Insert->getOperand(1), Lane % getRowWidth(V))
               : LaneRef(Insert->getOperand(0), Lane);
  return {};
}

Value *shader::convertForStorage(IRBuilderBase &B, Value *V, Type *To) {
  Type *From = V->getType();
  if (From == To)
    return V;
  if (From->isArrayTy()) {
    Value *Matrix = PoisonValue::get(To);
    for (unsigned I : seq(getElementCount(From))) {
      Value *Row = B.CreateExtractValue(V, I);
      Matrix = B.CreateInsertValue(
          Matrix, convertForStorage(B, Row, getElementType(To)), I);
    }
    return Matrix;
  }
  if (From->isIntOrIntVectorTy(1))
    return B.CreateZExt(V, To);
  return To->isIntOrIntVectorTy(1) ? B.CreateIsNotNull(V)
                                   : B.CreateBitCast(V, To);
}
