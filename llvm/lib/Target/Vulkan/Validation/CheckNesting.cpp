//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks the rules of structured control flow in one walk over the blocks.
///
//===----------------------------------------------------------------------===//

#include "../Environment.h"
#include "Outline.h"
#include "llvm/ADT/BitVector.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/Sequence.h"

using namespace llvm;
using namespace llvm::vulkan;
using spv::Op;

static constexpr unsigned NoBlock = Outline::NoBlock;

namespace {
/// The blocks after a header and before its merge block, or those of one case.
struct Region {
  bool mayLeaveTo(unsigned Block) const {
    return Block != NoBlock &&
           is_contained({Merge, SwitchMerge, LoopMerge, Continue}, Block);
  }

  unsigned End;
  unsigned Depth = 0;
  unsigned Merge = NoBlock;
  /// Of the innermost switch, unless a loop is nearer.
  unsigned SwitchMerge = NoBlock;
  /// Of the innermost loop. Its continue construct is its last block.
  unsigned LoopHeader = NoBlock;
  unsigned LoopMerge = NoBlock;
  unsigned Continue = NoBlock;
};

class NestingChecker {
public:
  explicit NestingChecker(const Outline &F)
      : Blocks(F.Blocks), IsEntered(Blocks.size()), IsMerge(Blocks.size()) {}

  bool findRegions();
  bool checkBlock(unsigned Index);

private:
  bool openConstruct(unsigned Header);
  bool openCases(unsigned Header, Region Switch);
  void open(const Region &R) {
    Open.push_back(Regions.size());
    Regions.push_back(R);
  }

  ArrayRef<Outline::Block> Blocks;
  std::vector<Region> Regions;
  SmallVector<unsigned> Open;
  /// The innermost region of each block. A header is outside its own.
  std::vector<unsigned> RegionOf;
  /// The same for its terminator, which is inside.
  std::vector<unsigned> RegionOfBranch;
  BitVector IsEntered, IsMerge;
};
} // namespace

bool NestingChecker::openCases(unsigned Header, Region Switch) {
  Switch.SwitchMerge = Switch.Merge;
  auto Starts = Blocks[Header].Targets;
  Starts.push_back(Switch.Merge);
  sort(Starts);
  Starts.erase(unique(Starts), Starts.end());
  for (unsigned Next : reverse(drop_begin(Starts))) {
    Switch.End = Next;
    open(Switch);
  }
  return Starts.front() == Header + 1 && Starts.back() == Switch.Merge;
}

bool NestingChecker::openConstruct(unsigned Header) {
  const Outline::Block &Block = Blocks[Header];
  Region R = Regions[Open.back()];
  if (Block.Merge <= Header || Block.Merge >= R.End ||
      Block.Merge == R.Continue || ++R.Depth > MaxNesting)
    return false;
  R.End = R.Merge = Block.Merge;
  IsMerge.set(Block.Merge);
  if (Block.Continue == NoBlock) {
    if (Block.Terminator == Op::OpSwitch)
      return openCases(Header, R);
    open(R);
    return Block.Terminator == Op::OpBranchConditional;
  }
  R.SwitchMerge = NoBlock;
  R.LoopHeader = Header;
  R.LoopMerge = Block.Merge;
  R.Continue = Block.Continue;
  open(R);
  return Header != NoBlock && Header < R.Continue && R.Continue + 1 == R.End &&
         is_contained({Op::OpBranch, Op::OpBranchConditional},
                      Block.Terminator);
}

bool NestingChecker::findRegions() {
  open({unsigned(Blocks.size())});
  for (auto [Index, Block] : enumerate(Blocks)) {
    while (Regions[Open.back()].End == Index)
      Open.pop_back();
    RegionOf.push_back(Open.back());
    if (Block.Merge != NoBlock && !openConstruct(Index))
      return false;
    RegionOfBranch.push_back(Open.back());
  }
  return true;
}

/// The blocks before \p Index have been checked.
bool NestingChecker::checkBlock(unsigned Index) {
  const Outline::Block &Block = Blocks[Index];
  if (Index != 0 && !IsEntered[Index])
    return IsMerge[Index] && Block.Terminator == Op::OpUnreachable;
  for (unsigned Target : Block.Targets)
    IsEntered.set(Target);

  bool IsSelection = Block.Merge != NoBlock && Block.Continue == NoBlock;
  if (Block.Terminator == Op::OpSwitch)
    return IsSelection;
  bool HasTwoWays = Block.Terminator == Op::OpBranchConditional;
  if (HasTwoWays && all_equal(Block.Targets))
    return false;
  const Region &R = Regions[RegionOfBranch[Index]];
  if (R.Continue != NoBlock && Index == R.Continue)
    return is_contained(Block.Targets, R.LoopHeader) &&
           (!HasTwoWays || is_contained(Block.Targets, R.LoopMerge));

  auto Leaves = [&](unsigned Target) { return R.mayLeaveTo(Target); };
  auto IsAllowed = [&](unsigned Target) {
    bool IsBeside = RegionOf[Target] == RegionOfBranch[Index];
    return Target > Index && (Leaves(Target) || (IsBeside && !IsMerge[Target]));
  };
  return all_of(Block.Targets, IsAllowed) &&
         (!HasTwoWays || IsSelection || any_of(Block.Targets, Leaves));
}

bool vulkan::isProperlyNested(const Outline &F) {
  NestingChecker Checker(F);
  return Checker.findRegions() &&
         all_of(seq<unsigned>(F.Blocks.size()),
                [&](unsigned Index) { return Checker.checkBlock(Index); });
}
