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

#ifndef LLVM_TRANSFORMS_SHADER_LEAVES_H
#define LLVM_TRANSFORMS_SHADER_LEAVES_H

#include "llvm/IR/IRBuilder.h"

namespace llvm::shader {

/// The components of a vector or the elements of an array; 1 for a scalar.
unsigned getElementCount(Type *Ty);
/// The type of a component, an element or a field.
Type *getElementType(Type *Ty, unsigned Index = 0);
unsigned countScalars(Type *Ty);
/// The scalar that a scalar, vector or matrix is made of.
Type *getInnermostType(Type *Ty);
/// A type of the same shape as the scalar, vector or matrix \p Ty.
Type *withScalarType(Type *Ty, Type *Scalar);

/// A number that is equal for the types that one HLSL type has in different
/// kinds of memory.
uint32_t hashShape(Type *Ty);

using Scalars = SmallVector<Value *, 4>;

/// The scalars of a scalar, vector or matrix, row by row.
Scalars unpack(IRBuilderBase &B, Value *V);
/// The reverse of unpack.
Value *pack(IRBuilderBase &B, ArrayRef<Value *> Parts, Type *Ty);

/// The one of \p Parts at \p Index, by selects unless that is constant.
Value *selectPart(IRBuilderBase &B, ArrayRef<Value *> Parts, Value *Index);

/// A value, and the index of one of its scalars.
using LaneRef = std::pair<Value *, unsigned>;

/// What an insertion, extraction or shuffle copies a scalar from; else null.
LaneRef getCopiedLane(LaneRef Copy);

/// Converts between a value and the form that memory holds it in: a bool as an
/// integer, or a float as its bits.
Value *convertForStorage(IRBuilderBase &B, Value *V, Type *To);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_LEAVES_H
