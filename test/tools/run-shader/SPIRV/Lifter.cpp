//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lifts entry points, their control flow, constants and composite values.
///
//===----------------------------------------------------------------------===//

#include "SPIRV/Lifter.h"
#include "Runners.h"
#include "Vulkan/Rebinder.h"
#include "spirv-tools/libspirv.h"

using namespace llvm;
using namespace runshader;

Type *Lifter::getScalarType(Id Type) {
  while (Source.isComposite(Type))
    Type = Source.getElement(Type, 0);
  const SPIRVInstruction &T = Source[Type];
  switch (T.Code) {
  case spv::OpTypeBool:
    return B.getInt1Ty();
  case spv::OpTypeInt:
    return B.getIntNTy(T[0]);
  case spv::OpTypeFloat:
    return T[0] == 16   ? B.getHalfTy()
           : T[0] == 32 ? B.getFloatTy()
                        : B.getDoubleTy();
  case spv::OpTypeRayQueryKHR:
    return B.getInt32Ty();
  default:
    fail("the interpreter has no values of Op" +
         Twine(spvOpcodeString(T.Code)));
    return B.getInt32Ty();
  }
}

Scalars Lifter::build(Id Type, function_ref<Value *(llvm::Type *)> Make) {
  if (!Source.isComposite(Type))
    return {Make(getScalarType(Type))};
  Scalars All;
  for (unsigned I = 0, E = Source.countElements(Type); I != E; ++I)
    All.append(build(Source.getElement(Type, I), Make));
  return All;
}

Scalars Lifter::get(Id Name) {
  if (auto Found = Values.find(Name); Found != Values.end())
    return Found->second;
  const SPIRVInstruction &I = Source[Name];
  switch (I.Code) {
  case spv::OpConstantTrue:
  case spv::OpSpecConstantTrue:
    return {B.getTrue()};
  case spv::OpConstantFalse:
  case spv::OpSpecConstantFalse:
  case spv::OpConstantNull:
    return build(I.Type, Constant::getNullValue);
  case spv::OpConstant:
  case spv::OpSpecConstant: {
    Type *T = getScalarType(I.Type);
    APInt Bits = APInt(64, Make_64(I.Operands.back(), I[0]))
                     .trunc(T->getScalarSizeInBits());
    if (T->isIntegerTy())
      return {B.getInt(Bits)};
    return {ConstantFP::get(T, APFloat(T->getFltSemantics(), Bits))};
  }
  case spv::OpConstantComposite:
  case spv::OpSpecConstantComposite:
    return getAll(I.Operands);
  default:
    if (I.Code != spv::OpUndef)
      fail("the interpreter has no value for Op" +
           Twine(spvOpcodeString(I.Code)));
    return build(I.Type, UndefValue::get);
  }
}

Scalars Lifter::getAll(ArrayRef<Id> Names) {
  Scalars All;
  for (Id Name : Names)
    All.append(get(Name));
  return All;
}

Referent Lifter::getReferent(Id Name) {
  if (auto Found = Referents.find(Name); Found != Referents.end())
    return Found->second;
  fail("the interpreter cannot tell what %" + Twine(Name) + " points to");
  return {Referent::Memory, 0, Source[Source[Name].Type][1],
          UndefValue::get(B.getPtrTy()), B.getInt32(0)};
}

void Lifter::map(const SPIRVInstruction &I, ArrayRef<Id> Names,
                 function_ref<Value *(ArrayRef<Value *>)> Make) {
  SmallVector<Scalars> Operands;
  for (Id Name : Names)
    Operands.push_back(get(Name));
  Scalars Made;
  for (unsigned N = 0, E = Source.countScalars(I.Type); N != E; ++N) {
    Scalars Components;
    for (const Scalars &Operand : Operands)
      Components.push_back(Operand[N % Operand.size()]);
    Made.push_back(Make(Components));
  }
  Values[I.Result] = Made;
}

Value *Lifter::call(Op Code, Type *ResultType, ArrayRef<Value *> Arguments) {
  Scalars All = {B.getInt32(to_underlying(Code))};
  append_range(All, Arguments);
  SmallVector<Type *> Types;
  for (const Value *Argument : All)
    Types.push_back(Argument->getType());
  // The interpreter goes by the opcode, so one name serves every type.
  return B.CreateCall(
      Result.Module->getOrInsertFunction(
          "dx.op.lifted", FunctionType::get(ResultType, Types, false)),
      All);
}

Scalars Lifter::callForFields(Op Code, Type *FieldType, unsigned Count,
                              ArrayRef<Value *> Arguments) {
  Value *Fields = call(Code,
                       StructType::get(FieldType, FieldType, FieldType,
                                       FieldType, B.getInt32Ty()),
                       Arguments);
  Scalars Kept;
  for (unsigned I = 0; I != Count; ++I)
    Kept.push_back(B.CreateExtractValue(Fields, I));
  return Kept;
}

Scalars Lifter::callForEach(Op Code, Id Type, Scalars Arguments) {
  bool IsMatrix = Source[Type].Code == spv::OpTypeMatrix;
  unsigned Rows = Source.countScalars(IsMatrix ? Source[Type][0] : Type);
  unsigned Index = 0;
  return build(Type, [&](llvm::Type *T) {
    Scalars All = Arguments;
    append_values(All, B.getInt32(Index % Rows), B.getInt32(Index / Rows));
    ++Index;
    return call(Code, T, All);
  });
}

/// The first scalar of the element that literal \p Indices lead to.
static unsigned findScalar(const Binary &Source, Id Composite,
                           ArrayRef<uint32_t> Indices) {
  unsigned First = 0;
  Id Type = Source[Composite].Type;
  for (uint32_t Index : Indices) {
    First += Source.countScalars(Type, Index);
    Type = Source.getElement(Type, Index);
  }
  return First;
}

static bool liftComposite(Lifter &L, const SPIRVInstruction &I) {
  IRBuilderBase &B = L.B;
  Scalars Made;
  switch (I.Code) {
  case spv::OpUndef:
    Made = L.build(I.Type, UndefValue::get);
    break;
  case spv::OpCopyObject:
    if (L.Referents.contains(I[0])) {
      L.Referents[I.Result] = L.getReferent(I[0]);
      return true;
    }
    [[fallthrough]];
  case spv::OpCopyLogical:
  case spv::OpCompositeConstruct:
  case spv::OpSampledImage:
    Made = L.getAll(I.Operands);
    break;
  case spv::OpImage:
    Made = {L.getScalar(I[0])};
    break;
  case spv::OpCompositeExtract:
    append_range(Made,
                 ArrayRef<Value *>(L.get(I[0]))
                     .slice(findScalar(L.Source, I[0], I.Operands.drop_front()),
                            L.Source.countScalars(I.Type))
                     .vec());
    break;
  case spv::OpCompositeInsert:
    Made = L.get(I[1]);
    copy(L.get(I[0]),
         Made.begin() + findScalar(L.Source, I[1], I.Operands.drop_front(2)));
    break;
  case spv::OpVectorShuffle: {
    Scalars Both = L.getAll({I[0], I[1]});
    for (uint32_t From : I.Operands.drop_front(2))
      Made.push_back(From < Both.size() ? Both[From]
                                        : UndefValue::get(Both[0]->getType()));
    break;
  }
  case spv::OpVectorExtractDynamic:
  case spv::OpVectorInsertDynamic: {
    Value *Index =
        B.CreateSExtOrTrunc(L.getScalar(I.Operands.back()), B.getInt32Ty());
    Value *Picked = UndefValue::get(L.getScalarType(I.Type));
    Made = L.get(I[0]);
    for (auto [N, Component] : enumerate(Made)) {
      Value *IsNamed = B.CreateICmpEQ(Index, B.getInt32(N));
      if (I.Code == spv::OpVectorInsertDynamic)
        Component = B.CreateSelect(IsNamed, L.getScalar(I[1]), Component);
      else
        Picked = B.CreateSelect(IsNamed, Component, Picked);
    }
    if (I.Code == spv::OpVectorExtractDynamic)
      Made = {Picked};
    break;
  }
  default:
    return false;
  }
  L.Values[I.Result] = Made;
  return true;
}

namespace {
/// One inlined copy of a function.
class Body {
public:
  explicit Body(Lifter &L) : L(L), B(L.B), Exit(createBlock()) {}

  /// Lifts the function at the insertion point, and leaves that after it.
  Scalars lift(Id Function, ArrayRef<Id> Arguments);

private:
  BasicBlock *createBlock() {
    return BasicBlock::Create(B.getContext(), "",
                              B.GetInsertBlock()->getParent());
  }
  BasicBlock *getBlock(Id Label) {
    BasicBlock *&Block = Starts[Label];
    return Block ? Block : Block = createBlock();
  }
  Scalars createPhis(Id Type) {
    return L.build(Type, [&](llvm::Type *T) { return B.CreatePHI(T, 0); });
  }
  void liftSwitch(const SPIRVInstruction &I);
  bool liftControlFlow(const SPIRVInstruction &I);

  Lifter &L;
  IRBuilderBase &B;
  BasicBlock *Exit;
  /// An inlined call makes a block end in another than it starts in.
  DenseMap<Id, BasicBlock *> Starts, Ends;
  Scalars Returned;
};
} // namespace

static void addIncoming(const Scalars &Phis, const Scalars &Values,
                        BasicBlock *From) {
  for (auto [Phi, Incoming] : zip(Phis, Values))
    cast<PHINode>(Phi)->addIncoming(Incoming, From);
}

void Body::liftSwitch(const SPIRVInstruction &I) {
  Value *Selector = L.getScalar(I[0]);
  unsigned Width = Selector->getType()->getIntegerBitWidth();
  unsigned Words = divideCeil(Width, 32);
  SwitchInst *Switch = B.CreateSwitch(Selector, getBlock(I[1]));
  for (size_t N = 2; N != I.Operands.size(); N += Words + 1)
    Switch->addCase(
        B.getInt(APInt(64, Make_64(I[N + Words - 1], I[N])).trunc(Width)),
        getBlock(I[N + Words]));
}

bool Body::liftControlFlow(const SPIRVInstruction &I) {
  switch (I.Code) {
  case spv::OpLabel:
    if (!B.GetInsertBlock()->getTerminator())
      B.CreateBr(getBlock(I.Result));
    B.SetInsertPoint(getBlock(I.Result));
    return true;
  case spv::OpPhi:
    L.Values[I.Result] = createPhis(I.Type);
    return true;
  case spv::OpBranch:
    B.CreateBr(getBlock(I[0]));
    return true;
  case spv::OpBranchConditional:
    B.CreateCondBr(L.getScalar(I[0]), getBlock(I[1]), getBlock(I[2]));
    return true;
  case spv::OpSwitch:
    liftSwitch(I);
    return true;
  case spv::OpReturn:
  case spv::OpReturnValue:
    addIncoming(Returned, L.getAll(I.Operands), B.GetInsertBlock());
    B.CreateBr(Exit);
    return true;
  case spv::OpUnreachable:
    B.CreateUnreachable();
    return true;
  case spv::OpFunctionCall: {
    Scalars Result = Body(L).lift(I[0], I.Operands.drop_front());
    L.Values[I.Result] = Result;
    return true;
  }
  default:
    return is_contained({spv::OpFunction, spv::OpFunctionParameter,
                         spv::OpSelectionMerge, spv::OpLoopMerge, spv::OpLine,
                         spv::OpNoLine, spv::OpNop},
                        I.Code);
  }
}

Scalars Body::lift(Id Function, ArrayRef<Id> Arguments) {
  ArrayRef<SPIRVInstruction> Instructions = L.Source.getFunction(Function);
  if (Id Type = Instructions[0].Type; L.Source[Type].Code != spv::OpTypeVoid) {
    IRBuilderBase::InsertPointGuard Guard(B);
    B.SetInsertPoint(Exit);
    Returned = createPhis(Type);
  }
  Id Label = 0;
  for (const SPIRVInstruction &I : Instructions) {
    if (I.Code == spv::OpFunctionParameter) {
      if (Id Given = Arguments.consume_front(); L.Referents.contains(Given))
        L.Referents[I.Result] = L.getReferent(Given);
      else
        L.Values[I.Result] = L.get(Given);
    }
    if (!liftControlFlow(I) && !liftComposite(L, I) &&
        !liftMemoryAccess(L, I) && !liftArithmetic(L, I) &&
        !liftExtendedInstruction(L, I) && !liftImageAccess(L, I) &&
        !liftWaveInstruction(L, I) && !liftStageInstruction(L, I))
      L.fail("the interpreter does not know this Op" +
             Twine(spvOpcodeString(I.Code)));
    if (!L.Fault.empty())
      return Returned;
    if (I.Code == spv::OpLabel)
      Label = I.Result;
    Ends[Label] = B.GetInsertBlock();
  }
  for (const SPIRVInstruction &I : Instructions)
    for (size_t N = 0; I.Code == spv::OpPhi && N != I.Operands.size(); N += 2)
      addIncoming(L.get(I.Result), L.get(I[N]), Ends.at(I[N + 1]));
  B.SetInsertPoint(Exit);
  return Returned;
}

static ShaderKind getKind(uint32_t Model) {
  if (Model >= spv::ExecutionModelRayGenerationKHR &&
      Model <= spv::ExecutionModelCallableKHR)
    // Both formats list the ray stages in the same order.
    return static_cast<ShaderKind>(to_underlying(ShaderKind::RayGeneration) +
                                   Model - spv::ExecutionModelRayGenerationKHR);
  return Model == spv::ExecutionModelGLCompute ? ShaderKind::Compute
         : Model == spv::ExecutionModelTaskEXT ? ShaderKind::Amplification
         : Model == spv::ExecutionModelMeshEXT ? ShaderKind::Mesh
                                               : ShaderKind::Other;
}

static void applyMode(const Binary &Source, const SPIRVInstruction &I,
                      EntryPoint &Entry) {
  if (I[1] == spv::ExecutionModeLocalSize)
    Entry.GroupSize = {I[2], I[3], I[4]};
  if (I[1] == spv::ExecutionModeLocalSizeId)
    for (auto [Size, Name] : zip(Entry.GroupSize, I.Operands.drop_front(2)))
      Size = Source.getConstant(Name);
  if (I[1] == spv::ExecutionModeOutputVertices)
    Entry.Mesh.MaxVertices = I[2];
  if (I[1] == spv::ExecutionModeOutputPrimitivesEXT)
    Entry.Mesh.MaxPrimitives = I[2];
}

static void liftEntryPoint(Lifter &L, const SPIRVInstruction &Declared) {
  L.Entry.Kind = getKind(Declared[0]);
  L.Entry.Name = Declared.getString(2);
  ArrayRef<Id> Interface =
      Declared.Operands.drop_front(3 + (L.Entry.Name.size() / 4));
  Type *Pointer = L.B.getPtrTy();
  Function *F = Function::Create(
      FunctionType::get(L.B.getVoidTy(), {Pointer, Pointer}, false),
      Function::InternalLinkage, L.Entry.Name, *L.Result.Module);
  L.Entry.Body = F;
  L.B.SetInsertPoint(BasicBlock::Create(F->getContext(), "", F));
  for (const SPIRVInstruction &I : L.Source.instructions()) {
    if (I.Code == spv::OpFunction)
      break;
    if ((I.Code == spv::OpExecutionMode || I.Code == spv::OpExecutionModeId) &&
        I[0] == Declared[1])
      applyMode(L.Source, I, L.Entry);
    if (I.Code == spv::OpVariable)
      declareVariable(L, I, is_contained(Interface, I.Result));
  }
  Body(L).lift(Declared[1], {});
  L.B.CreateRetVoid();
}

Expected<Unit> runshader::liftSPIRV(StringRef Module, LLVMContext &Context,
                                    const ResourceRanges *Translated) {
  std::vector<uint32_t> Words = toWords(Module);
  Reflection Needs = reflect(Words);
  if (Translated)
    Rebinder().rebind(Words, Needs, *Translated);
  DenseMap<Id, Register> Registers;
  for (const Descriptor &D : Needs.Descriptors)
    Registers[D.Variable] = D.At;

  Binary Source(Words);
  Unit Result;
  Result.Module = std::make_unique<llvm::Module>("lifted", Context);
  Result.HasNative16BitTypes = true;
  for (const SPIRVInstruction &I : Source.instructions()) {
    if (I.Code != spv::OpEntryPoint || getKind(I[0]) == ShaderKind::Other)
      continue;
    Lifter L(Source, Result, Registers);
    liftEntryPoint(L, I);
    if (!L.Fault.empty())
      return createStringError(L.Fault);
    Result.Entries.push_back(L.Entry);
  }
  return Result;
}
