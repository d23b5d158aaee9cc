//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the analyzed program. Leaves the `dx.*` metadata that describes its
/// versions, resources and entries, and none of the front end's.
///
//===----------------------------------------------------------------------===//

#include "Analysis/ShaderFlags.h"
#include "Bitcode/BitcodeWriter.h"
#include "Metadata/MetadataBuilder.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/Target/DirectX/ProgramReader.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceClass;
using dxil::ResourceKind;

namespace {
enum ElementTag : uint8_t { StreamTag = 0, IndexedTag = 2, UsedTag = 3 };
enum ResourceTag : uint8_t {
  FormatTag = 0,
  StrideTag = 1,
  FeedbackTag = 2,
  Atomic64Tag = 3
};

class Emitter : MetadataBuilder {
public:
  explicit Emitter(Program &P) : MetadataBuilder(P.M), P(P) {}
  void run();

private:
  MDTuple *describe(const Binding &B) const;
  MDTuple *describeViewProperties(const Binding &B) const;
  MDTuple *describeResources() const;
  MDTuple *describe(const Element &E) const;
  MDTuple *describeSignatures(const Entry &E) const;
  void addStageProperties(const Entry &E, MetadataList &Tags) const;
  MetadataList startProperties(uint64_t Flags) const;
  MDTuple *describe(const Entry &E, MDTuple *Resources) const;
  void emitDependencies(const Entry &E) const;
  void emitPayloadAccess() const;
  void emitVersions() const;

  Program &P;
};
} // namespace

MDTuple *Emitter::describeViewProperties(const Binding &B) const {
  MetadataList Tags;
  if (B.Info.Kind == ResourceKind::StructuredBuffer)
    Tags = {word(StrideTag), word(B.Info.Contents->Stride)};
  else if (isFeedback(B.Info))
    Tags = {word(FeedbackTag), word(B.Info.SampleCount)};
  else if (B.Info.Kind != ResourceKind::RawBuffer)
    Tags = {word(FormatTag), word(getElementType(B.Info))};
  if (B.HasAtomic64 && P.hasValidator(6))
    Tags.append({word(Atomic64Tag), word(1)});
  return listOrNull(Tags);
}

MDTuple *Emitter::describe(const Binding &B) const {
  const Resource &R = B.Info;
  MetadataList Fields = {word(B.ID),         value(B.Symbol),
                         string(R.Name),     word(B.getSpace()),
                         word(B.getFirst()), word(B.getCount())};
  switch (R.Class) {
  case ResourceClass::SRV:
    Fields.append(
        {word(R.Kind), word(R.SampleCount), describeViewProperties(B)});
    break;
  case ResourceClass::UAV:
    Fields.append({word(R.Kind), flag(R.GloballyCoherent), flag(R.HasCounter),
                   flag(R.RasterizerOrdered), describeViewProperties(B)});
    break;
  case ResourceClass::CBuffer:
    Fields.append({word(R.Contents->Size), nullptr});
    break;
  case ResourceClass::Sampler:
    Fields.append({word(R.ComparisonSampler), nullptr});
    break;
  }
  return tuple(Fields);
}

MDTuple *Emitter::describeResources() const {
  if (P.Bindings.empty())
    return nullptr;
  MetadataList Classes[4];
  bool KeepsReflection = P.Info.Flags.KeepReflection;
  if (KeepsReflection)
    M.getOrInsertNamedMetadata(KeptAnnotations);
  for (const Binding &B : P.Bindings) {
    MDTuple *Record = describe(B);
    Classes[to_underlying(B.Info.Class)].push_back(Record);
    if (!KeepsReflection && !P.Info.IsLibrary)
      addNamed(NamelessResources, Record);
  }
  return tuple({listOrNull(Classes[0]), listOrNull(Classes[1]),
                listOrNull(Classes[2]), listOrNull(Classes[3])});
}

MDTuple *Emitter::describe(const Element &E) const {
  const SignatureElement &Info = E.Info;
  MetadataList Tags;
  if (Info.Stream)
    Tags.append({word(StreamTag), word(Info.Stream)});
  if (E.IndexedColumns)
    Tags.append({word(IndexedTag), word(E.IndexedColumns)});
  if (E.UsedColumns && P.hasValidator(5))
    Tags.append({word(UsedTag), word(E.UsedColumns)});
  bool IsBool = Info.Scalar == ScalarKind::Bool &&
                (Info.System == SystemValue::None ||
                 Info.System == SystemValue::CullPrimitive);
  return tuple(
      {word(E.ID), string(E.getName()),
       byte(IsBool ? dxil::ElementType::I1
                   : getElementType(getInterfaceScalar(Info))),
       byte(Info.System), words(Info.Indices), byte(Info.Mode), word(Info.Rows),
       byte(Info.Columns), word(Info.StartRow.value_or(~0u)),
       byte(Info.StartRow ? Info.StartColumn : ~0u), listOrNull(Tags)});
}

MDTuple *Emitter::describeSignatures(const Entry &E) const {
  MetadataList Signatures;
  for (const Signature *S : {&E.Inputs, &E.Outputs, &E.Patch}) {
    MetadataList Elements;
    for (const Element &Each : S->Elements)
      Elements.push_back(describe(Each));
    Signatures.push_back(listOrNull(Elements));
  }
  return count(Signatures, nullptr) == 3 ? nullptr : tuple(Signatures);
}

void Emitter::addStageProperties(const Entry &E, MetadataList &Tags) const {
  const EntryPoint &Info = E.Info;
  switch (Info.Stage) {
  case Triple::Compute: {
    Tags.append({word(EntryRecord::NumThreadsTag), words(Info.NumThreads)});
    auto [Least, Most, Preferred] = Info.WaveSize;
    if (Least && P.getModel() < 8)
      Tags.append({word(EntryRecord::WaveSizeTag), words(Least)});
    else if (Least)
      Tags.append({word(EntryRecord::WaveSizeRangeTag),
                   Most > Least ? words(Info.WaveSize) : words({Least, 0, 0})});
    break;
  }
  case Triple::Mesh:
    Tags.append(
        {word(EntryRecord::MeshTag),
         tuple({words(Info.NumThreads), word(Info.MaxVertexCount),
                word(Info.MaxPrimitiveCount), word(getMeshTopologyCode(Info)),
                word(E.PayloadBytes)})});
    break;
  case Triple::Amplification:
    Tags.append({word(EntryRecord::AmplificationTag),
                 tuple({words(Info.NumThreads), word(E.PayloadBytes)})});
    break;
  case Triple::Geometry:
    Tags.append(
        {word(EntryRecord::GeometryTag),
         words({getPrimitiveCode(Info), Info.MaxVertexCount, Info.StreamMask,
                getTopologyCode(Info.OutputPrimitive), Info.Instances})});
    break;
  case Triple::Domain:
    Tags.append({word(EntryRecord::DomainTag),
                 tuple({word(Info.Domain), word(Info.InputControlPoints)})});
    break;
  case Triple::Hull:
    Tags.append(
        {word(EntryRecord::HullTag),
         tuple({value(E.PatchConstants), word(Info.InputControlPoints),
                word(Info.OutputControlPoints), word(Info.Domain),
                word(Info.Partitioning), word(Info.OutputTopology),
                value(ConstantFP::get(Ctx, APFloat(Info.MaxTessFactor)))})});
    break;
  default:
    break;
  }
}

MetadataList Emitter::startProperties(uint64_t Flags) const {
  if (!Flags)
    return {};
  return {word(EntryRecord::FlagsTag), integer(64, Flags)};
}

MDTuple *Emitter::describe(const Entry &E, MDTuple *Resources) const {
  bool InLibrary = P.Info.IsLibrary;
  uint64_t Flags = InLibrary ? 0 : P.Flags;
  if (E.Info.EarlyDepthStencil && E.is(Triple::Pixel))
    Flags |= ShaderFlag::ForceEarlyDepthStencil;
  MetadataList Tags = startProperties(Flags);
  if (InLibrary)
    Tags.append(
        {word(EntryRecord::StageTag), word(getShaderKind(E.Info.Stage))});
  addStageProperties(E, Tags);
  if (!E.Info.Records.empty())
    Tags.append({word(EntryRecord::PayloadSizeTag), word(E.PayloadBytes)});
  if (E.Info.Records.size() > 1)
    Tags.append({word(EntryRecord::AttributeSizeTag), word(E.AttributeBytes)});
  if (InLibrary)
    Tags.append({word(EntryRecord::BindingSpaceTag), words(0)});
  if (InLibrary && !E.RootSignature.empty())
    Tags.append(
        {word(EntryRecord::RootSignatureTag),
         tuple(value(ConstantDataArray::getString(Ctx, E.RootSignature,
                                                  /*AddNull=*/false)))});
  return tuple({value(E.Main), string(E.Info.Name), describeSignatures(E),
                Resources, listOrNull(Tags)});
}

void Emitter::emitDependencies(const Entry &E) const {
  // Unlike PSV0, this list leaves out the unused end of each last register.
  std::vector<uint32_t> Words = {E.Inputs.countScalars()};
  for (auto [Index, Table] : enumerate(E.Dependencies)) {
    bool IsOfPatch = !E.is(Triple::Geometry) && Index == 1;
    const Signature &From =
        IsOfPatch && E.is(Triple::Domain) ? E.Patch : E.Inputs;
    Words.push_back(IsOfPatch ? E.Patch.countScalars()
                              : E.Outputs.countScalars(Index));
    append_range(Words, Table.OnViewID);
    if (!Table.OnInputs.empty())
      append_range(Words, ArrayRef(Table.OnInputs)
                              .take_front(Table.OnInputs.size() /
                                          (From.countRows() * 4) *
                                          From.countScalars()));
  }
  Constant *State = ConstantDataArray::get(Ctx, Words);
  if (!State->isNullValue() && P.hasValidator(1))
    addNamed("dx.viewIdState", tuple(value(State)));
}

void Emitter::emitPayloadAccess() const {
  constexpr unsigned StructTag = 0, AccessTag = 0;
  if (P.QualifiedPayloads.empty() || !P.hasValidator(6))
    return;
  MetadataList Structs = {word(StructTag)};
  for (auto [Ty, Layout] : P.QualifiedPayloads) {
    MetadataList Fields;
    for (const BufferType &Member : Layout->Members)
      Fields.push_back(words({AccessTag, Member.PayloadAccess.value_or(0)}));
    Structs.append({value(UndefValue::get(Ty)), tuple(Fields)});
  }
  addNamed("dx.dxrPayloadAnnotations", tuple(Structs));
}

void Emitter::emitVersions() const {
  addNamed("llvm.ident", tuple(string("clang-hlsl")));
  addNamed("dx.version", words({1, P.getModel()}));
  addNamed("dx.valver", P.Info.Flags.NoValidator
                            ? words({0, 0})
                            : words({1, P.Info.Flags.ValidatorMinor}));
  addNamed("dx.shaderModel", tuple({string(getStageInfo(P.getStage()).Profile),
                                    word(6), word(P.getStatedModel())}));
  if (M.getNamedMetadata("llvm.dbg.cu")) {
    M.addModuleFlag(Module::Warning, "Dwarf Version", 4);
    M.addModuleFlag(Module::Warning, "Debug Info Version", 3);
  }
}

void Emitter::run() {
  for (NamedMDNode &Node : make_early_inc_range(M.named_metadata()))
    if (Node.getName() != "dx.typeAnnotations" &&
        Node.getName() != "llvm.dbg.cu")
      Node.eraseFromParent();
  emitVersions();

  MDTuple *Resources = describeResources();
  if (Resources)
    addNamed("dx.resources", Resources);
  emitPayloadAccess();
  if (P.Info.IsLibrary)
    addNamed("dx.entryPoints", tuple({nullptr, string(""), nullptr, Resources,
                                      listOrNull(startProperties(P.Flags))}));
  else
    emitDependencies(P.Entries.front());
  for (const Entry &E : P.Entries)
    addNamed("dx.entryPoints",
             describe(E, P.Info.IsLibrary ? nullptr : Resources));
  addNamed("dx.counters",
           tuple({string("insts"), word(M.getInstructionCount())}));
}

void directx::emitMetadata(Program &P) { Emitter(P).run(); }
