//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes the instructions, execution modes and variables of inline SPIR-V.
///
//===----------------------------------------------------------------------===//

#include "../InlineSpirv.h"
#include "../Resources.h"
#include "EntryWriter.h"
#include "llvm/IR/GlobalVariable.h"
#include "llvm/IR/Operator.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;
using spv::StorageClass;

static bool needsFlat(const BufferType &Ty) {
  if (!Ty.Members.empty())
    return any_of(Ty.Members, needsFlat);
  return !is_contained({ScalarKind::Bool, ScalarKind::F16, ScalarKind::F32},
                       Ty.Scalar);
}

Id EntryWriter::createDeclaredVariable(GlobalVariable &Global,
                                       const SpirvVariable &Declared) {
  auto Class = static_cast<StorageClass>(Declared.StorageClass);
  BufferTypes &Types = State.Resources.Types;
  bool IsBlock = hasExplicitLayout(Class) &&
                 Declared.Type.Shape == BufferType::Kind::Struct;
  Id Variable = Out.createVariable(
      Class, IsBlock
                 ? Types.getBlock(Declared.Type, Declared.Type.TypeName,
                                  spv::Decoration::Block, /*IsReadOnly=*/false)
                 : Types.getPart({&Declared.Type}, Class));
  Out.setName(Variable, Declared.Name);
  Out.addDecorations(Variable, Declared.Decorations);

  auto Has = [&](spv::Decoration Kind) {
    return findDecoration(Declared.Decorations, Kind);
  };
  if (const SpirvDecoration *BuiltIn = Has(spv::Decoration::BuiltIn);
      BuiltIn && !BuiltIn->Numbers.empty())
    requireBuiltIn(static_cast<spv::BuiltIn>(BuiltIn->Numbers.front()));
  if (Class == StorageClass::Input && Entry.Stage == Triple::Pixel &&
      needsFlat(Declared.Type) && !Has(spv::Decoration::Flat))
    Out.decorate(Variable, spv::Decoration::Flat);
  if (!Has(spv::Decoration::AliasedPointer) &&
      !Has(spv::Decoration::RestrictPointer))
    markIfHoldsPointers(Variable, Global.getValueType());
  return Variable;
}

void EntryWriter::markIfHoldsPointers(Id Variable, Type *Ty) {
  if (holdsDevicePointers(State.Interface, Ty))
    Out.decorate(Variable, spv::Decoration::AliasedPointer);
}

Id EntryWriter::getDeclaredPointer(Value *Pointer, GlobalVariable &Global,
                                   const SpirvVariable &Declared) {
  Operands Words = {getGlobal(Global)};
  TypePart Part = followAddress(Declared, Pointer,
                                [&](const BufferType &Outer, Value *Index) {
                                  if (!Outer.IsAddress)
                                    Words.push_back(getIndex(Index));
                                });
  if (Words.size() == 1)
    return Words.front().Value;
  auto Class = static_cast<StorageClass>(Declared.StorageClass);
  return emit(
      spv::Op::OpAccessChain,
      Out.getPointerType(Class, State.Resources.Types.getPart(Part, Class)),
      Words);
}

Id EntryWriter::getReference(Value *Pointer) {
  if (isOp(Pointer, Op::Handle))
    return getResourcePointer(Pointer);
  if (isOp(Pointer, Op::BufferPart))
    return getBufferPointer(*cast<CallInst>(Pointer), /*Ty=*/nullptr).Pointer;
  if (auto *GEP = dyn_cast<GEPOperator>(Pointer))
    return getPointer(Pointer, GEP->getResultElementType());
  return getPointer(Pointer, cast<GlobalVariable>(Pointer)->getValueType());
}

Operands EntryWriter::getInlineOperand(const SpirvOperand &Operand, Value *V) {
  switch (Operand.Form) {
  case SpirvOperand::Kind::Value:
    return {V->getType()->isPointerTy() ? loadDescriptor(V)
                                        : get(V, Operand.IsSigned)};
  case SpirvOperand::Kind::Reference:
    return {getReference(V)};
  case SpirvOperand::Kind::Type:
    return {Out.getType(V->getType(), Operand.IsSigned)};
  case SpirvOperand::Kind::Literal:
    if (isa<ConstantInt, ConstantFP>(V) && !V->getType()->isVectorTy())
      return ModuleBuilder::getLiteral(cast<Constant>(V), Operand.IsSigned);
    Out.reportError(
        "a literal operand of inline SPIR-V must be a constant scalar");
    return {0};
  }
  llvm_unreachable("unknown kind of operand");
}

/// Whether \p Opcode belongs among the declarations of the module.
static bool isConstant(spv::Op Opcode) {
  return spv::Op::OpConstantTrue <= Opcode &&
         Opcode <= spv::Op::OpSpecConstantOp;
}

/// DXC declares these unasked, so headers leave them out.
static void requireImplied(ModuleBuilder &Out, spv::Op Opcode) {
  using spv::Capability;
  using spv::Op;
  static constexpr std::tuple<Op, Op, Capability> Runs[] = {
      {Op::OpImageQuerySizeLod, Op::OpImageQuerySamples,
       Capability::ImageQuery},
      {Op::OpDPdxFine, Op::OpFwidthCoarse, Capability::DerivativeControl},
      {Op::OpImageSparseSampleImplicitLod, Op::OpImageSparseTexelsResident,
       Capability::SparseResidency},
      {Op::OpGroupNonUniformElect, Op::OpGroupNonUniformQuadSwap,
       Capability::GroupNonUniform},
      {Op::OpGroupNonUniformAll, Op::OpGroupNonUniformAllEqual,
       Capability::GroupNonUniformVote},
      {Op::OpGroupNonUniformBroadcast, Op::OpGroupNonUniformBallotFindMSB,
       Capability::GroupNonUniformBallot},
      {Op::OpGroupNonUniformShuffle, Op::OpGroupNonUniformShuffleXor,
       Capability::GroupNonUniformShuffle},
      {Op::OpGroupNonUniformShuffleUp, Op::OpGroupNonUniformShuffleDown,
       Capability::GroupNonUniformShuffleRelative},
      {Op::OpGroupNonUniformIAdd, Op::OpGroupNonUniformLogicalXor,
       Capability::GroupNonUniformArithmetic},
      {Op::OpGroupNonUniformQuadBroadcast, Op::OpGroupNonUniformQuadSwap,
       Capability::GroupNonUniformQuad}};
  for (auto [First, Last, Needed] : Runs)
    if (First <= Opcode && Opcode <= Last)
      Out.require(Needed);
}

static void requireImplied(ModuleBuilder &Out, spv::ExecutionMode Kind) {
  using spv::Capability;
  using Mode = spv::ExecutionMode;
  static constexpr std::pair<Mode, Capability> Modes[] = {
      {Mode::PostDepthCoverage, Capability::SampleMaskPostDepthCoverage},
      {Mode::StencilRefReplacingEXT, Capability::StencilExportEXT},
      {Mode::DenormPreserve, Capability::DenormPreserve},
      {Mode::DenormFlushToZero, Capability::DenormFlushToZero},
      {Mode::SignedZeroInfNanPreserve, Capability::SignedZeroInfNanPreserve},
      {Mode::PixelInterlockOrderedEXT,
       Capability::FragmentShaderPixelInterlockEXT},
      {Mode::SampleInterlockOrderedEXT,
       Capability::FragmentShaderSampleInterlockEXT}};
  for (auto [Each, Needed] : Modes)
    if (Each == Kind)
      Out.require(Needed);
}

void EntryWriter::writeInlineInstruction(CallInst &Call) {
  const SpirvInstruction &Inst = *getInlineInstruction(State.Interface, &Call);
  Out.require(Inst.Needs);
  auto Opcode = static_cast<spv::Op>(Inst.Opcode);
  Operands Words;
  if (StringRef Set = Inst.Set; !Set.empty()) {
    if (Set.starts_with("NonSemantic."))
      Out.requireExtension("SPV_KHR_non_semantic_info", Version::V16);
    else if (Set.starts_with("SPV_"))
      Out.addExtension(Set);
    Opcode = spv::Op::OpExtInst;
    Words = {Out.getInstructionSet(Set), Inst.Opcode};
  }
  for (auto [Operand, V] : zip_equal(Inst.Operands, drop_begin(Call.args())))
    Words.append(getInlineOperand(Operand, V));

  if (is_contained({spv::Op::OpExecutionMode, spv::Op::OpExecutionModeId},
                   Opcode) &&
      !Words.empty()) {
    auto Mode = static_cast<spv::ExecutionMode>(Words.front().Value);
    requireImplied(Out, Mode);
    return addMode(Mode, ArrayRef(Words).drop_front(), Opcode);
  }
  requireImplied(Out, Opcode);
  if (Call.getType()->isVoidTy() && Opcode != spv::Op::OpExtInst)
    return Out.Functions.add(Opcode, Words);

  Id Type = Out.getType(Call.getType(), Inst.IsSigned);
  if (isConstant(Opcode)) {
    auto [Result, IsNew] =
        Out.intern(Opcode, Type, Words, describe(Inst.Decorations));
    if (IsNew)
      Out.addDecorations(Result, Inst.Decorations);
    return defineAs(Call, Result, Inst.IsSigned);
  }
  if (Inst.Decorations.empty())
    return define(Call, Opcode, Words, Inst.IsSigned);
  Id Result = emit(Opcode, Type, Words);
  Out.addDecorations(Result, Inst.Decorations);
  defineAs(Call, Result, Inst.IsSigned);
}
