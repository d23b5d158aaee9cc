//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes the same choices among other values.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_LOWERING_CHOICES_H
#define LLVM_LIB_TARGET_DIRECTX_LOWERING_CHOICES_H

#include "llvm/IR/IRBuilder.h"

namespace llvm::directx {

/// Copies the phis and selects that lead to \p V, with the type \p Ty and with
/// \p MapLeaf applied to what they choose from. \p Known holds the copies.
inline Value *mapChoices(Value *V, Type *Ty, DenseMap<Value *, Value *> &Known,
                         function_ref<Value *(Value *)> MapLeaf) {
  if (Value *Copy = Known.lookup(V))
    return Copy;
  auto Map = [&](Value *Operand) {
    return mapChoices(Operand, Ty, Known, MapLeaf);
  };
  if (auto *Phi = dyn_cast<PHINode>(V)) {
    PHINode *Copy = PHINode::Create(Ty, 2, "", Phi->getIterator());
    Known[V] = Copy;
    for (auto [Incoming, From] : zip(Phi->operand_values(), Phi->blocks()))
      Copy->addIncoming(Map(Incoming), From);
    return Copy;
  }
  Value *Copy;
  if (auto *Select = dyn_cast<SelectInst>(V)) {
    Value *True = Map(Select->getTrueValue()),
          *False = Map(Select->getFalseValue());
    Copy =
        IRBuilder<>(Select).CreateSelect(Select->getCondition(), True, False);
  } else {
    Copy = MapLeaf(V);
  }
  return Known[V] = Copy;
}

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_LOWERING_CHOICES_H
