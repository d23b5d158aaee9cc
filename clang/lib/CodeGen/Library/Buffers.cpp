//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the methods of structured and byte-address buffers, streams, patches
/// and descriptor heaps.
///
//===----------------------------------------------------------------------===//

#include "../Interface/EmitInterface.h"
#include "Lowerings.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;
using llvm::shader::BufferType;

/// A resource holds a bool as 32 bits.
static llvm::Type *getStoredType(llvm::Type *T) {
  return T->isIntOrIntVectorTy(1) ? T->getWithNewBitWidth(32) : T;
}

Value *library::emitRead(CallContext &C, Op Opcode, llvm::Type *T,
                         ArrayRef<Value *> Operands) {
  llvm::Type *Stored = getStoredType(T);
  Value *Read;
  if (C.arg("status")) {
    Value *Pair = C.F.op(
        Opcode, llvm::StructType::get(Stored, C.B.getInt32Ty()), Operands);
    C.store("status", C.B.CreateExtractValue(Pair, 1));
    Read = C.B.CreateExtractValue(Pair, 0);
  } else {
    Read = C.F.op(Opcode, Stored, Operands);
  }
  return Stored == T ? Read : C.B.CreateIsNotNull(Read);
}

/// The expression that the method is called on.
static const Expr *getObjectExpr(const CallContext &C) {
  if (const auto *Member = dyn_cast<CXXMemberCallExpr>(C.Call.Expr))
    return Member->getImplicitObjectArgument();
  return C.Call.Expr->getArg(0);
}

static Value *getElementAddress(CallContext &C, Value *Index) {
  Value *Contents = C.F.op(Op::Contents, C.B.getPtrTy(), C.Call.Object);
  return emitElementAddress(C.F, Contents, Index);
}

static Value *readElement(CallContext &C, Value *Index) {
  Value *Address = getElementAddress(C, Index);
  if (!C.Call.Result)
    return emitLoad(C.F, {Address, C.Owner->Element});
  emitCopy(C.F, C.Call.Result, Address, C.Owner->Element);
  return nullptr;
}

Value *library::emitStructuredAddress(CallContext &C) {
  return getElementAddress(C, C.arg("index"));
}

/// Extends \p Path to the first scalar or vector in a \p T, and returns its
/// type; null if there is none.
static llvm::Type *findFirstLeaf(CallContext &C, llvm::Type *T,
                                 SmallVectorImpl<Value *> &Path) {
  if (!T->isAggregateType())
    return T;
  for (auto [Index, Member] : llvm::enumerate(T->subtypes())) {
    Path.push_back(C.B.getInt32(Index));
    if (llvm::Type *Leaf = findFirstLeaf(C, Member, Path))
      return Leaf;
    Path.pop_back();
  }
  return nullptr;
}

Value *library::emitStructuredLoad(CallContext &C) {
  if (C.arg("status")) {
    SmallVector<Value *> Operands = {C.Call.Object, C.arg("index")};
    llvm::Type *Leaf = findFirstLeaf(C, C.Result, Operands);
    if (!Leaf)
      return C.error("has no status for an empty element");
    Value *First = emitRead(C, Op::BufferLoad, Leaf, Operands);
    if (Leaf == C.Result)
      return First;
  }
  return readElement(C, C.arg("index"));
}

Value *library::emitCounterUpdate(CallContext &C, int Delta) {
  markCounterUsed(C.F.M, getObjectExpr(C));
  llvm::Type *Int = C.B.getInt32Ty();
  return C.F.op(Op::UpdateCounter, Int,
                {C.Call.Object, llvm::ConstantInt::getSigned(Int, Delta)});
}

/// Stores the only argument, which is an element, at \p Address.
static void writeElement(CallContext &C, Value *Address) {
  if (TypeLowering::isAggregate(C.Owner->Element))
    emitCopy(C.F, Address, C.arg(0), C.Owner->Element);
  else
    emitStore(C.F, C.arg(0), {Address, C.Owner->Element});
}

Value *library::emitBufferAppend(CallContext &C) {
  writeElement(C, getElementAddress(C, emitCounterUpdate(C, 1)));
  return nullptr;
}

Value *library::emitConsume(CallContext &C) {
  return readElement(C, emitCounterUpdate(C, -1));
}

namespace {
/// A part of an object in a byte-address buffer.
struct RawPlace {
  const BufferType &Layout;
  Value *Offset;
};
} // namespace

static Value *addBytes(CallContext &C, Value *Offset, unsigned Bytes) {
  return Bytes ? C.B.CreateAdd(Offset, C.B.getInt32(Bytes)) : Offset;
}

/// Visits the leaves of \p Object, each with its counterpart in \p Place.
static void forEachRawLeaf(
    CallContext &C, const LValue &Object, const RawPlace &Place,
    llvm::function_ref<void(const LValue &, const RawPlace &)> Visit) {
  if (!TypeLowering::isAggregate(Object.Type))
    return Visit(Object, Place);
  if (const ConstantArrayType *Array = C.F.M.Types.getAsArray(Object.Type))
    return forEachElement(C.F, *Array, 0, [&](Value *Index) {
      Value *Skipped = C.B.CreateMul(Index, C.B.getInt32(Place.Layout.Stride));
      forEachRawLeaf(
          C,
          {emitElementAddress(C.F, Object.Address, Index),
           Array->getElementType()},
          {Place.Layout.Members.front(), C.B.CreateAdd(Place.Offset, Skipped)},
          Visit);
    });
  const LoweredRecord &Record =
      C.F.M.Types.lowerRecord(Object.Type->getAsRecordDecl());
  for (auto [Index, Member, Layout] :
       llvm::enumerate(Record.Members, Place.Layout.Members))
    forEachRawLeaf(
        C, {emitElementAddress(C.F, Object.Address, Index), Member.Type},
        {Layout, addBytes(C, Place.Offset, Layout.Offset)}, Visit);
}

/// A matrix is stored as vectors. Returns those of \p Layout, each as the
/// positions of its scalars, counted row by row.
static SmallVector<SmallVector<uint8_t, 4>, 4>
getStoredVectors(const BufferType &Layout) {
  bool ByRows = Layout.RowMajor || Layout.Shape != BufferType::Kind::Matrix;
  SmallVector<SmallVector<uint8_t, 4>, 4> Vectors(ByRows ? Layout.Rows
                                                         : Layout.Columns);
  for (unsigned Scalar = 0; Scalar != Layout.Rows * Layout.Columns; ++Scalar)
    Vectors[ByRows ? Scalar / Layout.Columns : Scalar % Layout.Columns]
        .push_back(Scalar);
  return Vectors;
}

static Value *loadRawLeaf(CallContext &C, llvm::Type *T,
                          const RawPlace &Place) {
  if (!T->isArrayTy())
    return emitRead(C, Op::RawLoad, T, {C.Call.Object, Place.Offset});
  llvm::Type *Scalar = T->getArrayElementType()->getScalarType();
  SmallVector<Value *, 16> Scalars(Place.Layout.Rows * Place.Layout.Columns);
  for (auto [Index, Positions] :
       llvm::enumerate(getStoredVectors(Place.Layout))) {
    llvm::Type *Stored =
        Positions.size() == 1
            ? Scalar
            : llvm::FixedVectorType::get(Scalar, Positions.size());
    Value *Offset = addBytes(C, Place.Offset, Index * Place.Layout.Stride);
    Value *Vector = emitRead(C, Op::RawLoad, Stored, {C.Call.Object, Offset});
    for (auto [Position, Part] : llvm::zip(Positions, getScalars(C.F, Vector)))
      Scalars[Position] = Part;
  }
  return fromScalars(C.F, Scalars, T);
}

static void storeRawLeaf(CallContext &C, Value *V, const RawPlace &Place) {
  for (auto [Index, Positions] :
       llvm::enumerate(getStoredVectors(Place.Layout))) {
    Value *Vector =
        V->getType()->isArrayTy() ? emitSwizzle(C.F, V, Positions) : V;
    if (Vector->getType()->isIntOrIntVectorTy(1))
      Vector = C.B.CreateZExt(Vector, getStoredType(Vector->getType()));
    C.op(Op::RawStore,
         {C.Call.Object, Vector,
          addBytes(C, Place.Offset, Index * Place.Layout.Stride)});
  }
}

Value *library::emitRawLoad(CallContext &C) {
  QualType T = C.Call.Callee->getReturnType();
  BufferType Layout = getRawLayout(C.F.M, T, C.getLocation());
  RawPlace Whole = {Layout, C.arg("address")};
  if (!C.Call.Result)
    return loadRawLeaf(C, C.Result, Whole);
  if (checkObjectSize(C.F.M, T, C.getLocation()))
    forEachRawLeaf(C, {C.Call.Result, T}, Whole,
                   [&](const LValue &To, const RawPlace &From) {
                     emitStore(C.F, loadRawLeaf(C, C.F.lower(To.Type), From),
                               To);
                   });
  return nullptr;
}

Value *library::emitRawStore(CallContext &C) {
  QualType T = C.Call.Callee->getParamDecl(1)->getType();
  BufferType Layout = getRawLayout(C.F.M, T, C.getLocation());
  RawPlace Whole = {Layout, C.arg("address")};
  if (!TypeLowering::isAggregate(T))
    storeRawLeaf(C, C.arg("value"), Whole);
  else if (checkObjectSize(C.F.M, T, C.getLocation()))
    forEachRawLeaf(C, {C.arg("value"), T}, Whole,
                   [&](const LValue &From, const RawPlace &To) {
                     storeRawLeaf(C, emitLoad(C.F, From), To);
                   });
  return nullptr;
}

Value *library::emitStreamAppend(CallContext &C) {
  Value *Vertex = C.arg("vertex");
  if (!TypeLowering::isAggregate(C.Owner->Element)) {
    Vertex = createTemporary(C.F, C.Owner->Element, "vertex");
    writeElement(C, Vertex);
  }
  emitAppend(C.F, getObjectExpr(C)->getType(), C.Call.Object, Vertex);
  return nullptr;
}

Value *library::emitStreamRestart(CallContext &C) {
  emitRestartStrip(C.F, getObjectExpr(C)->getType(), C.Call.Object);
  return nullptr;
}

Value *library::emitControlPointAddress(CallContext &C) {
  return emitElementAddress(C.F, C.Call.Object, C.arg("index"));
}

Value *library::emitHeapEntry(CallContext &C) {
  C.B.CreateStore(C.arg("index"), emitElementAddress(C.F, C.Call.Result, 0U));
  return nullptr;
}

Value *library::emitHeapHandle(CallContext &C) {
  Value *Index = C.B.CreateLoad(C.B.getInt32Ty(),
                                emitElementAddress(C.F, C.Call.Object, 0U));
  unsigned Resource = getHeapResource(C.F.M, C.Call.Callee->getReturnType(),
                                      C.getLocation(), C.F.Initializing);
  return C.op(Op::Handle, {C.B.getInt32(Resource), Index, C.B.getFalse()});
}
