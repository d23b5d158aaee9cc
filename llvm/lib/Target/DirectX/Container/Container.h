//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The DXIL container: a signed list of parts, each with a four-letter name.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_LIB_TARGET_DIRECTX_CONTAINER_CONTAINER_H
#define LLVM_LIB_TARGET_DIRECTX_CONTAINER_CONTAINER_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/MathExtras.h"
#include "llvm/Target/DirectX/ContainerParts.h"
#include <array>
#include <string>

namespace llvm {
class Module;
} // namespace llvm

namespace llvm::directx {

/// Little-endian data under construction.
struct Bytes : std::string {
  template <typename T> void addByte(T Number) {
    push_back(static_cast<char>(Number));
  }
  template <typename T> void addWord(T Number) {
    for (unsigned Shift = 0; Shift != 32; Shift += 8)
      addByte(static_cast<uint32_t>(Number) >> Shift);
  }
  void addWords(ArrayRef<uint32_t> Words) {
    for (uint32_t Word : Words)
      addWord(Word);
  }
  void addString(StringRef Text) {
    append(Text);
    addByte(0);
  }
  void padToWord() { resize(alignTo(size(), 4)); }
};

/// Notes a part in \p M. The parts that hold the module itself (DXIL, STAT and
/// ILDB) are noted with their program version, and HASH and ILDN empty.
void addPart(Module &M, StringRef Name, StringRef Data);

/// Notes in \p M that its container is to have no digest.
void leaveUnsigned(Module &M);

/// HASH and ILDN.
Bytes writeHash(ArrayRef<uint8_t> Hash);
Bytes writeDebugName(StringRef File);

/// Returns a PDB file that holds \p Container and has \p Hash as its GUID.
std::string writePDB(StringRef Container, StringRef Hash);

/// Writes the parts that were noted in \p M, in order, and signs the result.
std::string assembleContainer(Module &M);

/// The digest that the validator gives to the bytes that follow it.
std::array<uint32_t, 4> computeDigest(StringRef Data);

} // namespace llvm::directx

#endif // LLVM_LIB_TARGET_DIRECTX_CONTAINER_CONTAINER_H
