//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns local arrays of constants into tables.
///
/// Takes resolved pointers. An array qualifies if each element is only ever
/// given one constant. The order of accesses does not matter, since an element
/// has no defined value before it is written.
///
//===----------------------------------------------------------------------===//

#include "Passes.h"
#include "llvm/IR/Module.h"
#include "llvm/Transforms/Shader/Editing.h"
#include "llvm/Transforms/Shader/Leaves.h"
#include "llvm/Transforms/Shader/Memory.h"

using namespace llvm;
using namespace llvm::shader;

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

static bool storesZero(StoreInst *Store) {
  auto *Known = dyn_cast<Constant>(Store->getValueOperand());
  return Known && Known->isNullValue();
}

static bool replaceWithTable(AllocaInst &Array, ArrayRef<StoreInst *> Stores,
                             TableMap &Tables) {
  auto *Ty = cast<ArrayType>(Array.getAllocatedType());
  // Where nothing but zero is stored, the indices do not matter.
  ArrayRef<StoreInst *> Known =
      all_of(Stores, storesZero) ? ArrayRef<StoreInst *>() : Stores;
  if (!all_of(Known, [](StoreInst *Store) {
        return isa<Constant>(Store->getValueOperand()) &&
               isa<ConstantInt>(getElementIndex(*Store));
      }))
    return false;
  std::vector<Constant *> Values(Ty->getNumElements());
  for (StoreInst *Store : Known) {
    uint64_t Index = cast<ConstantInt>(getElementIndex(*Store))->getZExtValue();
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

bool shader::hoistConstantArrays(Function &F) {
  TableMap Tables;
  bool Changed = false;
  for (AllocaInst *Array : findLocalArrays(F))
    if (auto Stores = getElementStores(*Array))
      Changed |= replaceWithTable(*Array, *Stores, Tables);
  return Changed;
}
