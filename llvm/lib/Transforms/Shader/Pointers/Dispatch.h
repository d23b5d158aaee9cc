//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes an access once for each place that its pointer may refer to.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TRANSFORMS_SHADER_POINTERS_DISPATCH_H
#define LLVM_LIB_TRANSFORMS_SHADER_POINTERS_DISPATCH_H

#include "PlaceAccess.h"
#include "llvm/Transforms/Shader/Editing.h"

namespace llvm::shader {

/// A pointer at run time. Its parts are the tag and then the slots; a part past
/// the end is zero.
struct Pointer {
  Value *Tag = nullptr;
  Slots Indices;

  unsigned size() const { return Indices.size() + 1; }
  Value *&operator[](unsigned Part) { return Part ? Indices[Part - 1] : Tag; }
  Value *get(unsigned Part) const {
    if (Part >= size())
      return Constant::getNullValue(Tag->getType());
    return Part ? Indices[Part - 1] : Tag;
  }
};

/// A pointer, and the places that an access through it must allow for.
struct Choice {
  PlaceList Candidates;
  Pointer Chosen;
};

using Results = SmallVector<Value *, 2>;
using Emitter = function_ref<Results(Builder &, Location)>;

/// Runs \p Emit before \p At, on the place that is chosen.
Results dispatch(Instruction &At, const Choice &Among, Emitter Emit);

/// The same for a handle, but every lane tries every resource, because
/// derivatives are undefined where lanes have parted.
Results dispatchUniformly(Instruction &At, const Choice &Among, Emitter Emit);

/// These insert the access before the one given, which is not of a pointer.
Value *loadThrough(LoadInst &Load, Choice From, PlaceAccess &Access);
void storeThrough(StoreInst &Store, Choice To, PlaceAccess &Access);

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_POINTERS_DISPATCH_H
