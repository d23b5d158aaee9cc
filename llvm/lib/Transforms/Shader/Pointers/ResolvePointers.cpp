//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Removes pointers and handles as values.
///
/// Takes the logical form after inlining. Each pointer becomes a tag, which
/// names one of the places that it may refer to, and the index values of that
/// place. These integers take its part in phis, selects and memory. An access
/// tests the tag and is made once for each place. Leaves the memory, handles
/// and buffer operations of the resolved form.
///
//===----------------------------------------------------------------------===//

#include "Dispatch.h"
#include "Passes.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
class Resolver {
public:
  Resolver(Module &M, const Interface &Shader)
      : Shader(Shader), Places(M.getContext(), Shader), Analysis(M, Places),
        Access(Shader, Places), Int32(Type::getInt32Ty(M.getContext())) {}

  /// Tells Access of the uses that decide how a variable is stored.
  void noteUses(Function &F);
  void resolve(Function &F);

private:
  Constant *getTag(const Place &P) { return ConstantInt::get(Int32, P.Tag); }
  Choice getChoice(Value *V) { return {getCandidates(V), get(V)}; }
  Pointer get(Value *V);
  PlaceList getCandidates(Value *V);
  Pointer makePointer(Value *V, function_ref<Value *(unsigned)> MakePart);

  Pointer describe(Instruction &I);
  Pointer describeCall(CallInst &Call);
  Pointer describeLoad(LoadInst &Load);
  Pointer step(CallInst &Call, ArrayRef<Value *> Indices,
               function_ref<const Place &(const Place &)> GetChild);
  Pointer retag(CallInst &Call, function_ref<const Place &(const Place &)> Map);
  void markDivergentResource(Builder &B, Value *V, Pointer &P);
  bool isIndexedHandle(const Place &P) const;

  Results loadPointer(Builder &B, Location L, unsigned Size);
  void storePointer(Builder &B, Location L, const Pointer &P);
  void finishPhi(PHINode &Phi);
  void rewrite(Instruction &I);
  void rewriteCompare(ICmpInst &Compare);
  void rewriteLoad(LoadInst &Load);
  void rewriteCall(CallInst &Call);
  void bindHandles(CallInst &Call, unsigned FirstArg);
  void bindReferences(CallInst &Call, unsigned FirstArg);

  const Interface &Shader;
  PlaceTable Places;
  PointsTo Analysis;
  PlaceAccess Access;
  IntegerType *Int32;
  DenseMap<Value *, Pointer> Pointers;
  /// Resolved pointers stay allocated, since their addresses are keys.
  std::vector<unique_value> Retired;
};
} // namespace

static bool isPointer(const Value *V) { return V->getType()->isPointerTy(); }

static unsigned countSlots(ArrayRef<const Place *> Targets) {
  unsigned Count = 1;
  for (const Place *P : Targets)
    Count = std::max(Count, P->Slots);
  return Count;
}

Pointer Resolver::get(Value *V) {
  if (auto It = Pointers.find(V); It != Pointers.end())
    return It->second;
  return {getTag(Places.getRoot(*V)), {ConstantInt::get(Int32, 0)}};
}

/// The places that an access through \p V must allow for; at least one.
PlaceList Resolver::getCandidates(Value *V) {
  PlaceList Candidates = Analysis.getTargets(V);
  erase(Candidates, &Places.getNull());
  if (Candidates.size() > 1)
    erase(Candidates, &Places.getUnassigned());
  if (Candidates.empty())
    Candidates.push_back(&Places.getNull());
  return Candidates;
}

/// A pointer with enough parts for all the targets of \p V.
Pointer Resolver::makePointer(Value *V,
                              function_ref<Value *(unsigned)> MakePart) {
  Pointer P;
  P.Indices.resize(countSlots(Analysis.getTargets(V)));
  for (unsigned Part : seq(P.size()))
    P[Part] = MakePart(Part);
  return P;
}

Pointer Resolver::step(CallInst &Call, ArrayRef<Value *> Indices,
                       function_ref<const Place &(const Place &)> GetChild) {
  Builder B(&Call);
  Pointer P = get(Call.getArgOperand(0));
  const Place &Usual = *getCandidates(Call.getArgOperand(0)).front();
  if (&GetChild(Usual) == &Usual)
    return P;
  uint32_t Distance = GetChild(Usual).Tag - Usual.Tag;
  Value *Tag = B.CreateAdd(P.Tag, B.getInt32(Distance));
  for (const Place *Base : Analysis.getTargets(Call.getArgOperand(0)))
    if (const Place &Child = GetChild(*Base); Child.Tag != Base->Tag + Distance)
      Tag = B.CreateSelect(B.CreateICmpEQ(P.Tag, getTag(*Base)), getTag(Child),
                           Tag);
  P.Tag = Tag;
  P.Indices.insert(P.Indices.begin(), Indices.begin(), Indices.end());
  return P;
}

/// The first operand of \p Call, with each place replaced as \p Map says.
Pointer Resolver::retag(CallInst &Call,
                        function_ref<const Place &(const Place &)> Map) {
  Builder B(&Call);
  Pointer P = get(Call.getArgOperand(0));
  Value *Before = P.Tag;
  for (const Place *Old : Analysis.getTargets(Call.getArgOperand(0)))
    if (const Place &New = Map(*Old); &New != Old)
      P.Tag = B.CreateSelect(B.CreateICmpEQ(Before, getTag(*Old)), getTag(New),
                             P.Tag);
  return P;
}

Pointer Resolver::describeCall(CallInst &Call) {
  Builder B(&Call);
  auto GetIndex = [&] {
    return B.CreateSExtOrTrunc(Call.getArgOperand(1), Int32);
  };
  switch (*getOp(&Call)) {
  case Op::Handle: {
    Value *Index = GetIndex();
    if (getConstantArg(Call, 2))
      Index = createOp(B, Op::NonUniform, Int32, Index);
    return {getTag(Places.getHandle(getConstantArg(Call, 0))), {Index}};
  }
  case Op::AtAddress:
    return {
        getTag(Places.getContents(Places.getHandle(getConstantArg(Call, 0)))),
        splitAddress(B, Call.getArgOperand(1))};
  case Op::Qualify:
    return retag(Call, [&](const Place &Handle) -> const Place & {
      return Places.getQualified(Handle, getConstantArg(Call, 1));
    });
  case Op::Parent: {
    Pointer P = retag(Call, [&](const Place &Field) -> const Place & {
      return Places.getParent(Field, Call);
    });
    if (P.Indices.size() > 1)
      P.Indices.erase(P.Indices.begin());
    return P;
  }
  case Op::Advance: {
    Pointer P = get(Call.getArgOperand(0));
    P.Indices.front() = B.CreateAdd(P.Indices.front(), GetIndex());
    return P;
  }
  case Op::Element:
    return step(Call, GetIndex(), [&](const Place &Base) -> const Place & {
      return Places.getElement(Base, Call.getArgOperand(1));
    });
  case Op::View:
    return step(Call, B.getInt32(0), [&](const Place &Base) -> const Place & {
      return Places.getView(Base, Call);
    });
  case Op::Contents:
    return step(Call, B.getInt32(0), [&](const Place &Base) -> const Place & {
      return Places.getContents(Base);
    });
  default: {
    Scalars Texel = unpack(B, Call.getArgOperand(1));
    Texel.resize(Place::TexelSlots, B.getInt32(0));
    Value *Mip = getOptionalArg(Call, 2);
    Texel.back() = Mip ? Mip : PoisonValue::get(Int32);
    return step(Call, Texel, [&](const Place &Base) -> const Place & {
      return Places.getTexel(Base);
    });
  }
  }
}

Results Resolver::loadPointer(Builder &B, Location L, unsigned Size) {
  Results Parts;
  if (L.At->Where == Place::Space::Uniform) {
    Value *Index = getFlatIndex(B, L);
    Parts = {getTag(Places.getUniformHandle(*L.At)),
             Index ? Index : B.getInt32(0)};
  } else if (L.At->Where == Place::Space::Variable) {
    for (unsigned Part : seq(1 + countSlots(Analysis.getStoredTargets(*L.At))))
      Parts.push_back(B.CreateLoad(Int32, Access.getPointerPart(B, L, Part)));
  } else if (L.At->Where != Place::Space::None) {
    reportError(*B.GetInsertPoint(),
                "cannot read a resource from a buffer or from a parameter of "
                "an exported function");
  }
  Parts.resize(Size, B.getInt32(0));
  return Parts;
}

void Resolver::storePointer(Builder &B, Location L, const Pointer &P) {
  if (L.At->Where == Place::Space::Variable)
    for (unsigned Part : seq(1 + countSlots(Analysis.getStoredTargets(*L.At))))
      B.CreateStore(P.get(Part), Access.getPointerPart(B, L, Part));
  else if (L.At->Where != Place::Space::None)
    reportError(*B.GetInsertPoint(),
                "only a local or static variable can be given a resource");
}

Pointer Resolver::describeLoad(LoadInst &Load) {
  Builder B(&Load);
  Value *Address = Load.getPointerOperand();
  PlaceList Cells = getCandidates(Address);
  // Blocks cannot be split yet, so rewriteLoad fills these in.
  Results Parts;
  if (Cells.size() == 1)
    Parts = loadPointer(B, {Cells.front(), get(Address).Indices},
                        1 + countSlots(Analysis.getTargets(&Load)));
  Pointer P = makePointer(&Load, [&](unsigned Part) -> Value * {
    return Parts.empty() ? B.Insert(new FreezeInst(PoisonValue::get(Int32)))
                         : Parts[Part];
  });
  if (Cells.size() > 1 || Analysis.isReassigned(*Cells.front()))
    markDivergentResource(B, &Load, P);
  return P;
}

/// Whether \p P is a handle in an array of resources, or where one lies.
bool Resolver::isIndexedHandle(const Place &P) const {
  if (P.Where == Place::Space::Uniform)
    return P.Ty->isPointerTy() && P.Last == Place::Step::Index;
  return P.Where == Place::Space::Resource && !P.Parent &&
         Shader.Resources[P.Resource].IsArray;
}

/// Looks through the marks of markDivergentResource.
static Value *stripMarks(Value *V) {
  while (isOp(V, Op::NonUniform) || isOp(V, Op::ChosenIndex))
    V = cast<CallInst>(V)->getArgOperand(0);
  return V;
}

/// Lanes may disagree on a handle from an array, or on a reference into an
/// array of buffers, and the source has no index that it could mark with
/// NonUniformResourceIndex.
void Resolver::markDivergentResource(Builder &B, Value *V, Pointer &P) {
  unsigned Chosen = 0;
  for (const Place *Target : Analysis.getTargets(V))
    if (isIndexedHandle(*Target))
      Chosen = std::max(Chosen, Target->Slots);
  for (Value *&Index : MutableArrayRef(P.Indices).take_front(Chosen))
    Index = createOp(B, Op::ChosenIndex, Int32, Index);

  SmallDenseSet<unsigned> Marked;
  for (const Place *Target : Analysis.getTargets(V)) {
    if (Target->Where != Place::Space::Resource || !Target->Parent ||
        !Shader.Resources[Target->Resource].IsArray ||
        !Marked.insert(Target->Slots).second)
      continue;
    Value *&Index = P.Indices[Target->Slots - 1];
    Index = createOp(B, Op::NonUniform, Int32, Index);
  }
}

Pointer Resolver::describe(Instruction &I) {
  if (auto *Call = dyn_cast<CallInst>(&I))
    return describeCall(*Call);
  if (auto *Load = dyn_cast<LoadInst>(&I))
    return describeLoad(*Load);

  Builder B(&I);
  Pointer P;
  if (auto *Select = dyn_cast<SelectInst>(&I)) {
    Pointer True = get(Select->getTrueValue());
    Pointer False = get(Select->getFalseValue());
    P = makePointer(&I, [&](unsigned Part) {
      return B.CreateSelect(Select->getCondition(), True.get(Part),
                            False.get(Part));
    });
  } else if (isa<PHINode>(I)) {
    P = makePointer(&I, [&](unsigned) { return B.CreatePHI(Int32, 2); });
    B.SetInsertPoint(I.getParent()->getFirstInsertionPt());
  } else {
    return get(I.getOperand(0));
  }
  markDivergentResource(B, &I, P);
  return P;
}

void Resolver::finishPhi(PHINode &Phi) {
  Pointer Merged = get(&Phi);
  for (auto [Incoming, From] : zip(Phi.incoming_values(), Phi.blocks())) {
    Pointer P = get(Incoming);
    for (unsigned Part : seq(Merged.size()))
      cast<PHINode>(stripMarks(Merged[Part]))->addIncoming(P.get(Part), From);
  }
}

/// Resolves the handles among the arguments of \p Call from \p FirstArg on.
void Resolver::bindHandles(CallInst &Call, unsigned FirstArg) {
  for (unsigned Arg : seq(FirstArg, Call.arg_size())) {
    Value *Handle = Call.getArgOperand(Arg);
    if (!isPointer(Handle) || isa<PoisonValue>(Handle))
      continue;
    PlaceList Candidates = getCandidates(Handle);
    if (Candidates.size() == 1) {
      Builder B(&Call);
      Call.setArgOperand(
          Arg, Access.createHandle(B, {Candidates[0], get(Handle).Indices}));
      continue;
    }

    SmallVector<CallInst *> Copies;
    auto Copy = [&](Builder &B, Location L) {
      Copies.push_back(cast<CallInst>(Call.clone()));
      Copies.back()->setArgOperand(Arg, Access.createHandle(B, L));
      B.Insert(Copies.back());
      return Call.use_empty() ? Results() : Results{Copies.back()};
    };
    Results Made =
        getEffect(*getOp(&Call)) == Effect::Convergent && !Call.use_empty()
            ? dispatchUniformly(Call, getChoice(Handle), Copy)
            : dispatch(Call, getChoice(Handle), Copy);
    replaceAndErase(Call, Made.empty() ? nullptr : Made.front());
    for (CallInst *Next : reverse(Copies))
      bindHandles(*Next, Arg + 1);
    return;
  }
}

/// The same for inline SPIR-V. An address may be in another address space, so
/// each one makes a new call.
void Resolver::bindReferences(CallInst &Call, unsigned FirstArg) {
  const Use *Reference = find_if(drop_begin(Call.args(), FirstArg), isPointer);
  if (Reference == Call.arg_end())
    return;
  unsigned Arg = Reference->getOperandNo();
  SmallVector<CallInst *> Copies;
  Results Made =
      dispatch(Call, getChoice(*Reference), [&](Builder &B, Location L) {
        SmallVector<Value *> Args(Call.args());
        Args[Arg] = Access.createReference(B, L);
        Copies.push_back(
            createOp(B, Op::SpirvInstruction, Call.getType(), Args));
        return Call.use_empty() ? Results() : Results{Copies.back()};
      });
  replaceAndErase(Call, Made.empty() ? nullptr : Made.front());
  for (CallInst *Next : reverse(Copies))
    bindReferences(*Next, Arg + 1);
}

void Resolver::rewriteCall(CallInst &Call) {
  Op Opcode = *getOp(&Call);
  if (Opcode == Op::SpirvInstruction)
    return bindReferences(Call, 0);
  if (Opcode == Op::Difference) {
    Value *Difference = Builder(&Call).CreateSub(
        get(Call.getArgOperand(0)).get(1), get(Call.getArgOperand(1)).get(1));
    return replaceAndErase(Call, Difference);
  }
  if (Opcode != Op::Atomic)
    return bindHandles(Call, 0);
  Results Old = dispatch(Call, getChoice(Call.getArgOperand(0)),
                         [&](Builder &B, Location L) {
                           return Results{Access.atomic(B, L, Call)};
                         });
  replaceAndErase(Call, Call.use_empty() ? nullptr : Old.front());
}

void Resolver::rewriteCompare(ICmpInst &Compare) {
  Builder B(&Compare);
  Pointer Left = get(Compare.getOperand(0));
  Pointer Right = get(Compare.getOperand(1));
  bool WithNull = any_of(Compare.operands(), IsaPred<ConstantPointerNull>);
  Value *Equal = B.CreateICmpEQ(Left.Tag, Right.Tag);
  if (!WithNull)
    for (unsigned Part : seq(1U, std::min(Left.size(), Right.size())))
      Equal = B.CreateAnd(Equal, B.CreateICmpEQ(Left[Part], Right[Part]));
  bool IsEqual = Compare.getPredicate() == ICmpInst::ICMP_EQ;
  replaceAndErase(Compare, IsEqual ? Equal : B.CreateNot(Equal));
}

void Resolver::rewriteLoad(LoadInst &Load) {
  Value *Address = Load.getPointerOperand();
  if (!isPointer(&Load))
    return replaceAndErase(Load, loadThrough(Load, getChoice(Address), Access));
  if (getCandidates(Address).size() == 1)
    return;
  Pointer P = get(&Load);
  Results Parts = dispatch(
      *cast<Instruction>(P.Tag), getChoice(Address),
      [&](Builder &B, Location L) { return loadPointer(B, L, P.size()); });
  for (unsigned Part : seq(P.size()))
    cast<FreezeInst>(stripMarks(P[Part]))->setOperand(0, Parts[Part]);
}

void Resolver::rewrite(Instruction &I) {
  if (auto *Load = dyn_cast<LoadInst>(&I))
    return rewriteLoad(*Load);
  if (auto *Compare = dyn_cast<ICmpInst>(&I))
    return rewriteCompare(*Compare);
  if (auto *Call = dyn_cast<CallInst>(&I))
    return rewriteCall(*Call);
  Value *V = I.getOperand(0);
  Choice To = getChoice(I.getOperand(1));
  if (isPointer(V))
    dispatch(I, To, [&](Builder &B, Location L) {
      storePointer(B, L, get(V));
      return Results();
    });
  else
    storeThrough(cast<StoreInst>(I), std::move(To), Access);
  I.eraseFromParent();
}

void Resolver::noteUses(Function &F) {
  for (CallInst *Call : findOps(F, Op::SpirvInstruction))
    for (Value *Reference : make_filter_range(Call->args(), isPointer))
      for (const Place *Target : Analysis.getTargets(Reference))
        Access.noteReference(*Target);
  for (CallInst *Call : findOps(F, Op::Atomic))
    for (const Place *Target : Analysis.getTargets(Call->getArgOperand(0)))
      Access.noteAtomic(*Target);
}

static bool isAccess(const Instruction &I) {
  return isa<LoadInst>(I) ||
         (isa<StoreInst, ICmpInst, CallInst>(I) && !isPointer(&I) &&
          any_of(drop_end(I.operands(), isa<CallInst>(I)), isPointer));
}

void Resolver::resolve(Function &F) {
  SmallVector<Instruction *> Definitions, Accesses;
  for (BasicBlock *BB : getBlocksInOrder(F)) {
    for (Instruction &I : *BB) {
      if (isPointer(&I))
        Definitions.push_back(&I);
      if (isAccess(I))
        Accesses.push_back(&I);
    }
  }
  // The parts of pointers hold on to index values, which may be loads that are
  // about to be replaced. A copy gives each a name that lasts.
  for (Instruction *I : Definitions)
    for (Use &Operand : I->operands())
      if (isa<LoadInst, CallInst, ICmpInst>(Operand) && !isPointer(Operand))
        Operand = Builder(I).CreateFreeze(Operand);

  for (Instruction *I : Definitions) {
    if (isa<AllocaInst>(I))
      continue;
    Pointer P = describe(*I);
    Pointers[I] = std::move(P);
  }
  for (Instruction *I : Definitions)
    if (auto *Phi = dyn_cast<PHINode>(I))
      finishPhi(*Phi);
  // Going backwards keeps the tails of split blocks short.
  for (Instruction *I : reverse(Accesses))
    rewrite(*I);

  for (Instruction *I : Definitions) {
    I->dropAllReferences();
    I->removeFromParent();
    Retired.emplace_back(I);
  }
}

/// A library's functions have names such as "\1?name@@YAXXZ".
static StringRef getSourceName(const Value &Callee) {
  return Callee.getName().ltrim("\1?$").split('@').first;
}

/// Reports what has no counterpart in the resolved form.
static void checkFunction(Function &F) {
  if (any_of(F.getFunctionType()->subtypes(), IsaPred<PointerType>))
    reportError(F, "an exported function cannot take or return a pointer");
  for (Instruction &I : instructions(F))
    if (auto *Call = dyn_cast<CallInst>(&I); Call && !getOp(Call))
      reportError(I, "'" + getSourceName(*Call->getCalledOperand()) +
                         "' is called but never defined");
}

static void eraseGlobals(ArrayRef<GlobalVariable *> Globals) {
  for (GlobalVariable *Global : Globals) {
    Global->removeDeadConstantUsers();
    if (Global->use_empty())
      Global->eraseFromParent();
  }
}

void shader::resolvePointers(Module &M, const PassContext &Ctx) {
  SmallVector<Function *> Functions;
  for (Function &F : M)
    if (!F.isDeclaration())
      checkFunction(*Functions.emplace_back(&F));
  if (hasErrors(M))
    return;

  SmallVector<GlobalVariable *> Logical(make_pointer_range(M.globals()));
  Resolver R(M, Ctx.Shader);
  for (Function *F : Functions)
    R.noteUses(*F);
  for (Function *F : Functions)
    R.resolve(*F);
  eraseGlobals(Logical);
  if (NamedMDNode *Views = M.getNamedMetadata("shader.views"))
    Views->eraseFromParent();
}
