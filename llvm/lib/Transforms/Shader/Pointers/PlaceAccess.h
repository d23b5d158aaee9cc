//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads and writes a known place, in the resolved form.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TRANSFORMS_SHADER_POINTERS_PLACEACCESS_H
#define LLVM_LIB_TRANSFORMS_SHADER_POINTERS_PLACEACCESS_H

#include "Places.h"
#include "llvm/Transforms/Shader/Editing.h"

namespace llvm::shader {

/// The index values of a path, from its last step back to its root.
using Slots = SmallVector<Value *, 8>;

/// A place with its indices filled in.
struct Location {
  const Place *At;
  ArrayRef<Value *> Indices;

  Location getParent() const {
    return {At->Parent, Indices.drop_front(At->getSlotCount())};
  }
};

/// The position of \p L among all that its place stands for, row by row.
Value *getFlatIndex(IRBuilderBase &B, Location L);

/// A device address as the slots of a resource's contents and of its handle.
Slots splitAddress(IRBuilderBase &B, Value *Address);

/// Stands for the resource of a handle that was never set.
constexpr unsigned NoResource = ~0U;

/// Splits variables into one object for each scalar or vector field, and turns
/// accesses to resources into operations.
class PlaceAccess {
public:
  PlaceAccess(const Interface &Shader, PlaceTable &Places)
      : Shader(Shader), Places(Places) {}

  /// Must precede all accesses. Atomics work on integers, so the variable holds
  /// bits at \p P even if its type is floating-point.
  void noteAtomic(const Place &P);

  /// Must precede all accesses. Inline SPIR-V has a reference to \p P, which so
  /// has to stay in memory.
  void noteReference(const Place &P);

  Value *load(Builder &B, Location L, Type *Ty);
  void store(Builder &B, Location L, Value *V);
  /// Performs \p Call, an Atomic operation, on \p L.
  Value *atomic(Builder &B, Location L, CallInst &Call);
  Value *createHandle(Builder &B, Location L);
  /// The handle or the address that inline SPIR-V gets for \p L.
  Value *createReference(Builder &B, Location L);

  /// The address of one of the integers that stand for a pointer held at \p L.
  Value *getPointerPart(Builder &B, Location L, unsigned Part);

private:
  Value *getObject(Builder &B, const Place &Cell, unsigned Part);
  Value *getAddress(Builder &B, Location L);
  Type *getStoredType(const Place &P, Type *Ty) const;
  Value *accessBuffer(Builder &B, Location L, Op Opcode, Type *Result,
                      ArrayRef<Value *> Operands);
  Value *loadTexel(Builder &B, Location L, Type *Ty);
  void storeTexel(Builder &B, Location L, Value *V);
  Value *getCoordinate(Builder &B, Location Texel) const;
  bool checkWritable(Builder &B, const Place &P) const;

  const Interface &Shader;
  PlaceTable &Places;
  DenseSet<const Place *> HoldsBits;
  DenseSet<const Place *> Pinned;
  DenseMap<std::pair<const Place *, unsigned>, Value *> Objects;
};

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_POINTERS_PLACEACCESS_H
