//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes parts out of a finished container, and puts them in files of their
/// own.
///
//===----------------------------------------------------------------------===//

#include "llvm/Target/DirectX/ContainerFiles.h"
#include "Container/Container.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/MD5.h"

using namespace llvm;
using namespace llvm::directx;

static PartList getParts(StringRef Container) {
  return cantFail(splitParts(Container));
}

/// Returns those of the parts called \p Names that there are, in that order.
static PartList selectParts(StringRef Container, ArrayRef<StringRef> Names) {
  PartList All = getParts(Container), Selected;
  for (StringRef Name : Names)
    copy_if(All, std::back_inserter(Selected),
            [&](const auto &Part) { return Part.first == Name; });
  return Selected;
}

/// Quicker than isSigned, and enough for a container of this target.
static bool hasDigest(StringRef Container) {
  return Container.substr(4, 16).find_first_not_of('\0') != StringRef::npos;
}

/// A container for an old validator has no HASH part to read this from.
static MD5::MD5Result computeHash(StringRef Container) {
  return MD5::hash(
      arrayRefFromStringRef(getBitcode(findPart(getParts(Container), "DXIL"))));
}

std::string directx::extractReflection(StringRef Container) {
  Bytes File;
  for (auto [Name, Data] : selectParts(Container, {"STAT", "RDAT"})) {
    File += Name;
    File.addWord(Data.size());
    File += Data;
  }
  return File;
}

std::optional<std::string> directx::extractRootSignature(StringRef Container) {
  PartList Parts = selectParts(Container, {"RTS0"});
  if (Parts.empty())
    return std::nullopt;
  return joinParts(Parts, hasDigest(Container));
}

std::string directx::extractHash(StringRef Container) {
  return writeHash(computeHash(Container));
}

std::string directx::extractPDB(StringRef Container) {
  PartList Parts = selectParts(Container, {"ILDN", "HASH", "STAT", "ILDB"});
  assert(Parts.back().first == "ILDB" && "there is no debug information");
  return writePDB(joinParts(Parts, /*Sign=*/false),
                  toStringRef(computeHash(Container)));
}

std::string directx::getDefaultPDBName(StringRef Container) {
  return (computeHash(Container).digest() + ".pdb").str();
}

std::string directx::setPDBName(StringRef Container, StringRef File) {
  Bytes DebugName = writeDebugName(File);
  PartList Parts = getParts(Container);
  for (auto &[Name, Data] : Parts)
    if (Name == "ILDN")
      Data = DebugName;
  return joinParts(Parts, hasDigest(Container));
}

std::string directx::removeParts(StringRef Container,
                                 ArrayRef<StringRef> Names) {
  PartList Parts = getParts(Container);
  erase_if(Parts,
           [&](const auto &Part) { return is_contained(Names, Part.first); });
  return joinParts(Parts, hasDigest(Container));
}
