//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Puts the parts and the module's bitcode together.
///
//===----------------------------------------------------------------------===//

#include "Container/Container.h"
#include "Bitcode/BitcodeWriter.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/MD5.h"

using namespace llvm;
using namespace llvm::directx;

static constexpr StringLiteral PartsName = "dx.parts";
static constexpr StringLiteral UnsignedName = "dx.unsigned";

void directx::leaveUnsigned(Module &M) {
  M.getOrInsertNamedMetadata(UnsignedName);
}

void directx::addPart(Module &M, StringRef Name, StringRef Data) {
  LLVMContext &Ctx = M.getContext();
  M.getOrInsertNamedMetadata(PartsName)->addOperand(
      MDTuple::get(Ctx, {MDString::get(Ctx, Name), MDString::get(Ctx, Data)}));
}

static PartList takeParts(Module &M) {
  PartList Parts;
  NamedMDNode *List = M.getNamedMetadata(PartsName);
  for (const MDNode *Part : List->operands())
    Parts.emplace_back(cast<MDString>(Part->getOperand(0))->getString(),
                       cast<MDString>(Part->getOperand(1))->getString());
  List->eraseFromParent();
  return Parts;
}

static Bytes wrapBitcode(StringRef ProgramVersion, StringRef Bitcode) {
  constexpr uint32_t HeaderSize = 24, BitcodeOffset = 16;
  uint32_t Version = support::endian::read32le(ProgramVersion.data());
  Bytes Part;
  Part.addWord(Version);
  Part.addWord((HeaderSize + Bitcode.size()) / 4);
  Part += "DXIL";
  // DXIL 1.x goes with shader model 6.x.
  Part.addWords({1 << 8 | (Version & 0xf), BitcodeOffset});
  Part.addWord(Bitcode.size());
  Part += Bitcode;
  return Part;
}

Bytes directx::writeHash(ArrayRef<uint8_t> Hash) {
  Bytes Part;
  Part.addWord(0);
  Part += toStringRef(Hash);
  return Part;
}

Bytes directx::writeDebugName(StringRef File) {
  Bytes Part;
  Part.addWord(File.size() << 16);
  Part.addString(File);
  Part.padToWord();
  return Part;
}

static Bytes completePart(const Module &M, StringRef Name, StringRef Data,
                          StringRef Bitcode, const MD5::MD5Result &Hash) {
  if (Name == "DXIL")
    return wrapBitcode(Data, Bitcode);
  if (Name == "STAT")
    return wrapBitcode(Data, writeBitcode(M, ModuleView::Reflection));
  if (Name == "ILDB")
    return wrapBitcode(Data, writeBitcode(M, ModuleView::Debug));

  if (Name == "HASH")
    return writeHash(Hash);
  if (Name == "ILDN")
    return writeDebugName((Hash.digest() + ".pdb").str());
  Bytes Part;
  Part += Data;
  return Part;
}

std::string directx::joinParts(const PartList &Parts, bool Sign) {
  constexpr uint32_t HeaderSize = 32, Version = 1;
  Bytes Offsets, Body;
  size_t BodyOffset = HeaderSize + 4 * Parts.size();
  for (auto [Name, Data] : Parts) {
    assert(Name.size() == 4 && "a malformed part");
    Offsets.addWord(BodyOffset + Body.size());
    Body += Name;
    Body.addWord(Data.size());
    Body += Data;
  }

  Bytes Signed;
  Signed.addWord(Version);
  Signed.addWord(BodyOffset + Body.size());
  Signed.addWord(Parts.size());
  Signed += Offsets;
  Signed += Body;

  Bytes Header;
  Header += "DXBC";
  Header.addWords(Sign ? computeDigest(Signed) : std::array<uint32_t, 4>());
  return Header + Signed;
}

std::string directx::assembleContainer(Module &M) {
  PartList Parts = takeParts(M);
  bool Sign = !M.getNamedMetadata(UnsignedName);
  if (!Sign)
    M.getNamedMetadata(UnsignedName)->eraseFromParent();
  SmallString<0> Bitcode = writeBitcode(M, ModuleView::Program);
  MD5::MD5Result Hash = MD5::hash(arrayRefFromStringRef(Bitcode));

  SmallVector<Bytes, 12> Complete(Parts.size());
  for (auto [Part, Storage] : zip_equal(Parts, Complete)) {
    Storage = completePart(M, Part.first, Part.second, Bitcode, Hash);
    Part.second = Storage;
  }
  return joinParts(Parts, Sign);
}
