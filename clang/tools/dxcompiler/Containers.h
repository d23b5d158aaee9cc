//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The parts of a container, by the numbers that the interfaces use.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_DXCOMPILER_CONTAINERS_H
#define LLVM_CLANG_TOOLS_DXCOMPILER_CONTAINERS_H

#include "llvm/Target/DirectX/ContainerParts.h"

namespace dxcompiler {

/// Unset if \p Container is none, or is damaged.
inline std::optional<llvm::directx::PartList>
getParts(llvm::StringRef Container) {
  return llvm::expectedToOptional(llvm::directx::splitParts(Container));
}

/// The kind of a part is the four letters of its name, read as a word.
inline uint32_t getPartKind(llvm::StringRef Name) {
  return llvm::directx::readWord(Name, 0);
}

inline std::optional<unsigned>
findPartIndex(const llvm::directx::PartList &Parts, uint32_t Kind) {
  for (auto [Index, Part] : llvm::enumerate(Parts))
    if (getPartKind(Part.first) == Kind)
      return Index;
  return std::nullopt;
}

} // namespace dxcompiler

#endif // LLVM_CLANG_TOOLS_DXCOMPILER_CONTAINERS_H
