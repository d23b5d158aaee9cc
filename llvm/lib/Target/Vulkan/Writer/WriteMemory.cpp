//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes LLVM's variables, and the accesses to them.
///
//===----------------------------------------------------------------------===//

#include "../BuiltIns.h"
#include "../Resources.h"
#include "../StageVariables.h"
#include "../StructArrays.h"
#include "EntryWriter.h"
#include "llvm/IR/Operator.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace llvm;
using namespace llvm::vulkan;
using shader::AtomicOp;
using spv::BuiltIn;
using spv::Capability;
using spv::Decoration;
using spv::Op;
using spv::StorageClass;

StorageClass EntryWriter::getStorageClass(const Value *Pointer) const {
  const Value *Variable = getVariable(Pointer);
  switch (Variable->getType()->getPointerAddressSpace()) {
  case shader::PinnedAddressSpace:
    return cast<GlobalVariable>(Variable)->hasInitializer()
               ? StorageClass::Private
               : StorageClass::Function;
  case shader::DeclaredAddressSpace:
    return static_cast<StorageClass>(
        getDeclaration(State.Interface, Variable)->StorageClass);
  case shader::GroupSharedAddressSpace:
    return StorageClass::Workgroup;
  case InputAddressSpace:
    return StorageClass::Input;
  case OutputAddressSpace:
    return StorageClass::Output;
  default:
    return isa<AllocaInst>(Variable) ? StorageClass::Function
                                     : StorageClass::Private;
  }
}

void EntryWriter::requireBuiltIn(BuiltIn Kind) {
  Triple::EnvironmentType Stage = Entry.Stage;
  bool PicksView = Kind == BuiltIn::Layer || Kind == BuiltIn::ViewportIndex;
  if (const BuiltInInfo *Info = findBuiltInInfo(Kind))
    Out.require(Info->Needs);
  bool SeesPrimitives = Stage == Triple::Pixel || Stage == Triple::Mesh;
  if (SeesPrimitives &&
      (Kind == BuiltIn::Layer || Kind == BuiltIn::PrimitiveId))
    Out.require(Capability::Geometry);
  if (!PicksView || SeesPrimitives || Stage == Triple::Geometry)
    return;
  if (!Out.isAtLeast(Version::V15))
    Out.require(Capability::ShaderViewportIndexLayerEXT);
  else
    Out.require(Kind == BuiltIn::Layer ? Capability::ShaderLayer
                                       : Capability::ShaderViewportIndex);
}

static bool has16Bits(Type *Ty) {
  return Ty->isAggregateType() ? any_of(Ty->subtypes(), has16Bits)
                               : Ty->getScalarSizeInBits() == 16;
}

void EntryWriter::decorateStageVariable(GlobalVariable &Global, Id Variable) {
  SmallVector<MDNode *, 4> Nodes;
  Global.getMetadata(DecorationMetadata, Nodes);
  for (MDNode *Node : Nodes) {
    Operands Words;
    for (const MDOperand &Operand : Node->operands())
      Words.push_back(mdconst::extract<ConstantInt>(Operand)->getZExtValue());
    auto Kind = static_cast<Decoration>(Words.front().Value);
    Out.decorate(Variable, Kind, ArrayRef(Words).drop_front());
    if (Kind == Decoration::BuiltIn)
      requireBuiltIn(static_cast<BuiltIn>(Words[1].Value));
    else if (Kind == Decoration::Sample)
      Out.require(Capability::SampleRateShading);
    else if (Kind == Decoration::Stream)
      Out.require(Capability::GeometryStreams);
    else if (Kind == Decoration::PerPrimitiveEXT)
      Out.require(Capability::MeshShadingEXT);
    else if (Kind == Decoration::PerVertexKHR)
      Out.require(Capability::FragmentBarycentricKHR);
  }

  if (unsigned Index = 0;
      to_integer(Global.getAttribute(StageAttribute::DecoratedElement)
                     .getValueAsString(),
                 Index))
    Out.addDecorations(Variable, State.Interface.Signature[Index].Decorations);
  if (has16Bits(Global.getValueType()))
    Out.require(Capability::StorageInputOutput16);
  Out.setName(Variable,
              Global.getAttribute(StageAttribute::Name).getValueAsString());
  if (Attribute Semantic = Global.getAttribute(StageAttribute::Semantic);
      Semantic.isValid())
    Out.decorateWithString(Variable, Decoration::UserSemantic,
                           Semantic.getValueAsString());
}

/// \p Ty holds \p Members, whose paths agree up to \p Depth.
Id EntryWriter::getStructsType(Type *Ty,
                               ArrayRef<shader::SignatureElement> Members,
                               unsigned Depth) {
  const shader::SignatureElement &First = Members.front();
  if (Depth == First.Path.size())
    return Out.getMemoryType(Ty, vulkan::isSigned(First.Scalar),
                             holdsMatrices(First));
  if (Ty->isArrayTy())
    return Out.getArrayType(getStructsType(Ty->getArrayElementType(),
                                           takePart(Members, Depth), Depth + 1),
                            Ty->getArrayNumElements());

  Operands Types;
  SmallVector<StringRef> Names;
  for (Type *Member : Ty->subtypes()) {
    Names.push_back(Members.front().Path[Depth].Member);
    Types.push_back(
        getStructsType(Member, takePart(Members, Depth), Depth + 1));
  }
  const std::string &Name = First.Path[Depth].Struct;
  auto [Struct, IsNew] = Out.intern(Op::OpTypeStruct, 0, Types, Name);
  if (IsNew) {
    Out.setName(Struct, Name);
    for (auto [Index, Member] : enumerate(Names))
      Out.Names.add(Op::OpMemberName, {Struct, Index}, Member);
  }
  return Struct;
}

Id EntryWriter::getVariableType(GlobalVariable &Global) {
  Type *Ty = Global.getValueType();
  unsigned First = 0;
  if (!to_integer(
          Global.getAttribute(StageAttribute::FirstElement).getValueAsString(),
          First))
    return Out.getMemoryType(Ty, isSigned(&Global),
                             Global.hasAttribute(StageAttribute::Matrix));
  auto Members = getStructArray(State.Interface, First);
  if (unsigned Vertices = Members.front().Vertices)
    return Out.getArrayType(
        getStructsType(Ty->getArrayElementType(), Members, 0), Vertices);
  return getStructsType(Ty, Members, 0);
}

Id EntryWriter::getGlobal(GlobalVariable &Global) {
  bool IsStageVariable = Global.hasAttribute(StageAttribute::Entry);
  StorageClass Class = getStorageClass(&Global);
  if (Class == StorageClass::Workgroup &&
      !shader::hasTrait(Entry.Stage, shader::StageTrait::Groups))
    Out.reportError("only " + shader::describeStages(shader::StageSet::Groups) +
                    " have group-shared memory");
  bool IsLocal = Class == StorageClass::Function;
  Id &Variable = IsLocal ? Ids[&Global] : State.Variables[&Global];
  const shader::SpirvVariable *Declared =
      getDeclaration(State.Interface, &Global);
  if (!Variable && Declared) {
    Variable = createDeclaredVariable(Global, *Declared);
  } else if (!Variable) {
    bool IsSigned = isSigned(&Global);
    Id Type = getVariableType(Global);
    Id Initializer = 0;
    if (Class == StorageClass::Private && Global.hasInitializer() &&
        !isa<UndefValue>(Global.getInitializer()))
      Initializer = Global.getValueType()->isArrayTy()
                        ? Out.getTable(Global.getInitializer(), Type, IsSigned)
                        : Out.getConstant(Global.getInitializer(), IsSigned);
    Variable = Out.createVariable(Class, Type, Initializer);
    markIfHoldsPointers(Variable, Global.getValueType());
    if (IsStageVariable)
      decorateStageVariable(Global, Variable);
    else
      Out.setName(Variable, Global.getName());
  }
  if (Class == StorageClass::Input || Class == StorageClass::Output ||
      IsStageVariable || (Out.isAtLeast(Version::V14) && !IsLocal))
    Interface.insert(Variable);
  return Variable;
}

void EntryWriter::writeAlloca(AllocaInst &Alloca) {
  Id Variable = Out.createVariable(
      StorageClass::Function,
      Out.getMemoryType(Alloca.getAllocatedType(), isSigned(&Alloca)));
  Ids[&Alloca] = Variable;
  markIfHoldsPointers(Variable, Alloca.getAllocatedType());
  if (Out.Flags.DebugInfo)
    Out.setName(Variable, Alloca.getName());
}

void EntryWriter::writeLocals() {
  for (Instruction &I : F.getEntryBlock())
    if (auto *Alloca = dyn_cast<AllocaInst>(&I))
      writeAlloca(*Alloca);
  auto IsHere = [&](const User *U) {
    return isa<Instruction>(U) && cast<Instruction>(U)->getFunction() == &F;
  };
  for (GlobalVariable &Global : F.getParent()->globals())
    if (getStorageClass(&Global) == StorageClass::Function &&
        any_of(Global.users(), IsHere))
      getGlobal(Global);
}

/// LLVM likes 64-bit indices, which would need a capability.
Id EntryWriter::getIndex(Value *Index) {
  if (auto *Known = dyn_cast<ConstantInt>(Index))
    return Out.getUInt(Known->getZExtValue());
  return get(Index);
}

Id EntryWriter::getPointer(Value *Pointer, Type *Pointee) {
  auto *GEP = dyn_cast<GEPOperator>(Pointer);
  Value *Variable = GEP ? GEP->getPointerOperand() : Pointer;
  auto *Global = dyn_cast<GlobalVariable>(Variable);
  if (!Global && !isa<AllocaInst>(Variable)) {
    Out.reportError("this pointer cannot be written in SPIR-V");
    return 0;
  }
  if (const auto *Declared = getDeclaration(State.Interface, Variable))
    return getDeclaredPointer(Pointer, *Global, *Declared);
  if (Id Known = isa<GetElementPtrInst>(Pointer) ? Ids.lookup(Pointer) : 0)
    return Known;

  Operands Words = {Global ? getGlobal(*Global) : getId(Variable)};
  Type *Ty = Global ? Global->getValueType()
                    : cast<AllocaInst>(Variable)->getAllocatedType();
  if (GEP) {
    for (Value *Index : drop_begin(GEP->indices()))
      Words.push_back(getIndex(Index));
    Ty = GEP->getResultElementType();
  }
  // Constant folding drops indices that are all zero.
  bool IsExact = Ty == Pointee;
  for (; Ty != Pointee && Ty->getNumContainedTypes() > 0;
       Ty = Ty->getContainedType(0))
    Words.push_back(Out.getUInt(0));
  if (Words.size() == 1)
    return Words.front().Value;

  Id Chain =
      emit(Op::OpAccessChain,
           Out.getPointerType(
               getStorageClass(Variable),
               Out.getType(Pointee, State.Signs.pointsToSigned(Pointer))),
           Words);
  auto IsHere = [&](User *U) {
    return cast<Instruction>(U)->getParent() ==
           cast<Instruction>(Pointer)->getParent();
  };
  if (IsExact && isa<GetElementPtrInst>(Pointer) &&
      all_of(Pointer->users(), IsHere))
    Ids[Pointer] = Chain;
  return Chain;
}

void EntryWriter::writeMemoryAccess(Instruction &I) {
  Value *Pointer = getLoadStorePointerOperand(&I);
  bool IsSigned = State.Signs.pointsToSigned(Pointer);
  bool IsStore = isa<StoreInst>(I);
  Operands Words = {getPointer(Pointer, getLoadStoreType(&I))};
  if (IsStore)
    Words.push_back(get(I.getOperand(0), IsSigned));

  if (getStorageClass(Pointer) == StorageClass::Workgroup)
    Words.append(getAccessOperands(IsStore, spv::Scope::Workgroup));
  else if (I.isVolatile() && Out.Flags.VulkanMemoryModel)
    Words.push_back(spv::MemoryAccessMask::Volatile);
  else if (Id Variable = Words.front().Value;
           I.isVolatile() && State.VolatileVariables.insert(Variable).second)
    Out.decorate(Variable, Decoration::Volatile);

  if (IsStore)
    Out.Functions.add(Op::OpStore, Words);
  else
    define(I, Op::OpLoad, Words, IsSigned);
}

Id EntryWriter::emitAtomic(AtomicOp Operation, Id Pointer, spv::Scope Scope,
                           Value *V, Value *Compare, bool IsSigned) {
  static constexpr Op Opcodes[] = {
      Op::OpAtomicIAdd,     Op::OpAtomicAnd,
      Op::OpAtomicOr,       Op::OpAtomicXor,
      Op::OpAtomicSMin,     Op::OpAtomicSMax,
      Op::OpAtomicUMin,     Op::OpAtomicUMax,
      Op::OpAtomicExchange, Op::OpAtomicCompareExchange};
  Type *Ty = V->getType();
  if (Ty->isIntegerTy(64))
    Out.require(Capability::Int64Atomics);
  if (!Ty->isIntegerTy() && Operation != AtomicOp::Exchange)
    Out.reportError("Vulkan can compare and exchange a float only in a "
                    "byte-address buffer");
  Id Relaxed = Out.getUInt(spv::MemorySemanticsMask::MaskNone);
  Operands Words = {Pointer, getScope(Scope), Relaxed};
  if (Compare)
    Words.append({Relaxed, get(V, IsSigned), get(Compare, IsSigned)});
  else
    Words.push_back(get(V, IsSigned));
  return emit(Opcodes[static_cast<unsigned>(Operation)],
              Out.getType(Ty, IsSigned), Words);
}

void EntryWriter::writeAtomic(CallInst &Call, Id Pointer, bool IsSigned,
                              spv::Scope Scope) {
  auto Operation = static_cast<AtomicOp>(shader::getConstantArg(Call, 1));
  Value *Compare =
      Operation == AtomicOp::CompareExchange ? Call.getArgOperand(3) : nullptr;
  Id Old = emitAtomic(Operation, Pointer, Scope, Call.getArgOperand(2), Compare,
                      IsSigned);
  if (!Call.use_empty())
    defineAs(Call, Old, IsSigned);
}

static std::optional<AtomicOp> getAtomicOp(const AtomicRMWInst &Update) {
  switch (Update.getOperation()) {
  case AtomicRMWInst::Add:
    return AtomicOp::Add;
  case AtomicRMWInst::And:
    return AtomicOp::And;
  case AtomicRMWInst::Or:
    return AtomicOp::Or;
  case AtomicRMWInst::Xor:
    return AtomicOp::Xor;
  case AtomicRMWInst::Min:
    return AtomicOp::SMin;
  case AtomicRMWInst::Max:
    return AtomicOp::SMax;
  case AtomicRMWInst::UMin:
    return AtomicOp::UMin;
  case AtomicRMWInst::UMax:
    return AtomicOp::UMax;
  case AtomicRMWInst::Xchg:
    return AtomicOp::Exchange;
  default:
    return std::nullopt;
  }
}

void EntryWriter::writeSharedAtomic(Instruction &I) {
  Value *V = I.getOperand(I.getNumOperands() - 1);
  bool IsSigned = isSigned(getVariable(I.getOperand(0)));
  Id Pointer = getPointer(I.getOperand(0), V->getType());
  if (auto *Update = dyn_cast<AtomicRMWInst>(&I)) {
    std::optional<AtomicOp> Operation = getAtomicOp(*Update);
    if (!Operation)
      return Out.reportError("this atomic cannot be written in SPIR-V");
    return defineAs(I,
                    emitAtomic(*Operation, Pointer, spv::Scope::Workgroup, V,
                               nullptr, IsSigned),
                    IsSigned);
  }
  Value *Compare = I.getOperand(1);
  Id Old = emitAtomic(AtomicOp::CompareExchange, Pointer, spv::Scope::Workgroup,
                      V, Compare, IsSigned);
  Id Matched =
      emit(Op::OpIEqual, Out.getType(Op::OpTypeBool), {Old, get(Compare)});
  define(I, Op::OpCompositeConstruct, {Old, Matched}, IsSigned);
}
