//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the bindings. Leaves a global for each, whose type mirrors the HLSL
/// declaration, and the `dx.typeAnnotations` that reflection reads the names
/// and offsets of buffer members from.
///
//===----------------------------------------------------------------------===//

#include "Metadata/MetadataBuilder.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/ADT/StringMap.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceKind;

namespace {
enum FieldTag : uint8_t {
  MatrixTag = 2,
  OffsetTag = 3,
  NameTag = 6,
  ScalarTag = 7,
  UsedTag = 9
};

class Describer : MetadataBuilder {
public:
  explicit Describer(Program &P) : MetadataBuilder(P.M), P(P) {}
  void run();

private:
  Type *getScalar(ScalarKind Kind, unsigned Count);
  Type *getType(const BufferType &Ty, bool InRows);
  Metadata *annotateField(const BufferType &Field, StringRef Name, bool IsUsed);
  StructType *createStruct(const Twine &Name, unsigned Size,
                           ArrayRef<Type *> Fields, MetadataList Annotations);
  StructType *wrap(const Twine &Name, const BufferType &Field,
                   StringRef FieldName, bool InRows);
  StructType *getBlockType(const Binding &B);
  StructType *getResourceType(const Binding &B);

  Program &P;
  /// By name, for tightly packed buffers and for those made of rows.
  StringMap<StructType *> Structs[2];
  StringMap<StructType *> ResourceTypes;
  MetadataList Annotated;
};
} // namespace

Type *Describer::getScalar(ScalarKind Kind, unsigned Count) {
  Type *Ty = IntegerType::get(Ctx, getByteSize(Kind) * 8);
  if (Kind >= ScalarKind::F16)
    Ty = Kind == ScalarKind::F16   ? Type::getHalfTy(Ctx)
         : Kind == ScalarKind::F32 ? Type::getFloatTy(Ctx)
                                   : Type::getDoubleTy(Ctx);
  return Count ? FixedVectorType::get(Ty, Count) : Ty;
}

Metadata *Describer::annotateField(const BufferType &Field, StringRef Name,
                                   bool IsUsed) {
  const BufferType *Leaf = &Field;
  while (Leaf->Shape == BufferType::Kind::Array)
    Leaf = &Leaf->Members.front();

  MetadataList Tags = {word(NameTag), string(Name)};
  if (Leaf->Shape == BufferType::Kind::Matrix)
    Tags.append({word(MatrixTag),
                 words({Leaf->Rows, Leaf->Columns, Leaf->RowMajor ? 1u : 2u})});
  Tags.append({word(OffsetTag), word(Field.Offset)});
  if (Leaf->Shape <= BufferType::Kind::Matrix)
    Tags.append({word(ScalarTag), word(Leaf->Scalar == ScalarKind::Bool
                                           ? dxil::ElementType::I1
                                           : getElementType(Leaf->Scalar))});
  if (IsUsed)
    Tags.append({word(UsedTag), flag(true)});
  return tuple(Tags);
}

StructType *Describer::createStruct(const Twine &Name, unsigned Size,
                                    ArrayRef<Type *> Fields,
                                    MetadataList Annotations) {
  StructType *Ty = StructType::create(Ctx, Fields, Name.str());
  Annotations.insert(Annotations.begin(), word(Size));
  if (!Fields.empty())
    Annotated.append({value(UndefValue::get(Ty)), tuple(Annotations)});
  return Ty;
}

/// Whether reflection has anything to say about a member.
static bool holdsData(const BufferType &Ty) {
  return Ty.Shape <= BufferType::Kind::Matrix || any_of(Ty.Members, holdsData);
}

Type *Describer::getType(const BufferType &Ty, bool InRows) {
  switch (Ty.Shape) {
  case BufferType::Kind::Scalar:
    return getScalar(Ty.Scalar, 0);
  case BufferType::Kind::Vector:
    return getScalar(Ty.Scalar, Ty.Columns);
  case BufferType::Kind::Matrix:
    return Ty.RowMajor
               ? ArrayType::get(getScalar(Ty.Scalar, Ty.Columns), Ty.Rows)
               : ArrayType::get(getScalar(Ty.Scalar, Ty.Rows), Ty.Columns);
  case BufferType::Kind::Array:
    return ArrayType::get(getType(Ty.Members.front(), InRows), Ty.Count);
  default:
    break;
  }

  if (StructType *Known = Structs[InRows].lookup(Ty.TypeName))
    return Known;
  SmallVector<Type *> Fields;
  MetadataList Annotations;
  for (const BufferType &Member : make_filter_range(Ty.Members, holdsData)) {
    Fields.push_back(getType(Member, InRows));
    Annotations.push_back(annotateField(Member, Member.Name, false));
  }
  // Reflection drops either prefix, so each layout can have the plain name.
  StringRef Prefix = InRows ? "hostlayout.struct." : "hostlayout.class.";
  StructType *Result =
      createStruct(Prefix + Ty.TypeName, Ty.Size, Fields, Annotations);
  if (!Ty.TypeName.empty())
    Structs[InRows][Ty.TypeName] = Result;
  return Result;
}

StructType *Describer::wrap(const Twine &Name, const BufferType &Field,
                            StringRef FieldName, bool InRows) {
  Type *Inner = getType(Field, InRows);
  return createStruct(Name, Field.Size, Inner,
                      {annotateField(Field, FieldName, InRows)});
}

/// The type of a constant or texture buffer.
StructType *Describer::getBlockType(const Binding &B) {
  const BufferType &Contents = *B.Info.Contents;
  std::string Name = "hostlayout." + B.Info.Name;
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
  return createStruct(Name, Contents.Size, Fields, Annotations);
}

StructType *Describer::getResourceType(const Binding &B) {
  const Resource &R = B.Info;
  bool IsStripped = P.Info.Flags.StripReflection && !P.Info.IsLibrary;
  bool IsStructured = R.Kind == ResourceKind::StructuredBuffer;
  if (R.Contents && !IsStructured && !IsStripped)
    return getBlockType(B);

  // The validator reads the number of an image's channels from this type.
  Type *Field = Type::getInt32Ty(Ctx);
  if (isImage(R))
    Field = getScalar(R.Element, R.Components == 1 ? 0 : R.Components);
  if (IsStripped)
    return StructType::create(Field, "class.Resource");

  std::string Name =
      (StringRef(R.TypeName).contains('<') ? "class." : "struct.") + R.TypeName;
  StructType *&Ty = ResourceTypes[Name];
  if (!Ty || (isImage(R) && Ty->getElementType(0) != Field))
    Ty = IsStructured
             ? wrap(Name, R.Contents->Members.front(), "h", /*InRows=*/false)
             : StructType::create(Field, Name);
  return Ty;
}

void Describer::run() {
  Annotated = {word(0)};
  for (Binding &B : P.Bindings) {
    Type *Ty = getResourceType(B);
    if (B.Info.IsArray)
      Ty = ArrayType::get(Ty, B.Info.Count);
    B.Symbol = new GlobalVariable(M, Ty, /*isConstant=*/true,
                                  GlobalValue::ExternalLinkage, nullptr,
                                  P.Info.IsLibrary ? B.Info.Name : "");
  }
  if (Annotated.size() > 1)
    addNamed("dx.typeAnnotations", tuple(Annotated));
}

void directx::describeResources(Program &P) { Describer(P).run(); }
