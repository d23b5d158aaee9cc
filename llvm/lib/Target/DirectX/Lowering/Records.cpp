//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives records their types and variables, and lowers the accesses to them.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Records.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using Kind = BufferType::Kind;

Extent directx::measure(const Program &P, Type *Ty) {
  if (Ty == getHandleType(Ty->getContext()))
    return {4, 4};
  if (!Ty->isAggregateType()) {
    unsigned Bytes = P.getStoredSize(Ty);
    return {uint64_t(Bytes) * getElementCount(Ty), Bytes};
  }
  if (Ty->isArrayTy()) {
    Extent Element = measure(P, Ty->getArrayElementType());
    return {Element.Size * Ty->getArrayNumElements(), Element.Alignment};
  }
  Extent Whole;
  for (Type *Field : Ty->subtypes()) {
    Extent Part = measure(P, Field);
    Whole.Size = alignTo(Whole.Size, Part.Alignment) + Part.Size;
    Whole.Alignment = std::max(Whole.Alignment, Part.Alignment);
  }
  return {alignTo(Whole.Size, Whole.Alignment), Whole.Alignment};
}

StructType *RecordTable::getStruct(const Twine &Name, ArrayRef<Type *> Fields) {
  StructType *&Ty = Structs[{Name.str(), StructType::get(Ctx, Fields)}];
  if (Ty)
    return Ty;
  // The front end's type has the name, but not the form that DXIL wants.
  StructType *Namesake = StructType::getTypeByName(Ctx, Name.str());
  if (Namesake && !is_contained(make_second_range(Structs), Namesake))
    Namesake->setName((Name + ".code").str());
  return Ty = StructType::create(Ctx, Fields, Name.str());
}

static StringRef getScalarName(const BufferType &Matrix) {
  static constexpr StringLiteral Names[] = {
      "bool",    "int16_t",  "uint16_t", "int",   "unsigned int",
      "int64_t", "uint64_t", "half",     "float", "double"};
  return Names[to_underlying(
      getDeclaredScalar(Matrix.Scalar, Matrix.MinPrecision))];
}

Type *RecordTable::getType(const BufferType &Layout) {
  Type *Scalar =
      getStoredType(Ctx, getDeclaredScalar(Layout.Scalar, Layout.MinPrecision));
  // DXC writes vectors of one component, which dxil-spirv cannot translate. A
  // scalar has the same place in memory.
  Type *Row = Layout.Columns == 1
                  ? Scalar
                  : FixedVectorType::get(Scalar, Layout.Columns);
  switch (Layout.Shape) {
  case Kind::Scalar:
  case Kind::Vector:
    return Row;
  case Kind::Matrix:
    return getStruct("class.matrix." + getScalarName(Layout) + "." +
                         Twine(Layout.Rows) + "." + Twine(Layout.Columns),
                     ArrayType::get(Row, Layout.Rows));
  case Kind::Opaque:
    return getHandleType(Ctx);
  case Kind::Array:
    return ArrayType::get(getType(Layout.Members.front()), Layout.Count);
  default:
    break;
  }
  SmallVector<Type *> Fields;
  for (const BufferType &Member : Layout.Members)
    Fields.push_back(getType(Member));
  StructType *Ty = getStruct("struct." + Layout.TypeName, Fields);
  if (any_of(Layout.Members,
             [](const BufferType &Member) { return Member.PayloadAccess; }) &&
      !is_contained(make_first_range(P.QualifiedPayloads), Ty))
    P.QualifiedPayloads.emplace_back(Ty, &Layout);
  return Ty;
}

Type *RecordTable::getRecordType(unsigned Record) {
  Type *&Ty = RecordTypes[Record];
  return Ty ? Ty : Ty = getType(P.Info.Records[Record].Type);
}

Value *RecordTable::getRecord(Function &F, unsigned Record) {
  Value *&Address = Records[{&F, Record}];
  if (!Address) {
    assert(!P.Info.Records[Record].Incoming &&
           "only its entry point reaches a parameter");
    Type *Ty = getRecordType(Record);
    Address =
        new AllocaInst(Ty, /*AddrSpace=*/0, nullptr,
                       Align(std::max<uint64_t>(measure(P, Ty).Alignment, 4)),
                       "", F.getEntryBlock().begin());
  }
  return Address;
}

/// Points to the \p Ty that an access names. The scalars of a matrix each get
/// an address, since those of a row need not be adjacent.
SmallVector<Value *, 4> RecordTable::locate(Lowering &L, unsigned FirstIndex,
                                            Type *Ty) {
  unsigned Record = L.constant(0);
  Value *Base = getRecord(*L.Call.getFunction(), Record);
  SmallVector<Value *> Path = {L.getInt32(0)};
  auto PointTo = [&](ArrayRef<Value *> Rest) -> Value * {
    SmallVector<Value *> Whole = Path;
    append_range(Whole, Rest);
    return L.Insert(
        GetElementPtrInst::CreateInBounds(getRecordType(Record), Base, Whole));
  };

  const BufferType *Part = &P.Info.Records[Record].Type;
  unsigned Next = FirstIndex;
  for (; !Part->Members.empty(); ++Next) {
    Part = &Part->Members[Part->Shape == Kind::Struct ? L.constant(Next) : 0];
    Path.push_back(L.arg(Next));
  }
  if (Part->Shape != Kind::Matrix)
    return {Next < L.Call.arg_size() ? PointTo(L.arg(Next)) : PointTo({})};
  if (Part->Columns == 1)
    return {PointTo({L.getInt32(0), L.arg(Next)})};

  // Whatever its order, a matrix fills its rows one after the other.
  SmallVector<Value *, 4> Addresses;
  Value *Width = L.getInt32(Part->Columns);
  for (unsigned Lane : seq(getElementCount(Ty))) {
    Value *Row = L.arg(Next);
    Value *Column =
        Next + 1 < L.Call.arg_size() ? L.arg(Next + 1) : L.getInt32(Lane);
    if (!Part->RowMajor) {
      Value *Position =
          L.CreateAdd(L.CreateMul(Column, L.getInt32(Part->Rows)), Row);
      Row = L.CreateUDiv(Position, Width);
      Column = L.CreateURem(Position, Width);
    }
    Addresses.push_back(PointTo({L.getInt32(0), Row, Column}));
  }
  return Addresses;
}

static Type *getAccessedType(const Value *Address) {
  Type *Ty = cast<GetElementPtrInst>(Address)->getResultElementType();
  return Ty->isStructTy() ? Type::getInt32Ty(Ty->getContext()) : Ty;
}

Value *RecordTable::lowerLoad(Lowering &L) {
  Type *Ty = L.Call.getType();
  Scalars Parts;
  for (Value *Address : locate(L, 1, Ty)) {
    Type *Stored = getAccessedType(Address);
    Parts.append(L.unpack(
        L.CreateAlignedLoad(Stored, Address, Align(P.getStoredSize(Stored)))));
  }
  for (Value *&Part : Parts)
    Part = convertForStorage(L, Part, Ty->getScalarType());
  return pack(L, Parts, Ty);
}

Value *RecordTable::lowerStore(Lowering &L) {
  Scalars Parts = L.scalars(1);
  MutableArrayRef<Value *> Rest = Parts;
  for (Value *Address : locate(L, 2, L.arg(1)->getType())) {
    Type *Stored = getAccessedType(Address);
    MutableArrayRef<Value *> Taken = Rest.take_front(getElementCount(Stored));
    Rest = Rest.drop_front(Taken.size());
    for (Value *&Part : Taken)
      Part = convertForStorage(L, Part, Stored->getScalarType());
    L.CreateAlignedStore(pack(L, Taken, Stored), Address,
                         Align(P.getStoredSize(Stored)));
  }
  return nullptr;
}

RecordTable &RecordTable::get(Program &P) {
  if (!P.Records)
    P.Records = std::make_shared<RecordTable>(P);
  return *P.Records;
}

Function *directx::changeType(Function &Old, FunctionType *Ty) {
  Function *New = Function::Create(Ty, Old.getLinkage());
  Old.getParent()->getFunctionList().insert(Old.getIterator(), New);
  New->takeName(&Old);
  New->copyMetadata(&Old, 0);
  New->splice(New->begin(), &Old);
  return New;
}
