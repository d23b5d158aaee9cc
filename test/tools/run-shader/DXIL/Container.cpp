//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads a container with LLVM's own readers, and then its metadata.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Program.h"
#include "Directives.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Bitcode/BitcodeReader.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Object/DXContainer.h"

using namespace llvm;
using namespace runshader;

static Expected<std::unique_ptr<Module>> readModule(StringRef Container,
                                                    LLVMContext &Context) {
  auto File = object::DXContainer::create(MemoryBufferRef(Container, "shader"));
  if (!File)
    return File.takeError();
  const auto &Part = File->getDXIL();
  if (!Part)
    return createStringError("the container has no DXIL part");
  StringRef Bitcode(Part->second, Part->first.Bitcode.Size);

  // Today's LLVM refuses the alignment that DXIL's own layout gives to i8.
  ParserCallbacks Callbacks(
      [](StringRef, StringRef) { return "e-p:32:32-i1:32-i64:64"; });
  auto Result = parseBitcodeFile({Bitcode, "DXIL"}, Context, Callbacks);
  std::string Problems;
  raw_string_ostream Stream(Problems);
  bool BrokenDebugInfo = false;
  if (Result && verifyModule(**Result, &Stream, &BrokenDebugInfo))
    return createStringError("broken module: " + Problems);
  return Result;
}

static ArrayRef<MDOperand> getFields(const Metadata *Node) {
  return Node ? cast<MDNode>(Node)->operands() : ArrayRef<MDOperand>();
}

static unsigned getNumber(const Metadata *Operand) {
  return mdconst::extract<ConstantInt>(Operand)->getZExtValue();
}

/// Looks up \p Tag in a list of alternating tags and values.
static const Metadata *findTag(const Metadata *List, unsigned Tag) {
  ArrayRef<MDOperand> Fields = getFields(List);
  for (unsigned I = 0; I + 1 < Fields.size(); I += 2)
    if (getNumber(Fields[I]) == Tag)
      return Fields[I + 1];
  return nullptr;
}

static void readRanges(const MDNode &Lists, ResourceRanges &Ranges) {
  constexpr unsigned StrideTag = 1;
  for (auto [Class, List] : enumerate(Lists.operands())) {
    for (const MDOperand &Operand : getFields(List)) {
      ArrayRef<MDOperand> Fields = getFields(Operand);
      ResourceRange &Range = Ranges[{Class, getNumber(Fields[0])}];
      Range.Symbol = mdconst::dyn_extract_or_null<GlobalVariable>(Fields[1]);
      Range.Space = getNumber(Fields[3]);
      Range.First = getNumber(Fields[4]);
      Range.Count = getNumber(Fields[5]);
      if (Class > to_underlying(dxil::ResourceClass::UAV))
        continue;
      Range.Kind = static_cast<dxil::ResourceKind>(getNumber(Fields[6]));
      if (const Metadata *Stride = findTag(Fields.back(), StrideTag))
        Range.Stride = getNumber(Stride);
    }
  }
}

static std::vector<MeshOutput> readSignature(const Metadata *Elements) {
  enum { Name = 1, Indices = 4, Rows = 6, Columns };
  std::vector<MeshOutput> Outputs;
  for (const MDOperand &Element : getFields(Elements)) {
    ArrayRef<MDOperand> Fields = getFields(Element);
    Outputs.push_back(
        {normalizeSemantic(cast<MDString>(Fields[Name])->getString().str() +
                           utostr(getNumber(getFields(Fields[Indices])[0]))),
         getNumber(Fields[Rows]), getNumber(Fields[Columns])});
  }
  return Outputs;
}

static MeshShape readMeshShape(ArrayRef<MDOperand> State,
                               ArrayRef<MDOperand> Signatures) {
  constexpr unsigned Lines = 1;
  MeshShape Shape;
  Shape.MaxVertices = getNumber(State[1]);
  Shape.MaxPrimitives = getNumber(State[2]);
  Shape.IndicesPerPrimitive = getNumber(State[3]) == Lines ? 2 : 3;
  if (!Signatures.empty()) {
    Shape.VertexOutputs = readSignature(Signatures[1]);
    Shape.PrimitiveOutputs = readSignature(Signatures[2]);
  }
  return Shape;
}

static EntryPoint readEntryPoint(ArrayRef<MDOperand> Fields) {
  enum Tag {
    NumThreads = 4,
    Kind = 8,
    MeshState,
    AmplificationState,
    WaveSize,
    WaveRange = 23
  };
  EntryPoint Entry;
  Entry.Body = mdconst::extract<Function>(Fields[0]);
  StringRef Name = cast<MDString>(Fields[1])->getString();
  Entry.Name = Name.consume_front("\1?") ? Name.split('@').first : Name;

  const Metadata *Properties = Fields[4];
  const Metadata *Threads = findTag(Properties, NumThreads);
  if (Threads)
    Entry.Kind = ShaderKind::Compute;
  if (const Metadata *State = findTag(Properties, AmplificationState)) {
    Entry.Kind = ShaderKind::Amplification;
    Threads = getFields(State)[0];
  }
  if (const Metadata *State = findTag(Properties, MeshState)) {
    Entry.Kind = ShaderKind::Mesh;
    Entry.Mesh = readMeshShape(getFields(State), getFields(Fields[2]));
    Threads = getFields(State)[0];
  }
  if (const Metadata *Number = findTag(Properties, Kind))
    Entry.Kind = static_cast<ShaderKind>(getNumber(Number));
  for (auto [Size, Operand] : zip(Entry.GroupSize, getFields(Threads)))
    Size = getNumber(Operand);
  for (Tag Which : {WaveSize, WaveRange})
    if (const Metadata *Sizes = findTag(Properties, Which))
      Entry.WaveSize = getNumber(getFields(Sizes)[0]);
  return Entry;
}

Expected<Unit> runshader::readContainer(StringRef Container,
                                        LLVMContext &Context) {
  constexpr unsigned FlagsTag = 0, NativeLowPrecisionFlag = 1 << 23;
  Unit Result;
  if (Error Err = readModule(Container, Context).moveInto(Result.Module))
    return std::move(Err);
  if (const auto *Lists = Result.Module->getNamedMetadata("dx.resources"))
    readRanges(*Lists->getOperand(0), Result.Ranges);
  const auto *Entries = Result.Module->getNamedMetadata("dx.entryPoints");
  if (!Entries)
    return createStringError("the module lists no entry points");
  for (const MDNode *Entry : Entries->operands()) {
    if (const Metadata *Flags = findTag(Entry->getOperand(4), FlagsTag))
      Result.HasNative16BitTypes |= getNumber(Flags) & NativeLowPrecisionFlag;
    // A library starts with a record of its own, which has no function.
    if (Entry->getOperand(0))
      Result.Entries.push_back(readEntryPoint(Entry->operands()));
  }
  return Result;
}
