//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Queries on resources that both the transforms and the writer need.
///
//===----------------------------------------------------------------------===//

#include "Resources.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::shader;

static bool isFloat(ScalarKind Kind) {
  return Kind == ScalarKind::F16 || Kind == ScalarKind::F32 ||
         Kind == ScalarKind::F64;
}

ScalarKind vulkan::getTexelKind(const Resource &R) {
  switch (R.Element) {
  case ScalarKind::F16:
    return ScalarKind::F32;
  case ScalarKind::I16:
    return ScalarKind::I32;
  case ScalarKind::U16:
  case ScalarKind::Bool:
    return ScalarKind::U32;
  default:
    return R.Element;
  }
}

const Resource &vulkan::getResource(const Interface &I, const Value *Handle) {
  return I.Resources[getConstantArg(*cast<CallInst>(Handle), 0)];
}

vulkan::MatrixStorage vulkan::getMatrixStorage(const BufferType &Matrix) {
  if (Matrix.Rows > 1 && Matrix.Columns > 1) {
    if (isFloat(Matrix.Scalar))
      return MatrixStorage::Matrix;
    return Matrix.RowMajor ? MatrixStorage::RowArray
                           : MatrixStorage::ColumnArray;
  }
  if (Matrix.Rows == Matrix.Columns)
    return MatrixStorage::Scalar;
  bool IsAdjacent = Matrix.RowMajor == (Matrix.Rows == 1) ||
                    Matrix.Stride <= getByteSize(Matrix.Scalar);
  return IsAdjacent ? MatrixStorage::Vector : MatrixStorage::ScalarArray;
}

unsigned vulkan::getPathStart(const CallInst &Access) {
  if (isOp(&Access, Op::BufferLoad) || isOp(&Access, Op::BufferPart))
    return 1;
  return isOp(&Access, Op::BufferStore) ? 2 : 4;
}

std::pair<const BufferType *, unsigned>
vulkan::followPath(const BufferType &Contents, const CallInst &Access,
                   function_ref<void(const BufferType &, Value *)> Visit) {
  const BufferType *Part = &Contents;
  unsigned Arg = getPathStart(Access);
  for (; !Part->Members.empty() && Arg < Access.arg_size(); ++Arg) {
    bool IsStruct = Part->Shape == BufferType::Kind::Struct;
    Part = &Part->Members[IsStruct ? getConstantArg(Access, Arg) : 0];
    if (Visit)
      Visit(*Part, Access.getArgOperand(Arg));
  }
  return {Part, Arg};
}
