//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Copies what the output needs from the libraries into one module.
///
/// LLVM's IRMover will not do: it takes two structs of one shape for one type,
/// and DXIL tells the results of its operations apart by their names.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Linker/Linker.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Stages.h"
#include "llvm/Transforms/Utils/BasicBlockUtils.h"
#include "llvm/Transforms/Utils/ValueMapper.h"
#include <map>

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

namespace {

class Merger : ValueMapTypeRemapper, ValueMaterializer {
public:
  Merger(std::deque<Library> &Libraries, LinkedModule &Out);
  void run();

private:
  Type *remapType(Type *Ty) override;
  Value *materialize(Value *V) override;

  Library &getLibrary(const GlobalValue &Global) {
    return *Owners.at(Global.getParent());
  }
  SmallVector<Type *> getPointees(const Function &F, StringRef Kind);
  Function *declare(Function &Source, const Twine &Name);
  Function *mapOperation(Function &Source);
  Function *mapFunction(Function &Source);
  GlobalVariable *mapResource(GlobalVariable &Source, unsigned Index);
  GlobalVariable *mapVariable(GlobalVariable &Source);
  void copyBody(Function &Source, Function &Copy);
  void copyPending();

  void addEntry(const EntryRecord &Record);
  void addShader();
  void addExports();
  void initializeStatics(Library &L);
  void addPayloadAccess(Library &L);
  void listResources();

  struct MergedResource {
    /// Its library, and its place there.
    std::pair<size_t, unsigned> Order;
    Resource Info;
    GlobalVariable *Symbol;
    SmallVector<unsigned> ReadMembers;
  };

  std::deque<Library> &Libraries;
  LinkedModule &Out;
  LLVMContext &Ctx;
  DenseMap<const Module *, Library *> Owners;
  StringMap<Function *> Definitions;
  DenseMap<Type *, Type *> Types;
  std::map<std::pair<std::string, Type *>, StructType *> Structs;
  ValueToValueMapTy Values;
  DenseMap<Function *, Function *> Copies;
  SmallVector<Function *> Pending;
  SetVector<Library *> Used;
  /// The functions that stay, with the library of each that is a shader.
  MapVector<Function *, const Library *> Roots;
  std::map<std::string, MergedResource> Resources;
  StringMap<const Library *> SharedVariables;
  std::optional<StringRef> DenormMode;
};

} // namespace

Merger::Merger(std::deque<Library> &Libraries, LinkedModule &Out)
    : Libraries(Libraries), Out(Out), Ctx(Out.M.getContext()) {
  for (Library &L : Libraries) {
    Owners[L.Code.M.get()] = &L;
    for (Function &F : *L.Code.M) {
      if (F.isDeclaration() || F.hasLocalLinkage())
        continue;
      if (auto [Known, IsNew] = Definitions.try_emplace(F.getName(), &F);
          !IsNew)
        Out.fail("'" + getPlainName(F.getName()) + "' is defined in both '" +
                 getLibrary(*Known->second).Name + "' and '" + L.Name + "'");
    }
  }
}

/// Every resource becomes a handle, and structs are one type if they have the
/// same name and fields.
Type *Merger::remapType(Type *Ty) {
  if (Type *Known = Types.lookup(Ty))
    return Known;
  auto Parts = map_to_vector(Ty->subtypes(),
                             [&](Type *Part) { return remapType(Part); });
  Type *Result = Ty;
  if (Ty->isArrayTy())
    Result = ArrayType::get(Parts.front(), Ty->getArrayNumElements());
  else if (Ty->isFunctionTy())
    Result =
        FunctionType::get(Parts.front(), ArrayRef(Parts).drop_front(), false);
  for (const Library &L : Libraries) {
    auto Name = L.TypeNames.find(Ty);
    if (Name == L.TypeNames.end())
      continue;
    if (Name->second.empty() || Name->second == "dx.types.Handle")
      return Types[Ty] = getHandleType(Ctx);
    StructType *&Struct = Structs[{Name->second, StructType::get(Ctx, Parts)}];
    if (!Struct)
      Struct = StructType::create(Ctx, Parts, Name->second);
    Result = Struct;
  }
  return Types[Ty] = Result;
}

SmallVector<Type *> Merger::getPointees(const Function &F, StringRef Kind) {
  SmallVector<Type *> Pointees;
  for (MetadataView Each : MetadataView(F.getMetadata(Kind)).operands())
    Pointees.push_back(Each ? remapType(Each.constant<Constant>()->getType())
                            : nullptr);
  return Pointees;
}

Function *Merger::declare(Function &Source, const Twine &Name) {
  Function *F =
      Function::Create(cast<FunctionType>(remapType(Source.getFunctionType())),
                       GlobalValue::ExternalLinkage, Name, Out.M);
  if (auto Pointees = getPointees(Source, "shader.pointee"); !Pointees.empty())
    setPointees(*F, Pointees);
  for (Type *Pointee : getPointees(Source, "shader.result.pointee"))
    setResultPointee(*F, Pointee);
  return F;
}

Function *Merger::mapOperation(Function &Source) {
  // An operation on a struct is named after it, and that name may be new.
  std::string Name = Source.getName().str();
  for (StringRef Kind : {"shader.pointee", "shader.result.pointee"})
    for (Type *Pointee : getPointees(Source, Kind))
      if (auto *Struct = dyn_cast_or_null<StructType>(Pointee))
        Name = (Source.getName().take_front(Name.find('.', strlen("dx.op."))) +
                "." + Struct->getName())
                   .str();
  Function *F = Out.M.getFunction(Name);
  if (F && F->getFunctionType() == remapType(Source.getFunctionType()))
    return F;
  F = declare(Source, Name);
  F->addFnAttrs(AttrBuilder(Ctx, Source.getAttributes().getFnAttrs()));
  if (!F->doesNotReturn())
    F->setWillReturn();
  return F;
}

Function *Merger::mapFunction(Function &Source) {
  if (Function *Known = Copies.lookup(&Source))
    return Known;
  if (!Source.isDeclaration()) {
    Function *Copy = declare(Source, Source.getName());
    // It may have been given a suffix for the sake of an internal function.
    if (Function *Other = Out.M.getFunction(Source.getName());
        Other != Copy && Other && !Source.hasLocalLinkage()) {
      Other->setName(Source.getName() + ".local");
      Copy->setName(Source.getName());
    }
    Pending.push_back(&Source);
    return Copies[&Source] = Copy;
  }
  if (Source.getName().starts_with("dx."))
    return mapOperation(Source);

  StringRef Name = getPlainName(Source.getName());
  Function *F = Out.M.getFunction(Source.getName());
  if (Function *Definition = Definitions.lookup(Source.getName()))
    F = mapFunction(*Definition);
  else if (!Out.isLibrary() || Source.isIntrinsic())
    Out.fail("'" + getLibrary(Source).Name + "' calls '" + Name +
             "', which no library defines with those parameters");
  if (!F)
    return declare(Source, Source.getName());

  // A mangled name does not say what is in a struct.
  bool Fits = F->getFunctionType() == remapType(Source.getFunctionType());
  for (auto [Index, Pointee] : enumerate(getPointees(Source, "shader.pointee")))
    Fits = Fits && (!Pointee || countLeaves(Pointee) ==
                                    countLeaves(getPointee(*F->getArg(Index))));
  if (Fits)
    return F;
  Out.fail("the libraries disagree on the types that '" + Name + "' takes");
  return declare(Source, "");
}

GlobalVariable *Merger::mapResource(GlobalVariable &Source, unsigned Index) {
  Library &L = getLibrary(Source);
  const ResourceRecord &Record = L.Reflection.Resources[Index];
  Resource Info = describeResource(L.Reflection, Record);
  Info.LinkName = Source.getName();
  if (Record.Class == dxil::ResourceClass::CBuffer &&
      Record.Kind == dxil::ResourceKind::TBuffer)
    Out.fail("linking the tbuffer '" + Info.Name +
             "' in this form is not supported");
  if (!Info.Binding && Record.Space == ~0u)
    Info.Space = Out.Options.BindingSpace.value_or(0);

  auto [It, IsNew] = Resources.try_emplace(Info.Name);
  MergedResource &Merged = It->second;
  if (IsNew) {
    size_t Position =
        find_if(Libraries, [&](Library &Each) { return &Each == &L; }) -
        Libraries.begin();
    Merged.Order = {Position, Index};
    Merged.Symbol =
        new GlobalVariable(Out.M, getHandleType(Ctx), /*isConstant=*/true,
                           GlobalValue::ExternalLinkage, nullptr);
  } else if (!areSameResource(Merged.Info, Info)) {
    Out.fail("'" + Libraries[Merged.Order.first].Name + "' and '" + L.Name +
             "' declare the resource '" + Info.Name + "' differently");
  }
  for (auto [Member, Field] : enumerate(L.Reflection.getFields(Record.Ty)))
    if (Field.Used)
      Merged.ReadMembers.push_back(Member);
  if (IsNew || (Info.Binding && !Merged.Info.Binding))
    Merged.Info = std::move(Info);
  return Merged.Symbol;
}

GlobalVariable *Merger::mapVariable(GlobalVariable &Source) {
  Library &L = getLibrary(Source);
  for (auto [Index, R] : enumerate(L.Code.Resources))
    if (R.Symbol == &Source)
      return mapResource(Source, Index);

  // Each compiler splits a variable in its own way, so two cannot be joined.
  StringRef Name = getPlainName(Source.getName()).split('.').first;
  if (Source.getAddressSpace())
    if (const Library *First =
            SharedVariables.try_emplace(Name, &L).first->second;
        First != &L)
      Out.fail("'" + First->Name + "' and '" + L.Name +
               "' both have a groupshared variable '" + Name + "'");
  Type *Ty = remapType(Source.getValueType());
  Constant *Initial =
      Source.hasInitializer()
          ? MapValue(Source.getInitializer(), Values, RF_None, this, this)
          : UndefValue::get(Ty);
  return new GlobalVariable(
      Out.M, Ty, Source.isConstant(), GlobalValue::InternalLinkage, Initial,
      Source.getName(), nullptr, GlobalValue::NotThreadLocal,
      Source.getAddressSpace());
}

Value *Merger::materialize(Value *V) {
  if (auto *F = dyn_cast<Function>(V))
    return mapFunction(*F);
  auto *Variable = dyn_cast<GlobalVariable>(V);
  return Variable ? mapVariable(*Variable) : nullptr;
}

/// Puts DXIL's marks back in the form from which the target makes them.
static void restoreMarks(Instruction &I) {
  LLVMContext &Ctx = I.getContext();
  if (auto *Call = dyn_cast<CallInst>(&I)) {
    Call->setAttributes({});
    Call->setTailCall(false);
    if (isa<FPMathOperator>(Call))
      Call->setFast(!Call->hasMetadata("dx.precise"));
  }
  MetadataView Hint = MetadataView(I.getMetadata("dx.controlflow.hints"))[2];
  I.dropUnknownNonDebugMetadata(
      {LLVMContext::MD_loop, Ctx.getMDKindID("dx.nonuniform")});
  if (auto *Kind = Hint.constant<ConstantInt>())
    I.setMetadata("shader.hint",
                  MDNode::get(Ctx, ConstantAsMetadata::get(Kind)));
}

static bool isKnownCall(const CallInst &Call) {
  const Function *Callee = Call.getCalledFunction();
  if (!Callee || !Callee->getName().starts_with("dx.op."))
    return Callee;
  auto *Opcode =
      Call.arg_empty() ? nullptr : dyn_cast<ConstantInt>(Call.getArgOperand(0));
  return Opcode && isKnownOpcode(Opcode->getLimitedValue());
}

void Merger::copyBody(Function &Source, Function &Copy) {
  Used.insert(&getLibrary(Source));
  if (StringRef Mode =
          Source.getFnAttribute("fp32-denorm-mode").getValueAsString();
      !Mode.empty() && Mode != "any" && DenormMode.value_or(Mode) != Mode)
    Out.fail("the libraries were compiled with different values of -denorm");
  else if (!Mode.empty() && Mode != "any")
    DenormMode = Mode;

  for (auto [From, To] : zip_equal(Source.args(), Copy.args()))
    Values[&From] = &To;
  // The source stays a definition, for those who have yet to call it.
  Copy.splice(Copy.end(), &Source);
  new UnreachableInst(Ctx, BasicBlock::Create(Ctx, "", &Source));
  Copy.setLinkage(GlobalValue::InternalLinkage);
  for (Instruction &I : make_early_inc_range(instructions(Copy))) {
    if (I.isLifetimeStartOrEnd()) {
      I.eraseFromParent();
      continue;
    }
    if (auto *Call = dyn_cast<CallInst>(&I); Call && !isKnownCall(*Call))
      Out.fail("'" + getLibrary(Source).Name + "' uses '" +
               Call->getCalledOperand()->getName() +
               "', which is not supported");
    restoreMarks(I);
    RemapInstruction(&I, Values, RF_IgnoreMissingLocals, this, this);
  }
}

void Merger::copyPending() {
  // Copying a body adds to the list.
  for (size_t Index = 0; Index != Pending.size(); ++Index)
    copyBody(*Pending[Index], *Copies.at(Pending[Index]));
  Pending.clear();
}

static Triple::EnvironmentType getStage(const EntryRecord &Record) {
  return Triple::EnvironmentType(
      Triple::Pixel +
      std::min<uint64_t>(
          Record.Properties.tagged(EntryRecord::StageTag).number(),
          Triple::Amplification + 1 - Triple::Pixel));
}

void Merger::addEntry(const EntryRecord &Record) {
  const Library &L = getLibrary(*Record.Main);
  const StageInfo *Stage = findStage(getStage(Record));
  if (!Stage || Stage->has(StageTrait::NoEntryPoint))
    return Out.fail("the stage of '" + getPlainName(Record.Name) +
                    "' is not supported");
  if (Stage->Model > Out.Info.Flags.ShaderModelMinor)
    return Out.fail("'" + getPlainName(Record.Name) +
                    "' needs shader model 6." + Twine(Stage->Model));
  describeEntry(Record, Stage->Id, Out);
  EntryPoint &Entry = Out.Info.Entries.back();
  Entry.WaveOpsIncludeHelperLanes =
      Record.Main->hasFnAttribute("waveops-include-helper-lanes");

  Function *Main = mapFunction(*Record.Main);
  Entry.Name = Main->getName();
  Out.Entries[Main] = &Record;
  Roots[Main] = &L;
  if (auto *Patch = Record.Properties.tagged(EntryRecord::HullTag)[0]
                        .constant<Function>()) {
    Function *Copy = mapFunction(*Patch);
    Entry.PatchConstantFunction = Copy->getName();
    Roots[Copy] = &L;
  }
}

void Merger::addShader() {
  const LinkOptions &Options = Out.Options;
  for (const Library &L : Libraries)
    for (const EntryRecord &Record : L.Code.Entries) {
      if (!Record.Main || getPlainName(Record.Name) != Options.Entry)
        continue;
      if (getStage(Record) == Options.Stage)
        return addEntry(Record);
      return Out.fail("'" + Options.Entry + "' is no " +
                      Triple::getEnvironmentTypeName(Options.Stage) +
                      " shader");
    }
  Out.fail("no library has a shader '" + Options.Entry +
           "'; it needs the attribute [shader(\"" +
           Triple::getEnvironmentTypeName(Options.Stage) + "\")]");
}

void Merger::addExports() {
  for (const Library &L : Libraries)
    for (Function &F : *L.Code.M) {
      auto Record = find_if(L.Code.Entries,
                            [&](const EntryRecord &E) { return E.Main == &F; });
      bool IsShader = Record != L.Code.Entries.end();
      if (F.isDeclaration() || F.hasLocalLinkage() ||
          !Out.Options.Exports.keeps(F.getName(), IsShader))
        continue;
      if (IsShader)
        addEntry(*Record);
      else
        Roots.try_emplace(mapFunction(F), nullptr);
    }
}

/// DXC leaves it to the linker to run the initializers of a library's statics,
/// except in that library's own shaders.
void Merger::initializeStatics(Library &L) {
  GlobalVariable *List = L.Code.M->getNamedGlobal("llvm.global_ctors");
  if (!List || !List->hasInitializer() ||
      !List->getInitializer()->getNumOperands())
    return;
  IRBuilder<> B(Ctx);
  auto *IsDone = new GlobalVariable(Out.M, B.getInt32Ty(), /*isConstant=*/false,
                                    GlobalValue::InternalLinkage, B.getInt32(0),
                                    "initialized");
  copyPending();
  for (auto [Root, Owner] : Roots) {
    B.SetInsertPoint(Root->getEntryBlock().getFirstNonPHIOrDbgOrAlloca());
    if (Owner != &L) {
      Value *IsFirst = B.CreateIsNull(B.CreateLoad(B.getInt32Ty(), IsDone));
      B.SetInsertPoint(SplitBlockAndInsertIfThen(IsFirst, B.GetInsertPoint(),
                                                 /*Unreachable=*/false));
      for (Value *Item : List->getInitializer()->operand_values())
        if (auto *F = dyn_cast_or_null<Function>(
                cast<Constant>(Item)->getAggregateElement(1));
            F && F->arg_empty())
          B.CreateCall(mapFunction(*F));
    }
    B.CreateStore(B.getInt32(1), IsDone);
  }
  copyPending();
}

void Merger::addPayloadAccess(Library &L) {
  for (MetadataView List : getNamedViews(*L.Code.M, "dx.dxrPayloadAnnotations"))
    for (unsigned Index = 1; Index < List.size(); Index += 2) {
      auto *Sample = List[Index].constant<Constant>();
      auto *Ty = dyn_cast_or_null<StructType>(
          Sample ? Types.lookup(Sample->getType()) : nullptr);
      if (!Ty || is_contained(make_first_range(Out.QualifiedPayloads), Ty))
        continue;
      BufferType &Layout =
          Out.QualifiedPayloads.emplace_back(Ty, BufferType()).second;
      for (MetadataView Field : List[Index + 1].operands())
        Layout.Members.emplace_back().PayloadAccess = Field.tagged(0).number();
    }
}

void Merger::listResources() {
  auto Sorted = to_vector(make_pointer_range(make_second_range(Resources)));
  sort(Sorted, [](const MergedResource *A, const MergedResource *B) {
    return A->Order < B->Order;
  });
  for (auto [Index, Merged] : enumerate(Sorted)) {
    Out.Resources[Merged->Symbol] = Index;
    Out.Info.Resources.push_back(std::move(Merged->Info));
    for (unsigned Member : Merged->ReadMembers)
      Out.ReadMembers.insert({Index, Member});
  }
}

void Merger::run() {
  if (hasErrors(Out.M))
    return;
  if (Out.isLibrary())
    addExports();
  else
    addShader();
  copyPending();
  // An initializer may call into a library that nothing else needs.
  for (size_t Index = 0; Index != Used.size(); ++Index)
    initializeStatics(*Used[Index]);

  for (Function *Root : make_first_range(Roots))
    Root->setLinkage(GlobalValue::ExternalLinkage);
  listResources();
  if (Out.isLibrary())
    for (Library *L : Used)
      addPayloadAccess(*L);
  if (DenormMode)
    Out.Info.Flags.Denorm = DenormMode == "ftz"
                                ? shader::DenormMode::FlushToZero
                                : shader::DenormMode::Preserve;
}

void directx::merge(std::deque<Library> &Libraries, LinkedModule &Out) {
  Merger(Libraries, Out).run();
}
