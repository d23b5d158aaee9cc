//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A SPIR-V module that has passed validation, split into its instructions.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_SPIRV_BINARY_H
#define LLVM_TEST_TOOLS_RUN_SHADER_SPIRV_BINARY_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/DenseMap.h"
#include "llvm/ADT/StringRef.h"
#include <spirv/unified1/spirv.hpp>
#include <vector>

namespace runshader {

using Id = uint32_t;

struct SPIRVInstruction {
  spv::Op Code = spv::OpNop;
  Id Type = 0;
  Id Result = 0;
  /// The words after the type and the result.
  llvm::ArrayRef<uint32_t> Operands;

  uint32_t operator[](size_t N) const { return Operands[N]; }
  llvm::StringRef getString(size_t First) const {
    return reinterpret_cast<const char *>(&Operands[First]);
  }
};

class Binary {
public:
  /// Keeps references into \p Words.
  explicit Binary(llvm::ArrayRef<uint32_t> Words);

  llvm::ArrayRef<SPIRVInstruction> instructions() const { return All; }
  const SPIRVInstruction &operator[](Id Name) const {
    return All[Definitions.at(Name)];
  }
  /// From the OpFunction up to its OpFunctionEnd.
  llvm::ArrayRef<SPIRVInstruction> getFunction(Id Name) const;
  llvm::StringRef getName(Id Target) const { return Names.lookup(Target); }
  /// The decoration's operand, or 0 for one that has none.
  std::optional<uint32_t> getDecoration(Id Target, spv::Decoration Kind,
                                        uint32_t Member = NoMember) const;
  /// The value of an integer constant.
  uint32_t getConstant(Id Name) const;

  bool isComposite(Id Type) const;
  unsigned countElements(Id Type) const;
  Id getElement(Id Type, unsigned Index) const;
  /// How many scalars lie before an element; for countElements, all of them.
  unsigned countScalars(Id Type, unsigned Before) const;
  unsigned countScalars(Id Type) const;
  /// The same in bytes, without any padding.
  unsigned getPackedSize(Id Type, unsigned Before) const;
  unsigned getPackedSize(Id Type) const;

private:
  static constexpr uint32_t NoMember = UINT16_MAX;

  std::vector<SPIRVInstruction> All;
  llvm::DenseMap<Id, size_t> Definitions;
  llvm::DenseMap<Id, llvm::StringRef> Names;
  llvm::DenseMap<std::tuple<Id, uint32_t, uint32_t>, uint32_t> Decorations;
};

std::vector<uint32_t> toWords(llvm::StringRef Module);

/// Whether \p Words are a header and whole instructions.
bool isWellFormed(llvm::ArrayRef<uint32_t> Words);

/// Whether the module traces rays or makes meshes, which lavapipe cannot do.
bool usesRaysOrMeshes(llvm::StringRef Module);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_SPIRV_BINARY_H
