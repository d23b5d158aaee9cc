//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes a DXIL container apart and puts it together again. The container may
/// come from any compiler, and may be damaged.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TARGET_DIRECTX_CONTAINERPARTS_H
#define LLVM_TARGET_DIRECTX_CONTAINERPARTS_H

#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/Error.h"
#include <optional>
#include <string>
#include <vector>

namespace llvm::shader {
struct Subobject;
} // namespace llvm::shader

namespace llvm::directx {

/// The name and the bytes of each part.
using PartList = SmallVector<std::pair<StringRef, StringRef>, 12>;

/// Reads a word, or zero beyond the end.
inline uint32_t readWord(StringRef Data, uint64_t Offset) {
  return Offset + 4 > Data.size()
             ? 0
             : support::endian::read32le(Data.data() + Offset);
}

Expected<PartList> splitParts(StringRef Container);
std::string joinParts(const PartList &Parts, bool Sign);

/// The bytes of the first part called \p Name; none if there is no such part.
StringRef findPart(const PartList &Parts, StringRef Name);

/// Whether \p Container has the digest that a validator gives to its bytes.
bool isSigned(StringRef Container);

/// The bitcode in a DXIL, STAT or ILDB part; none if the part is damaged.
StringRef getBitcode(StringRef ProgramPart);

struct PDBContents {
  std::string Hash;
  std::string Container;
};

std::optional<PDBContents> readPDB(StringRef File);

/// What RDAT says about a function of a library.
struct RuntimeFunction {
  StringRef Name;
  unsigned ShaderKind;
  uint64_t Features;
  /// The class and the ID of each resource that it uses.
  std::vector<std::pair<unsigned, unsigned>> Resources;
};

Expected<std::vector<RuntimeFunction>> readRuntimeFunctions(StringRef RDAT);
Expected<std::vector<shader::Subobject>> readSubobjects(StringRef RDAT);

/// Checks that the root signature in the RTS0 part is well formed, and gives
/// the shader every resource that the PSV0 part lists, if there is one.
Error checkRootSignaturePart(const PartList &Parts);

} // namespace llvm::directx

#endif // LLVM_TARGET_DIRECTX_CONTAINERPARTS_H
