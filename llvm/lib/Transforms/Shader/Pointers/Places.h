//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the pointers and handles of the logical form may refer to.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TRANSFORMS_SHADER_POINTERS_PLACES_H
#define LLVM_LIB_TRANSFORMS_SHADER_POINTERS_PLACES_H

#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/DenseSet.h"
#include "llvm/ADT/SparseBitVector.h"
#include "llvm/IR/Instructions.h"
#include "llvm/Transforms/Shader/Interface.h"
#include <deque>

namespace llvm::shader {

/// A root and a path in which array indices are left open, so that one place
/// stands for `a[i].b[j]` with every `i` and `j`.
struct Place {
  enum class Step : uint8_t { Root, Field, Index, Contents, Texel, View };
  enum class Space : uint8_t {
    /// Null, or a constant that is only ever compared.
    None,
    Unassigned,
    /// An alloca, a static variable or a groupshared variable.
    Variable,
    /// A variable that inline SPIR-V declares, which is not split.
    Parameter,
    Uniform,
    /// The `vertices`, `primitives` or `indices` of a mesh shader.
    MeshOutput,
    /// One of Interface::Records.
    Record,
    /// A handle, and what lies inside its resource.
    Resource
  };

  /// How many index values the last step takes. Every step takes one or more,
  /// needed or not, so that all pointers of one type are handled alike.
  unsigned getSlotCount() const { return Last == Step::Texel ? TexelSlots : 1; }

  /// Three coordinates, and a mip level or sample.
  static constexpr unsigned TexelSlots = 4;

  /// Null for a root.
  const Place *Parent = nullptr;
  Step Last = Step::Root;
  Space Where = Space::None;
  unsigned Field = 0;
  /// Null for a handle, and in Space::None.
  Type *Ty = nullptr;
  /// Set in a member of a union: its node under !shader.views.
  const MDNode *Layout = nullptr;
  /// The alloca, global or parameter at the root.
  Value *Object = nullptr;
  /// The index of the resource, or of the record.
  unsigned Resource = 0;
  /// The slots of the whole path.
  unsigned Slots = 1;
  /// Names the place at run time. The parts of a type are numbered in order, so
  /// a step adds the same amount whatever the root is.
  uint32_t Tag = 0;
  /// Counts places in the order of their creation.
  unsigned Number = 0;
};

using PlaceList = SmallVector<const Place *, 2>;

/// Owns the places, and makes each on first use.
class PlaceTable {
public:
  PlaceTable(LLVMContext &Ctx, const Interface &Shader);

  const Place &operator[](unsigned Number) const { return Places[Number]; }
  const Place &getNull() const { return Places.front(); }
  /// The inside of a resource that was never assigned.
  const Place &getUnassigned() const { return Places[1]; }
  /// \p V is an alloca, a parameter or a constant.
  const Place &getRoot(Value &V);
  const Place &getHandle(unsigned Resource);
  /// The handle that lies at \p Cell of a uniform global.
  const Place &getUniformHandle(const Place &Cell);
  /// \p Index matters only in a struct. A scalar is its own element.
  const Place &getElement(const Place &Parent, Value *Index);
  /// What the Parent operation \p Call makes of \p Field.
  const Place &getParent(const Place &Field, const CallInst &Call) const;
  /// What the Qualify operation with the operand \p Declared makes of \p
  /// Handle.
  const Place &getQualified(const Place &Handle, unsigned Declared);
  const Place &getContents(const Place &Handle);
  const Place &getTexel(const Place &Handle);
  /// What the View operation \p Call makes of \p Words.
  const Place &getView(const Place &Words, const CallInst &Call);

private:
  Place &addRoot(Place::Space Where, Type *Ty, Type *Inside);
  const Place &getChild(const Place &Parent, Place::Step Last, unsigned Field,
                        Type *Ty);
  Type *getInsideType(unsigned Resource);
  uint32_t countParts(Type *Ty);
  uint32_t countPartsBefore(Type *Struct, unsigned Field);

  LLVMContext &Ctx;
  const Interface &Shader;
  std::deque<Place> Places;
  uint32_t NextTag = 0;
  DenseMap<Value *, const Place *> Roots;
  DenseMap<unsigned, const Place *> Handles;
  DenseMap<std::pair<const Place *, unsigned>, const Place *> Children;
  DenseMap<Type *, uint32_t> PartCounts;
  DenseMap<Type *, SmallVector<uint32_t>> PartsBefore;
};

/// The operands of a global's !shader.uniform.
struct UniformLocation {
  int Buffer;
  int Member;
  int Resource;
};
UniformLocation getUniformLocation(const Place &P);

/// Finds the places that each pointer and handle of a module may refer to. What
/// is stored in memory is tracked per place, without regard to order.
class PointsTo {
public:
  PointsTo(Module &M, PlaceTable &Places);

  PlaceList getTargets(Value *Pointer);
  /// The targets of the pointers that are stored at \p Cell.
  PlaceList getStoredTargets(const Place &Cell) const;
  /// Whether more than one instruction stores a pointer at \p Cell.
  bool isReassigned(const Place &Cell) const {
    return Reassigned.contains(&Cell);
  }

private:
  using PlaceSet = SparseBitVector<>;

  PlaceList toList(const PlaceSet &Set) const;
  void addTargets(PlaceSet &Set, Value *Pointer);
  PlaceSet evaluate(Instruction &I);
  PlaceSet evaluateLoad(LoadInst &Load);
  PlaceSet evaluateCall(CallInst &Call);
  void visitStore(StoreInst &Store);
  void enqueue(Instruction &I);

  PlaceTable &Places;
  DenseMap<Value *, PlaceSet> Targets;
  DenseMap<const Place *, PlaceSet> Stored;
  DenseMap<const Place *, StoreInst *> FirstStores;
  DenseSet<const Place *> Reassigned;
  DenseMap<const Place *, SmallVector<LoadInst *, 2>> Readers;
  DenseSet<std::pair<const Place *, LoadInst *>> KnownReaders;
  std::deque<Instruction *> Worklist;
  DenseSet<Instruction *> Queued;
};

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_POINTERS_PLACES_H
