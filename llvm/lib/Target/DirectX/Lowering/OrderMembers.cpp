//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes handles that still name their resources. Lists the resources that lie
/// in structs as DXC binds them: variable by variable, then by first use. If
/// constants pick all elements of an array, each is a resource, as "m.t.1".
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/ADT/SetVector.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/ShaderOps.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

static Resource getElement(const Resource &Array, unsigned Index) {
  Resource Element = Array;
  std::string Path;
  unsigned Outer = Index;
  for (unsigned Extent :
       reverse(ArrayRef(Array.Extents).drop_front(!Array.Extents.empty()))) {
    Path.insert(0, "." + std::to_string(Outer % Extent));
    Outer /= Extent;
  }
  Element.Name += "." + std::to_string(Outer) + Path;
  Element.Count = 1;
  Element.IsArray = false;
  Element.Extents.clear();
  if (Element.Binding)
    *Element.Binding += Index;
  return Element;
}

void directx::orderMembers(Program &P) {
  std::vector<Resource> &Resources = P.Info.Resources;
  auto GetVariable = [&](unsigned Index) {
    return StringRef(Resources[Index].Name).split('.').first;
  };
  StringMap<unsigned> Variables;
  for (unsigned Index : seq(Resources.size()))
    Variables.try_emplace(GetVariable(Index), Index);
  // With each: the first resource of its variable, and its own position.
  SmallVector<std::tuple<unsigned, size_t, CallInst *>> Handles;
  DenseSet<unsigned> StaysWhole;
  Type *HandleType = getHandleType(P.M.getContext());
  // Handles are made early, so the order is that of their users.
  SetVector<Instruction *> Used;
  for (Function &F : P.M)
    for (Instruction &User : instructions(F))
      for (Value *Operand : User.operand_values())
        if (Operand->getType() == HandleType && isa<CallInst>(Operand))
          Used.insert(cast<CallInst>(Operand));
  for (Instruction &I : make_pointee_range(Used)) {
    unsigned Index = getConstantArg(cast<CallInst>(I), 0);
    const Resource &R = Resources[Index];
    if (R.FromHeap || GetVariable(Index) == R.Name)
      continue;
    Handles.emplace_back(Variables.lookup(GetVariable(Index)), Handles.size(),
                         cast<CallInst>(&I));
    const auto *Element = dyn_cast<ConstantInt>(I.getOperand(1));
    if (!R.IsArray || !Element || Element->uge(R.Count))
      StaysWhole.insert(Index);
  }

  sort(Handles);
  DenseMap<std::pair<unsigned, unsigned>, unsigned> Listed;
  for (auto [Variable, Position, Handle] : Handles) {
    IRBuilder<> B(Handle);
    unsigned Old = getConstantArg(*Handle, 0);
    bool IsWhole = StaysWhole.contains(Old);
    unsigned Element = IsWhole ? 0 : getConstantArg(*Handle, 1);
    auto [New, IsFirst] = Listed.try_emplace({Old, Element}, Resources.size());
    if (IsFirst)
      Resources.push_back(IsWhole ? Resources[Old]
                                  : getElement(Resources[Old], Element));
    Handle->setArgOperand(0, B.getInt32(New->second));
    if (!IsWhole)
      Handle->setArgOperand(1, B.getInt32(0));
  }
}
