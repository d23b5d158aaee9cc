//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns the metadata of a library back into the interface that it came from.
///
//===----------------------------------------------------------------------===//

#include "Linker/Linker.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ElementType;
using dxil::ResourceClass;
using dxil::ResourceKind;
using Kind = BufferType::Kind;

/// Sets the kind of a scalar and whether it is a min16 one.
static void describeScalar(ElementType Element, bool Native16Bit,
                           ScalarKind &Scalar, bool &MinPrecision) {
  if (Element >= ElementType::SNormF16 && Element <= ElementType::UNormF64)
    Element = ElementType(
        to_underlying(ElementType::F16) +
        (to_underlying(Element) - to_underlying(ElementType::SNormF16)) / 2);
  Scalar = Element >= ElementType::I1 && Element <= ElementType::F64
               ? ScalarKind(to_underlying(Element) - 1)
               : ScalarKind::U32;
  MinPrecision = !Native16Bit && getByteSize(Scalar) == 2;
  if (MinPrecision)
    Scalar = Scalar == ScalarKind::F16   ? ScalarKind::F32
             : Scalar == ScalarKind::I16 ? ScalarKind::I32
                                         : ScalarKind::U32;
}

/// For a field without an annotation.
static ElementType guessElement(Type *Ty) {
  bool IsFloat = Ty->isFPOrFPVectorTy();
  switch (Ty->getScalarSizeInBits()) {
  case 16:
    return IsFloat ? ElementType::F16 : ElementType::U16;
  case 64:
    return IsFloat ? ElementType::F64 : ElementType::U64;
  default:
    return IsFloat ? ElementType::F32 : ElementType::U32;
  }
}

static bool hasNative16Bit(const ProgramRecord &Program) {
  return Program.M->getDataLayout().getABIIntegerTypeAlignment(16) == 2;
}

static BufferType describeType(const ProgramRecord &Program, Type *Ty,
                               const FieldAnnotation &Field) {
  BufferType Result;
  auto *Struct = dyn_cast<StructType>(Ty);
  if (isArrayOfField(Ty, Field)) {
    Result.Shape = Kind::Array;
    Result.Count = Ty->getArrayNumElements();
    Result.Members = {describeType(Program, Ty->getArrayElementType(), Field)};
  } else if (isObjectType(Ty)) {
    Result.Shape = Kind::Opaque;
  } else if (Struct && !Field.Rows) {
    Result.Shape = Kind::Struct;
    Result.TypeName = getSourceName(*Struct);
    Result.Size = Program.Annotations.lookup(Struct).Size;
    ArrayRef<FieldAnnotation> Fields = Program.getFields(Struct);
    // An empty struct holds one byte.
    for (auto [Index, Part] : enumerate(Struct->elements()))
      if (!Part->isIntegerTy(8))
        Result.Members.push_back(describeType(
            Program, Part, Fields.empty() ? FieldAnnotation() : Fields[Index]));
  } else {
    auto *Vector = dyn_cast<FixedVectorType>(Ty);
    Result.Shape = Field.Rows                ? Kind::Matrix
                   : Field.Columns || Vector ? Kind::Vector
                                             : Kind::Scalar;
    Result.Rows = std::max(Field.Rows, 1u);
    Result.Columns = Field.Columns ? Field.Columns
                     : Vector      ? Vector->getNumElements()
                                   : 1;
    Result.RowMajor = Field.RowMajor;
    describeScalar(Field.Scalar == ElementType::Invalid ? guessElement(Ty)
                                                        : Field.Scalar,
                   hasNative16Bit(Program), Result.Scalar, Result.MinPrecision);
    Result.Size = Result.Rows * Result.Columns * getByteSize(Result.Scalar);
    Result.Bits = Field.Bits;
    for (const FieldAnnotation &Part : Field.BitFields)
      Result.BitFields.push_back(describeType(Program, Ty, Part));
  }
  Result.Name = Field.Name;
  Result.Offset = Field.Offset;
  return Result;
}

static void describeTexel(ElementType Element, bool Native16Bit, Resource &R) {
  describeScalar(Element, Native16Bit, R.Element, R.MinPrecision);
  R.SNorm =
      is_contained({ElementType::SNormF16, ElementType::SNormF32}, Element);
  R.UNorm =
      is_contained({ElementType::UNormF16, ElementType::UNormF32}, Element);
}

static BufferType describeElements(BufferType Element, unsigned Stride) {
  BufferType Array;
  Array.Shape = Kind::Array;
  Array.Stride = Stride;
  Array.Members.push_back(std::move(Element));
  return Array;
}

static bool isBlock(const Resource &R) {
  return R.Kind == ResourceKind::CBuffer || R.Kind == ResourceKind::TBuffer;
}

Resource directx::describeResource(const ProgramRecord &Program,
                                   const ResourceRecord &Record) {
  Resource R;
  R.Name = Record.Name;
  R.Class = Record.Class;
  R.Kind = Record.Kind;
  R.Count = Record.Count == ~0u ? 0 : Record.Count;
  R.IsArray = !Record.Extents.empty();
  if (Record.First != ~0u)
    R.Binding = Record.First;
  R.Space = Record.Space == ~0u ? 0 : Record.Space;
  R.SampleCount = isFeedback(R) ? Record.FeedbackKind : Record.SampleCount;
  R.GloballyCoherent = Record.GloballyCoherent;
  R.RasterizerOrdered = Record.RasterizerOrdered;
  R.ComparisonSampler = Record.ComparisonSampler;

  // Without a name of its type, a ConstantBuffer<T> is a block with one member.
  if (isBlock(R)) {
    R.Contents = describeType(Program, Record.Ty, {});
    if (Program.getFields(Record.Ty).empty())
      R.Contents->Members.clear();
    R.Contents->Size = std::max(Record.Size, R.Contents->Size);
    return R;
  }
  R.TypeName = getSourceName(*Record.Ty);
  Type *Element =
      Record.Ty->getNumElements() ? Record.Ty->getElementType(0) : Record.Ty;
  if (R.Kind == ResourceKind::StructuredBuffer) {
    ArrayRef<FieldAnnotation> Fields = Program.getFields(Record.Ty);
    R.Contents = describeElements(
        describeType(Program, Element,
                     Fields.empty() ? FieldAnnotation() : Fields[0]),
        Record.Size);
  } else if (isImage(R)) {
    // The metadata calls a 64-bit texel a pair of words.
    describeTexel(Element->getScalarSizeInBits() == 64 ? guessElement(Element)
                                                       : Record.Element,
                  hasNative16Bit(Program), R);
    R.Components = countLeaves(Element);
  }
  return R;
}

Resource directx::describeHeapResource(unsigned Basic, unsigned Detail,
                                       bool Native16Bit) {
  Resource R;
  R.FromHeap = R.IsArray = true;
  R.Count = 0;
  R.Kind = ResourceKind(Basic & 0xff);
  R.Class = Basic >> 12 & 1                   ? ResourceClass::UAV
            : R.Kind == ResourceKind::CBuffer ? ResourceClass::CBuffer
            : R.Kind == ResourceKind::Sampler ? ResourceClass::Sampler
                                              : ResourceClass::SRV;
  R.RasterizerOrdered = Basic >> 13 & 1;
  R.GloballyCoherent = Basic >> 14 & 1;
  R.ComparisonSampler = R.Kind == ResourceKind::Sampler && Basic >> 15 & 1;
  if (isImage(R)) {
    describeTexel(ElementType(Detail & 0xff), Native16Bit, R);
    R.Components = Detail >> 8 & 0xff;
    R.SampleCount = Detail >> 16 & 0xff;
  } else if (isFeedback(R)) {
    R.SampleCount = Detail;
  } else if (isBlock(R)) {
    R.Contents.emplace().Size = Detail;
  } else if (R.Kind == ResourceKind::StructuredBuffer) {
    // Only its alignment is known, and a matrix states that of its scalars.
    BufferType Element;
    unsigned AlignmentLog2 = Basic >> 8 & 0xf;
    Element.Shape = AlignmentLog2 ? Kind::Matrix : Kind::Scalar;
    Element.Scalar = AlignmentLog2 == 1   ? ScalarKind::U16
                     : AlignmentLog2 == 3 ? ScalarKind::U64
                                          : ScalarKind::U32;
    R.Contents = describeElements(Element, Detail);
  }
  return R;
}

bool directx::areSameResource(const Resource &A, const Resource &B) {
  auto Describe = [](const Resource &R) {
    return std::tuple(R.Class, R.Kind, R.Count, R.Element, R.Components,
                      R.ComparisonSampler, R.GloballyCoherent,
                      R.RasterizerOrdered, R.Contents ? R.Contents->Stride : 0,
                      R.Kind == ResourceKind::CBuffer ? R.Contents->Size : 0);
  };
  if (Describe(A) != Describe(B) ||
      (A.Binding && B.Binding &&
       (A.Binding != B.Binding || A.Space != B.Space)))
    return false;
  // Each library's loose uniforms are in a buffer of one name.
  return !isBlock(A) || A.Contents->Members.empty() ||
         B.Contents->Members.empty() ||
         std::equal(A.Contents->Members.begin(), A.Contents->Members.end(),
                    B.Contents->Members.begin(), B.Contents->Members.end(),
                    [](const BufferType &X, const BufferType &Y) {
                      return X.Name == Y.Name && X.Offset == Y.Offset;
                    });
}

static SignatureElement describeElement(const ElementRecord &Record,
                                        SignatureKind Of, bool Native16Bit) {
  SignatureElement E;
  E.Kind = Of;
  E.Semantic = Record.Semantic;
  E.Indices = Record.Indices;
  E.System = SystemValue(Record.System);
  describeScalar(Record.Scalar, Native16Bit, E.Scalar, E.MinPrecision);
  E.Rows = Record.Rows;
  E.Columns = Record.Columns;
  E.Mode = Interpolation(Record.Mode);
  E.Stream = Record.Stream;
  E.StartRow = Record.StartRow;
  E.StartColumn = Record.StartColumn;
  return E;
}

static void readWords(MetadataView List, std::array<unsigned, 3> &Words) {
  for (auto [Word, Each] : zip(Words, List.operands()))
    Word = Each.number();
}

static void describeGeometry(MetadataView Fields, EntryPoint &E) {
  constexpr unsigned LastPrimitive = 7, FirstAdjacent = 6;
  unsigned Input = Fields[0].number();
  if (Input > LastPrimitive)
    E.InputControlPoints = Input - LastPrimitive;
  else
    E.InputPrimitive = Primitive(Input >= FirstAdjacent ? Input - 2 : Input);
  E.MaxVertexCount = Fields[1].number();
  E.StreamMask = Fields[2].number();
  E.OutputPrimitive = Primitive((Fields[3].number() + 1) / 2);
  E.Instances = Fields[4].number();
}

static void describeStage(MetadataView Tags, EntryPoint &E) {
  readWords(Tags.tagged(EntryRecord::NumThreadsTag), E.NumThreads);
  readWords(Tags.tagged(EntryRecord::WaveSizeTag), E.WaveSize);
  readWords(Tags.tagged(EntryRecord::WaveSizeRangeTag), E.WaveSize);
  readWords(Tags.tagged(EntryRecord::AmplificationTag)[0], E.NumThreads);
  if (MetadataView Geometry = Tags.tagged(EntryRecord::GeometryTag))
    describeGeometry(Geometry, E);
  if (MetadataView Domain = Tags.tagged(EntryRecord::DomainTag)) {
    E.Domain = TessDomain(Domain[0].number());
    E.InputControlPoints = Domain[1].number();
  }
  if (MetadataView Hull = Tags.tagged(EntryRecord::HullTag)) {
    E.InputControlPoints = Hull[1].number();
    E.OutputControlPoints = Hull[2].number();
    E.Domain = TessDomain(Hull[3].number());
    E.Partitioning = TessPartitioning(Hull[4].number());
    E.OutputTopology = TessOutput(Hull[5].number());
    if (auto *Factor = Hull[6].constant<ConstantFP>())
      E.MaxTessFactor = Factor->getValue().convertToFloat();
  }
  if (MetadataView Mesh = Tags.tagged(EntryRecord::MeshTag)) {
    readWords(Mesh[0], E.NumThreads);
    E.MaxVertexCount = Mesh[1].number();
    E.MaxPrimitiveCount = Mesh[2].number();
    E.OutputPrimitive =
        Mesh[3].number() == 1 ? Primitive::Line : Primitive::Triangle;
  }
}

void directx::describeEntry(const EntryRecord &Record,
                            Triple::EnvironmentType Stage, LinkedModule &Out) {
  Interface &Info = Out.Info;
  EntryPoint &E = Info.Entries.emplace_back();
  E.Stage = Stage;
  E.EarlyDepthStencil = Record.hasEarlyDepthStencil();
  describeStage(Record.Properties, E);
  // The passes that are left only count the parameters of a ray shader.
  for (unsigned Tag :
       {EntryRecord::PayloadSizeTag, EntryRecord::AttributeSizeTag})
    if (Record.Properties.tagged(Tag)) {
      E.Records.push_back(Info.Records.size());
      Info.Records.emplace_back();
    }

  const SignatureKind Kinds[] = {SignatureKind::Input, SignatureKind::Output,
                                 Stage == Triple::Mesh
                                     ? SignatureKind::Primitive
                                     : SignatureKind::PatchConstant};
  for (auto [Of, Elements] : zip_equal(Kinds, Record.Signatures))
    for (const ElementRecord &Element : Elements) {
      E.Elements.push_back(Info.Signature.size());
      Info.Signature.push_back(
          describeElement(Element, Of, Info.Flags.Native16Bit));
    }
}

void directx::completeEntry(const EntryRecord &Record, Entry &E) {
  MetadataView Tags = Record.Properties;
  E.PayloadBytes = Tags.tagged(EntryRecord::PayloadSizeTag).number() +
                   Tags.tagged(EntryRecord::MeshTag)[4].number() +
                   Tags.tagged(EntryRecord::AmplificationTag)[1].number();
  E.AttributeBytes = Tags.tagged(EntryRecord::AttributeSizeTag).number();
  if (auto *Bytes = Tags.tagged(EntryRecord::RootSignatureTag)[0]
                        .constant<ConstantDataArray>();
      Bytes && !E.Owner.Info.Flags.StripRootSignature)
    E.RootSignature = Bytes->getRawDataValues();
}
