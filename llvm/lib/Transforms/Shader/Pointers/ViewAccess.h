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

#ifndef LLVM_LIB_TRANSFORMS_SHADER_POINTERS_VIEWACCESS_H
#define LLVM_LIB_TRANSFORMS_SHADER_POINTERS_VIEWACCESS_H

#include "PlaceAccess.h"
#include "llvm/Transforms/Shader/Editing.h"

namespace llvm::shader {

/// Takes only locations whose place has a Layout.
class ViewAccess {
public:
  ViewAccess(Builder &B, PlaceTable &Places, PlaceAccess &Access)
      : B(B), Places(Places), Access(Access) {}

  Value *load(Location L, Type *Ty);
  void store(Location L, Value *V);
  Value *atomic(Location L, CallInst &Call);

private:
  using Visitor = function_ref<void(unsigned, Location)>;
  void forEachElement(Location L, Visitor Visit);
  void forEachWord(Location L, unsigned Count, Visitor Visit);

  Builder &B;
  PlaceTable &Places;
  PlaceAccess &Access;
};

} // namespace llvm::shader

#endif // LLVM_LIB_TRANSFORMS_SHADER_POINTERS_VIEWACCESS_H
