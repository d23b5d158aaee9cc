//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the intrinsics that reinterpret, pack and unpack bits.
///
//===----------------------------------------------------------------------===//

#include "Lowerings.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

Value *library::emitBitCast(CallContext &C) {
  return C.B.CreateBitCast(C.arg(0), C.Result);
}

Value *library::emitSplitDouble(CallContext &C) {
  auto *Pair = llvm::FixedVectorType::get(C.B.getInt32Ty(), 2);
  SmallVector<Value *, 4> Low;
  SmallVector<Value *, 4> High;
  for (Value *Scalar : getScalars(C.F, C.arg(0))) {
    Value *Halves = C.F.op(Op::SplitDouble, Pair, Scalar);
    Low.push_back(C.B.CreateExtractElement(Halves, C.B.getInt32(0)));
    High.push_back(C.B.CreateExtractElement(Halves, C.B.getInt32(1)));
  }
  C.store("low", makeVector(C, Low));
  C.store("high", makeVector(C, High));
  return nullptr;
}

Value *library::emitAddUInt64(CallContext &C) {
  SmallVector<Value *, 16> X = getScalars(C.F, C.arg(0));
  if (X.size() % 2)
    return C.error("takes a uint2 or a uint4");
  SmallVector<Value *, 16> Sums =
      getScalars(C.F, C.B.CreateAdd(C.arg(0), C.arg(1)));
  for (unsigned Low = 0; Low != X.size(); Low += 2) {
    Value *Carry = C.B.CreateICmpULT(Sums[Low], X[Low]);
    Sums[Low + 1] =
        C.B.CreateAdd(Sums[Low + 1], C.B.CreateZExt(Carry, C.B.getInt32Ty()));
  }
  return makeVector(C, Sums);
}

Value *library::emitColorToBytes(CallContext &C) {
  // FXC's factor, which keeps n / 255 from truncating to n - 1.
  constexpr double Scale = 255 + 1.0 / 512;
  Value *Swapped = emitSwizzle(C.F, C.arg(0), {2, 1, 0, 3});
  return C.B.CreateFPToSI(C.B.CreateFMul(Swapped, getConstant(Swapped, Scale)),
                          C.Result);
}

Value *library::emitMsad4(CallContext &C) {
  SmallVector<Value *, 16> Source = getScalars(C.F, C.arg("source"));
  SmallVector<Value *, 16> Sums = getScalars(C.F, C.arg("sums"));
  for (auto [Byte, Sum] : llvm::enumerate(Sums)) {
    Value *Window = Source[0];
    if (Byte) {
      Value *Low = C.B.CreateLShr(Window, 8 * Byte);
      Window = C.B.CreateOr(Low, C.B.CreateShl(Source[1], 32 - 8 * Byte));
    }
    Sum = C.math(Op::Msad, {C.arg("reference"), Window, Sum});
  }
  return makeVector(C, Sums);
}

Value *library::emitDotAdd(CallContext &C, Op Opcode) {
  return C.op(Opcode, {C.arg("sum"), C.arg("x"), C.arg("y")});
}

Value *library::emitDot2Add(CallContext &C) {
  if (C.arg("x")->getType()->getScalarType()->isHalfTy())
    return emitDotAdd(C, Op::Dot2Add);
  return C.B.CreateFAdd(C.op(Op::Dot, {C.arg("x"), C.arg("y")}), C.arg("sum"));
}
