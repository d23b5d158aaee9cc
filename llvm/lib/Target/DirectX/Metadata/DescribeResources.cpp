//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the bindings. Leaves a symbol for each, whose type mirrors the HLSL
/// declaration, and the `dx.typeAnnotations` that reflection reads the names
/// and offsets of buffer members from.
///
//===----------------------------------------------------------------------===//

#include "Metadata/MetadataBuilder.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/IR/TypedPointerType.h"
#include <map>

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceKind;
using Kind = BufferType::Kind;

namespace {
enum FieldTag : uint8_t {
  MatrixTag = 2,
  OffsetTag = 3,
  NameTag = 6,
  ScalarTag = 7,
  UsedTag = 9,
  BitFieldsTag = 11,
  WidthTag = 12
};

class Describer : MetadataBuilder {
public:
  explicit Describer(Program &P) : MetadataBuilder(P.M), P(P) {}
  void run();

private:
  Type *getVector(ScalarKind Scalar, unsigned Count) {
    return FixedVectorType::get(getStoredType(Ctx, Scalar), Count);
  }
  /// A validator that meets the annotations refuses a tag that it does not
  /// know.
  bool allowsTagsOf(unsigned ValidatorMinor) const {
    return !P.Info.Flags.KeepReflection || P.hasValidator(ValidatorMinor);
  }
  Type *getType(const BufferType &Ty, bool InRows);
  Metadata *annotateField(const BufferType &Field, StringRef Name, bool IsUsed);
  StructType *getStruct(const Twine &Name, unsigned Size,
                        ArrayRef<Type *> Fields, MetadataList Annotations);
  StructType *wrap(const Twine &Name, const BufferType &Field,
                   StringRef FieldName, bool InRows);
  StructType *getBlockType(const Binding &B);
  StructType *getResourceType(const Binding &B);
  Constant *createSymbol(const Binding &B);

  Program &P;
  /// By name, fields and annotations, since a name may stand for several types.
  std::map<std::tuple<std::string, Type *, Metadata *>, StructType *> Structs;
  MetadataList Annotated;
};
} // namespace

Metadata *Describer::annotateField(const BufferType &Field, StringRef Name,
                                   bool IsUsed) {
  const BufferType *Leaf = &Field;
  while (Leaf->Shape == Kind::Array)
    Leaf = &Leaf->Members.front();

  MetadataList Tags = {word(NameTag), string(Name)};
  if (Leaf->Shape == Kind::Matrix)
    Tags.append({word(MatrixTag),
                 words({Leaf->Rows, Leaf->Columns, Leaf->RowMajor ? 1u : 2u})});
  if (!Field.Bits)
    Tags.append({word(OffsetTag), word(Field.Offset)});
  if (Leaf->Shape <= Kind::Matrix)
    Tags.append(
        {word(ScalarTag), word(Leaf->Scalar == ScalarKind::Bool
                                   ? dxil::ElementType::I1
                                   : getElementType(getDeclaredScalar(
                                         Leaf->Scalar, Leaf->MinPrecision)))});
  if (IsUsed && allowsTagsOf(5))
    Tags.append({word(UsedTag), flag(true)});
  if (Field.Bits)
    Tags.append({word(WidthTag), word(Field.Bits)});
  if (!Field.BitFields.empty() && allowsTagsOf(7)) {
    MetadataList Parts;
    for (const BufferType &Part : Field.BitFields)
      Parts.push_back(annotateField(Part, Part.Name, /*IsUsed=*/false));
    Tags.append({word(BitFieldsTag), tuple(Parts)});
  }
  return tuple(Tags);
}

StructType *Describer::getStruct(const Twine &Name, unsigned Size,
                                 ArrayRef<Type *> Fields,
                                 MetadataList Annotations) {
  bool IsAnnotated = !Annotations.empty();
  Annotations.insert(Annotations.begin(), word(Size));
  StructType *&Ty =
      Structs[{Name.str(), StructType::get(Ctx, Fields), tuple(Annotations)}];
  if (Ty)
    return Ty;
  // Reflection shows the name, so a type of the code must not add a suffix.
  StructType *Namesake = StructType::getTypeByName(Ctx, Name.str());
  if (Namesake && !is_contained(make_second_range(Structs), Namesake))
    Namesake->setName((Name + ".code").str());
  Ty = StructType::create(Ctx, Fields, Name.str());
  if (IsAnnotated)
    Annotated.append({value(UndefValue::get(Ty)), tuple(Annotations)});
  return Ty;
}

/// Whether reflection has anything to say about a member.
static bool holdsData(const BufferType &Ty) {
  return Ty.Shape <= Kind::Matrix || any_of(Ty.Members, holdsData);
}

Type *Describer::getType(const BufferType &Ty, bool InRows) {
  switch (Ty.WrittenShape.value_or(Ty.Shape)) {
  case Kind::Scalar:
    return getStoredType(Ctx, Ty.Scalar);
  case Kind::Vector:
    return getVector(Ty.Scalar, Ty.Columns);
  case Kind::Matrix: {
    unsigned Count = Ty.RowMajor ? Ty.Rows : Ty.Columns;
    Type *Vector = getVector(Ty.Scalar, Ty.RowMajor ? Ty.Columns : Ty.Rows);
    return Count == 1 ? Vector : ArrayType::get(Vector, Count);
  }
  case Kind::Array:
    return ArrayType::get(getType(Ty.Members.front(), InRows), Ty.Count);
  default:
    break;
  }

  SmallVector<Type *> Fields;
  MetadataList Annotations;
  for (const BufferType &Member : make_filter_range(Ty.Members, holdsData)) {
    Fields.push_back(getType(Member, InRows));
    Annotations.push_back(annotateField(
        Member, Member.BitFields.empty() ? Member.Name : "", false));
  }
  // Reflection drops either prefix, so each layout can have the plain name.
  StringRef Prefix = InRows ? "hostlayout.struct." : "struct.";
  return getStruct(Prefix + Ty.TypeName, Ty.Size, Fields, Annotations);
}

StructType *Describer::wrap(const Twine &Name, const BufferType &Field,
                            StringRef FieldName, bool InRows) {
  Type *Inner = getType(Field, InRows);
  return getStruct(Name, Field.Size, Inner,
                   {annotateField(Field, FieldName, InRows)});
}

/// Whether DXC gives \p Ty another type in a buffer than in code.
static bool hasHostLayout(const BufferType &Ty) {
  return Ty.WrittenShape.value_or(Ty.Shape) == Kind::Matrix ||
         Ty.MinPrecision || any_of(Ty.Members, hasHostLayout);
}

/// The type of a constant or texture buffer. DXC's linker compares its name.
StructType *Describer::getBlockType(const Binding &B) {
  const BufferType &Contents = *B.Info.Contents;
  bool IsPlain = P.Info.IsLibrary && !hasHostLayout(Contents);
  std::string Name = (IsPlain ? "" : "hostlayout.") + B.Info.Name;
  // A ConstantBuffer<T> holds one variable, named after itself.
  if (StringRef(B.Info.TypeName).contains("Buffer<"))
    return wrap(Name, Contents, B.Info.Name, /*InRows=*/true);

  SmallVector<Type *> Fields;
  MetadataList Annotations;
  for (auto [Index, Member] : enumerate(Contents.Members)) {
    if (!holdsData(Member))
      continue;
    Fields.push_back(getType(Member, /*InRows=*/true));
    Annotations.push_back(annotateField(
        Member, Member.Name, P.UsedMembers.contains({B.Index, Index})));
  }
  return getStruct(Name, Contents.Size, Fields, Annotations);
}

StructType *Describer::getResourceType(const Binding &B) {
  const Resource &R = B.Info;
  std::string Name =
      (StringRef(R.TypeName).contains('<') ? "class." : "struct.") + R.TypeName;
  if (R.Kind == ResourceKind::StructuredBuffer)
    return wrap(Name, R.Contents->Members.front(), "h", /*InRows=*/false);
  if (R.Contents)
    return getBlockType(B);

  // The validator reads the number of an image's channels from this type.
  Type *Field = Type::getInt32Ty(Ctx);
  if (isImage(R)) {
    ScalarKind Scalar = getDeclaredScalar(R.Element, R.MinPrecision);
    Field = R.Components == 1 ? getStoredType(Ctx, Scalar)
                              : getVector(Scalar, R.Components);
  }
  // DXC's linker wants the same fields for a resource in every library.
  SmallVector<Type *, 2> Fields = {Field};
  if (P.Info.IsLibrary && isImage(R) && !isUAV(R) &&
      !is_contained({ResourceKind::TypedBuffer, ResourceKind::TextureCube,
                     ResourceKind::TextureCubeArray},
                    R.Kind))
    Fields.push_back(
        getStruct(Name + (isMultisampled(R) ? "::sample_type" : "::mips_type"),
                  0, Type::getInt32Ty(Ctx), {}));
  return getStruct(Name, 0, Fields, {});
}

/// Only a library loads its resources from globals. A driver takes a global
/// anywhere else for one of those.
Constant *Describer::createSymbol(const Binding &B) {
  const Resource &R = B.Info;
  Type *Ty = getResourceType(B);
  // The validator looks through only one array around a constant buffer.
  bool IsBlock =
      R.Kind == ResourceKind::CBuffer || R.Kind == ResourceKind::TBuffer;
  if (!R.Extents.empty() && !P.Info.IsLibrary && !IsBlock)
    for (unsigned Extent : reverse(R.Extents))
      Ty = ArrayType::get(Ty, Extent);
  else if (R.IsArray)
    Ty = ArrayType::get(Ty, R.Count);
  if (!P.Info.IsLibrary)
    return UndefValue::get(TypedPointerType::get(Ty, 0));
  return new GlobalVariable(M, Ty, /*isConstant=*/true,
                            GlobalValue::ExternalLinkage, nullptr,
                            R.LinkName.empty() ? R.Name : R.LinkName);
}

void Describer::run() {
  Annotated = {word(0)};
  for (Binding &B : P.Bindings)
    B.Symbol = createSymbol(B);
  if (Annotated.size() > 1)
    addNamed("dx.typeAnnotations", tuple(Annotated));
}

void directx::describeResources(Program &P) { Describer(P).run(); }
