//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the intrinsics of ray tracing, and the methods of ray queries.
///
//===----------------------------------------------------------------------===//

#include "../Interface/RayTracing.h"
#include "Lowerings.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

Value *hlsl::emitDefaultObject(FunctionEmitter &F, QualType T) {
  const ResourceInfo *Info = getResourceInfo(T);
  if (!Info || !Info->isRayQuery())
    return llvm::Constant::getNullValue(F.lower(T));
  return F.op(Op::AllocateRayQuery, F.lower(T), F.B.getInt32(Info->Count));
}

Value *library::emitTransposedTransform(CallContext &C, Op Opcode) {
  llvm::Type *Transform =
      llvm::ArrayType::get(llvm::FixedVectorType::get(C.B.getFloatTy(), 3), 4);
  SmallVector<Value *, 1> Query;
  if (C.Call.Object)
    Query.push_back(C.Call.Object);
  return C.op(Op::Transpose, C.F.op(Opcode, Transform, Query));
}

/// Appends the fields of the parameter `ray`.
static void addRay(CallContext &C, SmallVectorImpl<Value *> &Operands) {
  llvm::Type *Distance = C.B.getFloatTy();
  llvm::Type *Vector = llvm::FixedVectorType::get(Distance, 3);
  for (unsigned Field : llvm::seq(4U))
    Operands.push_back(
        C.B.CreateLoad(Field % 2 ? Distance : Vector,
                       emitElementAddress(C.F, C.arg("ray"), Field)));
}

Value *library::emitTraceRayInline(CallContext &C) {
  Value *Flags = C.arg("flags");
  // Only DXIL gives a query flags of its own.
  if (C.isVulkan())
    Flags = C.B.CreateOr(Flags, C.Owner->Count);
  SmallVector<Value *, 8> Operands = {C.Call.Object, C.arg("scene"), Flags,
                                      C.arg("mask")};
  addRay(C, Operands);
  return C.op(Op::TraceRayInline, Operands);
}

/// Calls an operation whose last operand is a record, which the last argument
/// is copied to and, if that is a reference, back from.
static Value *passRecord(CallContext &C, Op Opcode, RecordKind Role,
                         SmallVectorImpl<Value *> &Operands) {
  QualType Passed = C.Call.Callee->parameters().back()->getType();
  QualType T = Passed.getNonReferenceType();
  const Expr *Source = C.Call.Expr->getArgs()[C.Call.Expr->getNumArgs() - 1];
  std::optional<RecordAddress> Record =
      getOutgoingRecord(C.F.M, Role, T, Source);
  if (!Record)
    return C.Result->isVoidTy() ? nullptr : llvm::PoisonValue::get(C.Result);
  emitCopy(C.F, Record->Address, C.Args.back(), T);
  Operands.push_back(C.B.getInt32(Record->Index));
  Value *Result = C.op(Opcode, Operands);
  if (Passed->isReferenceType())
    emitCopy(C.F, C.Args.back(), Record->Address, T);
  return Result;
}

Value *library::emitTraceRay(CallContext &C) {
  SmallVector<Value *, 12> Operands(ArrayRef(C.Args).drop_back(2));
  addRay(C, Operands);
  return passRecord(C, Op::TraceRay, RecordKind::Payload, Operands);
}

Value *library::emitCallShader(CallContext &C) {
  SmallVector<Value *, 2> Operands = {C.arg("index")};
  return passRecord(C, Op::CallShader, RecordKind::CallableData, Operands);
}

Value *library::emitReportHit(CallContext &C) {
  SmallVector<Value *, 3> Operands = {C.arg("t"), C.arg("kind")};
  return passRecord(C, Op::ReportHit, RecordKind::HitAttributes, Operands);
}
