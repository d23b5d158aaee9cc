//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Numbers the types, values and metadata of a module, each after its operands.
///
//===----------------------------------------------------------------------===//

#include "Bitcode/Numbering.h"
#include "llvm/BinaryFormat/Dwarf.h"
#include "llvm/Bitcode/LLVMBitCodes.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/DebugInfo.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Instructions.h"
#include "llvm/IR/TypedPointerType.h"

using namespace llvm;
using namespace llvm::directx;

/// The type that \p F returns, with typed pointers.
static Type *getResultType(const Function &F) {
  const MDNode *Pointee = F.getMetadata("shader.result.pointee");
  return Pointee ? TypedPointerType::get(
                       mdconst::extract<Constant>(Pointee->getOperand(0))
                           ->getType(),
                       /*AddressSpace=*/0)
                 : F.getReturnType();
}

static Type *getPointee(const Value *Pointer) {
  if (const auto *F = dyn_cast<Function>(Pointer))
    return Numbering::getFunctionType(*F);
  if (const auto *Global = dyn_cast<GlobalVariable>(Pointer))
    return Global->getValueType();
  if (const auto *Local = dyn_cast<AllocaInst>(Pointer))
    return Local->getAllocatedType();
  if (const auto *Address = dyn_cast<GetElementPtrInst>(Pointer))
    return Address->getResultElementType();
  if (const auto *Parameter = dyn_cast<Argument>(Pointer)) {
    const MDNode *Types = Parameter->getParent()->getMetadata("shader.pointee");
    return mdconst::extract<Constant>(Types->getOperand(Parameter->getArgNo()))
        ->getType();
  }
  // A pointer is cast only for the one atomic that uses it.
  return cast<BitCastInst>(Pointer)->user_back()->getOperand(1)->getType();
}

Type *Numbering::getType(const Value *V) {
  Type *Ty = V->getType();
  if (!Ty->isPointerTy())
    return Ty;
  if (const auto *Call = dyn_cast<CallInst>(V))
    return getResultType(*Call->getCalledFunction());
  return TypedPointerType::get(getPointee(V), Ty->getPointerAddressSpace());
}

FunctionType *Numbering::getFunctionType(const Function &F) {
  if (none_of(F.getFunctionType()->subtypes(), IsaPred<PointerType>))
    return F.getFunctionType();
  SmallVector<Type *> Params;
  for (const Argument &Parameter : F.args())
    Params.push_back(getType(&Parameter));
  return FunctionType::get(getResultType(F), Params, /*isVarArg=*/false);
}

bool Numbering::isConstantAddress(const Value *V) {
  const auto *Address = dyn_cast<GetElementPtrInst>(V);
  return Address && all_of(Address->operands(), IsaPred<Constant>);
}

bool Numbering::hasBody(const Function &F) const {
  return !F.isDeclaration() && View != ModuleView::Reflection;
}

void Numbering::addType(Type *Ty) {
  if (TypeIDs.contains(Ty))
    return;
  // An opaque pointer is left only in a struct, such as the handle's.
  if (Ty->isPointerTy())
    addType(Type::getInt8Ty(Ty->getContext()));
  for (Type *Part : Ty->subtypes())
    addType(Part);
  TypeIDs[Ty] = Types.size();
  Types.push_back(Ty);
}

void Numbering::addValue(const Value *V) {
  addType(getType(V));
  ValueIDs[V] = Values.size();
  Values.push_back(V);
}

void Numbering::addConstant(const Value *V) {
  if (ValueIDs.contains(V))
    return;
  if (isa<ConstantAggregate, GetElementPtrInst>(V)) {
    for (const Value *Operand : cast<User>(V)->operand_values())
      addConstant(Operand);
  } else if (const auto *Data = dyn_cast<ConstantDataSequential>(V)) {
    // LLVM 3.7 has no compact form for these.
    if (Data->getElementType()->isHalfTy())
      for (uint64_t I : seq(Data->getNumElements()))
        addConstant(Data->getElementAsConstant(I));
  }
  addValue(V);
}

void Numbering::addNode(const Metadata *Node) {
  if (!Node || !NodeRefs.try_emplace(Node).second)
    return;
  if (const auto *Wrapper = dyn_cast<ConstantAsMetadata>(Node))
    addConstant(Wrapper->getValue());
  else if (const auto *Parent = dyn_cast<MDNode>(Node))
    for (const MetadataRecord::Field &Field : describe(*Parent).Fields)
      addNode(Field.Node);
  Nodes.push_back(Node);
  NodeRefs[Node] = Nodes.size();
}

void Numbering::addInstruction(const Instruction &I) {
  if (isConstantAddress(&I))
    return addConstant(&I);
  addType(getType(&I));
  for (const Value *Operand : I.operand_values())
    if (isa<Constant>(Operand))
      addConstant(Operand);
  if (const auto *Switch = dyn_cast<SwitchInst>(&I))
    for (const auto &Case : Switch->cases())
      addConstant(Case.getCaseValue());

  SmallVector<std::pair<unsigned, MDNode *>, 2> Attached;
  I.getAllMetadataOtherThanDebugLoc(Attached);
  for (auto [Kind, Node] : Attached) {
    MetadataKinds.insert(Kind);
    addNode(Node);
  }
  if (hasLines() && I.getDebugLoc()) {
    addNode(I.getDebugLoc().getScope());
    addNode(I.getDebugLoc().getInlinedAt());
  }
}

void Numbering::findSubprograms(const Module &M) {
  DebugInfoFinder Finder;
  Finder.processModule(M);
  Subprograms = MDTuple::get(M.getContext(),
                             SmallVector<Metadata *>(Finder.subprograms()));
  for (const Function &F : M)
    if (const DISubprogram *Subprogram = F.getSubprogram())
      DescribedFunctions[Subprogram] =
          ConstantAsMetadata::get(const_cast<Function *>(&F));
}

static bool isInView(const Module &M, StringRef Name, ModuleView View) {
  if (Name == NamelessResources || Name == KeptAnnotations)
    return false;
  if (Name == "dx.typeAnnotations")
    return View != ModuleView::Program || M.getNamedMetadata(KeptAnnotations);
  if (Name == "dx.counters")
    return View == ModuleView::Reflection;
  if (Name == "llvm.dbg.cu" || Name == "llvm.module.flags")
    return View == ModuleView::Debug;
  return true;
}

Numbering::Numbering(const Module &M, ModuleView View) : View(View) {
  if (const NamedMDNode *Records = M.getNamedMetadata(NamelessResources);
      Records && View == ModuleView::Program)
    Nameless.insert_range(Records->operands());

  // Reflection needs neither the program's data nor its operations.
  bool HasCode = View != ModuleView::Reflection;
  for (const GlobalVariable &Global : M.globals())
    if (HasCode || !Global.hasInitializer())
      addValue(&Global);
  for (const Function &F : M) {
    if (!HasCode && F.isDeclaration())
      continue;
    addValue(&F);
    if (F.getAttributes().hasFnAttrs())
      Attributes.insert(F.getAttributes().getFnAttrs());
  }
  for (const GlobalVariable &Global : M.globals())
    if (HasCode && Global.hasInitializer())
      addConstant(Global.getInitializer());

  if (hasLines())
    findSubprograms(M);
  for (const Function &F : M)
    if (hasBody(F))
      for (const Instruction &I : instructions(F))
        addInstruction(I);
  for (const NamedMDNode &Named : M.named_metadata()) {
    if (!isInView(M, Named.getName(), View))
      continue;
    NamedNodes.push_back(&Named);
    for (const MDNode *Node : Named.operands())
      addNode(Node);
  }
}

void Numbering::enterFunction(const Function &F) {
  unsigned NextValue = Values.size();
  for (const Argument &Parameter : F.args())
    ValueIDs[&Parameter] = NextValue++;
  for (auto [Number, Block] : enumerate(F)) {
    ValueIDs[&Block] = Number;
    for (const Instruction &I : Block)
      if (!I.getType()->isVoidTy() && !isConstantAddress(&I))
        ValueIDs[&I] = NextValue++;
  }
}

MetadataRecord Numbering::describe(const MDNode &Node) const {
  constexpr uint64_t None = 0, Yes = 1, LineTablesOnly = 2;
  const uint64_t IsDistinct = Node.isDistinct();
  if (const auto *At = dyn_cast<DILocation>(&Node))
    return {bitc::METADATA_LOCATION,
            {IsDistinct, At->getLine(), At->getColumn(), At->getScope(),
             At->getInlinedAt()}};
  if (const auto *File = dyn_cast<DIFile>(&Node))
    return {bitc::METADATA_FILE,
            {IsDistinct, File->getRawFilename(), File->getRawDirectory()}};
  if (const auto *Unit = dyn_cast<DICompileUnit>(&Node))
    return {bitc::METADATA_COMPILE_UNIT,
            {Yes, dwarf::DW_LANG_C_plus_plus, Unit->getFile(),
             Unit->getRawProducer(), Unit->isOptimized(), None, None, None,
             LineTablesOnly, None, None, Subprograms, None, None, None}};
  if (isa<DISubroutineType>(Node))
    return {bitc::METADATA_SUBROUTINE_TYPE,
            {IsDistinct, None, MDTuple::get(Node.getContext(), {})}};
  if (const auto *Sub = dyn_cast<DISubprogram>(&Node))
    return {bitc::METADATA_SUBPROGRAM,
            {Yes, Sub->getFile(), Sub->getRawName(), None, Sub->getFile(),
             Sub->getLine(), Sub->getType(), None, Yes, Sub->getScopeLine(),
             None, None, None, None, Sub->isOptimized(),
             DescribedFunctions.lookup(Sub), None, None, None}};
  if (const auto *Block = dyn_cast<DILexicalBlock>(&Node))
    return {bitc::METADATA_LEXICAL_BLOCK,
            {IsDistinct, Block->getScope(), Block->getFile(), Block->getLine(),
             Block->getColumn()}};
  if (const auto *Block = dyn_cast<DILexicalBlockFile>(&Node))
    return {bitc::METADATA_LEXICAL_BLOCK_FILE,
            {IsDistinct, Block->getScope(), Block->getFile(), None}};

  MetadataRecord Record = {
      IsDistinct ? bitc::METADATA_DISTINCT_NODE : bitc::METADATA_NODE, {}};
  for (const MDOperand &Operand : Node.operands())
    Record.Fields.emplace_back(Operand.get());
  constexpr unsigned ResourceName = 2;
  if (Nameless.contains(&Node))
    Record.Fields[ResourceName] = MDString::get(Node.getContext(), "");
  return Record;
}
