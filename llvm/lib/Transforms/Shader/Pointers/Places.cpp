//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes and numbers places.
///
//===----------------------------------------------------------------------===//

#include "Places.h"
#include "llvm/IR/GlobalVariable.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::shader;

static Type *getRowType(LLVMContext &Ctx, ScalarKind Kind, unsigned Columns) {
  Type *Scalar = getStoredType(Ctx, Kind);
  return Columns > 1 ? FixedVectorType::get(Scalar, Columns) : Scalar;
}

static Type *getType(LLVMContext &Ctx, const BufferType &Layout) {
  if (Layout.InlineType)
    return getInlineType(Ctx, *Layout.InlineType);
  switch (Layout.Shape) {
  case BufferType::Kind::Scalar:
  case BufferType::Kind::Vector:
    return getRowType(Ctx, Layout.Scalar, Layout.Columns);
  case BufferType::Kind::Matrix:
    return ArrayType::get(getRowType(Ctx, Layout.Scalar, Layout.Columns),
                          Layout.Rows);
  case BufferType::Kind::Array:
    return ArrayType::get(getType(Ctx, Layout.Members.front()), Layout.Count);
  case BufferType::Kind::Struct: {
    SmallVector<Type *> Fields;
    for (const BufferType &Member : Layout.Members)
      Fields.push_back(getType(Ctx, Member));
    return StructType::get(Ctx, Fields);
  }
  case BufferType::Kind::Opaque:
    return PointerType::getUnqual(Ctx);
  }
  llvm_unreachable("unknown shape");
}

static unsigned countHandles(Type *Ty) {
  unsigned Count = Ty->isPointerTy();
  for (Type *Part : Ty->subtypes())
    Count += countHandles(Part);
  return Count;
}

UniformLocation shader::getUniformLocation(const Place &P) {
  const MDNode *Node =
      cast<GlobalVariable>(P.Object)->getMetadata("shader.uniform");
  assert(P.Where == Place::Space::Uniform && Node &&
         "the place lies in a uniform global");
  auto Get = [&](unsigned Index) -> int {
    return mdconst::extract<ConstantInt>(Node->getOperand(Index))
        ->getSExtValue();
  };
  return {Get(0), Get(1), Get(2)};
}

PlaceTable::PlaceTable(LLVMContext &Ctx, const Interface &Shader)
    : Ctx(Ctx), Shader(Shader) {
  addRoot(Place::Space::None, nullptr, nullptr);
  addRoot(Place::Space::Unassigned, nullptr, nullptr);
}

uint32_t PlaceTable::countParts(Type *Ty) {
  if (!Ty)
    return 0;
  if (auto It = PartCounts.find(Ty); It != PartCounts.end())
    return It->second;
  uint32_t Count = 1;
  for (Type *Part : Ty->subtypes())
    Count += countParts(Part);
  return PartCounts[Ty] = Count;
}

uint32_t PlaceTable::countPartsBefore(Type *Struct, unsigned Field) {
  SmallVector<uint32_t> &Sums = PartsBefore[Struct];
  if (Sums.empty())
    Sums.push_back(0);
  while (Sums.size() <= Field)
    Sums.push_back(Sums.back() +
                   countParts(getElementType(Struct, Sums.size() - 1)));
  return Sums[Field];
}

Type *PlaceTable::getInsideType(unsigned Index) {
  if (Index >= Shader.Resources.size())
    return nullptr;
  const Resource &R = Shader.Resources[Index];
  return R.Contents ? getType(Ctx, *R.Contents)
                    : getRowType(Ctx, R.Element, R.Components);
}

Place &PlaceTable::addRoot(Place::Space Where, Type *Ty, Type *Inside) {
  Place &Root = Places.emplace_back();
  Root.Where = Where;
  Root.Ty = Ty;
  Root.Number = Places.size() - 1;
  Root.Tag = NextTag;
  NextTag += 1 + countParts(Inside);
  return Root;
}

const Place &PlaceTable::getRoot(Value &V) {
  Value *Object = V.stripPointerCasts();
  if (isa<ConstantPointerNull, UndefValue>(Object))
    return getNull();
  if (const Place *Known = Roots.lookup(Object))
    return *Known;

  auto *Global = dyn_cast<GlobalVariable>(Object);
  Type *Ty = getObjectType(Object);
  Place::Space Where = Place::Space::Variable;
  if (!Ty)
    Where = Place::Space::None;
  else if (isDeclaredVariable(Object))
    Where = Place::Space::Parameter;
  else if (Global && Global->hasMetadata("shader.uniform"))
    Where = Place::Space::Uniform;
  else if (Global && Global->hasMetadata("shader.output"))
    Where = Place::Space::MeshOutput;
  Place &Root = addRoot(Where, Ty, Ty);
  if (MDNode *Record =
          Global ? Global->getMetadata("shader.record") : nullptr) {
    Root.Where = Place::Space::Record;
    Root.Resource =
        mdconst::extract<ConstantInt>(Record->getOperand(0))->getZExtValue();
  }
  Root.Object = Object;
  return *(Roots[Object] = &Root);
}

const Place &PlaceTable::getHandle(unsigned Resource) {
  if (const Place *Known = Handles.lookup(Resource))
    return *Known;
  Place &Root =
      addRoot(Place::Space::Resource, nullptr, getInsideType(Resource));
  Root.Resource = Resource;
  return *(Handles[Resource] = &Root);
}

const Place &PlaceTable::getUniformHandle(const Place &Cell) {
  int Resource = getUniformLocation(Cell).Resource;
  if (Resource < 0)
    return getNull();
  for (const Place *P = &Cell; P->Parent; P = P->Parent)
    for (Type *Earlier : P->Parent->Ty->subtypes().take_front(P->Field))
      Resource += countHandles(Earlier);
  return getHandle(Resource);
}

const Place &PlaceTable::getChild(const Place &Parent, Place::Step Last,
                                  unsigned Field, Type *Ty) {
  const Place *&Known = Children[{&Parent, Field}];
  if (Known)
    return *Known;
  Place &Child = Places.emplace_back(Parent);
  Child.Parent = &Parent;
  Child.Last = Last;
  Child.Field = Field;
  Child.Ty = Ty;
  if (Parent.Layout)
    Child.Layout = cast<MDNode>(Parent.Layout->getOperand(2 + 2 * Field));
  Child.Slots += Child.getSlotCount();
  Child.Number = Places.size() - 1;
  Child.Tag += 1 + (Field ? countPartsBefore(Parent.Ty, Field) : 0);
  return *(Known = &Child);
}

const Place &PlaceTable::getElement(const Place &Parent, Value *Index) {
  if (!Parent.Ty || Parent.Ty->subtypes().empty())
    return Parent;
  if (!Parent.Ty->isStructTy())
    return getChild(Parent, Place::Step::Index, 0, getElementType(Parent.Ty));
  unsigned Field = cast<ConstantInt>(Index)->getZExtValue();
  assert(Field < Parent.Ty->getStructNumElements() &&
         "a pointer keeps the type of its place");
  return getChild(Parent, Place::Step::Field, Field,
                  getElementType(Parent.Ty, Field));
}

const Place &PlaceTable::getParent(const Place &Field,
                                   const CallInst &Call) const {
  bool Fits = Field.Last == Place::Step::Field &&
              Field.Field == getConstantArg(Call, 1) &&
              hashShape(Field.Parent->Ty) == getConstantArg(Call, 2);
  return Fits ? *Field.Parent : getNull();
}

const Place &PlaceTable::getQualified(const Place &Handle, unsigned Declared) {
  if (Handle.Where != Place::Space::Resource ||
      !Shader.Resources[Handle.Resource].FromHeap ||
      Shader.Resources[Handle.Resource].FromLibrary)
    return Handle;
  const Resource &Before = Shader.Resources[Handle.Resource];
  Resource After = addQualifiers(Before, Shader.Resources[Declared]);
  if (haveSameQualifiers(After, Before))
    return Handle;
  if (haveSameQualifiers(After, Shader.Resources[Declared]))
    return getHandle(Declared);
  auto Found = find_if(Shader.Resources, [&](const Resource &R) {
    return R.FromHeap && !R.FromLibrary && R.TypeName == After.TypeName &&
           haveSameQualifiers(R, After);
  });
  assert(Found != Shader.Resources.end() &&
         "the interface has every combination of qualifiers");
  return getHandle(Found - Shader.Resources.begin());
}

const Place &PlaceTable::getContents(const Place &Handle) {
  if (Handle.Where != Place::Space::Resource)
    return getUnassigned();
  return getChild(Handle, Place::Step::Contents, 0,
                  getInsideType(Handle.Resource));
}

const Place &PlaceTable::getTexel(const Place &Handle) {
  if (Handle.Where != Place::Space::Resource)
    return getUnassigned();
  return getChild(Handle, Place::Step::Texel, 0,
                  getInsideType(Handle.Resource));
}

const Place &PlaceTable::getView(const Place &Words, const CallInst &Call) {
  if (!Words.Ty || !Words.Ty->isArrayTy())
    return Words;
  // The words themselves are child 0.
  unsigned Number = getConstantArg(Call, 1);
  const Place *&Known = Children[{&Words, 1 + Number}];
  if (Known)
    return *Known;
  Place &Member = Places.emplace_back(Words);
  Member.Parent = &Words;
  Member.Last = Place::Step::View;
  Member.Field = 0;
  Member.Layout =
      Call.getModule()->getNamedMetadata("shader.views")->getOperand(Number);
  Member.Ty =
      mdconst::extract<Constant>(Member.Layout->getOperand(0))->getType();
  Member.Slots += Member.getSlotCount();
  Member.Number = Places.size() - 1;
  Member.Tag = NextTag;
  NextTag += 1 + countParts(Member.Ty);
  return *(Known = &Member);
}
