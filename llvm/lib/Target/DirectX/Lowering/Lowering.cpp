//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Replaces shader operations, and packs and unpacks their operands.
///
//===----------------------------------------------------------------------===//

#include "Lowering/Lowering.h"
#include "llvm/Transforms/Shader/Diagnostics.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

Value *directx::findElement(Value *V, unsigned Index) {
  while (isa<InsertElementInst, InsertValueInst>(V)) {
    auto *Insert = cast<Instruction>(V);
    if (auto *Field = dyn_cast<InsertValueInst>(V)) {
      if (Field->getIndices()[0] == Index)
        return Field->getNumIndices() == 1 ? Insert->getOperand(1) : nullptr;
    } else {
      auto *At = dyn_cast<ConstantInt>(Insert->getOperand(2));
      if (!At || At->equalsInt(Index))
        return At ? Insert->getOperand(1) : nullptr;
    }
    V = Insert->getOperand(0);
  }
  auto *Whole = dyn_cast<Constant>(V);
  return Whole ? Whole->getAggregateElement(Index) : nullptr;
}

void directx::unpack(IRBuilderBase &B, Value *V, Scalars &Parts) {
  Type *Ty = V->getType();
  if (Ty->isArrayTy()) {
    for (unsigned I : seq<unsigned>(Ty->getArrayNumElements())) {
      Value *Row = findElement(V, I);
      unpack(B, Row ? Row : B.CreateExtractValue(V, I), Parts);
    }
  } else if (Ty->isVectorTy()) {
    for (unsigned I : seq(countScalars(Ty))) {
      Value *Part = findElement(V, I);
      Parts.push_back(Part ? Part : B.CreateExtractElement(V, B.getInt32(I)));
    }
  } else {
    Parts.push_back(V);
  }
}

static MDNode *listTypes(LLVMContext &Ctx, ArrayRef<Type *> Types) {
  SmallVector<Metadata *> Samples;
  for (Type *Ty : Types)
    Samples.push_back(Ty ? ConstantAsMetadata::get(PoisonValue::get(Ty))
                         : nullptr);
  return MDNode::get(Ctx, Samples);
}

void directx::setPointees(Function &F, ArrayRef<Type *> Pointees) {
  F.setMetadata("shader.pointee", listTypes(F.getContext(), Pointees));
}

void directx::setResultPointee(Function &F, Type *Pointee) {
  F.setMetadata("shader.result.pointee", listTypes(F.getContext(), Pointee));
}

Type *directx::getPointee(const Value &Pointer) {
  const auto *Parameter = dyn_cast<Argument>(&Pointer);
  const MDNode *Types =
      Parameter ? Parameter->getParent()->getMetadata("shader.pointee")
                : cast<CallInst>(Pointer).getCalledFunction()->getMetadata(
                      "shader.result.pointee");
  return mdconst::extract<Constant>(
             Types->getOperand(Parameter ? Parameter->getArgNo() : 0))
      ->getType();
}

static Value *defined(Value *V) {
  return isa<UndefValue>(V) ? Constant::getNullValue(V->getType()) : V;
}

Lowering::Lowering(Program &P, CallInst &Call, Op Opcode)
    : IRBuilder(&Call), P(P), Call(Call), Opcode(Opcode) {
  setFastMathFlags(isa<FPMathOperator>(Call) ? Call.getFastMathFlags()
                                             : FastMathFlags::getFast());
}

Value *Lowering::arg(unsigned Arg) const {
  return defined(Call.getArgOperand(Arg));
}

Scalars Lowering::unpack(Value *V) {
  Scalars Parts;
  directx::unpack(*this, V, Parts);
  transform(Parts, Parts.begin(), defined);
  return Parts;
}

Value *Lowering::handle(unsigned Arg) {
  auto *Source = cast<CallInst>(Call.getArgOperand(Arg));
  const Resource &R = resource(Arg);
  Value *Index =
      R.IsArray || R.FromHeap ? defined(Source->getArgOperand(1)) : getInt32(0);
  bool IsFixed = isa<Constant>(Index);
  Value *NonUniform = IsFixed ? getFalse() : defined(Source->getArgOperand(2));

  // In the entry block, one handle serves the whole function.
  InsertPointGuard Guard(*this);
  if (IsFixed && !R.FromHeap) {
    BasicBlock &First = Call.getFunction()->getEntryBlock();
    SetInsertPoint(&First, First.getFirstNonPHIOrDbgOrAlloca());
    SetCurrentDebugLocation(Call.getDebugLoc());
  }
  return createOp(*this, Op::Handle, getHandleType(getContext()),
                  {Source->getArgOperand(0), Index, NonUniform});
}

Type *Lowering::valueType() const {
  Type *Ty = Call.getType();
  return Ty->isStructTy() ? Ty->getStructElementType(0) : Ty;
}

Value *Lowering::result(ArrayRef<Value *> Parts, ArrayRef<Value *> Loads) {
  Value *Packed = pack(*this, Parts, valueType());
  if (!Call.getType()->isStructTy())
    return Packed;

  // DXIL lets nothing else see a status word, so it is tested on the spot.
  Value *Mapped = nullptr;
  for (Value *Load : Loads) {
    Value *Test = call(DXOp::CheckAccessFullyMapped, getInt32Ty(),
                       CreateExtractValue(Load, StatusField), getInt1Ty());
    Mapped = Mapped ? CreateAnd(Mapped, Test) : Test;
  }
  Value *Status = CreateZExt(Mapped ? Mapped : getTrue(), getInt32Ty());
  Value *Pair = CreateInsertValue(PoisonValue::get(Call.getType()), Packed, 0);
  return CreateInsertValue(Pair, Status, 1);
}

CallInst *Lowering::call(DXOp Code, Type *Overload, ArrayRef<Value *> Args,
                         Type *Result) {
  DXOpInfo Info = getInfo(Code);
  if (Overload && !Info.takes(Overload))
    fail("DXIL has no '" + Info.Name + "' operation for " +
         Twine(Overload->getScalarSizeInBits()) + "-bit " +
         (Overload->isIntegerTy() ? "integers" : "floating-point values"));
  return createDXOp(*this, Code, Overload, Result ? Result : Overload, Args);
}

Value *Lowering::fail(const Twine &Message) {
  if (!hasErrors(P.M))
    reportError(Call, Message);
  return Call.getType()->isVoidTy() ? nullptr
                                    : PoisonValue::get(Call.getType());
}

Scalars Lowering::fields(Value *Aggregate, unsigned Count) {
  Scalars Parts;
  for (unsigned I : seq(Count))
    Parts.push_back(CreateExtractValue(Aggregate, I));
  return Parts;
}

Scalars Lowering::toWords(ArrayRef<Value *> Wide) {
  Scalars Words;
  Type *Word = getInt32Ty();
  for (Value *V : Wide) {
    if (V->getType()->isDoubleTy()) {
      Type *Pair = getDXType("splitdouble", {Word, Word});
      Words.append(fields(call(DXOp::SplitDouble, getDoubleTy(), V, Pair), 2));
      continue;
    }
    Words.push_back(CreateTrunc(V, Word));
    Words.push_back(CreateTrunc(CreateLShr(V, 32), Word));
  }
  return Words;
}

Scalars Lowering::fromWords(ArrayRef<Value *> Words, Type *Wide) {
  Scalars Values;
  for (; !Words.empty(); Words = Words.drop_front(2)) {
    if (Wide->isDoubleTy()) {
      Values.push_back(call(DXOp::MakeDouble, Wide, Words.take_front(2)));
      continue;
    }
    Value *High = CreateShl(CreateZExt(Words[1], Wide), 32);
    Values.push_back(CreateOr(High, CreateZExt(Words[0], Wide)));
  }
  return Values;
}

Value *Lowering::atomic(Scalars Coordinates) {
  Type *Ty = arg(2)->getType();
  Type *Bits = getIntNTy(Ty->getScalarSizeInBits());
  bool Compares = constant(1) == to_underlying(AtomicOp::CompareExchange);
  Coordinates.resize(3, undef());

  SmallVector<Value *> Args = {handle()};
  if (!Compares)
    Args.push_back(arg(1));
  append_range(Args, Coordinates);
  if (Compares)
    Args.push_back(CreateBitCast(arg(3), Bits));
  Args.push_back(CreateBitCast(arg(2), Bits));
  DXOp Code = Compares ? DXOp::AtomicCompareExchange : DXOp::AtomicBinOp;
  return CreateBitCast(call(Code, Bits, Args), Ty);
}

void directx::lowerOps(Program &P, Handler (*Select)(Op)) {
  for (Function &F : make_early_inc_range(P.M)) {
    std::optional<Op> Opcode = getDeclaredOp(F);
    Handler Lower = Opcode ? Select(*Opcode) : nullptr;
    if (!Lower)
      continue;
    // A list of uses has the newest first.
    SmallVector<User *> Users(F.users());
    for (User *U : reverse(Users)) {
      auto *Call = cast<CallInst>(U);
      Lowering L(P, *Call, *Opcode);
      Value *Replacement = Lower(L);
      if (!Call->use_empty())
        Call->replaceAllUsesWith(Replacement);
      Call->eraseFromParent();
    }
    F.eraseFromParent();
  }
}
