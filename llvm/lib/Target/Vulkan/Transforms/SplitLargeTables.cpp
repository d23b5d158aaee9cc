//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns each constant table that is too long for one SPIR-V instruction into
/// an array of shorter ones.
///
//===----------------------------------------------------------------------===//

#include "../Transforms.h"
#include "llvm/IR/IRBuilder.h"
#include "llvm/IR/Module.h"
#include "llvm/IR/ReplaceConstant.h"

using namespace llvm;

/// An instruction has at most 65535 words, three of which are not elements.
static constexpr unsigned MaxElements = 65532;
static constexpr unsigned PageSize = 4096;

static Constant *splitIntoPages(Constant *Table) {
  Type *Element = Table->getType()->getArrayElementType();
  auto *PageTy = ArrayType::get(Element, PageSize);
  SmallVector<Constant *> Pages(
      divideCeil(Table->getType()->getArrayNumElements(), PageSize));
  for (auto [Number, Page] : enumerate(Pages)) {
    std::vector<Constant *> Elements(PageSize, Constant::getNullValue(Element));
    for (unsigned I : seq(PageSize))
      if (Constant *C = Table->getAggregateElement(Number * PageSize + I))
        Elements[I] = C;
    Page = ConstantArray::get(PageTy, Elements);
  }
  return ConstantArray::get(ArrayType::get(PageTy, Pages.size()), Pages);
}

static void splitIndex(GetElementPtrInst &GEP, GlobalVariable &Table) {
  IRBuilder<> B(&GEP);
  SmallVector<Value *, 4> Path(GEP.indices());
  Value *Index = Path[1];
  Path[1] = B.CreateAnd(Index, PageSize - 1);
  Path.insert(Path.begin() + 1, B.CreateLShr(Index, Log2_32(PageSize)));
  GEP.replaceAllUsesWith(
      B.Insert(GetElementPtrInst::Create(Table.getValueType(), &Table, Path)));
  GEP.eraseFromParent();
}

void vulkan::splitLargeTables(Module &M) {
  for (GlobalVariable &Table : M.globals()) {
    auto *Ty = dyn_cast<ArrayType>(Table.getValueType());
    if (!Ty || Ty->getNumElements() <= MaxElements || !Table.hasInitializer() ||
        isa<UndefValue, ConstantAggregateZero>(Table.getInitializer()))
      continue;
    convertUsersOfConstantsToInstructions(&Table);
    Table.replaceInitializer(splitIntoPages(Table.getInitializer()));
    for (User *U : SmallVector<User *>(Table.users()))
      if (auto *GEP = dyn_cast<GetElementPtrInst>(U))
        splitIndex(*GEP, Table);
  }
}
