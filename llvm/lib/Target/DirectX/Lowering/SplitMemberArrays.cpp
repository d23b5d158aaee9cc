//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes handles that still name their resources. Leaves a resource of its own
/// for each element of an array in a struct, if constants pick all elements:
/// DXC binds `m.t[1]` as "m.t.1".
///
//===----------------------------------------------------------------------===//

#include "DXILOps.h"
#include "Passes.h"
#include "Program.h"
#include "llvm/ADT/MapVector.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include <map>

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

void directx::splitMemberArrays(Program &P) {
  std::vector<Resource> &Resources = P.Info.Resources;
  MapVector<unsigned, SmallVector<CallInst *>> Handles;
  Type *HandleType = getHandleType(P.M.getContext());
  for (Function &F : P.M)
    for (Instruction &I : instructions(F)) {
      if (I.getType() != HandleType)
        continue;
      unsigned Index = getConstantArg(cast<CallInst>(I), 0);
      if (Resources[Index].IsArray &&
          StringRef(Resources[Index].Name).contains('.'))
        Handles[Index].push_back(cast<CallInst>(&I));
    }

  for (auto &[Array, Uses] : Handles) {
    unsigned Count = Resources[Array].Count;
    if (any_of(Uses, [&](const CallInst *Handle) {
          const auto *Index = dyn_cast<ConstantInt>(Handle->getArgOperand(1));
          return !Index || Index->uge(Count);
        }))
      continue;
    std::map<unsigned, SmallVector<CallInst *>> Elements;
    for (CallInst *Handle : Uses)
      Elements[getConstantArg(*Handle, 1)].push_back(Handle);
    for (auto &[Index, ElementUses] : Elements) {
      for (CallInst *Handle : ElementUses) {
        IRBuilder<> B(Handle);
        Handle->setArgOperand(0, B.getInt32(Resources.size()));
        Handle->setArgOperand(1, B.getInt32(0));
      }
      Resources.push_back(getElement(Resources[Array], Index));
    }
  }
}
