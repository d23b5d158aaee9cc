//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Replaces each allocation of a ray query with a number, counting from 0.
///
/// In SPIR-V a query is a variable, which can be neither copied nor chosen. So
/// its number is copied instead, and picks the variable.
///
//===----------------------------------------------------------------------===//

#include "../Rays.h"
#include "../Transforms.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/InstIterator.h"

using namespace llvm;
using namespace llvm::shader;
using namespace llvm::vulkan;

void vulkan::numberRayQueries(Function &F) {
  unsigned Count = 0;
  SmallVector<CallInst *> Users;
  for (Instruction &I : make_early_inc_range(instructions(F))) {
    std::optional<Op> Opcode = getOp(&I);
    if (Opcode == Op::AllocateRayQuery) {
      if (!I.use_empty())
        I.replaceAllUsesWith(ConstantInt::get(I.getType(), Count++));
      I.eraseFromParent();
    } else if (auto Info = Opcode ? getRayOpInfo(*Opcode) : std::nullopt;
               Info && Info->TakesQuery) {
      Users.push_back(cast<CallInst>(&I));
    }
  }
  if (Users.empty())
    return;

  // A query that was never constructed has the number 0 too.
  F.addFnAttr(QueryAttribute::Count, utostr(std::max(Count, 1U)));
  if (any_of(Users, [](const CallInst *User) {
        return !isa<ConstantInt>(User->getArgOperand(0));
      }))
    F.addFnAttr(QueryAttribute::Indexed);
}
