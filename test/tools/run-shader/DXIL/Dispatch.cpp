//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Runs thread groups one after another, and their waves from barrier to
/// barrier. The lanes of a wave run in lockstep.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Machine.h"
#include "Runners.h"
#include "llvm/IR/InstIterator.h"
#include "llvm/IR/IntrinsicInst.h"

using namespace llvm;
using namespace runshader;

/// Stops a shader that loops for ever.
constexpr uint64_t BlockLimit = 2'000'000;

static bool executeThreadOp(Op Code, const Step &S) {
  const std::array<unsigned, 3> &Size = S.M.Code.GroupSize, &At = S.L.Position;
  switch (Code) {
  case Op::ThreadId: {
    uint64_t Axis = S.bits(0) % 3;
    S.set((S.M.Group[Axis] * Size[Axis]) + At[Axis]);
    return true;
  }
  case Op::GroupId:
    S.set(S.M.Group[S.bits(0) % 3]);
    return true;
  case Op::ThreadIdInGroup:
    S.set(At[S.bits(0) % 3]);
    return true;
  case Op::FlattenedThreadIdInGroup:
    S.set(At[0] + (Size[0] * (At[1] + (Size[1] * At[2]))));
    return true;
  case Op::IsHelperLane:
    S.set(0);
    return true;
  // Memory is always coherent here, so a barrier has nothing to do but wait.
  case Op::Barrier:
  case Op::BarrierByMemoryType:
  case Op::BarrierByMemoryHandle:
    return true;
  default:
    return false;
  }
}

static bool waitsForGroup(const Step &S) {
  std::optional<Op> Code = getOp(S.I);
  if (Code == Op::Barrier)
    return S.bits(0) & 1;
  return (Code == Op::BarrierByMemoryType ||
          Code == Op::BarrierByMemoryHandle) &&
         (S.bits(1) & 1);
}

static const BasicBlock *findSuccessor(const Step &S) {
  if (const auto *Branch = dyn_cast<BranchInst>(&S.I))
    return Branch->getSuccessor(Branch->isConditional() && !S.bits(0));
  if (const auto *Switch = dyn_cast<SwitchInst>(&S.I)) {
    for (const auto &Case : Switch->cases())
      if (Case.getCaseValue()->getZExtValue() == S.bits(0))
        return Case.getCaseSuccessor();
    return Switch->getDefaultDest();
  }
  if (!isa<ReturnInst>(S.I))
    S.M.fail("reached a block that does not go on");
  return nullptr;
}

static void leaveBlock(const Step &S) {
  const BasicBlock *From = S.I.getParent(), *To = findSuccessor(S);
  S.L.Next = To ? &*To->getFirstNonPHIIt() : nullptr;
  if (!To)
    return;
  const Program &Code = S.M.Code;
  S.L.Rank = Code.BlockRank.at(To);
  if (S.L.Rank <= Code.BlockRank.at(From))
    S.L.Rank = Code.BackEdgeRank.lookup_or(To, S.L.Rank);

  // Phis read all their values before any of them is written.
  SmallVector<uint64_t, 16> Values;
  for (const PHINode &Phi : To->phis())
    append_range(Values, ArrayRef(S.slots(Phi.getIncomingValueForBlock(From)),
                                  countSlots(Phi.getType())));
  const uint64_t *Value = Values.data();
  for (const PHINode &Phi : To->phis()) {
    std::copy_n(Value, countSlots(Phi.getType()), S.slots(&Phi));
    Value += countSlots(Phi.getType());
  }
}

static void execute(ActiveLanes Wave) {
  const Instruction &I = Wave.front().I;
  std::optional<Op> Code = getOp(I);
  for (const Step &S : Wave) {
    S.L.Next = I.getNextNode();
    if (I.isTerminator()) {
      leaveBlock(S);
      continue;
    }
    bool Known = !Code
                     ? isa<LifetimeIntrinsic>(I) || executeInstruction(S)
                     : executeResourceOp(*Code, S) || executeMathOp(*Code, S) ||
                           executeThreadOp(*Code, S) ||
                           executeWaveOp(*Code, S, Wave) ||
                           executeSampleOp(*Code, S, Wave);
    if (!Known)
      S.M.fail("not an instruction of a compute shader");
  }
  if (Machine &M = Wave.front().M; !M.Fault.empty())
    raw_string_ostream(M.Fault) << ", at\n" << I;
}

/// Runs a wave to its end, or to a barrier, which it returns.
static const Instruction *runWave(Machine &M, MutableArrayRef<Lane> Wave) {
  SmallVector<Lane *> Live, Active;
  SmallVector<Step> Steps;
  for (uint64_t Blocks = 0; M.Fault.empty(); ++Blocks) {
    Live.clear();
    for (Lane &L : Wave)
      if (L.Next)
        Live.push_back(&L);
    if (Live.empty())
      break;
    if (Blocks == BlockLimit)
      M.fail("the shader does not end");
    const Lane *First =
        *min_element(Live, [](Lane *A, Lane *B) { return A->Rank < B->Rank; });
    Active = Live;
    erase_if(Active, [&](Lane *L) { return L->Rank != First->Rank; });

    for (const Instruction *I = First->Next; I && M.Fault.empty();
         I = I->getNextNode()) {
      Steps.clear();
      for (Lane *L : Active)
        Steps.emplace_back(M, *L, *I);
      execute(Steps);
      if (!waitsForGroup(Steps.front()))
        continue;
      if (Active.size() != Live.size())
        M.fail("only some lanes of a wave reach a barrier");
      return I;
    }
  }
  return nullptr;
}

/// Derivatives in a group of several rows make each quad a 2x2 tile.
static bool hasTiledQuads(const Program &Code) {
  if (Code.GroupSize[0] % 2 || Code.GroupSize[1] % 2)
    return false;
  return any_of(instructions(*Code.Entry), [](const Instruction &I) {
    return is_contained<std::initializer_list<std::optional<Op>>>(
        {Op::DerivCoarseX, Op::DerivCoarseY, Op::DerivFineX, Op::DerivFineY,
         Op::Sample, Op::SampleBias, Op::SampleCmp, Op::SampleCmpBias,
         Op::CalculateLOD},
        getOp(I));
  });
}

static std::vector<Lane> createLanes(const Program &Code) {
  auto [Width, Height, Depth] = Code.GroupSize;
  unsigned Tile = hasTiledQuads(Code) ? 2 : 1;
  std::vector<Lane> Lanes(size_t{Width} * Height * Depth);
  for (auto [Index, L] : enumerate(Lanes)) {
    unsigned Corner = Index % (size_t{Tile} * Tile);
    unsigned TileIndex = Index / (size_t{Tile} * Tile);
    unsigned Row = (TileIndex / (Width / Tile) * Tile) + (Corner / Tile);
    L.Position = {(TileIndex % (Width / Tile) * Tile) + (Corner % Tile),
                  Row % Height, Row / Height};
    L.IndexInWave = Index % Code.WaveSize;
    L.Slots = Code.InitialSlots;
    L.Memory = Code.InitialPrivate;
    L.Next = &Code.Entry->getEntryBlock().front();
  }
  return Lanes;
}

static void runGroup(Machine &M, std::vector<Lane> Lanes) {
  M.Shared = M.Code.InitialShared;
  const Instruction *Barrier = nullptr;
  do {
    Barrier = nullptr;
    for (size_t First = 0; First < Lanes.size(); First += M.Code.WaveSize) {
      const Instruction *Reached = runWave(
          M,
          MutableArrayRef(Lanes).drop_front(First).take_front(M.Code.WaveSize));
      if (Reached && Barrier && Reached != Barrier)
        M.fail("waves of one group wait at different barriers");
      if (Reached)
        Barrier = Reached;
    }
  } while (Barrier && M.Fault.empty());
}

Error runshader::runDXIL(StringRef Container, Directives &Test) {
  std::unique_ptr<Program> Code;
  if (Error Err = Program::load(Container).moveInto(Code))
    return Err;
  Machine M = {*Code, Test.Resources};
  std::vector<Lane> Lanes = createLanes(*Code);
  auto &[X, Y, Z] = M.Group;
  for (Z = 0; Z != Test.Groups[2]; ++Z)
    for (Y = 0; Y != Test.Groups[1]; ++Y)
      for (X = 0; X != Test.Groups[0]; ++X)
        runGroup(M, Lanes);
  return M.Fault.empty() ? Error::success() : createStringError(M.Fault);
}
