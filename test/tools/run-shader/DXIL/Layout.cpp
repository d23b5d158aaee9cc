//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Measures types in slots and in bytes.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Layout.h"

using namespace llvm;
using namespace runshader;

constexpr unsigned SlotSize = sizeof(uint64_t);

static bool isHandle(const Type *T) {
  // A second module in the same context has the name with a suffix.
  return T->isStructTy() && T->getStructNumElements() == 1 &&
         T->getStructElementType(0)->isPointerTy() &&
         cast<StructType>(T)->hasName() &&
         T->getStructName().starts_with(HandleTypeName);
}

static bool isScalar(const Type *T) {
  return !T->isAggregateType() && !T->isVectorTy();
}

static unsigned countElements(const Type *T) {
  if (const auto *Vector = dyn_cast<FixedVectorType>(T))
    return Vector->getNumElements();
  return T->isArrayTy() ? T->getArrayNumElements() : T->getStructNumElements();
}

static const Type *getElement(const Type *T, unsigned Index) {
  return T->getContainedType(T->isStructTy() ? Index : 0);
}

static unsigned countSlotsBefore(const Type *T, unsigned Index) {
  if (!T->isStructTy())
    return Index * countSlots(getElement(T, 0));
  unsigned Count = 0;
  for (const Type *Field : T->subtypes().take_front(Index))
    Count += countSlots(Field);
  return Count;
}

unsigned runshader::countSlots(const Type *T) {
  if (isScalar(T))
    return 1;
  return isHandle(T) ? HandleSlotCount : countSlotsBefore(T, countElements(T));
}

unsigned runshader::findSlot(const Type *T, ArrayRef<unsigned> Indices) {
  if (Indices.empty())
    return 0;
  return countSlotsBefore(T, Indices[0]) +
         findSlot(getElement(T, Indices[0]), Indices.drop_front());
}

static size_t getAlignment(const Type *T) {
  if (isScalar(T))
    return getSize(T);
  size_t Alignment = 1;
  for (const Type *Element : T->subtypes())
    Alignment = std::max(Alignment, getAlignment(Element));
  return Alignment;
}

/// For the index past the last field, where that field ends.
static size_t getFieldOffset(const Type *Struct, unsigned Index) {
  size_t Offset = 0;
  for (auto [I, Field] : enumerate(Struct->subtypes())) {
    Offset = alignTo(Offset, getAlignment(Field));
    if (I == Index)
      break;
    Offset += getSize(Field);
  }
  return Offset;
}

size_t runshader::getSize(const Type *T) {
  if (T->isPointerTy())
    return SlotSize;
  if (isScalar(T))
    return T->getScalarSizeInBits() < 8 ? 4 : T->getScalarSizeInBits() / 8;
  if (isHandle(T))
    return size_t{HandleSlotCount} * SlotSize;
  if (T->isStructTy())
    return alignTo(getFieldOffset(T, countElements(T)), getAlignment(T));
  return countElements(T) * getSize(getElement(T, 0));
}

static int64_t getElementOffset(const Type *T, int64_t Index) {
  return T->isStructTy() ? getFieldOffset(T, Index)
                         : Index * getSize(getElement(T, 0));
}

void runshader::forEachSlot(const Type *T,
                            function_ref<void(size_t, unsigned)> Visit,
                            size_t Offset) {
  if (isScalar(T)) {
    Visit(Offset, getSize(T));
  } else if (isHandle(T)) {
    for (size_t I = 0; I != HandleSlotCount; ++I)
      Visit(Offset + (I * SlotSize), SlotSize);
  } else {
    for (unsigned I = 0, E = countElements(T); I != E; ++I)
      forEachSlot(getElement(T, I), Visit, Offset + getElementOffset(T, I));
  }
}

int64_t runshader::getOffset(const GEPOperator &Address,
                             function_ref<int64_t(const Value *)> GetIndex) {
  if (!Address.hasIndices())
    return 0;
  const Type *T = Address.getSourceElementType();
  int64_t Offset = GetIndex(*Address.idx_begin()) * getSize(T);
  for (const Value *Operand : drop_begin(Address.indices())) {
    int64_t Index = GetIndex(Operand);
    Offset += getElementOffset(T, Index);
    T = getElement(T, Index);
  }
  return Offset;
}
