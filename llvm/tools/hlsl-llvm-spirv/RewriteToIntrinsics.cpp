//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Rewrites operations into the intrinsics of LLVM's SPIR-V target.
///
//===----------------------------------------------------------------------===//

#include "Rewrite.h"
#include "Target/Vulkan/VulkanOps.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicsSPIRV.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

/// Each intrinsic takes the operands of its operation.
static constexpr std::pair<Op, Intrinsic::ID> Equivalents[] = {
    {Op::FAbs, Intrinsic::fabs},
    {Op::Saturate, Intrinsic::spv_saturate},
    {Op::Cos, Intrinsic::cos},
    {Op::Sin, Intrinsic::sin},
    {Op::Tan, Intrinsic::tan},
    {Op::Acos, Intrinsic::acos},
    {Op::Asin, Intrinsic::asin},
    {Op::Atan, Intrinsic::atan},
    {Op::Atan2, Intrinsic::atan2},
    {Op::Cosh, Intrinsic::cosh},
    {Op::Sinh, Intrinsic::sinh},
    {Op::Tanh, Intrinsic::tanh},
    {Op::Exp, Intrinsic::exp},
    {Op::Exp2, Intrinsic::exp2},
    {Op::Log, Intrinsic::log},
    {Op::Log2, Intrinsic::log2},
    {Op::Pow, Intrinsic::pow},
    {Op::Frac, Intrinsic::spv_frac},
    {Op::Sqrt, Intrinsic::sqrt},
    {Op::Rsqrt, Intrinsic::spv_rsqrt},
    {Op::Round, Intrinsic::roundeven},
    {Op::Floor, Intrinsic::floor},
    {Op::Ceil, Intrinsic::ceil},
    {Op::Trunc, Intrinsic::trunc},
    {Op::FMax, Intrinsic::maxnum},
    {Op::FMin, Intrinsic::minnum},
    {Op::SMax, Intrinsic::smax},
    {Op::SMin, Intrinsic::smin},
    {Op::UMax, Intrinsic::umax},
    {Op::UMin, Intrinsic::umin},
    {Op::FClamp, Intrinsic::spv_nclamp},
    {Op::SClamp, Intrinsic::spv_sclamp},
    {Op::UClamp, Intrinsic::spv_uclamp},
    {Op::FMad, Intrinsic::fma},
    {Op::Fma, Intrinsic::fma},
    {Op::Lerp, Intrinsic::spv_lerp},
    {Op::Step, Intrinsic::spv_step},
    {Op::SmoothStep, Intrinsic::spv_smoothstep},
    {Op::ReverseBits, Intrinsic::bitreverse},
    {Op::IsNaN, Intrinsic::spv_isnan},
    {Op::IsInf, Intrinsic::spv_isinf},
    {Op::CountBits, Intrinsic::ctpop},
    {Op::FirstBitLow, Intrinsic::spv_firstbitlow},
    {Op::UFirstBitHigh, Intrinsic::spv_firstbituhigh},
    {Op::SFirstBitHigh, Intrinsic::spv_firstbitshigh},
    {Op::Any, Intrinsic::spv_any},
    {Op::All, Intrinsic::spv_all},
    {Op::Dot, Intrinsic::spv_fdot},
    {Op::Length, Intrinsic::spv_length},
    {Op::Distance, Intrinsic::spv_distance},
    {Op::Cross, Intrinsic::spv_cross},
    {Op::Normalize, Intrinsic::spv_normalize},
    {Op::FaceForward, Intrinsic::spv_faceforward},
    {Op::Reflect, Intrinsic::spv_reflect},
    {Op::Refract, Intrinsic::spv_refract},
    {Op::WaveLaneIndex, Intrinsic::spv_subgroup_local_invocation_id},
    {Op::WaveLaneCount, Intrinsic::spv_wave_get_lane_count},
    {Op::WaveIsFirstLane, Intrinsic::spv_wave_is_first_lane},
    {Op::WaveAny, Intrinsic::spv_wave_any},
    {Op::WaveAll, Intrinsic::spv_wave_all},
    {Op::WaveReadLane, Intrinsic::spv_wave_readlane},
    {Op::WaveCountBits, Intrinsic::spv_wave_active_countbits},
};

static Value *loadThreadID(IRBuilderBase &B, SystemValue Kind, Type *Ty) {
  Intrinsic::ID Source = Intrinsic::spv_thread_id;
  if (Kind == SystemValue::GroupID)
    Source = Intrinsic::spv_group_id;
  else if (Kind == SystemValue::GroupThreadID)
    Source = Intrinsic::spv_thread_id_in_group;
  else if (Kind == SystemValue::GroupIndex)
    return B.CreateIntrinsic(B.getInt32Ty(),
                             Intrinsic::spv_flattened_thread_id_in_group, {});
  else if (Kind != SystemValue::DispatchThreadID)
    return nullptr;
  SmallVector<Value *, 3> Components;
  for (unsigned Axis : seq(countComponents(Ty)))
    Components.push_back(
        B.CreateIntrinsic(B.getInt32Ty(), Source, B.getInt32(Axis)));
  return B.CreateZExtOrTrunc(joinVector(B, Components), Ty);
}

static Value *rewriteReduction(IRBuilderBase &B, CallInst &Call) {
  // By WaveOp.
  static constexpr Intrinsic::ID Reductions[] = {
      Intrinsic::spv_wave_reduce_sum,  Intrinsic::not_intrinsic,
      Intrinsic::spv_wave_reduce_min,  Intrinsic::spv_wave_reduce_max,
      Intrinsic::spv_wave_reduce_umin, Intrinsic::spv_wave_reduce_umax};
  unsigned Operation = getConstantArg(Call, 1);
  if (Operation >= std::size(Reductions) || !Reductions[Operation])
    return nullptr;
  return B.CreateIntrinsic(Call.getType(), Reductions[Operation],
                           Call.getArgOperand(0));
}

static Value *rewrite(IRBuilderBase &B, CallInst &Call, Op Opcode,
                      const Interface &I) {
  Type *Ty = Call.getType();
  SmallVector<Value *, 3> Args(Call.args());
  switch (Opcode) {
  case Op::Handle:
    return PoisonValue::get(Ty);
  case Op::LeaveLoop:
    return B.getTrue();
  case Op::InputLoad:
    return loadThreadID(B, I.Signature[getConstantArg(Call, 0)].System, Ty);
  case Op::Barrier:
    // The compiler makes this order all memory afterwards.
    if (!(getConstantArg(Call, 0) & BarrierFlags::SyncGroup))
      return nullptr;
    return B.CreateIntrinsic(
        Ty, Intrinsic::spv_group_memory_barrier_with_group_sync, {});
  case Op::WaveReduce:
    return rewriteReduction(B, Call);
  case Op::SAbs:
    return B.CreateIntrinsic(Ty, Intrinsic::abs, {Args[0], B.getFalse()});
  case Op::FSign:
  case Op::SSign: {
    Value *Sign = B.CreateIntrinsic(Ty->getWithNewType(B.getInt32Ty()),
                                    Intrinsic::spv_sign, Args);
    return Opcode == Op::FSign ? B.CreateSIToFP(Sign, Ty)
                               : B.CreateSExtOrTrunc(Sign, Ty);
  }
  default:
    for (auto [Candidate, Equivalent] : Equivalents)
      if (Candidate == Opcode)
        return B.CreateIntrinsic(Ty, Equivalent, Args);
    return nullptr;
  }
}

/// LLVM's defaults are stronger than Vulkan allows.
static void relax(AtomicRMWInst &Update) {
  Update.setOrdering(AtomicOrdering::Monotonic);
  Update.setSyncScopeID(Update.getContext().getOrInsertSyncScopeID("device"));
}

void vulkan::rewriteToIntrinsics(Function &F, const Interface &I) {
  for (Instruction &Inst : instructions(F))
    if (auto *Update = dyn_cast<AtomicRMWInst>(&Inst))
      relax(*Update);
  rewriteOps(F, [&](IRBuilderBase &B, CallInst &Call, Op Opcode) {
    Value *Result = rewrite(B, Call, Opcode, I);
    if (!Result)
      reportError(Call,
                  "it cannot write the operation '" + getName(Opcode) + "'");
    return Result;
  });
}
