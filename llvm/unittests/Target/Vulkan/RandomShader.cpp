//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes and runs random reducible control flow.
///
//===----------------------------------------------------------------------===//

#include "RandomShader.h"
#include "llvm/ADT/SmallVectorExtras.h"
#include "llvm/Analysis/ConstantFolding.h"
#include "llvm/IR/Dominators.h"
#include "llvm/Transforms/Shader/ShaderOps.h"
#include "llvm/Transforms/Utils/PromoteMemToReg.h"
#include "gtest/gtest.h"

using namespace llvm;
using namespace llvm::shader;
using vulkan::RandomShader;

RandomShader::RandomShader(unsigned Seed, unsigned Size)
    : Random(Seed), B(Ctx) {
  M.setTargetTriple(Triple("spirv-unknown-vulkan1.2-compute"));
  I.Entries.emplace_back().Name = "main";
  Resource &Buffer = I.Resources.emplace_back();
  Buffer.Class = dxil::ResourceClass::UAV;
  Buffer.Kind = dxil::ResourceKind::RawBuffer;
  Buffer.Binding = 0;

  F = Function::Create(FunctionType::get(B.getVoidTy(), false),
                       Function::ExternalLinkage, "main", M);
  Blocks.resize(Size);
  for (BasicBlock *&Block : Blocks)
    Block = BasicBlock::Create(Ctx, "", F);
  chooseEdges();
  for (unsigned Index : seq(Size))
    fill(Index);
  DominatorTree DT(*F);
  PromoteMemToReg(Variables, DT);
}

/// Any forward edges, and back edges to dominators, give all reducible graphs.
void RandomShader::chooseEdges() {
  unsigned Size = Blocks.size();
  unsigned Reach = 1 + pick(8);
  Successors.resize(Size);
  std::vector<unsigned> Dominator(Size);
  for (unsigned To : seq(1U, Size)) {
    unsigned Sources = pick(8) == 0 ? 5 : 1 + pick(2);
    for (unsigned Count : seq(Sources)) {
      unsigned From = To - 1 - pick(std::min(To, Sources > 2 ? Size : Reach));
      Successors[From].push_back(To);
      if (Count == 0)
        Dominator[To] = From;
      while (Dominator[To] != From) {
        unsigned &Later = Dominator[To] > From ? Dominator[To] : From;
        Later = Dominator[Later];
      }
    }
  }
  for (unsigned From : seq(1U, Size)) {
    unsigned Header = From;
    while (pick(3) != 0 && Dominator[Header] != 0)
      Header = Dominator[Header];
    if (pick(4) == 0)
      Successors[From].insert(
          Successors[From].begin() + pick(Successors[From].size() + 1), Header);
  }
}

void RandomShader::fill(unsigned Index) {
  B.SetInsertPoint(Blocks[Index]);
  auto GetHandle = [&] {
    return createOp(B, Op::Handle, B.getPtrTy(),
                    {B.getInt32(0), B.getInt32(0), B.getFalse()});
  };
  auto Read = [&] {
    return createOp(B, Op::BufferLoad, B.getInt32Ty(),
                    {GetHandle(), B.getInt32(0)});
  };
  if (Index == 0) {
    Variables = {B.CreateAlloca(B.getInt32Ty()), B.CreateAlloca(B.getInt32Ty()),
                 B.CreateAlloca(B.getInt32Ty())};
    Value *Input = Read();
    for (AllocaInst *Variable : Variables)
      B.CreateStore(Input, Variable);
  }
  if (Successors[Index].size() < 2 && pick(3) == 0)
    return branch(nullptr, Successors[Index]);

  auto Load = [&] { return B.CreateLoad(B.getInt32Ty(), Variables[pick(3)]); };
  Value *Mixed = B.CreateMul(Load(), B.getInt32(Random() | 1));
  Mixed = B.CreateAdd(Mixed, B.CreateLShr(Load(), 3));
  if (pick(4) == 0)
    Mixed = B.CreateXor(Mixed, Read());
  B.CreateStore(Mixed, Variables[pick(3)]);
  createOp(B, Op::BufferStore, B.getVoidTy(),
           {GetHandle(), Mixed, B.getInt32(Index)});
  if (pick(8) == 0)
    createOp(B, Op::WaveIsFirstLane, B.getInt1Ty(), {});
  branch(Mixed, Successors[Index]);
}

void RandomShader::branch(Value *On, ArrayRef<unsigned> Targets) {
  if (Targets.empty()) {
    B.CreateRetVoid();
  } else if (Targets.size() == 1) {
    B.CreateBr(Blocks[Targets[0]]);
  } else if (Targets.size() == 2 && pick(8) != 0) {
    B.CreateCondBr(B.CreateIsNotNeg(On), Blocks[Targets[0]],
                   Blocks[Targets[1]]);
  } else {
    SwitchInst *Switch = B.CreateSwitch(
        B.CreateURem(On, B.getInt32(Targets.size())), Blocks[Targets[0]]);
    for (unsigned Case : seq<unsigned>(1, Targets.size()))
      Switch->addCase(B.getInt32(Case), Blocks[Targets[Case]]);
  }
}

static BasicBlock *getNext(Instruction &End, Constant *Condition) {
  if (End.getNumSuccessors() < 2)
    return isa<ReturnInst>(End) ? nullptr : End.getSuccessor(0);
  auto *Known = dyn_cast<ConstantInt>(Condition);
  if (!Known) {
    ADD_FAILURE() << "a branch depends on poison";
    return nullptr;
  }
  if (auto *Switch = dyn_cast<SwitchInst>(&End))
    return Switch->findCaseValue(Known)->getCaseSuccessor();
  return End.getSuccessor(Known->isZero());
}

std::vector<uint64_t> RandomShader::run(unsigned Input) {
  constexpr unsigned MaxStores = 60;
  constexpr unsigned MaxIdleBlocks = 1000;
  std::vector<uint64_t> Stored;
  DenseMap<Value *, Constant *> Values;
  auto Get = [&](Value *V) {
    return isa<Constant>(V) ? cast<Constant>(V) : Values.lookup(V);
  };
  BasicBlock *From = nullptr;
  BasicBlock *Block = &F->getEntryBlock();
  for (unsigned Idle = 0; Block && Idle < MaxIdleBlocks; ++Idle) {
    SmallVector<Constant *> Incoming;
    for (PHINode &Phi : Block->phis())
      Incoming.push_back(Get(Phi.getIncomingValueForBlock(From)));
    for (auto [Phi, V] : zip(Block->phis(), Incoming))
      Values[&Phi] = V;
    for (Instruction &Inst : *Block) {
      if (isOp(&Inst, Op::BufferLoad)) {
        Values[&Inst] = B.getInt32(Input);
      } else if (isOp(&Inst, Op::BufferStore)) {
        auto *Known = dyn_cast<ConstantInt>(Get(Inst.getOperand(1)));
        Stored.push_back(Known ? Known->getZExtValue() : UINT64_MAX);
        if (Idle = 0; Stored.size() == MaxStores)
          return Stored;
      } else if (isa<BinaryOperator, CmpInst, SelectInst>(Inst)) {
        Values[&Inst] = ConstantFoldInstOperands(
            &Inst, map_to_vector(Inst.operand_values(), Get),
            M.getDataLayout());
      }
    }
    Instruction &End = *Block->getTerminator();
    From = std::exchange(
        Block,
        getNext(End, End.getNumOperands() ? Get(End.getOperand(0)) : nullptr));
  }
  return Stored;
}
