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
  const std::array<unsigned, 3> &Size = S.M.Entry.GroupSize, &At = S.L.Position;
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
  case Op::ViewID:
    S.set(S.M.Test.ViewID);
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
  if (Code == Op::DispatchMesh)
    return true;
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
  S.M.fail("reached a block that does not go on");
  return nullptr;
}

static void enterFunction(const Step &S, const CallInst &Call) {
  const Function &Declared = *Call.getCalledFunction();
  const Function *Callee = S.M.Code.findDefinition(Declared);
  if (!Callee)
    return S.M.fail("no library defines the function");
  if (is_contained(make_first_range(S.L.Calls), &Call))
    return S.M.fail("a function calls itself");
  auto Fits = [](const Type *A, const Type *B) {
    return A->isStructTy() && B->isStructTy() ? countSlots(A) == countSlots(B)
                                              : A == B;
  };
  if (!equal(Call.getFunctionType()->subtypes(),
             Callee->getFunctionType()->subtypes(), Fits))
    return S.M.fail("the call and the function disagree on its type");
  for (auto [Given, Parameter] : zip_equal(Call.args(), Callee->args()))
    std::copy_n(S.slots(Given), countSlots(Given->getType()),
                S.slots(&Parameter));
  S.L.Calls.emplace_back(&Call, S.L.Rank);
  S.L.Next = &Callee->getEntryBlock().front();
  S.L.Rank = S.M.Code.BlockRank.at(&Callee->getEntryBlock());
}

static void leaveFunction(const Step &S) {
  if (S.L.Calls.empty())
    return;
  auto [Call, Rank] = S.L.Calls.pop_back_val();
  if (S.I.getNumOperands())
    Step(S.M, S.L, *Call).copy(S.operand(0));
  S.L.Next = Call->getNextNode();
  S.L.Rank = Rank;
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

static bool executeOp(Op Code, const Step &S, ActiveLanes Wave) {
  return executeResourceOp(Code, S) || executeMathOp(Code, S) ||
         executeThreadOp(Code, S) || executeWaveOp(Code, S, Wave) ||
         executeSampleOp(Code, S, Wave) || executeRayQueryOp(Code, S) ||
         executeRayPipelineOp(Code, S) || executeMeshOp(Code, S);
}

static void execute(ActiveLanes Wave) {
  const Instruction &I = Wave.front().I;
  std::optional<Op> Code = getOp(I);
  for (const Step &S : Wave) {
    S.L.Next = I.getNextNode();
    if (isa<ReturnInst>(I))
      leaveFunction(S);
    else if (I.isTerminator())
      leaveBlock(S);
    else if (!Code && isa<CallInst>(I) && !isa<IntrinsicInst>(I))
      enterFunction(S, cast<CallInst>(I));
    else if (Code ? !executeOp(*Code, S, Wave)
                  : !isa<LifetimeIntrinsic>(I) && !executeInstruction(S))
      S.M.fail("not an instruction of this stage");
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
    // Lanes in a call go first, so that they return together.
    auto Precedes = [](const Lane *A, const Lane *B) {
      return std::pair(B->Calls.size(), A->Rank) <
             std::pair(A->Calls.size(), B->Rank);
    };
    const Lane *First = *min_element(Live, Precedes);
    Active = Live;
    erase_if(Active, [&](Lane *L) { return Precedes(First, L); });

    for (const Instruction *I = First->Next;
         I && I == First->Next && M.Fault.empty(); I = I->getNextNode()) {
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
static bool hasTiledQuads(const EntryPoint &Entry) {
  if (Entry.GroupSize[0] % 2 || Entry.GroupSize[1] % 2)
    return false;
  return any_of(instructions(*Entry.Body), [](const Instruction &I) {
    return is_contained<std::initializer_list<std::optional<Op>>>(
        {Op::DerivCoarseX, Op::DerivCoarseY, Op::DerivFineX, Op::DerivFineY,
         Op::Sample, Op::SampleBias, Op::SampleCmp, Op::SampleCmpBias,
         Op::CalculateLOD},
        getOp(I));
  });
}

Lane::Lane(const Program &Code, const EntryPoint &Entry)
    : Slots(Code.InitialSlots), Memory(Code.InitialPrivate),
      Next(&Entry.Body->getEntryBlock().front()) {
  for (const Argument &Parameter : Entry.Body->args())
    Slots[Code.Slots.at(&Parameter)] =
        Make_64(Parameter.getArgNo() ? AttributesObject : PayloadObject, 0);
}

static std::vector<Lane> createLanes(const Program &Code,
                                     const EntryPoint &Entry) {
  auto [Width, Height, Depth] = Entry.GroupSize;
  unsigned Tile = hasTiledQuads(Entry) ? 2 : 1;
  std::vector<Lane> Lanes(size_t{Width} * Height * Depth, Lane(Code, Entry));
  for (auto [Index, L] : enumerate(Lanes)) {
    unsigned Corner = Index % (size_t{Tile} * Tile);
    unsigned TileIndex = Index / (size_t{Tile} * Tile);
    unsigned Row = (TileIndex / (Width / Tile) * Tile) + (Corner / Tile);
    L.Position = {(TileIndex % (Width / Tile) * Tile) + (Corner % Tile),
                  Row % Height, Row / Height};
    L.IndexInWave = Index % Entry.WaveSize;
  }
  return Lanes;
}

void runshader::runGroup(Machine &M, MutableArrayRef<uint8_t> Payload,
                         MutableArrayRef<uint8_t> Attributes) {
  std::vector<Lane> Lanes = createLanes(M.Code, M.Entry);
  for (Lane &L : Lanes) {
    L.Payload = Payload;
    L.Attributes = Attributes;
  }
  M.Shared = M.Code.InitialShared;
  const Instruction *Barrier = nullptr;
  do {
    Barrier = nullptr;
    for (size_t First = 0; First < Lanes.size(); First += M.Entry.WaveSize) {
      const Instruction *Reached =
          runWave(M, MutableArrayRef(Lanes).drop_front(First).take_front(
                         M.Entry.WaveSize));
      if (Reached && Barrier && Reached != Barrier)
        M.fail("waves of one group wait at different barriers");
      if (Reached)
        Barrier = Reached;
    }
  } while (Barrier && M.Fault.empty());
}

Error runshader::forEachGroup(const Program &Code, const EntryPoint &Entry,
                              Directives &Test, std::array<unsigned, 3> Count,
                              function_ref<void(Machine &)> Run) {
  Machine M = {Code, Entry, Test};
  auto &[X, Y, Z] = M.Group;
  for (Z = 0; Z != Count[2]; ++Z)
    for (Y = 0; Y != Count[1]; ++Y)
      for (X = 0; X != Count[0] && M.Fault.empty(); ++X)
        Run(M);
  return M.Fault.empty() ? Error::success() : createStringError(M.Fault);
}

Error runshader::interpret(std::vector<Unit> Units, Directives &Test) {
  Program Code(std::move(Units));
  if (!Test.Tables.RayGeneration.empty())
    return dispatchRays(Code, Test);
  if (Code.findEntry(ShaderKind::Amplification) ||
      Code.findEntry(ShaderKind::Mesh))
    return dispatchMesh(Code, Test);
  if (const EntryPoint *Entry = Code.findEntry(ShaderKind::Compute))
    return forEachGroup(Code, *Entry, Test, Test.Groups,
                        [](Machine &M) { runGroup(M); });
  return createStringError("there is no compute, amplification or mesh shader "
                           "to run, and no 'raygen' line");
}
