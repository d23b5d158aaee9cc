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
#include "Container/StructBytes.h"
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
  uint32_t Version = support::endian::read32le(ProgramVersion.data());
  dxbc::ProgramHeader Header = {};
  Header.Version = Version & 0xff;
  Header.ShaderKind = Version >> 16;
  Header.Size = (sizeof(Header) + Bitcode.size()) / 4;
  copy(StringRef("DXIL"), Header.Bitcode.Magic);
  // DXIL 1.x goes with shader model 6.x, and the latest with lib_6_x.
  Header.Bitcode.MajorVersion = 1;
  Header.Bitcode.MinorVersion = std::min<uint8_t>(Header.getMinorVersion(), 8);
  Header.Bitcode.Offset = sizeof(Header.Bitcode);
  Header.Bitcode.Size = Bitcode.size();

  Bytes Part;
  Part += getBytes(Header);
  Part += Bitcode;
  return Part;
}

Bytes directx::writeHash(ArrayRef<uint8_t> Hash) {
  dxbc::ShaderHash Record = {};
  assert(Hash.size() == sizeof(Record.Digest) && "the hash is an MD5 digest");
  copy(Hash, Record.Digest);
  Bytes Part;
  Part += getBytes(Record);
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

/// LLVM's own DXContainerObjectWriter takes its parts from an MCAssembler, and
/// leaves the digest empty.
std::string directx::joinParts(const PartList &Parts, bool Sign) {
  Bytes Offsets, Body;
  size_t BodyOffset = sizeof(dxbc::Header) + 4 * Parts.size();
  for (auto [Name, Data] : Parts) {
    dxbc::PartHeader Part = {{}, uint32_t(Data.size())};
    assert(Name.size() == sizeof(Part.Name) && "a malformed part");
    copy(Name, Part.Name);
    Offsets.addWord(BodyOffset + Body.size());
    Body += getBytes(Part);
    Body += Data;
  }

  dxbc::Header Header = {};
  copy(StringRef("DXBC"), Header.Magic);
  Header.Version = {1, 0};
  Header.FileSize = BodyOffset + Body.size();
  Header.PartCount = Parts.size();
  Bytes Container;
  Container += getBytes(Header);
  Container += Offsets;
  Container += Body;
  if (Sign) {
    Bytes Digest;
    Digest.addWords(computeDigest(
        StringRef(Container).drop_front(offsetof(dxbc::Header, Version))));
    Container.replace(offsetof(dxbc::Header, FileHash), Digest.size(), Digest);
  }
  return Container;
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
