//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Splits each access to a matrix that a buffer does not hold as a SPIR-V
/// matrix. Afterwards, the indices into it follow its MatrixStorage.
///
//===----------------------------------------------------------------------===//

#include "../Resources.h"
#include "../Transforms.h"
#include "../VulkanOps.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

namespace {
class MatrixAccess {
public:
  MatrixAccess(IRBuilderBase &B, CallInst &Call, const BufferType &Matrix,
               unsigned FirstIndex)
      : B(B), Call(Call), Matrix(Matrix), FirstIndex(FirstIndex),
        Storage(getMatrixStorage(Matrix)) {}

  Value *split();

private:
  // Each of these stores V, or else loads a Ty.
  Value *access(Type *Ty, Value *V, ArrayRef<Value *> Indices);
  Value *accessElement(Type *Ty, Value *V, Value *Row, Value *Column);
  Value *accessRow(Type *Ty, Value *V, Value *Row);
  Value *accessMatrix(Type *Ty, Value *V);

  IRBuilderBase &B;
  CallInst &Call;
  const BufferType &Matrix;
  unsigned FirstIndex;
  MatrixStorage Storage;
};
} // namespace

Value *MatrixAccess::access(Type *Ty, Value *V, ArrayRef<Value *> Indices) {
  SmallVector<Value *, 8> Args(Call.arg_begin(), Call.arg_begin() + FirstIndex);
  append_range(Args, Indices);
  if (V)
    Args[1] = V;
  return createOp(B, *getOp(&Call), V ? B.getVoidTy() : Ty, Args);
}

Value *MatrixAccess::accessElement(Type *Ty, Value *V, Value *Row,
                                   Value *Column) {
  switch (Storage) {
  case MatrixStorage::Scalar:
    return access(Ty, V, {});
  case MatrixStorage::Vector:
  case MatrixStorage::ScalarArray:
    return access(Ty, V, Matrix.Rows == 1 ? Column : Row);
  case MatrixStorage::ColumnArray:
    return access(Ty, V, {Column, Row});
  default:
    return access(Ty, V, {Row, Column});
  }
}

Value *MatrixAccess::accessRow(Type *Ty, Value *V, Value *Row) {
  if (Storage == MatrixStorage::RowArray)
    return access(Ty, V, Row);
  if (Storage == MatrixStorage::Vector && Matrix.Rows == 1)
    return access(Ty, V, {});
  SmallVector<Value *, 4> Elements(Matrix.Columns);
  if (V)
    Elements = splitVector(B, V);
  for (auto [Column, Element] : enumerate(Elements))
    Element =
        accessElement(Ty->getScalarType(), Element, Row, B.getInt32(Column));
  return V ? V : joinVector(B, Elements);
}

Value *MatrixAccess::accessMatrix(Type *Ty, Value *V) {
  Value *Result = PoisonValue::get(Ty);
  for (unsigned Row : seq(Matrix.Rows)) {
    Value *Loaded =
        accessRow(Ty->getArrayElementType(),
                  V ? B.CreateExtractValue(V, Row) : nullptr, B.getInt32(Row));
    if (!V)
      Result = B.CreateInsertValue(Result, Loaded, Row);
  }
  return Result;
}

Value *MatrixAccess::split() {
  Value *V = isOp(&Call, Op::BufferStore) ? Call.getArgOperand(1) : nullptr;
  Type *Ty = V ? V->getType() : Call.getType();
  if (Ty->isArrayTy())
    return accessMatrix(Ty, V);
  Value *Row = Call.getArgOperand(FirstIndex);
  if (Value *Column = getOptionalArg(Call, FirstIndex + 1))
    return accessElement(Ty, V, Row, Column);
  return accessRow(Ty, V, Row);
}

void vulkan::lowerMatrixAccess(Function &F, const Interface &I) {
  rewriteOps(F, [&](IRBuilderBase &B, CallInst &Call, Op Opcode) -> Value * {
    if (!is_contained({Op::BufferLoad, Op::BufferStore, Op::BufferAtomic},
                      Opcode))
      return nullptr;
    const Resource &R = getResource(I, Call.getArgOperand(0));
    if (!R.Contents)
      return nullptr;
    auto [Leaf, FirstIndex] = followPath(*R.Contents, Call);
    if (Leaf->Shape != BufferType::Kind::Matrix ||
        getMatrixStorage(*Leaf) == MatrixStorage::Matrix)
      return nullptr;
    return MatrixAccess(B, Call, *Leaf, FirstIndex).split();
  });
}
