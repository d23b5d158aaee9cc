//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Converts and reshapes scalar, vector and matrix values.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "llvm/ADT/APSInt.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace clang;
using namespace clang::hlsl;
using llvm::Value;

static unsigned countColumns(llvm::Type *T) {
  if (T->isArrayTy())
    T = T->getArrayElementType();
  auto *Vector = dyn_cast<llvm::FixedVectorType>(T);
  return Vector ? Vector->getNumElements() : 1;
}

static unsigned countRows(llvm::Type *T) {
  return T->isArrayTy() ? T->getArrayNumElements() : 1;
}

static Value *getRow(FunctionEmitter &F, Value *V, unsigned Row) {
  return V->getType()->isArrayTy() ? F.B.CreateExtractValue(V, Row) : V;
}

static Value *getScalar(FunctionEmitter &F, Value *V, unsigned Index) {
  unsigned Columns = countColumns(V->getType());
  Value *Row = getRow(F, V, Index / Columns);
  return Columns == 1
             ? Row
             : F.B.CreateExtractElement(Row, F.B.getInt32(Index % Columns));
}

static Value *fromRows(FunctionEmitter &F, ArrayRef<Value *> Rows) {
  Value *Matrix = llvm::PoisonValue::get(
      llvm::ArrayType::get(Rows[0]->getType(), Rows.size()));
  for (auto [I, Row] : llvm::enumerate(Rows))
    Matrix = F.B.CreateInsertValue(Matrix, Row, I);
  return Matrix;
}

static Value *fromComponents(FunctionEmitter &F, ArrayRef<Value *> Scalars) {
  if (Scalars.size() == 1)
    return Scalars[0];
  return llvm::shader::pack(
      F.B, Scalars,
      llvm::FixedVectorType::get(Scalars[0]->getType(), Scalars.size()));
}

SmallVector<Value *, 16> hlsl::getScalars(FunctionEmitter &F, Value *V) {
  SmallVector<Value *, 16> Scalars;
  for (unsigned R = 0; R != countRows(V->getType()); ++R) {
    Value *Row = getRow(F, V, R);
    for (unsigned C = 0; C != countColumns(V->getType()); ++C)
      Scalars.push_back(getScalar(F, Row, C));
  }
  return Scalars;
}

Value *hlsl::fromScalars(FunctionEmitter &F, ArrayRef<Value *> Scalars,
                         llvm::Type *T) {
  unsigned Columns = countColumns(T);
  SmallVector<Value *, 4> Rows;
  for (unsigned R = 0; R != countRows(T); ++R)
    Rows.push_back(fromComponents(F, Scalars.slice(R * Columns, Columns)));
  return T->isArrayTy() ? fromRows(F, Rows) : Rows[0];
}

Value *hlsl::emitSwizzle(FunctionEmitter &F, Value *V,
                         ArrayRef<uint8_t> Components) {
  if (V->getType()->isVectorTy() && Components.size() > 1)
    return F.B.CreateShuffleVector(V, SmallVector<int, 4>(Components));
  SmallVector<Value *, 4> Scalars;
  for (unsigned Component : Components)
    Scalars.push_back(getScalar(F, V, Component));
  return fromComponents(F, Scalars);
}

Value *hlsl::mapRows(FunctionEmitter &F, ArrayRef<Value *> Operands,
                     llvm::function_ref<Value *(ArrayRef<Value *>)> Emit) {
  const auto *Matrix = llvm::find_if(
      Operands, [](Value *Operand) { return Operand->getType()->isArrayTy(); });
  if (Matrix == Operands.end())
    return Emit(Operands);
  SmallVector<Value *, 4> Results;
  for (unsigned R = 0; R != countRows((*Matrix)->getType()); ++R) {
    SmallVector<Value *, 3> Rows;
    for (Value *Operand : Operands)
      Rows.push_back(getRow(F, Operand, R));
    Results.push_back(Emit(Rows));
  }
  return fromRows(F, Results);
}

/// Folds a conversion to integers with the saturation that GPUs apply, where
/// LLVM would fold a value out of range to poison.
static Value *foldToInteger(FunctionEmitter &F, Value *V, llvm::Type *To,
                            bool Signed) {
  SmallVector<Value *, 16> Scalars = getScalars(F, V);
  for (Value *&Scalar : Scalars) {
    llvm::APSInt Result(To->getScalarSizeInBits(), /*isUnsigned=*/!Signed);
    bool IsExact = false;
    if (auto *Known = dyn_cast<llvm::ConstantFP>(Scalar))
      Known->getValueAPF().convertToInteger(Result, llvm::APFloat::rmTowardZero,
                                            &IsExact);
    Scalar = F.B.getInt(Result);
  }
  return fromComponents(F, Scalars);
}

static Value *convertElements(FunctionEmitter &F, Value *V, QualType From,
                              QualType To) {
  llvm::Type *Source = V->getType();
  llvm::Type *Target = Source->getWithNewType(F.lower(To));
  if (Source == Target)
    return V;
  if (Target->isIntOrIntVectorTy(1))
    return Source->isFPOrFPVectorTy()
               ? F.B.CreateFCmpUNE(V, llvm::Constant::getNullValue(Source))
               : F.B.CreateIsNotNull(V);
  bool FromSigned = From->isSignedIntegerOrEnumerationType();
  bool ToSigned = To->isSignedIntegerOrEnumerationType();
  if (Source->isFPOrFPVectorTy() && !Target->isFPOrFPVectorTy() &&
      isa<llvm::Constant>(V))
    return foldToInteger(F, V, Target, ToSigned);
  return F.B.CreateCast(
      llvm::CastInst::getCastOpcode(V, FromSigned, Target, ToSigned), V,
      Target);
}

/// Gives \p V the rows and columns of \p Shape: it repeats a scalar, takes the
/// upper left of a larger matrix, and otherwise the first scalars.
static Value *reshape(FunctionEmitter &F, Value *V, llvm::Type *Shape) {
  llvm::Type *Source = V->getType();
  unsigned Rows = countRows(Shape), Columns = countColumns(Shape);
  if (Source->isArrayTy() == Shape->isArrayTy() && countRows(Source) == Rows &&
      countColumns(Source) == Columns)
    return V;
  bool IsSplat = countRows(Source) * countColumns(Source) == 1;
  bool ByRows = Shape->isArrayTy() && countRows(Source) >= Rows &&
                countColumns(Source) >= Columns;
  SmallVector<Value *, 4> Results;
  for (unsigned R = 0; R != Rows; ++R) {
    SmallVector<uint8_t, 4> Components;
    for (unsigned C = 0; C != Columns; ++C)
      Components.push_back(IsSplat ? 0 : ByRows ? C : R * Columns + C);
    Results.push_back(emitSwizzle(F, ByRows ? getRow(F, V, R) : V, Components));
  }
  return Shape->isArrayTy() ? fromRows(F, Results) : Results[0];
}

Value *hlsl::emitConversion(FunctionEmitter &F, Value *V, QualType From,
                            QualType To) {
  llvm::Type *Target = F.lower(To);
  if (V->getType() == Target)
    return V;
  auto Convert = [&](Value *Operand) {
    return mapRows(F, Operand, [&](ArrayRef<Value *> Row) {
      return convertElements(F, Row[0], getScalarTypeOf(From),
                             getScalarTypeOf(To));
    });
  };
  // Convert on the side that has fewer scalars.
  if (F.M.Types.countScalars(V->getType()) == 1)
    return reshape(F, Convert(V), Target);
  return Convert(reshape(F, V, Target));
}
