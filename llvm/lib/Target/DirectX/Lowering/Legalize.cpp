//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes instructions as LLVM 22 has them. Leaves what LLVM 3.7 can say and the
/// validator accepts: no `fneg`, no undefined operands, 32-bit indices, integer
/// atomics, and DXIL's own marks for precise values, hints and linkage.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/IR/InstIterator.h"

using namespace llvm;
using namespace llvm::directx;

static void replace(Instruction &Old, Value *New) {
  Old.replaceAllUsesWith(New);
  Old.eraseFromParent();
}

static void defineOperands(Instruction &I) {
  if (isa<PHINode, CallInst>(I))
    return;
  for (Use &Operand : I.operands())
    if (isa<UndefValue>(Operand) &&
        !(isa<InsertElementInst>(I) && Operand.getOperandNo() == 0))
      Operand = Constant::getNullValue(Operand->getType());
}

static void narrowIndices(GetElementPtrInst &Address) {
  IRBuilder<> B(&Address);
  for (Use &Index : Address.indices())
    Index = B.CreateSExtOrTrunc(Index, B.getInt32Ty());
}

/// Makes the pointer of an atomic point to integers. The bitcode writer takes
/// the new type from the user of the cast.
static void castPointer(Instruction &Atomic) {
  Value *Pointer = Atomic.getOperand(0);
  auto *Address = dyn_cast<GetElementPtrInst>(Pointer);
  auto *Global = dyn_cast<GlobalVariable>(Pointer);
  Type *Stored = Address  ? Address->getResultElementType()
                 : Global ? Global->getValueType()
                          : nullptr;
  if (Stored && Stored != Atomic.getOperand(1)->getType())
    Atomic.setOperand(0, new BitCastInst(Pointer, Pointer->getType(), "",
                                         Atomic.getIterator()));
}

static void exchangeBits(AtomicRMWInst &Exchange) {
  IRBuilder<> B(&Exchange);
  Type *Ty = Exchange.getType();
  Value *Bits = B.CreateBitCast(Exchange.getValOperand(),
                                B.getIntNTy(Ty->getScalarSizeInBits()));
  AtomicRMWInst *Old =
      B.CreateAtomicRMW(AtomicRMWInst::Xchg, Exchange.getPointerOperand(), Bits,
                        Exchange.getAlign(), Exchange.getOrdering());
  castPointer(*Old);
  replace(Exchange, B.CreateBitCast(Old, Ty));
}

static void subtractFromZero(Instruction &Negation) {
  IRBuilder<> B(&Negation);
  Value *Zero = ConstantFP::getNegativeZero(Negation.getType());
  replace(Negation, B.CreateFSubFMF(Zero, Negation.getOperand(0), &Negation));
}

/// A node whose first operand is itself, which keeps it unique.
static MDNode *getSelfNode(LLVMContext &Ctx, ArrayRef<Metadata *> Rest) {
  SmallVector<Metadata *, 3> Operands = {nullptr};
  append_range(Operands, Rest);
  MDNode *Node = MDNode::getDistinct(Ctx, Operands);
  Node->replaceOperandWith(0, Node);
  return Node;
}

static MDNode *findUnrollHint(const MDNode &Loop) {
  for (const MDOperand &Operand : drop_begin(Loop.operands())) {
    auto *Hint = dyn_cast<MDTuple>(Operand);
    if (Hint && Hint->getNumOperands() &&
        (Hint->getOperand(0).equalsStr("llvm.loop.unroll.disable") ||
         Hint->getOperand(0).equalsStr("llvm.loop.unroll.full") ||
         Hint->getOperand(0).equalsStr("llvm.loop.unroll.count")))
      return Hint;
  }
  return nullptr;
}

static void translateMetadata(Instruction &I) {
  if (!I.hasMetadataOtherThanDebugLoc())
    return;
  LLVMContext &Ctx = I.getContext();
  MDNode *Hint = I.getMetadata("shader.hint");
  MDNode *Loop = I.getMetadata(LLVMContext::MD_loop);
  I.dropUnknownNonDebugMetadata();
  if (Hint && I.isTerminator()) {
    constexpr StringLiteral Name = "dx.controlflow.hints";
    I.setMetadata(Name, getSelfNode(Ctx, {MDString::get(Ctx, Name),
                                          Hint->getOperand(0)}));
  }
  if (MDNode *Unroll = Loop ? findUnrollHint(*Loop) : nullptr)
    I.setMetadata(LLVMContext::MD_loop, getSelfNode(Ctx, Unroll));
}

/// An instruction is precise without its flags, and a call with a mark. The
/// validator refuses that on a call that takes a min16 value.
static void markPrecise(const Program &P, Instruction &I) {
  if (!isa<FPMathOperator>(I))
    return;
  if (P.Info.Flags.IEEEStrict)
    I.copyFastMathFlags(FastMathFlags());
  auto IsMin = [&](const Value *V) { return P.isMinPrecision(V->getType()); };
  if (isa<CallInst>(I) && !I.hasAllowReassoc() &&
      none_of(I.operand_values(), IsMin)) {
    LLVMContext &Ctx = I.getContext();
    Constant *One = ConstantInt::get(Type::getInt32Ty(Ctx), 1);
    I.setMetadata("dx.precise", MDNode::get(Ctx, ConstantAsMetadata::get(One)));
  }
}

static void legalizeInstruction(Program &P, Instruction &I) {
  defineOperands(I);
  translateMetadata(I);
  markPrecise(P, I);
  if (auto *Address = dyn_cast<GetElementPtrInst>(&I))
    narrowIndices(*Address);
  else if (I.getOpcode() == Instruction::FNeg)
    subtractFromZero(I);
  else if (isa<AtomicRMWInst>(I) && I.getType()->isFloatingPointTy())
    exchangeBits(cast<AtomicRMWInst>(I));
  else if (isa<AtomicRMWInst, AtomicCmpXchgInst>(I))
    castPointer(I);
}

static void setAttributes(Program &P, Function &F) {
  F.setAttributes({});
  const Entry *E = P.findEntry(F);
  // In a library, the validator takes what is external for an entry.
  bool IsHidden = P.Info.IsLibrary && E && E->PatchConstants == &F;
  F.setLinkage(IsHidden ? GlobalValue::InternalLinkage
                        : GlobalValue::ExternalLinkage);
  if (E && E->Info.WaveOpsIncludeHelperLanes && P.getModel() >= 7)
    F.addFnAttr("waveops-include-helper-lanes");
  shader::DenormMode Denorm = P.Info.Flags.Denorm;
  if (Denorm != shader::DenormMode::Any)
    F.addFnAttr("fp32-denorm-mode",
                Denorm == shader::DenormMode::Preserve ? "preserve" : "ftz");
}

void directx::legalize(Program &P) {
  // Unless 16-bit types are native, they take 32 bits in memory.
  if (!P.Info.Flags.Native16Bit)
    P.M.setDataLayout("e-m:e-p:32:32-i1:32-i8:8-i16:32-i32:32-i64:64-f16:32-"
                      "f32:32-f64:64-n8:16:32:64");
  for (Function &F : P.M) {
    if (F.isDeclaration())
      continue;
    setAttributes(P, F);
    for (Instruction &I : make_early_inc_range(instructions(F)))
      legalizeInstruction(P, I);
  }
  for (GlobalVariable &Global : make_early_inc_range(P.M.globals())) {
    Global.removeDeadConstantUsers();
    if (Global.use_empty())
      Global.eraseFromParent();
    else
      Global.setLinkage(Global.getAddressSpace()
                            ? GlobalValue::ExternalLinkage
                            : GlobalValue::InternalLinkage);
  }
}
