//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Shorthands for the tuples of numbers that DXIL's metadata is made of.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_METADATA_METADATABUILDER_H
#define LLVM_LIB_TARGET_DIRECTX_METADATA_METADATABUILDER_H

#include "llvm/IR/Constants.h"
#include "llvm/IR/Metadata.h"
#include "llvm/IR/Module.h"

namespace llvm::directx {

using MetadataList = SmallVector<Metadata *, 12>;

class MetadataBuilder {
public:
  explicit MetadataBuilder(Module &M) : M(M), Ctx(M.getContext()) {}

  Metadata *value(Constant *C) const { return ConstantAsMetadata::get(C); }
  Metadata *string(StringRef Text) const { return MDString::get(Ctx, Text); }
  /// These take numbers and enumerators alike.
  template <typename T> Metadata *integer(unsigned Bits, T Number) const {
    uint64_t Value =
        static_cast<uint64_t>(Number) & maskTrailingOnes<uint64_t>(Bits);
    return value(ConstantInt::get(IntegerType::get(Ctx, Bits), Value));
  }
  template <typename T> Metadata *word(T Number) const {
    return integer(32, Number);
  }
  template <typename T> Metadata *byte(T Number) const {
    return integer(8, Number);
  }
  Metadata *flag(bool IsSet) const { return integer(1, IsSet); }

  MDTuple *tuple(ArrayRef<Metadata *> Operands) const {
    return MDTuple::get(Ctx, Operands);
  }
  /// DXIL writes an empty list as null.
  MDTuple *listOrNull(ArrayRef<Metadata *> Operands) const {
    return Operands.empty() ? nullptr : tuple(Operands);
  }
  MDTuple *words(ArrayRef<unsigned> Numbers) const {
    MetadataList Operands;
    for (unsigned Number : Numbers)
      Operands.push_back(word(Number));
    return tuple(Operands);
  }

  void addNamed(StringRef Name, MDTuple *Operand) const {
    M.getOrInsertNamedMetadata(Name)->addOperand(Operand);
  }

protected:
  Module &M;
  LLVMContext &Ctx;
};

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_METADATA_METADATABUILDER_H
