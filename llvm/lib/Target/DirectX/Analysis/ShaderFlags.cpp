//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the final code and its bindings. Leaves what each function, and the
/// module as a whole, asks of the device. The validator refuses a flag too many
/// as it does one too few, so this follows its rules to the letter.
///
//===----------------------------------------------------------------------===//

#include "Analysis/ShaderFlags.h"
#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/BinaryFormat/DXContainer.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;
using dxil::ResourceKind;

namespace {
struct Feature {
  uint64_t Flag;
  /// The first shader model 6.x that has it.
  unsigned Model;
};
} // namespace

/// The features that shader model 6.0 lacks.
static constexpr Feature Features[] = {
    {ShaderFlag::ViewID, 1},
    {ShaderFlag::Barycentrics, 1},
    {ShaderFlag::ShadingRate, 4},
    {ShaderFlag::Raytracing_Tier_1_1, 5},
    {ShaderFlag::SamplerFeedback, 5},
    {ShaderFlag::AtomicInt64OnTypedResource, 6},
    {ShaderFlag::AtomicInt64OnGroupShared, 6},
    {ShaderFlag::DerivativesInMeshAndAmpShaders, 6},
    {ShaderFlag::ResourceDescriptorHeapIndexing, 6},
    {ShaderFlag::SamplerDescriptorHeapIndexing, 6},
    {ShaderFlag::AtomicInt64OnHeapResource, 6},
    {ShaderFlag::AdvancedTextureOps, 7},
    {ShaderFlag::WriteableMSAATextures, 7},
    {ShaderFlag::SampleCmpWithGradientOrBias, 8},
    {ShaderFlag::ExtendedCommandInfo, 8},
};

static uint64_t when(bool Condition, uint64_t Flags) {
  return Condition ? Flags : 0;
}

uint64_t directx::getFeatureBits(uint64_t Flags) {
  using dxbc::FeatureFlags;
  constexpr uint64_t DerivativesBit = 1ULL << 40, RequiresGroupBit = 1ULL << 41;
  uint64_t Bits = when(Flags & ShaderFlag::Derivatives, DerivativesBit) |
                  when(Flags & ShaderFlag::RequiresGroup, RequiresGroupBit);
  if (Flags & ShaderFlag::LowPrecisionPresent)
    Bits |= to_underlying(Flags & ShaderFlag::NativeLowPrecisionMode
                              ? FeatureFlags::NativeLowPrecision
                              : FeatureFlags::MinimumPrecision);
#define SHADER_FEATURE_FLAG(FeatureBit, Bit, Name, Description)                \
  Bits |= when(Flags & ShaderFlag::Name, to_underlying(FeatureFlags::Name));
#include "llvm/BinaryFormat/DXContainerConstants.def"
  // The table's end marker has the bit of Derivatives.
  return Bits & ~to_underlying(FeatureFlags::NextUnusedBit);
}

static uint64_t getTypeFlags(const Type *Ty) {
  return when(Ty->isDoubleTy(), ShaderFlag::Doubles) |
         when(Ty->isIntegerTy(64), ShaderFlag::Int64Ops) |
         when(Ty->isHalfTy() || Ty->isIntegerTy(16),
              ShaderFlag::LowPrecisionPresent) |
         when(Ty->isPointerTy() &&
                  Ty->getPointerAddressSpace() == GroupSharedAddressSpace,
              ShaderFlag::RequiresGroup);
}

static uint64_t getInstructionFlags(const Instruction &I) {
  if (isa<ExtractElementInst, InsertElementInst>(I))
    return 0;
  uint64_t Flags = getTypeFlags(I.getType());
  for (const Value *Operand : I.operand_values())
    Flags |= getTypeFlags(Operand->getType());
  if (isa<UIToFPInst, SIToFPInst, FPToUIInst, FPToSIInst>(I) ||
      I.getOpcode() == Instruction::FDiv)
    Flags |=
        when(Flags & ShaderFlag::Doubles, ShaderFlag::DX11_1_DoubleExtensions);
  if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I))
    Flags |= when(Flags & ShaderFlag::Int64Ops,
                  ShaderFlag::AtomicInt64OnGroupShared);
  return Flags;
}

/// The validator does not look through the index of a library's array.
static bool isTraceable(const Program &P, const Resource &R) {
  return !R.FromHeap && !(P.Info.IsLibrary && R.IsArray);
}

static uint64_t getHandleFlags(const Program &P, const Resource &R) {
  uint64_t Flags =
      when(R.FromHeap, R.Kind == ResourceKind::Sampler
                           ? ShaderFlag::SamplerDescriptorHeapIndexing
                           : ShaderFlag::ResourceDescriptorHeapIndexing);
  if (isUAV(R) && P.getModel() >= 7)
    Flags |= when(!P.Info.Flags.ResourcesMayAlias, ShaderFlag::ResMayNotAlias) |
             when(isMultisampled(R), ShaderFlag::WriteableMSAATextures);
  return Flags;
}

static uint64_t visitAtomic(Program &P, const CallInst &Atomic) {
  if (!Atomic.getType()->isIntegerTy(64))
    return 0;
  const auto *Handle = cast<CallInst>(Atomic.getArgOperand(1));
  const Resource &R = P.getResource(Handle);
  if (isTraceable(P, R))
    P.Bindings[P.BindingIndices.at(getConstantArg(*Handle, 0))].HasAtomic64 =
        true;
  return when(isImage(R), ShaderFlag::AtomicInt64OnTypedResource) |
         when(!isTraceable(P, R), ShaderFlag::AtomicInt64OnHeapResource);
}

static uint64_t getOperationFlags(Program &P, const CallInst &Call, DXOp Code) {
  switch (Code) {
  case DXOp::CheckAccessFullyMapped:
    return ShaderFlag::TiledResources;
  case DXOp::WriteSamplerFeedback:
  case DXOp::WriteSamplerFeedbackBias:
  case DXOp::WriteSamplerFeedbackLevel:
  case DXOp::WriteSamplerFeedbackGrad:
    return ShaderFlag::SamplerFeedback |
           when(needsDerivatives(Code), ShaderFlag::Derivatives);
  case DXOp::AllocateRayQuery:
  case DXOp::GeometryIndex:
    return ShaderFlag::Raytracing_Tier_1_1;
  case DXOp::Msad:
    return ShaderFlag::DX11_1_ShaderExtensions;
  case DXOp::Fma:
    return ShaderFlag::DX11_1_DoubleExtensions;
  case DXOp::InnerCoverage:
    return ShaderFlag::InnerCoverage;
  case DXOp::ViewID:
    return ShaderFlag::ViewID;
  case DXOp::AttributeAtVertex:
    return ShaderFlag::Barycentrics;
  case DXOp::StartVertexLocation:
  case DXOp::StartInstanceLocation:
    return ShaderFlag::ExtendedCommandInfo;
  case DXOp::TextureGatherRaw:
  case DXOp::TextureStoreSample:
  case DXOp::SampleCmpLevel:
    return ShaderFlag::AdvancedTextureOps;
  case DXOp::AtomicBinOp:
  case DXOp::AtomicCompareExchange:
    return visitAtomic(P, Call);
  case DXOp::TextureLoad:
  case DXOp::BufferLoad: {
    const Resource &R = P.getResource(Call.getArgOperand(1));
    bool IsWide = !P.hasValidator(1) || (isImage(R) && R.Components > 1);
    return when(isUAV(R) && IsWide && (P.getModel() >= 6 || isTraceable(P, R)),
                ShaderFlag::TypedUAVLoadAdditionalFormats);
  }
  default:
    return when(isWaveOp(Code), ShaderFlag::WaveOps) |
           when(needsDerivatives(Code), ShaderFlag::Derivatives) |
           when(isGroupBarrier(Call), ShaderFlag::RequiresGroup);
  }
}

static void visitSample(const Program &P, const CallInst &Call, DXOp Code,
                        uint64_t &Flags) {
  if (Code == DXOp::SampleLevel || Code == DXOp::SampleCmpLevel ||
      Code == DXOp::SampleCmpLevelZero)
    return;
  const auto *Clamp =
      dyn_cast<Constant>(Call.getArgOperand(Call.arg_size() - 1));
  bool Clamps = !Clamp || !(isa<UndefValue>(Clamp) || Clamp->isZeroValue());
  Flags |= when(Clamps && P.hasValidator(8), ShaderFlag::TiledResources);
  // For the validator, the last of these samples in a function decides.
  Flags &= ~ShaderFlag::SampleCmpWithGradientOrBias;
  Flags |= when(Code == DXOp::SampleCmpGrad || Code == DXOp::SampleCmpBias,
                ShaderFlag::SampleCmpWithGradientOrBias);
}

/// The stages in which the validator at hand believes that \p Call can run.
static unsigned getStageMask(const Program &P, const CallInst &Call,
                             DXOp Code) {
  unsigned Mask = getInfo(Code).StageMask;
  if (!P.hasValidator(8) && needsDerivatives(Code))
    return Mask & (~Stages::Groups | Stages::Node);
  if (!P.hasValidator(5))
    return isWaveOp(Code) ? Stages::Mesh - 1 : Mask;
  return isGroupBarrier(Call) ? Stages::Groups | Stages::Library : Mask;
}

static void visitCall(Program &P, const CallInst &Call, Requirements &Needs) {
  std::optional<DXOp> Code = getDXOp(&Call);
  if (!Code) {
    if (isOp(&Call, Op::Handle))
      Needs.Flags |= getHandleFlags(P, P.getResource(&Call));
    return;
  }
  Needs.Flags |= getOperationFlags(P, Call, *Code);
  if (!all_of(getTexelOffsets(Call), IsaPred<Constant>))
    Needs.Flags |= ShaderFlag::AdvancedTextureOps;
  if (isSample(*Code))
    visitSample(P, Call, *Code, Needs.Flags);

  DXOpInfo Info = getInfo(*Code);
  Needs.StageMask &= getStageMask(P, Call, *Code);
  // A linker rewrites these for older models.
  if (Code != DXOp::RawBufferLoad && Code != DXOp::RawBufferStore &&
      Code != DXOp::QuadVote)
    Needs.Model = std::max(Needs.Model, Info.Model);
  if ((Code == DXOp::AtomicBinOp || Code == DXOp::AtomicCompareExchange) &&
      Call.getType()->isIntegerTy(64))
    Needs.Model = std::max(Needs.Model, 6u);
}

static uint64_t getSignatureFlags(const Program &P, const Entry &E) {
  auto HasArrayIndex = [](const Signature &S) {
    return S.has(SystemValue::ViewportArrayIndex) ||
           S.has(SystemValue::RenderTargetArrayIndex);
  };
  bool ReadsIndex =
      HasArrayIndex(E.Inputs) &&
      ((E.isTessellation() && P.hasValidator(4)) || E.is(Triple::Geometry));
  bool WritesIndex =
      HasArrayIndex(E.Outputs) && (E.isTessellation() || E.is(Triple::Vertex));
  return when(ReadsIndex || WritesIndex,
              ShaderFlag::
                  ViewportAndRTArrayIndexFromAnyShaderFeedingRasterizer) |
         when(E.Inputs.has(SystemValue::ShadingRate) ||
                  E.Outputs.has(SystemValue::ShadingRate),
              ShaderFlag::ShadingRate) |
         when(E.Inputs.has(SystemValue::Barycentrics),
              ShaderFlag::Barycentrics) |
         when(E.Outputs.has(SystemValue::StencilRef), ShaderFlag::StencilRef);
}

static bool isMeshShading(const Entry &E) {
  return E.is(Triple::Mesh) || E.is(Triple::Amplification);
}

static void visitEntry(const Program &P, const Entry &E, Requirements &Needs) {
  Needs.Flags |= getSignatureFlags(P, E);
  Needs.StageMask &= getStageBit(E.Info.Stage);
  if (isMeshShading(E) && (P.hasValidator(8) || !P.Info.IsLibrary))
    Needs.Flags |= when(Needs.Flags & ShaderFlag::Derivatives,
                        ShaderFlag::DerivativesInMeshAndAmpShaders);
  if (P.hasValidator(8))
    Needs.Model = std::max(Needs.Model, getStageInfo(E.Info.Stage).Model);
  auto [Least, Most, Preferred] = E.Info.WaveSize;
  if (P.hasValidator(8) && (Least || (E.has(StageTrait::Groups) &&
                                      Needs.Flags & ShaderFlag::Derivatives)))
    Needs.Model = std::max(Needs.Model, Most > Least ? 8u : 6u);
}

/// The flags that the validator at hand does not derive yet.
static uint64_t getUnknownFlags(const Program &P) {
  return when(!P.hasValidator(6), ShaderFlag::Barycentrics) |
         when(!P.hasValidator(8),
              ShaderFlag::Derivatives | ShaderFlag::RequiresGroup) |
         when(!P.hasValidator(9), ShaderFlag::SamplerFeedback);
}

static bool needsTier11(const Subobject &S) {
  constexpr unsigned AllowsAdditions = 4;
  return S.Kind == Subobject::PipelineConfig1 ||
         (S.Kind == Subobject::StateObjectConfig &&
          S.Numbers.front() & AllowsAdditions);
}

static Requirements analyze(Program &P, const Function &F) {
  Requirements Needs;
  Needs.StageMask = P.hasValidator(8)   ? Stages::Any
                    : P.hasValidator(5) ? Stages::Node - 1
                                        : Stages::Mesh - 1;
  if (P.hasValidator(5) && !P.hasValidator(8) &&
      any_of(P.Info.Subobjects, needsTier11))
    Needs.Flags |= ShaderFlag::Raytracing_Tier_1_1;
  // Before 1.8, what any function binds counts for all.
  if (!P.hasValidator(8))
    for (const Binding &B : P.Bindings)
      Needs.Flags |= getHandleFlags(P, B.Info);
  for (const Instruction &I : instructions(F)) {
    Needs.Flags |= getInstructionFlags(I);
    if (const auto *Call = dyn_cast<CallInst>(&I))
      visitCall(P, *Call, Needs);
  }
  if (const Entry *E = P.findEntry(F); E && E->Main == &F)
    visitEntry(P, *E, Needs);
  Needs.Flags &= ~getUnknownFlags(P);
  if (P.Info.Flags.Native16Bit &&
      Needs.Flags & ShaderFlag::LowPrecisionPresent) {
    Needs.Flags |= ShaderFlag::NativeLowPrecisionMode;
    Needs.Model = std::max(Needs.Model, 2u);
  }
  for (const Feature &Needed : Features)
    if (Needs.Flags & Needed.Flag && (P.hasValidator(8) || Needed.Model <= 1))
      Needs.Model = std::max(Needs.Model, Needed.Model);
  return Needs;
}

static uint64_t getBindingFlags(const Program &P) {
  constexpr unsigned FewUAVs = 8;
  uint64_t Flags = 0;
  uint64_t UAVs = 0;
  for (const Binding &B : P.Bindings) {
    if (isUAV(B.Info))
      UAVs += P.hasValidator(6) ? B.getCount() : 1;
    Flags |= when(B.Info.RasterizerOrdered, ShaderFlag::ROVs) |
             when(B.Info.Kind == ResourceKind::RawBuffer ||
                      B.Info.Kind == ResourceKind::StructuredBuffer,
                  ShaderFlag::EnableRawAndStructuredBuffers);
  }
  // Older validators count every stage that Direct3D 11.0 gave no UAVs.
  unsigned EarlyStages = P.hasValidator(8) ? Stages::Vertex | Stages::Primitives
                                           : ~(Stages::Pixel | Stages::Compute);
  bool IsEarlyStage = EarlyStages & getStageBit(P.getStage());
  return Flags | when(UAVs > FewUAVs, ShaderFlag::Max64UAVs) |
         when(UAVs && IsEarlyStage, ShaderFlag::UAVsAtEveryStage);
}

void directx::computeShaderFlags(Program &P) {
  const TargetFlags &Options = P.Info.Flags;
  P.Flags = getBindingFlags(P) |
            when(!Options.Optimize, ShaderFlag::DisableOptimizations) |
            when(Options.AllResourcesBound, ShaderFlag::AllResourcesBound) |
            when(Options.Native16Bit, ShaderFlag::NativeLowPrecisionMode);
  for (const Function &F : P.M)
    if (!F.isDeclaration())
      P.Flags |= (P.FunctionNeeds[&F] = analyze(P, F)).Flags;
  P.Flags &= ~(ShaderFlag::Derivatives | ShaderFlag::RequiresGroup);
}
