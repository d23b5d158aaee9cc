//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes instructions as the records of LLVM 3.7.
///
//===----------------------------------------------------------------------===//

#include "Bitcode/FunctionWriter.h"
#include "Bitcode/Numbering.h"
#include "llvm/Bitcode/LLVMBitCodes.h"
#include "llvm/Bitstream/BitstreamWriter.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/Operator.h"

using namespace llvm;
using namespace llvm::directx;

static constexpr uint64_t AllFastMathFlags = 0x1f;
static constexpr uint64_t NotVolatile = 0;
static constexpr uint64_t CrossThread = 1;

namespace {
class FunctionWriter {
public:
  FunctionWriter(BitstreamWriter &Stream, const Numbering &Numbers,
                 const Function &F)
      : Stream(Stream), Numbers(Numbers), F(F),
        NextValue(Numbers.Values.size() + F.arg_size()) {}
  void write();

private:
  /// Operands count back from the instruction.
  void add(const Value *V) {
    Fields.push_back(uint32_t(NextValue - Numbers.getValueID(V)));
  }
  /// The reader needs the type of a value that it has not seen yet.
  void addTyped(const Value *V) {
    add(V);
    if (Numbers.getValueID(V) >= NextValue)
      addType(V);
  }
  void addType(const Value *V) { Fields.push_back(Numbers.getTypeID(V)); }
  void addAbsolute(const Value *V) { Fields.push_back(Numbers.getValueID(V)); }

  /// Each fills Fields and gives the record's code.
  unsigned encodeInstruction(const Instruction &I);
  unsigned encodeArithmetic(const Instruction &I);
  unsigned encodeMemory(const Instruction &I);
  unsigned encodeTerminator(const Instruction &I);
  unsigned encodeCall(const CallInst &Call);

  void writeLocation(const DILocation *At);
  void writeAttachments(ArrayRef<std::pair<unsigned, const Instruction *>> All);

  BitstreamWriter &Stream;
  const Numbering &Numbers;
  const Function &F;
  unsigned NextValue;
  Record Fields;
  const DILocation *LastLocation = nullptr;
};
} // namespace

static unsigned getBinaryCode(unsigned Opcode) {
  switch (Opcode) {
  case Instruction::Add:
  case Instruction::FAdd:
    return bitc::BINOP_ADD;
  case Instruction::Sub:
  case Instruction::FSub:
    return bitc::BINOP_SUB;
  case Instruction::Mul:
  case Instruction::FMul:
    return bitc::BINOP_MUL;
  case Instruction::UDiv:
    return bitc::BINOP_UDIV;
  case Instruction::SDiv:
  case Instruction::FDiv:
    return bitc::BINOP_SDIV;
  case Instruction::URem:
    return bitc::BINOP_UREM;
  case Instruction::SRem:
  case Instruction::FRem:
    return bitc::BINOP_SREM;
  default:
    // The shifts and the bitwise operators have one order in both lists.
    return bitc::BINOP_SHL + (Opcode - Instruction::Shl);
  }
}

static unsigned getCastCode(unsigned Opcode) {
  // From `trunc` to `fpext` the two lists have one order.
  return Opcode == Instruction::BitCast
             ? bitc::CAST_BITCAST
             : bitc::CAST_TRUNC + (Opcode - Instruction::Trunc);
}

unsigned FunctionWriter::encodeArithmetic(const Instruction &I) {
  addTyped(I.getOperand(0));
  add(I.getOperand(1));
  const auto *Compare = dyn_cast<CmpInst>(&I);
  Fields.push_back(Compare ? Compare->getPredicate()
                           : getBinaryCode(I.getOpcode()));
  if (isa<FPMathOperator>(I) && I.hasAllowReassoc())
    Fields.push_back(AllFastMathFlags);
  return Compare ? bitc::FUNC_CODE_INST_CMP2 : bitc::FUNC_CODE_INST_BINOP;
}

unsigned FunctionWriter::encodeMemory(const Instruction &I) {
  if (const auto *Local = dyn_cast<AllocaInst>(&I)) {
    constexpr uint64_t HasExplicitType = 1 << 6;
    Fields.push_back(Numbers.getTypeID(Local->getAllocatedType()));
    addType(Local->getArraySize());
    addAbsolute(Local->getArraySize());
    Fields.push_back(encode(Local->getAlign()) | HasExplicitType);
    return bitc::FUNC_CODE_INST_ALLOCA;
  }
  if (const auto *Address = dyn_cast<GetElementPtrInst>(&I)) {
    Fields = {Address->isInBounds(),
              Numbers.getTypeID(Address->getSourceElementType())};
    for (const Value *Operand : I.operand_values())
      addTyped(Operand);
    return bitc::FUNC_CODE_INST_GEP;
  }
  if (const auto *Store = dyn_cast<StoreInst>(&I)) {
    addTyped(Store->getPointerOperand());
    addTyped(Store->getValueOperand());
    Fields.append({encode(Store->getAlign()), NotVolatile});
    return bitc::FUNC_CODE_INST_STORE;
  }

  addTyped(I.getOperand(0));
  if (const auto *Load = dyn_cast<LoadInst>(&I)) {
    addType(Load);
    Fields.append({encode(Load->getAlign()), NotVolatile});
    return bitc::FUNC_CODE_INST_LOAD;
  }
  if (const auto *Atomic = dyn_cast<AtomicRMWInst>(&I)) {
    static_assert(+AtomicRMWInst::UMin == bitc::RMW_UMIN);
    add(Atomic->getValOperand());
    Fields.append({Atomic->getOperation(), NotVolatile, bitc::ORDERING_SEQCST,
                   CrossThread});
    return bitc::FUNC_CODE_INST_ATOMICRMW_OLD;
  }
  addTyped(I.getOperand(1));
  add(I.getOperand(2));
  Fields.append({NotVolatile, bitc::ORDERING_SEQCST, CrossThread,
                 bitc::ORDERING_SEQCST, /*IsWeak=*/false});
  return bitc::FUNC_CODE_INST_CMPXCHG;
}

unsigned FunctionWriter::encodeTerminator(const Instruction &I) {
  if (const auto *Branch = dyn_cast<BranchInst>(&I)) {
    for (unsigned Index : seq(Branch->getNumSuccessors()))
      addAbsolute(Branch->getSuccessor(Index));
    if (Branch->isConditional())
      add(Branch->getCondition());
    return bitc::FUNC_CODE_INST_BR;
  }
  if (const auto *Switch = dyn_cast<SwitchInst>(&I)) {
    addType(Switch->getCondition());
    add(Switch->getCondition());
    addAbsolute(Switch->getDefaultDest());
    for (const auto &Case : Switch->cases()) {
      addAbsolute(Case.getCaseValue());
      addAbsolute(Case.getCaseSuccessor());
    }
    return bitc::FUNC_CODE_INST_SWITCH;
  }
  if (isa<UnreachableInst>(I))
    return bitc::FUNC_CODE_INST_UNREACHABLE;
  if (const Value *Result = cast<ReturnInst>(I).getReturnValue())
    addTyped(Result);
  return bitc::FUNC_CODE_INST_RET;
}

unsigned FunctionWriter::encodeCall(const CallInst &Call) {
  Fields = {
      /*Attributes=*/0, 1 << bitc::CALL_EXPLICIT_TYPE,
      Numbers.getTypeID(Numbering::getFunctionType(*Call.getCalledFunction()))};
  add(Call.getCalledOperand());
  for (const Value *Arg : Call.args())
    add(Arg);
  return bitc::FUNC_CODE_INST_CALL;
}

unsigned FunctionWriter::encodeInstruction(const Instruction &I) {
  if (isa<BinaryOperator, CmpInst>(I))
    return encodeArithmetic(I);
  if (I.isTerminator())
    return encodeTerminator(I);
  if (I.isCast()) {
    addTyped(I.getOperand(0));
    addType(&I);
    Fields.push_back(getCastCode(I.getOpcode()));
    return bitc::FUNC_CODE_INST_CAST;
  }
  switch (I.getOpcode()) {
  case Instruction::Call:
    return encodeCall(cast<CallInst>(I));
  case Instruction::Select:
    addTyped(I.getOperand(1));
    add(I.getOperand(2));
    addTyped(I.getOperand(0));
    return bitc::FUNC_CODE_INST_VSELECT;
  case Instruction::PHI:
    addType(&I);
    for (auto [V, From] : zip(I.operand_values(), cast<PHINode>(I).blocks())) {
      Fields.push_back(
          encodeSigned(int64_t(NextValue) - Numbers.getValueID(V)));
      addAbsolute(From);
    }
    return bitc::FUNC_CODE_INST_PHI;
  case Instruction::ExtractValue:
    addTyped(I.getOperand(0));
    append_range(Fields, cast<ExtractValueInst>(I).indices());
    return bitc::FUNC_CODE_INST_EXTRACTVAL;
  case Instruction::ExtractElement:
    addTyped(I.getOperand(0));
    addTyped(I.getOperand(1));
    return bitc::FUNC_CODE_INST_EXTRACTELT;
  case Instruction::InsertElement:
    addTyped(I.getOperand(0));
    add(I.getOperand(1));
    addTyped(I.getOperand(2));
    return bitc::FUNC_CODE_INST_INSERTELT;
  default:
    return encodeMemory(I);
  }
}

void FunctionWriter::writeLocation(const DILocation *At) {
  if (std::exchange(LastLocation, At) == At)
    return Stream.EmitRecord(bitc::FUNC_CODE_DEBUG_LOC_AGAIN, Record());
  Stream.EmitRecord(bitc::FUNC_CODE_DEBUG_LOC,
                    Record{At->getLine(), At->getColumn(),
                           Numbers.getNodeRef(At->getScope()),
                           Numbers.getNodeRef(At->getInlinedAt())});
}

void FunctionWriter::writeAttachments(
    ArrayRef<std::pair<unsigned, const Instruction *>> All) {
  Stream.EnterSubblock(bitc::METADATA_ATTACHMENT_ID, AbbreviationWidth);
  for (auto [Position, I] : All) {
    SmallVector<std::pair<unsigned, MDNode *>, 2> Attached;
    I->getAllMetadataOtherThanDebugLoc(Attached);
    Fields = {Position};
    for (auto [Kind, Node] : Attached)
      Fields.append({Kind, Numbers.getNodeRef(Node) - 1});
    Stream.EmitRecord(bitc::METADATA_ATTACHMENT, Fields);
  }
  Stream.ExitBlock();
}

void FunctionWriter::write() {
  Stream.EnterSubblock(bitc::FUNCTION_BLOCK_ID, AbbreviationWidth);
  Stream.EmitRecord(bitc::FUNC_CODE_DECLAREBLOCKS, Record{F.size()});
  SmallVector<std::pair<unsigned, const Instruction *>> WithMetadata;
  unsigned Position = 0;
  for (const Instruction &I : instructions(F)) {
    if (Numbering::isConstantAddress(&I))
      continue;
    Fields.clear();
    unsigned Code = encodeInstruction(I);
    Stream.EmitRecord(Code, Fields);
    if (Numbers.hasLines() && I.getDebugLoc())
      writeLocation(I.getDebugLoc());
    if (I.hasMetadataOtherThanDebugLoc())
      WithMetadata.emplace_back(Position, &I);
    NextValue += !I.getType()->isVoidTy();
    ++Position;
  }
  if (!WithMetadata.empty())
    writeAttachments(WithMetadata);
  Stream.ExitBlock();
}

void directx::writeFunction(BitstreamWriter &Stream, Numbering &Numbers,
                            const Function &F) {
  Numbers.enterFunction(F);
  FunctionWriter(Stream, Numbers, F).write();
}
