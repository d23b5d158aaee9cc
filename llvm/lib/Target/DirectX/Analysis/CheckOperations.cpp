//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes legal instructions, and reports those that break a rule of DXIL: an
/// operation outside its stages or shader models, a constant out of its range,
/// a loop that never ends. Changes nothing.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/ADT/StringSet.h"
#include "llvm/Analysis/LoopInfo.h"
#include "llvm/IR/Dominators.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Loops.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

namespace {
/// Each check says what is wrong with an instruction, or nothing.
using Fault = std::optional<std::string>;
} // namespace

static Fault requireModel(const Program &P, unsigned Model, const Twine &What) {
  if (P.getModel() >= Model)
    return std::nullopt;
  return (What + " needs shader model 6." + Twine(Model)).str();
}

static Fault checkStage(const Program &P, const Entry *E, CallInst &Call,
                        DXOp Code) {
  DXOpInfo Info = getInfo(Code);
  unsigned Allowed =
      isGroupBarrier(Call) ? Stages::Groups | Stages::Library : Info.StageMask;
  Triple::EnvironmentType Stage = E ? E->Info.Stage : Triple::Library;
  if (!(Allowed & getStageBit(Stage)))
    return ("'" + Info.Name + "' is not available in " +
            (E ? "a " + Triple::getEnvironmentTypeName(Stage) + " shader"
               : Twine("an exported function")))
        .str();
  if (!hasTrait(Stage, StageTrait::Groups) || !needsDerivatives(Code))
    return std::nullopt;

  auto [X, Y, Z] = E->Info.NumThreads;
  if (Y == 1 && Z == 1 ? X % 4 : X % 2 || Y % 2)
    return "derivatives need a thread group that divides into quads: a row of "
           "a multiple of 4 threads, or an even width and height";
  return requireModel(P, 6,
                      "a derivative in a " +
                          Triple::getEnvironmentTypeName(Stage) + " shader");
}

static Fault checkOffsets(const Program &P, const CallInst &Call) {
  for (const Value *Offset : getTexelOffsets(Call)) {
    const auto *Fixed = dyn_cast<ConstantInt>(Offset);
    if (Fixed && !isInt<4>(Fixed->getSExtValue()))
      return requireModel(P, 7, "a texel offset outside -8 to 7");
    if (!isa<Constant>(Offset))
      return requireModel(P, 7, "a texel offset that is not a constant");
  }
  return std::nullopt;
}

static Fault checkSampler(Program &P, const CallInst &Call, DXOp Code) {
  bool IsGather = Code == DXOp::TextureGather || Code == DXOp::TextureGatherCmp;
  if (!isSample(Code) && !IsGather && Code != DXOp::CalculateLOD)
    return std::nullopt;
  bool CanCompare = P.getResource(Call.getArgOperand(2)).ComparisonSampler;
  if (Code == DXOp::CalculateLOD)
    return requireModel(P, CanCompare ? 8 : 0,
                        "a level of detail from a comparison sampler");
  bool Compares = getInfo(Code).Name.contains("Cmp");
  if (Compares != CanCompare)
    return Compares ? "a comparison needs a SamplerComparisonState"
                    : "a SamplerComparisonState can only be used to compare";

  ScalarKind Element = P.getResource(Call.getArgOperand(1)).Element;
  if (IsGather || Element == ScalarKind::F16 || Element == ScalarKind::F32)
    return std::nullopt;
  if (Compares || getByteSize(Element) == 8)
    return "this texture's element type cannot be sampled in this way";
  return requireModel(P, 7, "sampling a texture of integers");
}

static Fault checkHandle(Program &P, const CallInst &Handle) {
  const Resource &R = P.getResource(&Handle);
  if (R.FromHeap)
    return requireModel(P, 6, "a descriptor heap");
  const auto *Index = dyn_cast<ConstantInt>(Handle.getArgOperand(1));
  if (Index &&
      (Index->isNegative() || (R.Count && Index->getZExtValue() >= R.Count)))
    return ("index " + Twine(Index->getSExtValue()) + " is out of bounds in '" +
            R.Name + "'")
        .str();
  return requireModel(P, isUAV(R) && isMultisampled(R) ? 7 : 0,
                      "a writable multisampled texture");
}

static Fault checkCall(Program &P, const Entry *E, CallInst &Call) {
  std::optional<DXOp> Code = getDXOp(&Call);
  if (!Code) {
    if (isOp(&Call, Op::Handle))
      return checkHandle(P, Call);
    if (isOp(&Call, Op::HandleToken) || isImport(*Call.getCalledFunction()))
      return std::nullopt;
    return ("DXIL cannot express a call to '" +
            Call.getCalledOperand()->getName() + "'")
        .str();
  }
  DXOpInfo Info = getInfo(*Code);
  if (Fault F = requireModel(P, Info.Model, "'" + Info.Name + "'"))
    return F;
  if (Fault F = checkStage(P, E, Call, *Code))
    return F;
  if (Fault F = checkOffsets(P, Call))
    return F;
  if (Code == DXOp::AtomicBinOp || Code == DXOp::AtomicCompareExchange)
    return requireModel(P, Call.getType()->isIntegerTy(64) ? 6 : 0,
                        "a 64-bit atomic operation");
  return checkSampler(P, Call, *Code);
}

static Fault checkAddress(const GetElementPtrInst &Address) {
  if (!Address.hasAllConstantIndices())
    return std::nullopt;
  Type *Ty = Address.getSourceElementType();
  for (const Use &Operand : drop_begin(Address.indices())) {
    uint64_t Index = cast<ConstantInt>(Operand)->getZExtValue();
    auto *Vector = dyn_cast<FixedVectorType>(Ty);
    if (Vector ? Index >= Vector->getNumElements()
               : Ty->isArrayTy() && Index >= Ty->getArrayNumElements())
      return "array index is out of bounds";
    Ty = GetElementPtrInst::getTypeAtIndex(Ty, Index);
  }
  return std::nullopt;
}

static Fault checkInstruction(Program &P, const Entry *E, Instruction &I) {
  switch (I.getOpcode()) {
  case Instruction::Call:
    return checkCall(P, E, cast<CallInst>(I));
  case Instruction::GetElementPtr:
    return checkAddress(cast<GetElementPtrInst>(I));
  case Instruction::SDiv:
  case Instruction::UDiv:
    if (I.getOperand(1) == Constant::getNullValue(I.getType()))
      return "integer division by zero";
    return std::nullopt;
  case Instruction::AtomicRMW:
  case Instruction::AtomicCmpXchg:
    if (!I.getOperand(0)->getType()->getPointerAddressSpace())
      return "an atomic operation needs a resource or group-shared memory";
    return requireModel(P, I.getOperand(1)->getType()->isIntegerTy(64) ? 6 : 0,
                        "a 64-bit atomic operation");
  case Instruction::InsertElement:
  case Instruction::ExtractElement:
    if (P.Info.IsLibrary)
      return std::nullopt;
    break;
  case Instruction::BitCast:
  case Instruction::Alloca:
  case Instruction::Unreachable:
    return std::nullopt;
  default:
    if (isa<BinaryOperator, CmpInst, CastInst, SelectInst, PHINode, LoadInst,
            StoreInst, ExtractValueInst, BranchInst, SwitchInst, ReturnInst>(
            I) &&
        !I.getType()->isPointerTy())
      return std::nullopt;
  }
  return ("DXIL cannot express this '" + Twine(I.getOpcodeName()) + "'").str();
}

static void checkLoops(Function &F) {
  if (shader::findBackwardTargets(F).empty())
    return;
  DominatorTree Dominators(F);
  LoopInfo Loops(Dominators);
  for (const Loop *L : Loops)
    if (L->hasNoExitBlocks())
      reportError(*L->getHeader()->getTerminator(), "this loop never ends");
}

void directx::checkOperations(Program &P) {
  for (Function &F : P.M) {
    if (F.isDeclaration())
      continue;
    const Entry *E = P.findEntry(F);
    // One line of source gives many instructions, so each fault is told once.
    StringSet<> Reported;
    for (Instruction &I : instructions(F))
      if (Fault Message = checkInstruction(P, E, I))
        if (Reported.insert(*Message).second)
          reportError(I, *Message);
    checkLoops(F);
  }
}
