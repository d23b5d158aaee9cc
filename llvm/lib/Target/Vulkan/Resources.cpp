//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the transforms and the writer agree on about resources.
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

unsigned vulkan::getSizeInBytes(ScalarKind Kind) {
  switch (Kind) {
  case ScalarKind::I16:
  case ScalarKind::U16:
  case ScalarKind::F16:
    return 2;
  case ScalarKind::I64:
  case ScalarKind::U64:
  case ScalarKind::F64:
    return 8;
  default:
    return 4;
  }
}

Type *vulkan::getStoredType(LLVMContext &Ctx, ScalarKind Kind) {
  switch (Kind) {
  case ScalarKind::F16:
    return Type::getHalfTy(Ctx);
  case ScalarKind::F32:
    return Type::getFloatTy(Ctx);
  case ScalarKind::F64:
    return Type::getDoubleTy(Ctx);
  default:
    return Type::getIntNTy(Ctx, getSizeInBytes(Kind) * 8);
  }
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
                    Matrix.Stride <= getSizeInBytes(Matrix.Scalar);
  return IsAdjacent ? MatrixStorage::Vector : MatrixStorage::ScalarArray;
}

unsigned vulkan::getPathStart(const CallInst &Access) {
  if (isOp(&Access, Op::BufferLoad))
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
