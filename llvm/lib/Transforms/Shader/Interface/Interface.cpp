//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Queries on the scalar types, resources and signature elements of an
/// Interface.
///
//===----------------------------------------------------------------------===//

#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/IR/DerivedTypes.h"

using namespace llvm;

unsigned shader::getByteSize(ScalarKind Kind) {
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

shader::Resource shader::addQualifiers(Resource R, const Resource &Declared) {
  R.GloballyCoherent |= Declared.GloballyCoherent;
  if (Declared.UNorm || Declared.SNorm) {
    R.UNorm = Declared.UNorm;
    R.SNorm = Declared.SNorm;
  }
  if (!Declared.ImageFormat.empty())
    R.ImageFormat = Declared.ImageFormat;
  return R;
}

bool shader::haveSameQualifiers(const Resource &A, const Resource &B) {
  return std::tie(A.GloballyCoherent, A.UNorm, A.SNorm, A.ImageFormat) ==
         std::tie(B.GloballyCoherent, B.UNorm, B.SNorm, B.ImageFormat);
}

bool shader::SignatureElement::continuesArray() const {
  return any_of(Path, [](const PathStep &Step) { return Step.Index != 0; });
}

Type *shader::getInlineType(LLVMContext &Ctx, unsigned Index) {
  return TargetExtType::get(Ctx, "spirv.Inline", {}, Index);
}

Type *shader::getStoredType(LLVMContext &Ctx, ScalarKind Kind) {
  switch (Kind) {
  case ScalarKind::F16:
    return Type::getHalfTy(Ctx);
  case ScalarKind::F32:
    return Type::getFloatTy(Ctx);
  case ScalarKind::F64:
    return Type::getDoubleTy(Ctx);
  default:
    return Type::getIntNTy(Ctx, getByteSize(Kind) * 8);
  }
}
