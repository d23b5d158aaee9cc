//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Removes local arrays that only hold a copy.
///
/// Takes resolved pointers. An array whose elements are each given one constant
/// becomes a constant table. One that is filled from a table, a constant buffer
/// or the shader's inputs is read from there instead. The order of accesses
/// does not matter, since an element has no defined value before it is written.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "Utils.h"
#include "llvm/IR/Module.h"

using namespace llvm;
using namespace llvm::shader;

namespace {
/// How a value was read from memory that never changes.
struct Origin {
  /// A load from a table, or a BufferLoad or an InputLoad.
  Instruction *Read = nullptr;
  /// The table or the resource, then the indices or arguments.
  SmallVector<Value *, 4> Operands;
};

/// An operand of the reads that counts through the array.
struct Digit {
  unsigned Operand;
  unsigned Extent;
};
} // namespace

static Value *getIndex(const StoreInst *Store) {
  return getMemoryRef(Store->getOperand(1)).Element;
}

/// The constant tables of a module, by their contents.
using TableMap = DenseMap<Constant *, GlobalVariable *>;

static GlobalVariable *getTable(Module &M, TableMap &Tables, Constant *Values,
                                StringRef Name) {
  if (Tables.empty())
    for (GlobalVariable &Global : M.globals())
      if (Global.isConstant())
        Tables[Global.getInitializer()] = &Global;
  GlobalVariable *&Table = Tables[Values];
  if (!Table)
    Table = new GlobalVariable(
        M, Values->getType(), /*isConstant=*/true, GlobalValue::InternalLinkage,
        Values, Name, nullptr, GlobalValue::NotThreadLocal, /*AddressSpace=*/0);
  return Table;
}

static bool replaceWithTable(AllocaInst &Array, ArrayRef<StoreInst *> Stores,
                             TableMap &Tables) {
  auto *Ty = cast<ArrayType>(Array.getAllocatedType());
  if (!all_of(Stores, [](const StoreInst *Store) {
        return isa<Constant>(Store->getValueOperand()) &&
               isa<ConstantInt>(getIndex(Store));
      }))
    return false;
  std::vector<Constant *> Values(Ty->getNumElements());
  for (StoreInst *Store : Stores) {
    uint64_t Index = cast<ConstantInt>(getIndex(Store))->getZExtValue();
    if (Index >= Values.size() ||
        (Values[Index] && Values[Index] != Store->getValueOperand()))
      return false;
    Values[Index] = cast<Constant>(Store->getValueOperand());
  }
  replace(Values, static_cast<Constant *>(nullptr),
          Constant::getNullValue(Ty->getElementType()));
  for (StoreInst *Store : Stores)
    eraseAccess(*Store);
  replaceAndErase(Array,
                  getTable(*Array.getModule(), Tables,
                           ConstantArray::get(Ty, Values), Array.getName()));
  return true;
}

static Origin getOrigin(Value *V, const Interface &Shader) {
  if (auto *Load = dyn_cast<LoadInst>(V)) {
    MemoryRef Ref = getMemoryRef(Load->getPointerOperand());
    auto *Table = dyn_cast<GlobalVariable>(Ref.Object);
    if (Table && Table->isConstant() && Ref.Element && !Ref.Component)
      return {Load, {Table, Ref.Element}};
    return {};
  }
  auto *Row = dyn_cast<ExtractValueInst>(V);
  auto *Call = dyn_cast<CallInst>(Row ? Row->getAggregateOperand() : V);
  if (!Call || Call->getType()->isStructTy())
    return {};
  Origin Found{Call, SmallVector<Value *, 4>(Call->args())};
  if (isOp(Call, Op::InputLoad))
    return Found;
  if (!isOp(Call, Op::BufferLoad) || !readsConstantResource(Shader, *Call) ||
      !isa<Constant>(cast<CallInst>(Found.Operands[0])->getArgOperand(1)))
    return {};
  if (Row)
    Found.Operands.push_back(
        ConstantInt::get(Type::getInt32Ty(V->getContext()), *Row->idx_begin()));
  return Found;
}

static bool isSameSource(const Origin &A, const Origin &B) {
  if (!A.Read || !B.Read || getOp(A.Read) != getOp(B.Read) ||
      A.Operands.size() != B.Operands.size())
    return false;
  auto *Handle = dyn_cast<Instruction>(A.Operands[0]);
  return Handle ? Handle->isIdenticalTo(cast<Instruction>(B.Operands[0]))
                : A.Operands[0] == B.Operands[0];
}

/// The size of the dimension that \p Operand of a BufferLoad indexes; unset if
/// it selects a field or a component.
static std::optional<unsigned>
getBufferExtent(const Origin &From, unsigned Operand, const Interface &Shader) {
  const BufferType *Layout = &*getResource(Shader, From.Operands[0])->Contents;
  bool InMatrix = false;
  for (Value *Index : ArrayRef(From.Operands).slice(1, Operand - 1)) {
    if (Layout->Shape == BufferType::Kind::Struct)
      Layout = &Layout->Members[cast<ConstantInt>(Index)->getZExtValue()];
    else if (Layout->Shape == BufferType::Kind::Array)
      Layout = &Layout->Members.front();
    else
      InMatrix = true;
  }
  if (Layout->Shape == BufferType::Kind::Array)
    return Layout->Count;
  if (Layout->Shape == BufferType::Kind::Matrix && !InMatrix)
    return Layout->Rows;
  return std::nullopt;
}

/// The operands that differ between \p Origins, outermost first.
static std::optional<SmallVector<Digit>> findDigits(ArrayRef<Origin> Origins,
                                                    const Interface &Shader) {
  const Origin &First = Origins.front();
  SmallVector<Digit> Digits;
  for (unsigned Operand : seq<unsigned>(1, First.Operands.size())) {
    if (all_of(Origins, [&](const Origin &O) {
          return isa<Constant>(O.Operands[Operand]) &&
                 O.Operands[Operand] == First.Operands[Operand];
        }))
      continue;
    // The outermost dimension needs no size.
    std::optional<unsigned> Extent = 0;
    if (isOp(First.Read, Op::BufferLoad))
      Extent = getBufferExtent(First, Operand, Shader);
    else if (isOp(First.Read, Op::InputLoad) && Operand == 1)
      Extent =
          Shader.Signature[getConstantArg(*cast<CallInst>(First.Read), 0)].Rows;
    if (!Extent)
      return std::nullopt;
    Digits.push_back({Operand, *Extent});
  }
  // An input's vertex comes after its row.
  if (isOp(First.Read, Op::InputLoad))
    std::reverse(Digits.begin(), Digits.end());
  return Digits;
}

/// Whether the digits of \p From spell \p Index.
static bool spells(const Origin &From, ArrayRef<Digit> Digits, Value *Index) {
  if (Digits.size() == 1)
    return From.Operands[Digits.front().Operand] == Index;
  uint64_t Number = 0;
  for (Digit D : Digits) {
    auto *Known = dyn_cast<ConstantInt>(From.Operands[D.Operand]);
    if (!Known)
      return false;
    Number = Number * D.Extent + Known->getZExtValue();
  }
  return isa<ConstantInt>(Index) && cast<ConstantInt>(Index)->equalsInt(Number);
}

/// Reads the element at \p Index the way that \p From was read.
static Value *readElement(Builder &B, Origin From, ArrayRef<Digit> Digits,
                          Value *Index, Type *Ty) {
  for (Digit D : reverse(Digits.drop_front())) {
    From.Operands[D.Operand] = B.CreateURem(Index, B.getInt32(D.Extent));
    Index = B.CreateUDiv(Index, B.getInt32(D.Extent));
  }
  From.Operands[Digits.front().Operand] = Index;
  if (isa<LoadInst>(From.Read))
    return B.CreateLoad(Ty, createAddress(B, {From.Operands[0], Index}));
  if (auto *Handle = dyn_cast<Instruction>(From.Operands[0]))
    From.Operands[0] = B.Insert(Handle->clone());
  if (isa<FPMathOperator>(From.Read))
    B.setFastMathFlags(From.Read->getFastMathFlags());
  return createOp(B, *getOp(From.Read), Ty, From.Operands);
}

static bool replaceWithOrigin(AllocaInst &Array, ArrayRef<StoreInst *> Stores,
                              const Interface &Shader) {
  SmallVector<Origin> Origins;
  for (StoreInst *Store : Stores) {
    Origins.push_back(getOrigin(Store->getValueOperand(), Shader));
    if (!isSameSource(Origins.front(), Origins.back()))
      return false;
  }
  std::optional<SmallVector<Digit>> Digits = findDigits(Origins, Shader);
  if (!Digits || Digits->empty())
    return false;
  for (auto [From, Store] : zip(Origins, Stores))
    if (!spells(From, *Digits, getIndex(Store)))
      return false;

  for (Instruction *Access : getAccesses(Array)) {
    if (isa<LoadInst>(Access)) {
      Builder B(Access);
      MemoryRef Ref = getMemoryRef(Access->getOperand(0));
      Value *V = readElement(B, Origins.front(), *Digits, Ref.Element,
                             getElementType(Array.getAllocatedType()));
      Access->replaceAllUsesWith(
          Ref.Component ? B.CreateExtractElement(V, Ref.Component) : V);
    }
    eraseAccess(*Access);
  }
  return true;
}

static bool forwardArray(AllocaInst &Array, TableMap &Tables,
                         const Interface &Shader) {
  SmallVector<StoreInst *> Stores;
  for (Instruction *Access : getAccesses(Array)) {
    if (isa<LoadInst>(Access))
      continue;
    if (!isa<StoreInst>(Access) ||
        getMemoryRef(Access->getOperand(1)).Component)
      return false;
    Stores.push_back(cast<StoreInst>(Access));
  }
  return replaceWithTable(Array, Stores, Tables) ||
         replaceWithOrigin(Array, Stores, Shader);
}

bool shader::forwardArrays(Function &F, const PassContext &Ctx) {
  TableMap Tables;
  bool Changed = false;
  for (AllocaInst *Array : findLocalArrays(F))
    Changed |= forwardArray(*Array, Tables, Ctx.Shader);
  return Changed;
}
