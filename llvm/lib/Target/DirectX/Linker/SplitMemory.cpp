//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Rewrites accesses so that each names one scalar by a path through the type
/// of its variable, and then splits the variables.
///
/// DXC casts pointers between a matrix and a vector, and between arrays of
/// different shapes. LLVM's layouts give these different sizes, so an address
/// is counted here in scalars and handles, its leaves, and not in bytes.
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Linker/Linker.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include <map>

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

static bool isLeaf(Type *Ty) {
  return !isa<StructType, ArrayType, VectorType>(Ty) ||
         Ty == getHandleType(Ty->getContext());
}

static uint64_t countParts(Type *Ty) {
  if (auto *Vector = dyn_cast<FixedVectorType>(Ty))
    return Vector->getNumElements();
  return Ty->isArrayTy() ? Ty->getArrayNumElements()
                         : Ty->getStructNumElements();
}

static Type *getPart(Type *Ty, uint64_t Index) {
  return Ty->getContainedType(Ty->isStructTy() ? Index : 0);
}

/// The byte that DXC puts in an empty struct does not count.
uint64_t directx::countLeaves(Type *Ty) {
  if (isLeaf(Ty))
    return !Ty->isIntegerTy(8);
  if (!Ty->isStructTy())
    return countParts(Ty) * countLeaves(getPart(Ty, 0));
  return sum_of(map_range(Ty->subtypes(), countLeaves), uint64_t(0));
}

static Type *getVariableType(Value *Root) {
  if (auto *Local = dyn_cast<AllocaInst>(Root))
    return Local->getAllocatedType();
  if (auto *Global = dyn_cast<GlobalVariable>(Root))
    return Global->getValueType();
  return isa<Argument, CallInst>(Root) ? getPointee(*Root) : nullptr;
}

namespace {

/// A leaf of Root: Offset, plus each index times its stride.
struct Address {
  Value *Root = nullptr;
  uint64_t Offset = 0;
  SmallVector<std::pair<Value *, uint64_t>, 2> Terms;
  bool NonUniform = false;

  Address plus(uint64_t Leaves) const {
    Address Moved = *this;
    Moved.Offset += Leaves;
    return Moved;
  }
};

class AccessSplitter : IRBuilder<> {
public:
  AccessSplitter(LinkedModule &Out, Instruction &Access)
      : IRBuilder(&Access), Out(Out), Access(Access) {}
  void run();

private:
  Value *takeIndex(Address &At, uint64_t Stride);
  GetElementPtrInst *pointTo(Address At);
  Value *convert(Value *V, Type *To);
  Value *load(const Address &At, Type *Ty);
  Value *extract(Value *Whole, unsigned Index);
  void store(const Address &At, Value *V);

  LinkedModule &Out;
  Instruction &Access;
};

} // namespace

static uint64_t countLeavesBefore(const DataLayout &DL, Type *Ty,
                                  uint64_t Byte) {
  if (isLeaf(Ty) || !countLeaves(Ty))
    return 0;
  if (auto *Struct = dyn_cast<StructType>(Ty)) {
    const StructLayout *Layout = DL.getStructLayout(Struct);
    unsigned Field = Layout->getElementContainingOffset(Byte);
    return sum_of(map_range(Ty->subtypes().take_front(Field), countLeaves),
                  countLeavesBefore(DL, getPart(Ty, Field),
                                    Byte - Layout->getElementOffset(Field)));
  }
  Type *Element = getPart(Ty, 0);
  uint64_t Size = DL.getTypeAllocSize(Element);
  return Byte / Size * countLeaves(Element) +
         countLeavesBefore(DL, Element, Byte % Size);
}

static Address locate(Value *Pointer) {
  auto *Step = dyn_cast<GetElementPtrInst>(Pointer);
  if (!Step)
    return {Pointer, 0, {}};
  // Inlining folds a constant address in a global to an offset in bytes.
  if (Step->getSourceElementType()->isIntegerTy(8)) {
    auto *Global = dyn_cast<GlobalVariable>(Step->getPointerOperand());
    auto *Byte = dyn_cast<ConstantInt>(Step->getOperand(1));
    if (!Global || !Byte)
      return {Pointer, 0, {}};
    // The global of an array of resources has the type of one.
    Type *Many = ArrayType::get(Global->getValueType(), 1);
    return {
        Global,
        countLeavesBefore(Step->getDataLayout(), Many, Byte->getZExtValue()),
        {}};
  }
  Address At = locate(Step->getPointerOperand());
  At.NonUniform |= Step->hasMetadata("dx.nonuniform");
  Type *Ty = nullptr;
  for (Value *Index : Step->indices()) {
    auto *Fixed = dyn_cast<ConstantInt>(Index);
    if (Ty && Ty->isStructTy()) {
      for (Type *Before : Ty->subtypes().take_front(Fixed->getZExtValue()))
        At.Offset += countLeaves(Before);
      Ty = getPart(Ty, Fixed->getZExtValue());
      continue;
    }
    Ty = Ty ? getPart(Ty, 0) : Step->getSourceElementType();
    if (Fixed)
      At.Offset += Fixed->getSExtValue() * countLeaves(Ty);
    else
      At.Terms.emplace_back(Index, countLeaves(Ty));
  }
  return At;
}

/// Takes all whole multiples of \p Stride out of \p At, and returns how many.
Value *AccessSplitter::takeIndex(Address &At, uint64_t Stride) {
  Value *Sum = nullptr;
  auto Add = [&](Value *V) { Sum = Sum ? CreateAdd(Sum, V) : V; };
  erase_if(At.Terms, [&](std::pair<Value *, uint64_t> Term) {
    if (Term.second % Stride)
      return false;
    Value *Index = CreateSExtOrTrunc(Term.first, getInt32Ty());
    Add(Term.second == Stride
            ? Index
            : CreateMul(Index, getInt32(Term.second / Stride)));
    return true;
  });
  if (!Sum || At.Offset >= Stride)
    Add(getInt32(At.Offset / Stride));
  At.Offset %= Stride;
  return Sum;
}

/// Whether all leaves of \p Ty lie in one array, which may have dimensions.
static bool isUniform(Type *Ty) {
  return isLeaf(Ty) || (!Ty->isStructTy() && isUniform(getPart(Ty, 0)));
}

/// Null if the address lies outside its variable.
GetElementPtrInst *AccessSplitter::pointTo(Address At) {
  Type *Whole = getVariableType(At.Root);
  if (At.Offset >= countLeaves(Whole)) {
    if (!At.Terms.empty())
      reportError(Access, "this way to address a variable is not supported");
    return nullptr;
  }
  SmallVector<Value *> Path = {getInt32(0)};
  for (Type *Ty = Whole; !isLeaf(Ty);) {
    if (Ty->isStructTy()) {
      unsigned Field = 0;
      for (; At.Offset >= countLeaves(getPart(Ty, Field)); ++Field)
        At.Offset -= countLeaves(getPart(Ty, Field));
      Path.push_back(getInt32(Field));
      Ty = getPart(Ty, Field);
      continue;
    }
    Ty = getPart(Ty, 0);
    uint64_t Stride = countLeaves(Ty);
    Path.push_back(takeIndex(At, Stride));
    // An index of another view, such as a matrix as one vector, may run on
    // into the next row.
    if (Ty->isVectorTy() && isUniform(Ty) && !At.Terms.empty()) {
      Value *Rest = takeIndex(At, 1);
      Path.back() = CreateAdd(Path.back(), CreateUDiv(Rest, getInt32(Stride)));
      At.Terms.emplace_back(CreateURem(Rest, getInt32(Stride)), 1);
    }
  }
  return Insert(GetElementPtrInst::CreateInBounds(Whole, At.Root, Path));
}

Value *AccessSplitter::convert(Value *V, Type *To) {
  if (V->getType() == To || CastInst::isBitCastable(V->getType(), To))
    return CreateBitCast(V, To);
  reportError(Access,
              "the libraries disagree on the type of a value in memory");
  return PoisonValue::get(To);
}

Value *AccessSplitter::load(const Address &At, Type *Ty) {
  if (!countLeaves(Ty))
    return Constant::getNullValue(Ty);
  if (auto Resource = Out.Resources.find(At.Root);
      Resource != Out.Resources.end() && isLeaf(Ty)) {
    Address Rest = At;
    return convert(createOp(*this, Op::Handle, getHandleType(getContext()),
                            {getInt32(Resource->second), takeIndex(Rest, 1),
                             getInt1(At.NonUniform)}),
                   Ty);
  }
  if (isLeaf(Ty)) {
    GetElementPtrInst *Leaf = pointTo(At);
    return Leaf ? convert(CreateLoad(Leaf->getResultElementType(), Leaf), Ty)
                : Constant::getNullValue(Ty);
  }
  Value *Whole = PoisonValue::get(Ty);
  uint64_t Offset = 0;
  for (unsigned Index : seq<unsigned>(countParts(Ty))) {
    Value *Part = load(At.plus(Offset), getPart(Ty, Index));
    Whole = Ty->isVectorTy() ? CreateInsertElement(Whole, Part, getInt32(Index))
                             : CreateInsertValue(Whole, Part, Index);
    Offset += countLeaves(Part->getType());
  }
  return Whole;
}

Value *AccessSplitter::extract(Value *Whole, unsigned Index) {
  if (Whole->getType()->isVectorTy())
    return CreateExtractElement(Whole, getInt32(Index));
  if (auto *Choice = dyn_cast<SelectInst>(Whole))
    return CreateSelect(Choice->getCondition(),
                        extract(Choice->getTrueValue(), Index),
                        extract(Choice->getFalseValue(), Index));
  return CreateExtractValue(Whole, Index);
}

void AccessSplitter::store(const Address &At, Value *V) {
  Type *Ty = V->getType();
  // Another library's copy of a resource's handle may come back.
  if (!countLeaves(Ty) || isa<UndefValue>(V) || Out.Resources.contains(At.Root))
    return;
  if (isLeaf(Ty)) {
    if (GetElementPtrInst *Leaf = pointTo(At))
      CreateStore(convert(V, Leaf->getResultElementType()), Leaf);
    return;
  }
  uint64_t Offset = 0;
  for (unsigned Index : seq<unsigned>(countParts(Ty))) {
    store(At.plus(Offset), extract(V, Index));
    Offset += countLeaves(getPart(Ty, Index));
  }
}

void AccessSplitter::run() {
  Use &Pointer = Access.getOperandUse(isa<StoreInst>(Access));
  Address At = locate(Pointer);
  if (!getVariableType(At.Root))
    return reportError(Access, "linking code that chooses between pointers, or "
                               "counts in bytes, is not supported");
  if (isa<StoreInst>(Access)) {
    store(At, Access.getOperand(0));
  } else if (isa<LoadInst>(Access)) {
    Access.replaceAllUsesWith(load(At, Access.getType()));
  } else if (GetElementPtrInst *Leaf = pointTo(At)) {
    Pointer = Leaf;
    return;
  } else {
    return reportError(Access, "array index is out of bounds");
  }
  Access.eraseFromParent();
}

static void splitAccesses(LinkedModule &Out, Function &F) {
  SmallVector<Instruction *> Accesses, Addresses;
  for (Instruction &I : instructions(F))
    if (isa<GetElementPtrInst>(I))
      Addresses.push_back(&I);
    else if (isa<LoadInst, StoreInst, AtomicRMWInst, AtomicCmpXchgInst>(I) &&
             !I.hasMetadata(WholeAccess))
      Accesses.push_back(&I);
  for (Instruction *Access : Accesses)
    AccessSplitter(Out, *Access).run();
  if (hasErrors(Out.M))
    return;
  for (Instruction *Old : Addresses) {
    if (!all_of(Old->users(), IsaPred<GetElementPtrInst>))
      return reportError(
          *Old,
          "linking code that compares or stores pointers is not supported");
    Old->replaceAllUsesWith(PoisonValue::get(Old->getType()));
    Old->eraseFromParent();
  }
}

namespace {

/// The leaves of a variable that only indices of arrays tell apart.
struct Column {
  uint64_t Count = 1;
  bool IsArray = false;
  /// Each address, with its place in the column.
  SmallVector<std::pair<GetElementPtrInst *, Value *>> Addresses;
};

} // namespace

/// Appends the leaves of \p Whole that the struct indices \p Fields lead to.
static void collectColumn(Constant *Whole, ArrayRef<unsigned> Fields,
                          SmallVectorImpl<Constant *> &Leaves) {
  Type *Ty = Whole->getType();
  if (isLeaf(Ty))
    Leaves.push_back(isa<UndefValue>(Whole) ? Constant::getNullValue(Ty)
                                            : Whole);
  else if (Ty->isStructTy())
    collectColumn(Whole->getAggregateElement(Fields.front()),
                  Fields.drop_front(), Leaves);
  else
    for (unsigned Index : seq<unsigned>(countParts(Ty)))
      collectColumn(Whole->getAggregateElement(Index), Fields, Leaves);
}

static Value *pointInto(IRBuilderBase &B, Value *Object, Value *Index) {
  Type *Ty = getVariableType(Object);
  return Ty->isArrayTy() ? B.Insert(GetElementPtrInst::CreateInBounds(
                               Ty, Object, {B.getInt32(0), Index}))
                         : Object;
}

/// A new local, which holds \p Initial if there is anything in that.
static Value *createLocal(Function &F, Type *Ty, ArrayRef<Constant *> Initial) {
  IRBuilder<> B(&F.front(), F.front().begin());
  Value *Local = B.CreateAlloca(Ty);
  B.SetInsertPoint(F.front().getFirstNonPHIOrDbgOrAlloca());
  for (auto [Index, Leaf] : enumerate(Initial))
    B.CreateStore(Leaf, pointInto(B, Local, B.getInt32(Index)));
  return Local;
}

static void moveColumn(LinkedModule &Out, Value &Root,
                       ArrayRef<unsigned> Fields, const Column &C) {
  auto AnyAccess = [&](auto Predicate) {
    return any_of(make_first_range(C.Addresses), [&](Value *Address) {
      return any_of(Address->users(), Predicate);
    });
  };
  auto *Global = dyn_cast<GlobalVariable>(&Root);
  bool IsShared = Global && Global->getAddressSpace();
  if (!IsShared && !AnyAccess([](User *U) { return !isa<StoreInst>(U); })) {
    for (GetElementPtrInst *Address : make_first_range(C.Addresses)) {
      while (!Address->use_empty())
        Address->user_back()->eraseFromParent();
      Address->eraseFromParent();
    }
    return;
  }

  Type *Leaf = C.Addresses.front().first->getResultElementType();
  Type *Ty = C.IsArray ? ArrayType::get(Leaf, C.Count) : Leaf;
  SmallVector<Constant *> Initial;
  if (Global && !IsShared)
    collectColumn(Global->getInitializer(), Fields, Initial);
  // A static that is written lasts from call to call only in a library.
  bool IsConstant = Global && !IsShared &&
                    !AnyAccess([](User *U) { return !isa<LoadInst>(U); });
  GlobalVariable *NewGlobal = nullptr;
  if (Global && (IsShared || IsConstant || Out.isLibrary())) {
    Constant *Value = IsShared ? UndefValue::get(Ty)
                      : C.IsArray
                          ? ConstantArray::get(cast<ArrayType>(Ty), Initial)
                          : Initial.front();
    std::string Name = Global->getName().str();
    Global->setName("");
    NewGlobal = new GlobalVariable(
        Out.M, Ty, IsConstant, GlobalValue::InternalLinkage, Value, Name,
        Global, GlobalValue::NotThreadLocal, Global->getAddressSpace());
    Global->setName(Name);
  }

  bool IsFixed = all_of(make_second_range(C.Addresses), [&](Value *Index) {
    return isa<ConstantInt>(Index) &&
           cast<ConstantInt>(Index)->getZExtValue() < C.Count;
  });
  DenseMap<std::pair<Function *, Value *>, Value *> Locals;
  for (auto [Address, Index] : C.Addresses) {
    Function &F = *Address->getFunction();
    Value *&Object = Locals[{&F, IsFixed ? Index : nullptr}];
    if (NewGlobal)
      Object = NewGlobal;
    else if (!Object && !IsFixed)
      Object = createLocal(F, Ty, Initial);
    else if (!Object)
      Object =
          createLocal(F, Leaf,
                      Global ? Initial[cast<ConstantInt>(Index)->getZExtValue()]
                             : Constant::getNullValue(Leaf));
    IRBuilder<> B(Address);
    Address->replaceAllUsesWith(pointInto(B, Object, Index));
    Address->eraseFromParent();
  }
}

/// Returns whether \p Root is no longer needed.
static bool splitVariable(LinkedModule &Out, Value &Root) {
  if (!all_of(Root.users(), IsaPred<GetElementPtrInst>))
    return false;
  std::map<SmallVector<unsigned>, Column> Columns;
  for (User *U : Root.users()) {
    auto *Address = cast<GetElementPtrInst>(U);
    IRBuilder<> B(Address);
    SmallVector<unsigned> Fields;
    Value *Place = nullptr;
    uint64_t Count = 1;
    Type *Ty = Address->getSourceElementType();
    for (Value *Index : drop_begin(Address->indices())) {
      if (Ty->isStructTy()) {
        Ty = getPart(
            Ty, Fields.emplace_back(cast<ConstantInt>(Index)->getZExtValue()));
        continue;
      }
      Place = Place ? B.CreateAdd(
                          B.CreateMul(Place, B.getInt32(countParts(Ty))), Index)
                    : Index;
      Count *= countParts(Ty);
      Ty = getPart(Ty, 0);
    }
    Column &C = Columns[Fields];
    C.Count = Count;
    C.IsArray = Place;
    C.Addresses.emplace_back(Address, Place ? Place : B.getInt32(0));
  }
  for (const auto &[Fields, C] : Columns)
    moveColumn(Out, Root, Fields, C);
  return true;
}

void directx::splitMemory(LinkedModule &Out) {
  for (Function &F : Out.M)
    splitAccesses(Out, F);
  if (hasErrors(Out.M))
    return;
  for (Function &F : Out.M) {
    SmallVector<Instruction *> Locals;
    for (Instruction &I : instructions(F))
      if (isa<AllocaInst>(I))
        Locals.push_back(&I);
    for (Instruction *Local : Locals)
      if (splitVariable(Out, *Local))
        Local->eraseFromParent();
  }
  for (GlobalVariable *Global :
       to_vector(make_pointer_range(Out.M.globals()))) {
    Global->removeDeadConstantUsers();
    if (splitVariable(Out, *Global)) {
      Out.Resources.erase(Global);
      Global->eraseFromParent();
    }
  }
}
