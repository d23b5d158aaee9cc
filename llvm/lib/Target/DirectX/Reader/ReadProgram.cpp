//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads DXIL bitcode with today's LLVM, and its metadata into records.
///
//===----------------------------------------------------------------------===//

#include "Reader/ReadProgram.h"
#include "Analysis/ShaderFlags.h"
#include "Lowering/Lowering.h"
#include "llvm/ADT/Sequence.h"
#include "llvm/IR/DiagnosticHandler.h"
#include "llvm/IR/Verifier.h"
#include "llvm/Target/DirectX/ContainerParts.h"
#include "llvm/Target/DirectX/ProgramReader.h"
#include "llvm/TargetParser/Triple.h"

using namespace llvm;
using namespace llvm::directx;
using dxil::ResourceClass;
using dxil::ResourceKind;

unsigned MetadataView::size() const {
  const auto *Node = dyn_cast_or_null<MDTuple>(MD);
  return Node ? Node->getNumOperands() : 0;
}

MetadataView MetadataView::operator[](unsigned Index) const {
  return Index < size() ? cast<MDTuple>(MD)->getOperand(Index).get() : nullptr;
}

SmallVector<MetadataView, 8> MetadataView::operands() const {
  SmallVector<MetadataView, 8> All;
  for (unsigned Index : seq(size()))
    All.push_back((*this)[Index]);
  return All;
}

MetadataView MetadataView::tagged(unsigned Tag) const {
  for (unsigned Index = 0; Index < size(); Index += 2)
    if ((*this)[Index].number() == Tag)
      return (*this)[Index + 1];
  return {};
}

uint64_t MetadataView::number() const {
  auto *Number = constant<ConstantInt>();
  return Number ? Number->getLimitedValue() : 0;
}

StringRef MetadataView::string() const {
  const auto *Text = dyn_cast_or_null<MDString>(MD);
  return Text ? Text->getString() : "";
}

SmallVector<MetadataView> directx::getNamedViews(const Module &M,
                                                 StringRef Name) {
  const NamedMDNode *Named = M.getNamedMetadata(Name);
  if (!Named)
    return {};
  return SmallVector<MetadataView>(Named->operands());
}

static MetadataView getFirstView(const Module &M, StringRef Name) {
  SmallVector<MetadataView> All = getNamedViews(M, Name);
  return All.empty() ? MetadataView() : All.front();
}

static Type *stripArrays(Type *Ty) {
  while (Ty->isArrayTy())
    Ty = Ty->getArrayElementType();
  return Ty;
}

bool directx::isArrayOfField(Type *Ty, const FieldAnnotation &Field) {
  if (!Ty->isArrayTy())
    return false;
  uint64_t Scalars = 1;
  unsigned Depth = 0;
  for (; Ty->isArrayTy(); Ty = Ty->getArrayElementType(), ++Depth)
    Scalars *= Ty->getArrayNumElements();
  if (auto *Vector = dyn_cast<FixedVectorType>(Ty)) {
    Scalars *= Vector->getNumElements();
    ++Depth;
  }
  unsigned Vectors = Field.RowMajor || !Field.Rows ? Field.Rows : Field.Columns;
  return !Field.Columns || Ty->isStructTy() ||
         Scalars != std::max(Field.Rows, 1u) * Field.Columns ||
         Depth > (Vectors > 1 ? 2 : 1);
}

StringRef directx::getSourceName(const StructType &Ty) {
  StringRef Name = Ty.hasName() ? Ty.getName() : "";
  for (StringRef Prefix :
       {"dx.alignment.legacy.", "hostlayout.", "struct.", "class."})
    Name.consume_front(Prefix);
  return Name;
}

bool directx::isObjectType(Type *Ty) {
  auto *Struct = dyn_cast<StructType>(stripArrays(Ty));
  if (!Struct)
    return false;
  StringRef Name = getSourceName(*Struct);
  bool IsTemplate = Name.contains('<');
  Name = Name.take_until([](char C) { return C == '<' || C == '.'; });
  for (StringRef Prefix :
       {"RW", "RasterizerOrdered", "Append", "Consume", "Feedback"})
    Name.consume_front(Prefix);
  if (!IsTemplate)
    return is_contained({"SamplerState", "SamplerComparisonState",
                         "ByteAddressBuffer",
                         "RaytracingAccelerationStructure"},
                        Name);
  Name.consume_back("Array");
  return is_contained({"Buffer", "StructuredBuffer", "ConstantBuffer",
                       "TextureBuffer", "Texture1D", "Texture2D", "Texture2DMS",
                       "Texture3D", "TextureCube"},
                      Name);
}

static FieldAnnotation readField(MetadataView Tags, bool IsBitField = false) {
  enum : uint8_t {
    MatrixTag = 2,
    OffsetTag = 3,
    NameTag = 6,
    ScalarTag = 7,
    UsedTag = 9,
    BitFieldsTag = 11,
    WidthTag = 12,
    VectorSizeTag = 13
  };
  FieldAnnotation Field;
  Field.Name = Tags.tagged(NameTag).string();
  Field.Offset = Tags.tagged(OffsetTag).number();
  Field.Scalar = dxil::ElementType(Tags.tagged(ScalarTag).number());
  MetadataView Matrix = Tags.tagged(MatrixTag);
  Field.Rows = Matrix[0].number();
  Field.Columns = (Matrix ? Matrix[1] : Tags.tagged(VectorSizeTag)).number();
  Field.RowMajor = Matrix[2].number() == 1;
  Field.Used = Tags.tagged(UsedTag).number();
  Field.Bits = Tags.tagged(WidthTag).number();
  if (!IsBitField)
    for (MetadataView Part : Tags.tagged(BitFieldsTag).operands())
      Field.BitFields.push_back(readField(Part, /*IsBitField=*/true));
  return Field;
}

static void readAnnotations(ProgramRecord &P) {
  for (MetadataView List : getNamedViews(*P.M, "dx.typeAnnotations")) {
    // The other list is about functions.
    if (List[0].number() != 0)
      continue;
    for (unsigned Index = 1; Index < List.size(); Index += 2) {
      auto *Sample = List[Index].constant<Constant>();
      auto *Ty = Sample ? dyn_cast<StructType>(Sample->getType()) : nullptr;
      if (!Ty)
        continue;
      MetadataView Fields = List[Index + 1];
      StructAnnotation Annotation;
      Annotation.Size = Fields[0].number();
      if (Fields.size() > Ty->getNumElements())
        for (unsigned Field : seq(Ty->getNumElements()))
          Annotation.Fields.push_back(readField(Fields[Field + 1]));
      P.Annotations[Ty] = std::move(Annotation);
    }
  }
}

static Expected<ResourceRecord> readResource(ResourceClass Class,
                                             MetadataView Fields) {
  auto Word = [&](unsigned Index) -> unsigned {
    return Fields[Index].number();
  };
  ResourceRecord R = {Class,
                      ResourceKind(Word(6)),
                      Word(0),
                      Fields[2].string(),
                      Fields[1][0].constant<GlobalVariable>(),
                      nullptr,
                      {},
                      Word(3),
                      Word(4),
                      Word(5)};
  auto *Pointee = Fields[1][1].constant<Constant>();
  if (!Pointee || !stripArrays(Pointee->getType())->isStructTy())
    return createStringError("resource '" + R.Name + "' has no type");
  Type *Ty = Pointee->getType();
  for (; Ty->isArrayTy(); Ty = Ty->getArrayElementType())
    R.Extents.push_back(Ty->getArrayNumElements());
  R.Ty = cast<StructType>(Ty);

  MetadataView Tags;
  switch (Class) {
  case ResourceClass::SRV:
    R.SampleCount = Word(7);
    Tags = Fields[8];
    break;
  case ResourceClass::UAV:
    R.GloballyCoherent = Word(7);
    R.HasCounter = Word(8);
    R.RasterizerOrdered = Word(9);
    Tags = Fields[10];
    break;
  case ResourceClass::CBuffer:
    R.Kind = Fields[7].tagged(0).number() ? ResourceKind::TBuffer
                                          : ResourceKind::CBuffer;
    R.Size = Word(6);
    return R;
  case ResourceClass::Sampler:
    R.Kind = ResourceKind::Sampler;
    R.ComparisonSampler = Word(6) == 1;
    return R;
  }
  if (R.Kind == ResourceKind::Invalid || R.Kind >= ResourceKind::NumEntries)
    return createStringError("resource '" + R.Name + "' is of no known kind");
  R.Element = dxil::ElementType(Tags.tagged(0).number());
  R.Size = Tags.tagged(1).number();
  R.FeedbackKind = Tags.tagged(2).number();
  return R;
}

static ElementRecord readElement(MetadataView Fields) {
  ElementRecord E = {};
  E.Semantic = Fields[1].string();
  E.Scalar = dxil::ElementType(Fields[2].number());
  E.System = Fields[3].number();
  for (MetadataView Index : Fields[4].operands())
    E.Indices.push_back(Index.number());
  E.Mode = Fields[5].number();
  E.Rows = Fields[6].number();
  E.Columns = std::min<uint64_t>(Fields[7].number(), 4);
  if (unsigned Row = Fields[8].number(); Row != ~0u) {
    E.StartRow = Row;
    E.StartColumn = Fields[9].number() % 4;
  }
  E.Stream = Fields[10].tagged(0).number();
  E.UsedColumns = Fields[10].tagged(3).number();
  return E;
}

static EntryRecord readEntry(MetadataView Fields) {
  EntryRecord E = {
      Fields[0].constant<Function>(), Fields[1].string(), {}, Fields[4]};
  for (unsigned Kind : seq(3u))
    for (MetadataView Element : Fields[2][Kind].operands())
      E.Signatures[Kind].push_back(readElement(Element));
  return E;
}

bool EntryRecord::hasEarlyDepthStencil() const {
  return Properties.tagged(FlagsTag).number() &
         ShaderFlag::ForceEarlyDepthStencil;
}

bool ProgramRecord::isLibrary() const {
  return ShaderKind == Triple::Library - Triple::Pixel;
}

ArrayRef<FieldAnnotation> ProgramRecord::getFields(const StructType *Ty) const {
  auto It = Annotations.find(Ty);
  if (It == Annotations.end())
    return {};
  return It->second.Fields;
}

/// LLVM's DataLayout cannot say that a vector is aligned as its scalars are.
ProgramRecord::Layout ProgramRecord::getLayout(Type *Ty) const {
  if (auto Known = Layouts.find(Ty); Known != Layouts.end())
    return Known->second;
  Layout Result;
  if (auto *Struct = dyn_cast<StructType>(Ty)) {
    for (Type *Field : Struct->elements()) {
      Layout Inner = getLayout(Field);
      Result.Offsets.push_back(alignTo(Result.Size, Inner.Alignment));
      Result.Size = Result.Offsets.back() + Inner.Size;
      Result.Alignment = std::max(Result.Alignment, Inner.Alignment);
    }
    Result.Size = alignTo(Result.Size, Result.Alignment);
  } else if (isa<ArrayType, FixedVectorType>(Ty)) {
    Layout Inner = getLayout(Ty->getContainedType(0));
    Result.Alignment = Inner.Alignment;
    Result.Size =
        Inner.Size * (Ty->isArrayTy()
                          ? Ty->getArrayNumElements()
                          : cast<FixedVectorType>(Ty)->getNumElements());
  } else {
    unsigned Bits = Ty->getScalarSizeInBits();
    bool IsNarrow = (Bits == 8 || Bits == 16) &&
                    M->getDataLayout().getABIIntegerTypeAlignment(16) == 2;
    Result.Size = Bits == 64 || IsNarrow ? Bits / 8 : 4;
    Result.Alignment = Align(Result.Size);
  }
  return Layouts[Ty] = Result;
}

ParserCallbacks directx::getBitcodeCallbacks() {
  // Today's LLVM refuses the alignment that DXC gives to bytes.
  return ParserCallbacks([](StringRef, StringRef Layout) {
    auto [Before, After] = Layout.split("-i8:32");
    return std::optional((Before + After).str());
  });
}

/// The type of a resource is what its symbol points to, and today's pointers
/// do not say that. So such a symbol is read as `!{ptr SYMBOL, TYPE poison}`.
static void keepPointee(Metadata **MD, unsigned TypeID, GetTypeByIDTy GetType,
                        GetContainedTypeIDTy GetContained) {
  auto *Symbol = mdconst::dyn_extract_or_null<Constant>(*MD);
  if (!Symbol || !Symbol->getType()->isPointerTy())
    return;
  Type *Pointee = GetType(GetContained(TypeID, 0));
  if (Pointee && stripArrays(Pointee)->isStructTy())
    *MD =
        MDTuple::get(Symbol->getContext(),
                     {*MD, ConstantAsMetadata::get(PoisonValue::get(Pointee))});
}

/// The same for the parameters and the result of a function, in the form in
/// which the bitcode writer takes them.
static void keepPointees(Value *V, unsigned TypeID, GetTypeByIDTy GetType,
                         GetContainedTypeIDTy GetContained) {
  auto *F = dyn_cast<Function>(V);
  if (!F || F->isIntrinsic())
    return;
  SmallVector<Type *> Pointees;
  for (auto [Index, Ty] : enumerate(F->getFunctionType()->subtypes()))
    Pointees.push_back(Ty->isPointerTy() ? GetType(GetContained(
                                               GetContained(TypeID, Index), 0))
                                         : nullptr);
  if (Pointees.front())
    setResultPointee(*F, Pointees.front());
  if (any_of(drop_begin(Pointees), identity()))
    setPointees(*F, ArrayRef(Pointees).drop_front());
}

Expected<ProgramRecord> directx::readProgram(StringRef ProgramPart,
                                             LLVMContext &Ctx) {
  ParserCallbacks Callbacks = getBitcodeCallbacks();
  Callbacks.MDType = keepPointee;
  Callbacks.ValueType = keepPointees;
  ProgramRecord P;
  if (Error Failure = getLazyBitcodeModule(
                          MemoryBufferRef(getBitcode(ProgramPart), ""), Ctx,
                          /*ShouldLazyLoadMetadata=*/false,
                          /*IsImporting=*/false, Callbacks)
                          .moveInto(P.M))
    return Failure;

  P.ShaderKind = readWord(ProgramPart, 0) >> 16;
  P.Model = getFirstView(*P.M, "dx.shaderModel")[2].number();
  MetadataView Validator = getFirstView(*P.M, "dx.valver");
  P.RecordsUse = Validator[0].number() != 1 || Validator[1].number() >= 5;
  for (MetadataView Entry : getNamedViews(*P.M, "dx.entryPoints"))
    P.Entries.push_back(readEntry(Entry));
  if (P.Entries.empty())
    return createStringError("the module has no entry points");
  uint64_t Flags =
      P.Entries.front().Properties.tagged(EntryRecord::FlagsTag).number();
  P.Native16Bit = Flags & ShaderFlag::NativeLowPrecision;
  P.Features = getFeatureBits(Flags);

  MetadataView Classes = getFirstView(*P.M, "dx.resources");
  for (ResourceClass Class : {ResourceClass::CBuffer, ResourceClass::Sampler,
                              ResourceClass::SRV, ResourceClass::UAV})
    for (MetadataView Fields : Classes[to_underlying(Class)].operands())
      if (Error Failure =
              readResource(Class, Fields).moveInto(P.Resources.emplace_back()))
        return Failure;
  readAnnotations(P);
  return P;
}

Error directx::readFunctionBodies(Module &M) {
  // Without its version the reader drops debug information. With it, the
  // reader would end the process over a broken module.
  if (NamedMDNode *Flags = M.getModuleFlagsMetadata())
    M.eraseNamedMetadata(Flags);
  struct Silence : DiagnosticHandler {
    bool handleDiagnostics(const DiagnosticInfo &) override { return true; }
  };
  LLVMContext &Ctx = M.getContext();
  std::unique_ptr<DiagnosticHandler> Handler = Ctx.getDiagnosticHandler();
  Ctx.setDiagnosticHandler(std::make_unique<Silence>());
  Error Failure = M.materializeAll();
  Ctx.setDiagnosticHandler(std::move(Handler));
  if (Failure)
    return Failure;

  std::string Reason;
  raw_string_ostream OS(Reason);
  if (verifyModule(M, &OS))
    return createStringError(StringRef(Reason).split('\n').first);
  return Error::success();
}
