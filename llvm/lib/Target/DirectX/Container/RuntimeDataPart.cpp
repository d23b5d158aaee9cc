//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the runtime data of a library: tables of its resources and functions,
/// with the strings and lists of indices that they refer to. The validator
/// builds the same bytes, so even the order of the strings is fixed.
///
//===----------------------------------------------------------------------===//

#include "Analysis/ShaderFlags.h"
#include "Container/Parts.h"
#include "DXILOps.h"
#include "llvm/ADT/StringMap.h"
#include "llvm/Transforms/Shader/Exports.h"
#include <map>

using namespace llvm;
using namespace llvm::directx;

static constexpr uint32_t NoReference = ~0u;

namespace {
class RuntimeDataWriter {
public:
  explicit RuntimeDataWriter(Program &P) : P(P) { addString(""); }
  Bytes write();

private:
  uint32_t addString(StringRef Text);
  uint32_t addList(const std::vector<uint32_t> &Indices);
  void addResource(const Binding &B);
  void addFunction(const Function &F, const std::vector<uint32_t> &Uses);

  void addSubobject(const shader::Subobject &S);

  Program &P;
  Bytes Strings, Lists, Resources, Functions, Blobs, Subobjects;
  StringMap<uint32_t> BlobOffsets;
  StringMap<uint32_t> StringOffsets;
  /// The names of the functions of other libraries that each function calls.
  DenseMap<const Function *, std::vector<uint32_t>> Imports;
  std::map<std::vector<uint32_t>, uint32_t> ListOffsets;
};
} // namespace

uint32_t RuntimeDataWriter::addString(StringRef Text) {
  auto [It, IsNew] = StringOffsets.try_emplace(Text, Strings.size());
  if (IsNew)
    Strings.addString(Text);
  return It->second;
}

uint32_t RuntimeDataWriter::addList(const std::vector<uint32_t> &Indices) {
  auto [It, IsNew] = ListOffsets.try_emplace(Indices, Lists.size() / 4);
  if (IsNew) {
    Lists.addWord(Indices.size());
    Lists.addWords(Indices);
  }
  return It->second;
}

void RuntimeDataWriter::addResource(const Binding &B) {
  const shader::Resource &R = B.Info;
  Resources.addWords({to_underlying(R.Class), to_underlying(R.Kind), B.ID,
                      B.getSpace(), B.getFirst(), B.getLast(),
                      addString(R.Name)});
  Resources.addWord(R.GloballyCoherent | R.HasCounter << 1 |
                    R.RasterizerOrdered << 2 | B.HasAtomic64 << 4);
}

void RuntimeDataWriter::addFunction(const Function &F,
                                    const std::vector<uint32_t> &Uses) {
  const Entry *E = P.findEntry(F);
  if (E && E->Main != &F)
    E = nullptr;
  const Requirements &Needs = P.FunctionNeeds.at(&F);
  uint64_t Features = getFeatureBits(Needs.Flags);
  uint32_t Kind = getShaderKind(E ? E->Info.Stage : Triple::Library);
  Functions.addWords(
      {addString(F.getName()), addString(shader::getPlainName(F.getName())),
       Uses.empty() ? NoReference : addList(Uses),
       Imports.contains(&F) ? addList(Imports.at(&F)) : NoReference, Kind,
       E && E->has(shader::StageTrait::RayTracing) ? E->PayloadBytes : 0,
       E ? E->AttributeBytes : 0, Lo_32(Features), Hi_32(Features),
       Needs.StageMask, getProgramVersion(Kind, Needs.Model)});
  if (!P.hasValidator(8))
    return;
  unsigned LeastLanes = E ? E->Info.WaveSize[0] : 0;
  Functions.addByte(LeastLanes);
  Functions.addByte(E ? std::max(LeastLanes, E->Info.WaveSize[1]) : 0);
  Functions.padToWord();
  Functions.addWord(/*StageDetails=*/NoReference);
}

void RuntimeDataWriter::addSubobject(const shader::Subobject &S) {
  using shader::Subobject;
  constexpr unsigned RecordWords = 6;
  std::vector<uint32_t> Words = {S.Kind, addString(S.Name)};
  append_range(Words, S.Numbers);
  if (S.Kind == Subobject::GlobalRootSignature ||
      S.Kind == Subobject::LocalRootSignature) {
    const std::string &Blob = S.Strings.front();
    auto [It, IsNew] = BlobOffsets.try_emplace(Blob, Blobs.size());
    if (IsNew)
      Blobs += Blob;
    Words.insert(Words.end(), {It->second, uint32_t(Blob.size())});
  } else {
    for (const std::string &Text : S.Strings)
      Words.push_back(addString(Text));
  }
  // The exports that follow the name of the associated subobject form a list.
  constexpr unsigned FirstExport = 3;
  if (S.Kind == Subobject::Association) {
    uint32_t Exports = addList({Words.begin() + FirstExport, Words.end()});
    Words.resize(FirstExport);
    Words.push_back(Exports);
  }
  Words.resize(RecordWords);
  Subobjects.addWords(Words);
}

static Bytes makeTable(const Bytes &Records, size_t Count) {
  Bytes Table;
  if (Count) {
    Table.addWord(Count);
    Table.addWord(Records.size() / Count);
    Table += Records;
  }
  return Table;
}

Bytes RuntimeDataWriter::write() {
  DenseMap<const Function *, std::vector<uint32_t>> Uses;
  for (auto [Index, B] : enumerate(P.Bindings)) {
    addResource(B);
    for (const Function *F : B.Users)
      Uses[F].push_back(Index);
  }
  for (const Function &F : make_filter_range(P.M, isImport))
    for (const User *Call : F.users())
      if (auto &Names = Imports[cast<CallInst>(Call)->getFunction()];
          !is_contained(Names, addString(F.getName())))
        Names.push_back(addString(F.getName()));
  for (const Function &F : P.M)
    if (!F.isDeclaration())
      addFunction(F, Uses[&F]);
  for (const shader::Subobject &S : P.Info.Subobjects)
    addSubobject(S);
  Strings.padToWord();
  Blobs.padToWord();

  enum : uint8_t {
    StringsID = 1,
    ListsID,
    ResourcesID,
    FunctionsID,
    BlobsID,
    SubobjectsID
  };
  SmallVector<std::pair<unsigned, Bytes>, 4> Sections = {
      {StringsID, Strings},
      {ResourcesID, makeTable(Resources, P.Bindings.size())},
      {FunctionsID, makeTable(Functions, P.FunctionNeeds.size())},
      {ListsID, Lists},
      {BlobsID, Blobs},
      {SubobjectsID, makeTable(Subobjects, P.Info.Subobjects.size())}};
  erase_if(Sections,
           [](const auto &Section) { return Section.second.empty(); });

  constexpr uint32_t Version = 0x10;
  Bytes Part, Body;
  Part.addWord(Version);
  Part.addWord(Sections.size());
  for (const auto &[ID, Data] : Sections) {
    Part.addWord(4 * (2 + Sections.size()) + Body.size());
    Body.addWord(ID);
    Body.addWord(Data.size());
    Body += Data;
  }
  Part += Body;
  return Part;
}

Bytes directx::writeRuntimeData(Program &P) {
  return RuntimeDataWriter(P).write();
}
