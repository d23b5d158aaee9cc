//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes values, arithmetic and control flow.
///
//===----------------------------------------------------------------------===//

#include "EntryWriter.h"
#include "llvm/IR/DebugInfoMetadata.h"
#include "llvm/IR/PatternMatch.h"
#include "llvm/Transforms/Shader/RelaxedPrecision.h"

using namespace llvm;
using namespace llvm::vulkan;
using spv::Op;

Id EntryWriter::getId(const Value *V) {
  Id &Result = Ids[V];
  return Result ? Result : Result = Out.createId();
}

Id EntryWriter::get(Value *V) { return get(V, isSigned(V)); }

Id EntryWriter::get(Value *V, bool IsSigned) {
  if (auto *C = dyn_cast<Constant>(V))
    return Out.getConstant(C, IsSigned);
  if (IsSigned == isSigned(V) || !holdsIntegers(V->getType()))
    return getId(V);
  return convertSign(getId(V), V->getType(), IsSigned);
}

Id EntryWriter::emit(Op Opcode, Id Type, ArrayRef<Word> Words, Id Result) {
  Operands All = {Type, Result ? Result : Out.createId()};
  append_range(All, Words);
  Out.Functions.add(Opcode, All);
  return All[1].Value;
}

Id EntryWriter::convertSign(Id V, Type *Ty, bool ToSigned, Id Result) {
  if (!Ty->isAggregateType())
    return emit(Op::OpBitcast, Out.getType(Ty, ToSigned), {V}, Result);
  Operands Parts;
  while (Type *PartTy = ExtractValueInst::getIndexedType(Ty, Parts.size())) {
    Id Part = emit(Op::OpCompositeExtract, Out.getType(PartTy, !ToSigned),
                   {V, Parts.size()});
    Parts.push_back(holdsIntegers(PartTy) ? convertSign(Part, PartTy, ToSigned)
                                          : Part);
  }
  return emit(Op::OpCompositeConstruct, Out.getType(Ty, ToSigned), Parts,
              Result);
}

static bool canBeContracted(Op Opcode) {
  return is_contained({Op::OpFAdd, Op::OpFSub, Op::OpFMul, Op::OpFDiv,
                       Op::OpFRem, Op::OpFNegate, Op::OpDot, Op::OpExtInst},
                      Opcode) ||
         (Op::OpVectorTimesScalar <= Opcode &&
          Opcode <= Op::OpMatrixTimesMatrix);
}

void EntryWriter::define(Instruction &I, Op Opcode, ArrayRef<Word> Words,
                         bool IsSigned) {
  Id Type = Out.getType(I.getType(), IsSigned);
  if (IsSigned != isSigned(&I) && holdsIntegers(I.getType()))
    return defineAs(I, emit(Opcode, Type, Words), IsSigned);
  emit(Opcode, Type, Words, getId(&I));
  if (std::optional<shader::Relaxed> Kind = shader::getRelaxed(&I);
      Kind && (Kind == shader::Relaxed::Float ||
               IsSigned == (Kind == shader::Relaxed::Signed)))
    Out.decorate(getId(&I), spv::Decoration::RelaxedPrecision);
  if (isa<FPMathOperator>(I) && !I.hasAllowContract() &&
      canBeContracted(Opcode))
    Out.decorate(getId(&I), spv::Decoration::NoContraction);
}

void EntryWriter::defineAs(Instruction &I, Id V, bool IsSigned) {
  if (IsSigned != isSigned(&I) && holdsIntegers(I.getType()))
    convertSign(V, I.getType(), !IsSigned, getId(&I));
  else if (auto [Entry, IsNew] = Ids.try_emplace(&I, V); !IsNew)
    // A phi has named it already.
    emit(Op::OpCopyObject, Out.getType(I.getType(), IsSigned), {V},
         Entry->second);
}

static Op getBinaryOpcode(unsigned Opcode, bool IsLogical) {
  switch (Opcode) {
  case Instruction::Add:
    return Op::OpIAdd;
  case Instruction::Sub:
    return Op::OpISub;
  case Instruction::Mul:
    return Op::OpIMul;
  case Instruction::UDiv:
    return Op::OpUDiv;
  case Instruction::SDiv:
    return Op::OpSDiv;
  case Instruction::URem:
    return Op::OpUMod;
  case Instruction::FAdd:
    return Op::OpFAdd;
  case Instruction::FSub:
    return Op::OpFSub;
  case Instruction::FMul:
    return Op::OpFMul;
  case Instruction::FDiv:
    return Op::OpFDiv;
  case Instruction::FRem:
    return Op::OpFRem;
  case Instruction::Shl:
    return Op::OpShiftLeftLogical;
  case Instruction::LShr:
    return Op::OpShiftRightLogical;
  case Instruction::AShr:
    return Op::OpShiftRightArithmetic;
  case Instruction::And:
    return IsLogical ? Op::OpLogicalAnd : Op::OpBitwiseAnd;
  case Instruction::Or:
    return IsLogical ? Op::OpLogicalOr : Op::OpBitwiseOr;
  default:
    return IsLogical ? Op::OpLogicalNotEqual : Op::OpBitwiseXor;
  }
}

void EntryWriter::writeBinary(BinaryOperator &I) {
  using namespace PatternMatch;
  bool IsLogical = I.getType()->isIntOrIntVectorTy(1);
  Value *Left = I.getOperand(0);
  Value *Right = I.getOperand(1);
  if (Value *X; match(&I, m_Not(m_Value(X))))
    return define(I, IsLogical ? Op::OpLogicalNot : Op::OpNot, {get(X)});
  Op Opcode = getBinaryOpcode(I.getOpcode(), IsLogical);
  if (Opcode == Op::OpUDiv || Opcode == Op::OpUMod)
    return define(I, Opcode, {get(Left, false), get(Right, false)}, false);
  define(I, Opcode, {get(Left), get(Right)});
}

static Op getComparisonOpcode(const CmpInst &I) {
  static constexpr Op FloatOpcodes[] = {Op::OpNop,
                                        Op::OpFOrdEqual,
                                        Op::OpFOrdGreaterThan,
                                        Op::OpFOrdGreaterThanEqual,
                                        Op::OpFOrdLessThan,
                                        Op::OpFOrdLessThanEqual,
                                        Op::OpFOrdNotEqual,
                                        Op::OpOrdered,
                                        Op::OpUnordered,
                                        Op::OpFUnordEqual,
                                        Op::OpFUnordGreaterThan,
                                        Op::OpFUnordGreaterThanEqual,
                                        Op::OpFUnordLessThan,
                                        Op::OpFUnordLessThanEqual,
                                        Op::OpFUnordNotEqual};
  static constexpr Op IntegerOpcodes[] = {
      Op::OpIEqual,       Op::OpINotEqual,
      Op::OpUGreaterThan, Op::OpUGreaterThanEqual,
      Op::OpULessThan,    Op::OpULessThanEqual,
      Op::OpSGreaterThan, Op::OpSGreaterThanEqual,
      Op::OpSLessThan,    Op::OpSLessThanEqual};
  CmpInst::Predicate Predicate = I.getPredicate();
  if (I.isFPPredicate())
    return FloatOpcodes[Predicate - CmpInst::FIRST_FCMP_PREDICATE];
  if (I.getOperand(0)->getType()->isIntOrIntVectorTy(1) && I.isEquality())
    return Predicate == CmpInst::ICMP_EQ ? Op::OpLogicalEqual
                                         : Op::OpLogicalNotEqual;
  return IntegerOpcodes[Predicate - CmpInst::FIRST_ICMP_PREDICATE];
}

void EntryWriter::writeCast(CastInst &I) {
  Word From = get(I.getOperand(0));
  switch (I.getOpcode()) {
  case Instruction::Trunc:
    return define(I, isSigned(&I) ? Op::OpSConvert : Op::OpUConvert, From);
  case Instruction::ZExt:
    return define(I, Op::OpUConvert, From, false);
  case Instruction::SExt:
    return define(I, Op::OpSConvert, From);
  case Instruction::FPToUI:
    return define(I, Op::OpConvertFToU, From, false);
  case Instruction::FPToSI:
    return define(I, Op::OpConvertFToS, From);
  case Instruction::UIToFP:
    return define(I, Op::OpConvertUToF, From);
  case Instruction::SIToFP:
    return define(I, Op::OpConvertSToF, From);
  case Instruction::FPTrunc:
  case Instruction::FPExt:
    return define(I, Op::OpFConvert, From);
  default:
    return define(I, Op::OpBitcast, From);
  }
}

void EntryWriter::writeElementAccess(Instruction &I) {
  bool Inserts = isa<InsertElementInst, InsertValueInst>(I);
  bool IsSigned = isSigned(&I);
  Id Whole = get(I.getOperand(0), IsSigned);
  Id Part = Inserts ? get(I.getOperand(1), IsSigned) : 0;
  Operands Words = {Whole};
  if (Inserts)
    Words.insert(Words.begin(), Part);

  if (auto *Insert = dyn_cast<InsertValueInst>(&I)) {
    append_range(Words, Insert->getIndices());
  } else if (auto *Extract = dyn_cast<ExtractValueInst>(&I)) {
    append_range(Words, Extract->getIndices());
  } else {
    Value *Index = I.getOperand(I.getNumOperands() - 1);
    auto *Known = dyn_cast<ConstantInt>(Index);
    if (!Known || Known->uge(countComponents(I.getOperand(0)->getType())))
      return Inserts ? define(I, Op::OpVectorInsertDynamic,
                              {Whole, Part, getIndex(Index)})
                     : define(I, Op::OpVectorExtractDynamic,
                              {Whole, getIndex(Index)});
    Words.push_back(Known->getZExtValue());
  }
  define(I, Inserts ? Op::OpCompositeInsert : Op::OpCompositeExtract, Words);
}

void EntryWriter::writePhi(PHINode &Phi) {
  Operands Words;
  SmallPtrSet<BasicBlock *, 8> Seen;
  for (auto [From, V] : zip_equal(Phi.blocks(), Phi.incoming_values()))
    if (Seen.insert(From).second)
      Words.append({get(V, isSigned(&Phi)), getId(From)});
  define(Phi, Op::OpPhi, Words);
}

void EntryWriter::writeTerminator(Instruction &I) {
  Section &Code = Out.Functions;
  if (auto *Branch = dyn_cast<BranchInst>(&I)) {
    if (Branch->isUnconditional())
      return Code.add(Op::OpBranch, {getId(Branch->getSuccessor(0))});
    return Code.add(Op::OpBranchConditional, {get(Branch->getCondition()),
                                              getId(Branch->getSuccessor(0)),
                                              getId(Branch->getSuccessor(1))});
  }
  if (auto *Switch = dyn_cast<SwitchInst>(&I)) {
    Value *Selector = Switch->getCondition();
    Operands Words = {get(Selector), getId(Switch->getDefaultDest())};
    for (auto Case : Switch->cases()) {
      Words.append(
          ModuleBuilder::getLiteral(Case.getCaseValue(), isSigned(Selector)));
      Words.push_back(getId(Case.getCaseSuccessor()));
    }
    return Code.add(Op::OpSwitch, Words);
  }
  const Instruction *Last = I.getPrevNode();
  if (const auto *Last = getInlineInstruction(State.Interface, I.getPrevNode());
      Last && endsBlock(*Last))
    return;
  bool EndsRay = Last && shader::endsInvocation(shader::getOp(Last));
  if (isa<ReturnInst>(I) || (EndsRay && usesOlderRays()))
    Code.add(Op::OpReturn);
  else if (!Last || (getInstruction(Last) != Op::OpKill &&
                     !shader::isOp(Last, shader::Op::DispatchMesh) && !EndsRay))
    Code.add(Op::OpUnreachable);
}

void EntryWriter::writeCall(CallInst &Call, Op Opcode) {
  Operands Words;
  if (Opcode == Op::OpExtInst)
    Words.push_back(Out.getInstructionSet("GLSL.std.450"));
  for (auto [Index, Arg] : enumerate(Call.args())) {
    bool IsLiteral = Call.getType()->isVoidTy() ||
                     (Opcode == Op::OpExtInst && Index == 0) ||
                     (Opcode == Op::OpVectorShuffle && Index >= 2);
    if (auto *Address = dyn_cast<BlockAddress>(Arg.get())) {
      Words.push_back(getId(Address->getBasicBlock()));
    } else if (IsLiteral) {
      Words.push_back(shader::getConstantArg(Call, Index));
    } else if (Arg->getType()->isPointerTy()) {
      Out.require(spv::Capability::InterpolationFunction);
      Words.push_back(getPointer(Arg, Call.getType()));
    } else {
      Words.push_back(Opcode == Op::OpExtInst ? get(Arg)
                                              : get(Arg, isSigned(&Call)));
    }
  }
  if ((Opcode == Op::OpKill || Opcode == Op::OpDemoteToHelperInvocation) &&
      Entry.Stage != Triple::Pixel)
    Out.reportError("only a pixel shader can discard");
  if (Opcode == Op::OpDemoteToHelperInvocation)
    Out.require(spv::Capability::DemoteToHelperInvocation);
  UsesInterlock |= Opcode == Op::OpBeginInvocationInterlockEXT;
  if (Call.getType()->isVoidTy())
    Out.Functions.add(Opcode, Words);
  else
    define(Call, Opcode, Words);
}

void EntryWriter::writeLine(const Instruction &I) {
  const DILocation *Location = I.getDebugLoc();
  // Nothing may part a merge instruction from its branch, or follow a kill.
  if (!Location || Location->getLine() == 0 || isa<PHINode>(I) ||
      isa<UnreachableInst>(I) ||
      (I.isTerminator() && getInstruction(I.getPrevNode())))
    return;
  std::pair Line(Out.getString(Location->getFilename()), Location->getLine());
  if (std::exchange(CurrentLine, Line) != Line)
    Out.Functions.add(Op::OpLine,
                      {Line.first, Line.second, Location->getColumn()});
}

void EntryWriter::writeInstruction(Instruction &I) {
  if (auto *Binary = dyn_cast<BinaryOperator>(&I))
    return writeBinary(*Binary);
  if (auto *Cast = dyn_cast<CastInst>(&I))
    return writeCast(*Cast);
  if (I.isTerminator())
    return writeTerminator(I);
  if (std::optional<shader::Op> Opcode = shader::getOp(&I))
    return writeOp(cast<CallInst>(I), *Opcode);
  if (std::optional<Op> Opcode = getInstruction(&I))
    return writeCall(cast<CallInst>(I), *Opcode);

  switch (I.getOpcode()) {
  case Instruction::FNeg:
    return define(I, Op::OpFNegate, {get(I.getOperand(0))});
  case Instruction::ICmp:
  case Instruction::FCmp:
    return define(I, getComparisonOpcode(cast<CmpInst>(I)),
                  {get(I.getOperand(0)), get(I.getOperand(1))});
  case Instruction::Select:
    return define(I, Op::OpSelect,
                  {get(I.getOperand(0)), get(I.getOperand(1), isSigned(&I)),
                   get(I.getOperand(2), isSigned(&I))});
  case Instruction::ExtractElement:
  case Instruction::InsertElement:
  case Instruction::ExtractValue:
  case Instruction::InsertValue:
    return writeElementAccess(I);
  case Instruction::PHI:
    return writePhi(cast<PHINode>(I));
  case Instruction::Load:
  case Instruction::Store:
    return writeMemoryAccess(I);
  case Instruction::AtomicRMW:
  case Instruction::AtomicCmpXchg:
    return writeSharedAtomic(I);
  case Instruction::Alloca:
  case Instruction::GetElementPtr:
    // These are written before the body, and where they are used.
    return;
  default:
    return Out.reportError(Twine("the instruction '") + I.getOpcodeName() +
                           "' cannot be written in SPIR-V");
  }
}

void EntryWriter::writeBody() {
  Id Void = Out.getType(Op::OpTypeVoid);
  emit(Op::OpFunction, Void,
       {spv::FunctionControlMask::MaskNone,
        Out.getType(Op::OpTypeFunction, {Void})},
       FunctionId);
  for (BasicBlock &Block : F) {
    Out.Functions.add(Op::OpLabel, {getId(&Block)});
    CurrentLine = {};
    Descriptors.clear();
    if (Block.isEntryBlock()) {
      writeLocals();
      writeQueryVariables();
    }
    for (Instruction &I : Block) {
      Out.setLocation(F, &I);
      if (Out.Flags.DebugInfo)
        writeLine(I);
      writeInstruction(I);
    }
  }
  Out.Functions.add(Op::OpFunctionEnd);
  Out.setLocation(F);
}
