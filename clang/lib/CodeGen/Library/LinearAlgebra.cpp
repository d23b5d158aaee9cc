//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the intrinsics on whole vectors and matrices.
///
//===----------------------------------------------------------------------===//

#include "Lowerings.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

namespace {
/// The scalars of a matrix, row by row.
struct Grid {
  SmallVector<Value *, 16> Scalars;
  unsigned Rows;
  unsigned Columns;

  ArrayRef<Value *> row(unsigned R) const {
    return ArrayRef(Scalars).slice(R * Columns, Columns);
  }
  SmallVector<Value *, 4> column(unsigned Column) const {
    SmallVector<Value *, 4> Result;
    for (unsigned R = 0; R != Rows; ++R)
      Result.push_back(row(R)[Column]);
    return Result;
  }
};
} // namespace

/// A vector is one row.
static Grid getGrid(CallContext &C, Value *V) {
  SmallVector<Value *, 16> Scalars = getScalars(C.F, V);
  llvm::Type *T = V->getType();
  unsigned Rows = T->isArrayTy() ? T->getArrayNumElements() : 1;
  return {Scalars, Rows, unsigned(Scalars.size()) / Rows};
}

/// Whether \p V is a vector or a matrix that the matrix operations take.
static bool suitsMatrixOps(const Value *V) {
  llvm::Type *T = V->getType();
  if (T->isArrayTy()) {
    if (T->getArrayNumElements() == 1)
      return false;
    T = T->getArrayElementType();
  }
  return T->isVectorTy() && T->isFPOrFPVectorTy();
}

static Value *multiply(CallContext &C, Value *X, Value *Y) {
  return X->getType()->isFPOrFPVectorTy() ? C.B.CreateFMul(X, Y)
                                          : C.B.CreateMul(X, Y);
}

static Value *sumOfProducts(CallContext &C, ArrayRef<Value *> X,
                            ArrayRef<Value *> Y) {
  Op Mad = C.isSigned() ? Op::SMad : Op::UMad;
  if (X.front()->getType()->isFloatingPointTy())
    Mad = Op::FMad;
  Value *Sum = multiply(C, X.front(), Y.front());
  for (auto [Left, Right] : llvm::drop_begin(llvm::zip(X, Y)))
    Sum = C.math(Mad, {Left, Right, Sum});
  return Sum;
}

Value *library::emitDot(CallContext &C) {
  if (suitsMatrixOps(C.arg(0)) && !C.Result->isDoubleTy())
    return emitOp(C, Op::Dot);
  SmallVector<Value *, 16> X = getScalars(C.F, C.arg(0));
  return sumOfProducts(C, X, getScalars(C.F, C.arg(1)));
}

Value *library::emitLength(CallContext &C) {
  return emitOp(C, C.arg(0)->getType()->isVectorTy() ? Op::Length : Op::FAbs);
}

Value *library::emitDistance(CallContext &C) {
  if (C.arg(0)->getType()->isVectorTy())
    return emitOp(C, Op::Distance);
  return C.math(Op::FAbs, C.B.CreateFSub(C.arg(0), C.arg(1)));
}

Value *library::emitLit(CallContext &C) {
  Value *Zero = getConstant(C.arg(0), 0);
  Value *One = getConstant(C.arg(0), 1);
  Value *IsUnlit = C.B.CreateFCmpOLT(C.arg("nDotL"), Zero);
  Value *IsMatte =
      C.B.CreateOr(IsUnlit, C.B.CreateFCmpOLT(C.arg("nDotH"), Zero));
  Value *Highlight = C.math(Op::Pow, {C.arg("nDotH"), C.arg("power")});
  return makeVector(C, {One, C.B.CreateSelect(IsUnlit, Zero, C.arg("nDotL")),
                        C.B.CreateSelect(IsMatte, Zero, Highlight), One});
}

Value *library::emitDst(CallContext &C) {
  SmallVector<Value *, 16> X = getScalars(C.F, C.arg(0));
  SmallVector<Value *, 16> Y = getScalars(C.F, C.arg(1));
  return makeVector(
      C, {getConstant(X[0], 1), multiply(C, X[1], Y[1]), X[2], Y[3]});
}

Value *library::emitMulByScalar(CallContext &C) {
  QualType T = C.Call.Callee->getReturnType();
  for (auto [Param, Arg] : llvm::zip(C.Call.Callee->parameters(), C.Args))
    Arg = emitConversion(C.F, Arg, Param->getType(), T);
  return mapRows(C.F, C.Args, [&](ArrayRef<Value *> Row) {
    return multiply(C, Row[0], Row[1]);
  });
}

Value *library::emitMatrixProduct(CallContext &C) {
  if (llvm::all_of(C.Args, suitsMatrixOps))
    return emitOp(C, Op::Mul);
  Grid Left = getGrid(C, C.arg(0));
  Grid Right = getGrid(C, C.arg(1));
  if (!C.arg(1)->getType()->isArrayTy())
    std::swap(Right.Rows, Right.Columns);
  SmallVector<Value *, 16> Products;
  for (unsigned R = 0; R != Left.Rows; ++R)
    for (unsigned Column = 0; Column != Right.Columns; ++Column)
      Products.push_back(sumOfProducts(C, Left.row(R), Right.column(Column)));
  return fromScalars(C.F, Products, C.Result);
}

Value *library::emitTranspose(CallContext &C) {
  if (suitsMatrixOps(C.arg(0)))
    return emitOp(C, Op::Transpose);
  Grid Matrix = getGrid(C, C.arg(0));
  SmallVector<Value *, 16> Scalars;
  for (unsigned Column = 0; Column != Matrix.Columns; ++Column)
    Scalars.append(Matrix.column(Column));
  return fromScalars(C.F, Scalars, C.Result);
}

Value *library::emitDeterminant(CallContext &C) {
  return suitsMatrixOps(C.arg(0)) ? emitOp(C, Op::Determinant)
                                  : getScalars(C.F, C.arg(0)).front();
}
