//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the parts of a container, and reads those that are not bitcode.
///
//===----------------------------------------------------------------------===//

#include "Container/Container.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/BinaryFormat/DXContainer.h"
#include "llvm/DebugInfo/MSF/MSFCommon.h"
#include "llvm/Target/DirectX/ContainerParts.h"
#include "llvm/Transforms/Shader/Interface.h"

using namespace llvm;
using namespace llvm::directx;

static constexpr size_t DigestOffset = offsetof(dxbc::Header, FileHash),
                        VersionOffset = offsetof(dxbc::Header, Version),
                        SizeOffset = offsetof(dxbc::Header, FileSize),
                        CountOffset = offsetof(dxbc::Header, PartCount),
                        HeaderSize = sizeof(dxbc::Header);

Expected<PartList> directx::splitParts(StringRef Container) {
  if (!Container.starts_with("DXBC"))
    return createStringError("not a DXIL container");
  uint32_t Size = readWord(Container, SizeOffset);
  if (Size < HeaderSize || Size > Container.size())
    return createStringError("the container is cut short");
  PartList Parts;
  for (uint64_t Index : seq(readWord(Container, CountOffset))) {
    uint64_t Offset = readWord(Container, HeaderSize + 4 * Index);
    uint64_t PartSize = readWord(Container, Offset + 4);
    if (Offset < HeaderSize || Offset + 8 + PartSize > Size)
      return createStringError("the container is cut short");
    Parts.emplace_back(Container.substr(Offset, 4),
                       Container.substr(Offset + 8, PartSize));
  }
  return Parts;
}

StringRef directx::findPart(const PartList &Parts, StringRef Name) {
  for (const auto &Part : Parts)
    if (Part.first == Name)
      return Part.second;
  return {};
}

bool directx::isSigned(StringRef Container) {
  Bytes Digest;
  Digest.addWords(computeDigest(
      Container.slice(VersionOffset, readWord(Container, SizeOffset))));
  return Container.slice(DigestOffset, VersionOffset) == Digest;
}

StringRef directx::getBitcode(StringRef ProgramPart) {
  StringRef Program = ProgramPart.substr(8);
  uint64_t Offset = readWord(Program, 8), Size = readWord(Program, 12);
  if (!Program.starts_with("DXIL") || Offset + Size > Program.size())
    return {};
  return Program.substr(Offset, Size);
}

std::optional<PDBContents> directx::readPDB(StringRef File) {
  if (!File.starts_with(StringRef(msf::Magic, sizeof(msf::Magic))))
    return std::nullopt;
  uint64_t BlockSize = readWord(File, offsetof(msf::SuperBlock, BlockSize));
  if (!msf::isValidBlockSize(BlockSize))
    return std::nullopt;
  // Takes a stream's block numbers from the front of Blocks.
  auto Gather = [&](StringRef &Blocks, uint64_t Size) {
    std::string Stream;
    for (; Stream.size() < std::min(Size, File.size()) && !Blocks.empty();
         Blocks = Blocks.substr(4))
      Stream += File.substr(readWord(Blocks, 0) * BlockSize,
                            std::min(BlockSize, Size - Stream.size()));
    return Stream;
  };
  StringRef Blocks = File.substr(
      readWord(File, offsetof(msf::SuperBlock, BlockMapAddr)) * BlockSize);
  std::string Directory = Gather(
      Blocks, readWord(File, offsetof(msf::SuperBlock, NumDirectoryBytes)));

  constexpr unsigned InfoStream = 1, ContainerStream = 5, HashOffset = 12;
  uint64_t Count = readWord(Directory, 0);
  if (Count <= ContainerStream)
    return std::nullopt;
  Blocks = StringRef(Directory).substr(4 + 4 * Count);
  SmallVector<std::string, ContainerStream + 1> Streams;
  for (unsigned Index : seq(ContainerStream + 1))
    Streams.push_back(Gather(Blocks, readWord(Directory, 4 + 4 * Index)));
  return PDBContents{
      StringRef(Streams[InfoStream]).substr(HashOffset, 16).str(),
      std::move(Streams[ContainerStream])};
}

/// The records of a table in RDAT.
static SmallVector<StringRef> splitTable(StringRef Table) {
  SmallVector<StringRef> Records;
  uint32_t Count = readWord(Table, 0), Size = readWord(Table, 4);
  for (StringRef Rest = Table.substr(8);
       Size && Rest.size() >= Size && Records.size() != Count;
       Rest = Rest.substr(Size))
    Records.push_back(Rest.take_front(Size));
  return Records;
}

namespace {
enum : uint8_t { Strings = 1, Lists, Resources, Functions, Blobs, Subobjects };

/// The sections of RDAT, by their IDs.
struct RuntimeData : std::array<StringRef, Subobjects + 1> {
  bool read(StringRef RDAT);
  StringRef getString(uint32_t Offset) const {
    return (*this)[Strings].substr(Offset).split('\0').first;
  }
  SmallVector<uint32_t> getList(uint64_t Index) const;
};
} // namespace

bool RuntimeData::read(StringRef RDAT) {
  for (uint64_t Index : seq(readWord(RDAT, 4))) {
    uint64_t Offset = readWord(RDAT, 8 + 4 * Index);
    uint64_t Size = readWord(RDAT, Offset + 4);
    if (!Offset || Offset + 8 + Size > RDAT.size())
      return false;
    if (uint32_t ID = readWord(RDAT, Offset); ID < size())
      (*this)[ID] = RDAT.substr(Offset + 8, Size);
  }
  return true;
}

SmallVector<uint32_t> RuntimeData::getList(uint64_t Index) const {
  StringRef List = (*this)[Lists].substr(4 * Index);
  SmallVector<uint32_t> Items;
  for (uint64_t Item :
       seq(std::min<uint64_t>(readWord(List, 0), List.size() / 4)))
    Items.push_back(readWord(List, 4 + 4 * Item));
  return Items;
}

static Error reportDamage() {
  return createStringError("the RDAT part is damaged");
}

Expected<std::vector<shader::Subobject>>
directx::readSubobjects(StringRef RDAT) {
  using shader::Subobject;
  RuntimeData Sections = {};
  if (!Sections.read(RDAT))
    return reportDamage();
  std::vector<Subobject> Result;
  for (StringRef Record : splitTable(Sections[Subobjects])) {
    auto Word = [&](unsigned Index) { return readWord(Record, 4 * Index); };
    auto Text = [&](unsigned Index) {
      return Sections.getString(Word(Index)).str();
    };
    Subobject &S = Result.emplace_back();
    S.Kind = Word(0);
    S.Name = Text(1);
    switch (S.Kind) {
    case Subobject::StateObjectConfig:
    case Subobject::PipelineConfig:
      S.Numbers = {Word(2)};
      break;
    case Subobject::ShaderConfig:
    case Subobject::PipelineConfig1:
      S.Numbers = {Word(2), Word(3)};
      break;
    case Subobject::GlobalRootSignature:
    case Subobject::LocalRootSignature:
      S.Strings = {Sections[Blobs].substr(Word(2), Word(3)).str()};
      break;
    case Subobject::Association:
      S.Strings = {Text(2)};
      for (uint32_t Export : Sections.getList(Word(3)))
        S.Strings.push_back(Sections.getString(Export).str());
      break;
    case Subobject::HitGroup:
      S.Numbers = {Word(2)};
      S.Strings = {Text(3), Text(4), Text(5)};
      break;
    default:
      return reportDamage();
    }
  }
  return Result;
}

Expected<std::vector<RuntimeFunction>>
directx::readRuntimeFunctions(StringRef RDAT) {
  RuntimeData Sections = {};
  if (!Sections.read(RDAT))
    return reportDamage();

  SmallVector<StringRef> ResourceRecords = splitTable(Sections[Resources]);
  std::vector<RuntimeFunction> Result;
  for (StringRef Record : splitTable(Sections[Functions])) {
    RuntimeFunction F = {Sections.getString(readWord(Record, 0)),
                         readWord(Record, 16),
                         Make_64(readWord(Record, 32), readWord(Record, 28)),
                         {}};
    for (uint32_t Used : Sections.getList(readWord(Record, 8))) {
      if (Used >= ResourceRecords.size())
        return reportDamage();
      F.Resources.emplace_back(readWord(ResourceRecords[Used], 0),
                               readWord(ResourceRecords[Used], 8));
    }
    Result.push_back(std::move(F));
  }
  return Result;
}
