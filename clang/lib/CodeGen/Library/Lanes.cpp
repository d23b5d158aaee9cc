//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the intrinsics by which a lane deals with others, or with its pixel:
/// atomics, barriers, waves, quads and interpolation.
///
//===----------------------------------------------------------------------===//

#include "Interface/MeshInterface.h"
#include "Lowerings.h"
#include "Vulkan/EmitVulkan.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;
using llvm::shader::AtomicOp;
using llvm::shader::WaveOp;
namespace BarrierFlags = llvm::shader::BarrierFlags;

Value *library::emitAtomic(CallContext &C, AtomicOp Kind) {
  llvm::Type *T = C.arg("value")->getType();
  if (T->isIntegerTy(64) && !C.hasModel(6))
    return C.error("needs shader model 6.6 for 64-bit integers");
  if (Kind == AtomicOp::SMin && !C.isSigned())
    Kind = AtomicOp::UMin;
  if (Kind == AtomicOp::SMax && !C.isSigned())
    Kind = AtomicOp::UMax;

  Value *Code = C.B.getInt32(llvm::to_underlying(Kind));
  Value *Old =
      C.Owner
          ? C.F.op(Op::RawAtomic, T,
                   {C.Call.Object, Code, C.arg("value"), C.arg("compare"),
                    C.arg("address")})
          : C.F.op(Op::Atomic, T,
                   {C.arg("target"), Code, C.arg("value"), C.arg("compare")});
  if (C.arg("original"))
    C.store("original", Old);
  return nullptr;
}

Value *library::emitBarrier(CallContext &C, unsigned Flags) {
  return C.op(Op::Barrier, C.B.getInt32(Flags));
}

namespace {
/// The values of MEMORY_TYPE_FLAG and BARRIER_SEMANTIC_FLAG.
enum MemoryType : uint8_t { UAVMemory = 1, GroupMemory = 2, AllMemory = 15 };
enum Semantics : uint8_t { GroupSync = 1, GroupScope = 2, DeviceScope = 4 };
} // namespace

static unsigned getBarrierFlags(uint64_t Memory, uint64_t Semantics) {
  unsigned Flags = Semantics & GroupSync ? BarrierFlags::SyncGroup : 0;
  if (Memory & GroupMemory && Semantics & (GroupScope | DeviceScope))
    Flags |= BarrierFlags::GroupSharedMemory;
  if (Memory & UAVMemory && Semantics & DeviceScope)
    Flags |= BarrierFlags::DeviceMemory;
  else if (Memory & UAVMemory && Semantics & GroupScope)
    Flags |= BarrierFlags::DeviceMemoryInGroup;
  return Flags;
}

Value *library::emitGeneralBarrier(CallContext &C) {
  Value *Resource = C.arg("resource");
  auto *Memory = dyn_cast<llvm::ConstantInt>(Resource ? C.B.getInt32(UAVMemory)
                                                      : C.arg("memory"));
  auto *Semantics = dyn_cast<llvm::ConstantInt>(C.arg("semantics"));
  if (!Memory || !Semantics)
    return C.error("needs constant flags");
  uint64_t Types = Memory->getZExtValue();
  if ((Types != AllMemory && Types > (UAVMemory | GroupMemory)) ||
      Semantics->getZExtValue() > (GroupSync | GroupScope | DeviceScope))
    return C.error("is given a flag that is unknown or for work graphs");
  if (Resource &&
      getResourceInfo(C.Call.Callee->getParamDecl(0)->getType())->Class !=
          llvm::dxil::ResourceClass::UAV)
    return C.error("needs a writable resource");

  // ALL_MEMORY means the memory that the stage has.
  if (Types == AllMemory &&
      llvm::none_of(C.F.M.Interface.Entries, [](const auto &Entry) {
        return llvm::shader::hasTrait(Entry.Stage,
                                      llvm::shader::StageTrait::Groups);
      }))
    Types = UAVMemory;
  unsigned Flags = getBarrierFlags(Types, Semantics->getZExtValue());
  if (!Flags)
    return nullptr;
  if (Flags != BarrierFlags::DeviceMemory)
    requireStage(C, Availability::Groups, nullptr);
  return Resource ? C.op(Op::ResourceBarrier, {Resource, C.B.getInt32(Flags)})
                  : emitBarrier(C, Flags);
}

Value *library::emitMeshDispatch(CallContext &C) {
  QualType T =
      C.Call.Callee->parameters().back()->getType().getNonReferenceType();
  emitDispatchMesh(C.F, ArrayRef(C.Args).drop_back(), {C.arg("payload"), T},
                   C.Call.Expr->getArg(3));
  return nullptr;
}

Value *library::emitWaveFold(CallContext &C, Op Opcode, WaveOp Kind) {
  bool IsUnsigned = C.Result->isIntOrIntVectorTy() && !C.isSigned();
  if (IsUnsigned && Kind == WaveOp::Min)
    Kind = WaveOp::UMin;
  if (IsUnsigned && Kind == WaveOp::Max)
    Kind = WaveOp::UMax;
  C.Args.insert(C.Args.begin() + 1, C.B.getInt32(llvm::to_underlying(Kind)));
  return emitOp(C, Opcode);
}

Value *library::emitWaveMatch(CallContext &C) {
  auto *Matrix = dyn_cast<llvm::ArrayType>(C.arg(0)->getType());
  if (!Matrix)
    return emitOp(C, Op::WaveMatch);
  Value *Mask = nullptr;
  for (unsigned R : llvm::seq(Matrix->getNumElements())) {
    Value *Row = C.op(Op::WaveMatch, C.B.CreateExtractValue(C.arg(0), R));
    Mask = Mask ? C.B.CreateAnd(Mask, Row) : Row;
  }
  return Mask;
}

Value *library::emitQuadSwap(CallContext &C, unsigned Direction) {
  return C.op(Op::QuadSwap, {C.arg(0), C.B.getInt32(Direction)});
}

Value *library::emitQuadVote(CallContext &C, Op Opcode) {
  if (C.hasModel(7))
    return emitOp(C, Opcode);
  SmallVector<Value *, 4> Votes = {C.arg(0)};
  for (unsigned Direction = 0; Direction != 3; ++Direction)
    Votes.push_back(emitQuadSwap(C, Direction));
  return reduceBools(C, Opcode == Op::QuadAny ? Op::Any : Op::All,
                     makeVector(C, Votes));
}

Value *library::emitFWidth(CallContext &C) {
  Value *X = C.math(Op::FAbs, emitOp(C, Op::DerivX));
  return C.B.CreateFAdd(X, C.math(Op::FAbs, emitOp(C, Op::DerivY)));
}

Value *library::emitClip(CallContext &C) {
  Value *IsNegative = C.B.CreateFCmpOLT(C.arg(0), getConstant(C.arg(0), 0));
  return C.op(Op::Discard, reduceBools(C, Op::Any, IsNegative));
}

Value *library::emitEvaluate(CallContext &C, llvm::shader::EvalOp Kind) {
  if (Value *Made =
          tryEmitInterpolation(C.F, Kind, C.arg("input"), C.arg("where")))
    return Made;
  return C.op(Op::Evaluate,
              {C.arg("input"), C.B.getInt32(llvm::to_underlying(Kind)),
               C.arg("where")});
}

Value *library::emitPrintf(CallContext &C) {
  if (!isa<StringLiteral>(C.Call.Expr->getArg(0)->IgnoreParenImpCasts()))
    return C.error("needs a string literal as its format");
  if (llvm::any_of(C.Args,
                   [](Value *Arg) { return Arg->getType()->isArrayTy(); }))
    return C.error("cannot print a matrix");
  for (Value *&Arg : C.Args)
    if (Arg->getType()->isIntOrIntVectorTy(1))
      Arg = C.B.CreateZExt(Arg, Arg->getType()->getWithNewBitWidth(32));
  return emitOp(C, Op::Printf);
}
