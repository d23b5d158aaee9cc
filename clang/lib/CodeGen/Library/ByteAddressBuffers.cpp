//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers Load and Store of byte-address buffers to accesses of scalars and
/// vectors.
///
//===----------------------------------------------------------------------===//

#include "../Interface/EmitInterface.h"
#include "Lowerings.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;
using llvm::shader::BufferType;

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
  if (!TypeLowering::livesInMemory(Object.Type))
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

/// The scalar or vector \p T, with the 32 bits that a min16 type takes here.
static llvm::Type *widen(llvm::Type *T, const BufferType &Layout) {
  if (!Layout.MinPrecision)
    return T;
  return T->getWithNewType(
      llvm::shader::getStoredType(T->getContext(), Layout.Scalar));
}

static Value *resize(CallContext &C, Value *V, llvm::Type *To,
                     const BufferType &Layout) {
  bool IsSigned = Layout.Scalar == llvm::shader::ScalarKind::I32;
  return To->isFPOrFPVectorTy() ? C.B.CreateFPCast(V, To)
                                : C.B.CreateIntCast(V, To, IsSigned);
}

static Value *loadVector(CallContext &C, llvm::Type *T, const RawPlace &Place) {
  Value *Stored = emitRead(C, Op::RawLoad, widen(T, Place.Layout),
                           {C.Call.Object, Place.Offset});
  return resize(C, Stored, T, Place.Layout);
}

static Value *loadRawLeaf(CallContext &C, llvm::Type *T,
                          const RawPlace &Place) {
  if (!T->isArrayTy())
    return loadVector(C, T, Place);
  llvm::Type *Scalar = T->getArrayElementType()->getScalarType();
  SmallVector<Value *, 16> Scalars(Place.Layout.Rows * Place.Layout.Columns);
  for (auto [Index, Positions] :
       llvm::enumerate(getStoredVectors(Place.Layout))) {
    llvm::Type *Stored =
        Positions.size() == 1
            ? Scalar
            : llvm::FixedVectorType::get(Scalar, Positions.size());
    Value *Offset = addBytes(C, Place.Offset, Index * Place.Layout.Stride);
    Value *Vector = loadVector(C, Stored, {Place.Layout, Offset});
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
    Vector =
        resize(C, Vector, widen(getStoredType(Vector->getType()), Place.Layout),
               Place.Layout);
    C.op(Op::RawStore,
         {C.Call.Object, Vector,
          addBytes(C, Place.Offset, Index * Place.Layout.Stride)});
  }
}

static void orientMatrices(BufferType &Layout, bool RowMajor) {
  if (Layout.Shape == BufferType::Kind::Matrix) {
    Layout.RowMajor = RowMajor;
    Layout.Stride = Layout.Size / (RowMajor ? Layout.Rows : Layout.Columns);
  }
  for (BufferType &Member : Layout.Members)
    orientMatrices(Member, RowMajor);
}

static BufferType getLayout(CallContext &C, QualType T) {
  BufferType Layout = getRawLayout(C.F.M, T, C.getLocation());
  // For Vulkan, DXC ignores the orientation that the source gives.
  if (C.isVulkan())
    orientMatrices(Layout, C.F.M.Opts.RowMajorRawMatrices);
  return Layout;
}

Value *library::emitRawLoad(CallContext &C) {
  QualType T = C.Call.Callee->getReturnType();
  BufferType Layout = getLayout(C, T);
  // DXC reads a bare matrix by rows for DirectX, and hosts have come to match.
  if (T->isMatrixType() && !C.isVulkan())
    orientMatrices(Layout, /*RowMajor=*/true);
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
  BufferType Layout = getLayout(C, T);
  RawPlace Whole = {Layout, C.arg("address")};
  if (!TypeLowering::livesInMemory(T))
    storeRawLeaf(C, C.arg("value"), Whole);
  else if (checkObjectSize(C.F.M, T, C.getLocation()))
    forEachRawLeaf(C, {C.arg("value"), T}, Whole,
                   [&](const LValue &From, const RawPlace &To) {
                     storeRawLeaf(C, emitLoad(C.F, From), To);
                   });
  return nullptr;
}
