//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Takes the control flow out of a SPIR-V module.
///
//===----------------------------------------------------------------------===//

#include "Outline.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/SmallSet.h"

using namespace llvm;
using namespace llvm::vulkan;
using spv::Op;

static constexpr unsigned HeaderWords = 5;
static constexpr unsigned BoundWord = 3;
// Two of SPIR-V's universal limits.
static constexpr uint32_t MaxBound = 0x3fffff;
static constexpr unsigned MaxCases = 16383;

namespace {
struct Definition {
  Op Opcode = Op::OpNop;
  uint32_t Type = 0;
  /// Counts from 1; 0 for what is outside every block.
  unsigned Function = 0;
  unsigned Block = 0;
};

/// An operand of a phi, which may be defined after it.
struct Incoming {
  uint32_t Value;
  uint32_t Type;
  uint32_t Parent;
  /// The index of its phi in the outline.
  size_t Phi;
};

class Splitter {
public:
  explicit Splitter(ArrayRef<uint32_t> Header)
      : Definitions(Header[BoundWord]) {
    Result.StraightWords = Header;
  }

  bool read(const spv_parsed_instruction_t &I);
  bool isInFunction() const { return InFunction; }

  SplitModule Result;

private:
  Outline &getFunction() { return Result.Functions.back(); }
  unsigned getPosition() { return getFunction().Blocks.size() - 1; }
  Op getKind(uint32_t Type) const { return Definitions[Type].Opcode; }
  void keep(const spv_parsed_instruction_t &I);
  bool noteUse(uint32_t Value, unsigned Block);
  bool findBlock(unsigned &Label) const;

  bool readGlobal(const spv_parsed_instruction_t &I);
  bool readBetweenBlocks(const spv_parsed_instruction_t &I);
  bool readInBlock(const spv_parsed_instruction_t &I);
  bool readPhi(const spv_parsed_instruction_t &I);
  bool readMerge(const spv_parsed_instruction_t &I);
  bool readTerminator(const spv_parsed_instruction_t &I);
  bool finishFunction();

  std::vector<Definition> Definitions;
  SmallSet<spv::Capability, 8> Capabilities;
  std::vector<Incoming> PhiOperands;
  bool InFunction = false;
  bool InBlock = false;
  bool AllowsPhis = false;
  bool Kills = false;
};
} // namespace

static Op getOpcode(const spv_parsed_instruction_t &I) { return Op(I.opcode); }

static uint32_t getFirstWord(Op Opcode, unsigned WordCount) {
  return WordCount << spv::WordCountShift | uint32_t(Opcode);
}

/// The operands that refer to something, without the type of the result.
static SmallVector<uint32_t, 8> getIDs(const spv_parsed_instruction_t &I) {
  SmallVector<uint32_t, 8> IDs;
  for (const spv_parsed_operand_t &O : ArrayRef(I.operands, I.num_operands))
    if (O.type == SPV_OPERAND_TYPE_ID || O.type == SPV_OPERAND_TYPE_SCOPE_ID ||
        O.type == SPV_OPERAND_TYPE_MEMORY_SEMANTICS_ID)
      IDs.push_back(I.words[O.offset]);
  return IDs;
}

void Splitter::keep(const spv_parsed_instruction_t &I) {
  append_range(Result.StraightWords, ArrayRef(I.words, I.num_words));
}

bool Splitter::noteUse(uint32_t Value, unsigned Block) {
  if (Value >= Definitions.size())
    return false;
  const Definition &D = Definitions[Value];
  if (D.Function == 0)
    return D.Opcode != Op::OpNop;
  if (D.Function != Result.Functions.size() || D.Opcode == Op::OpLabel)
    return false;
  if (D.Block == Block)
    return true;
  if (D.Block != 0)
    getFunction().Uses.push_back({D.Block, Block});
  return D.Opcode != Op::OpSampledImage;
}

/// Turns the ID of a label into the position of its block.
bool Splitter::findBlock(unsigned &Label) const {
  if (Label >= Definitions.size())
    return false;
  const Definition &D = Definitions[Label];
  Label = D.Block;
  return D.Opcode == Op::OpLabel && D.Function == Result.Functions.size();
}

bool Splitter::readGlobal(const spv_parsed_instruction_t &I) {
  keep(I);
  switch (getOpcode(I)) {
  case Op::OpCapability:
    Capabilities.insert(spv::Capability(I.words[1]));
    return true;
  // A type that is only for storage may be copied, but not merged by a phi.
  case Op::OpTypeInt:
    return I.words[2] >= 32 ||
           (I.words[2] == 16 && Capabilities.contains(spv::Capability::Int16));
  case Op::OpTypeFloat:
    return I.words[2] >= 32 || Capabilities.contains(spv::Capability::Float16);
  case Op::OpFunction:
    Result.Functions.emplace_back();
    InFunction = true;
    return getKind(I.type_id) == Op::OpTypeVoid;
  default:
    return true;
  }
}

bool Splitter::readBetweenBlocks(const spv_parsed_instruction_t &I) {
  if (getOpcode(I) == Op::OpFunctionEnd) {
    Result.StraightWords.push_back(
        getFirstWord(Kills ? Op::OpKill : Op::OpReturn, 1));
    keep(I);
    return finishFunction();
  }
  if (getFunction().Blocks.empty())
    keep(I);
  getFunction().Blocks.emplace_back();
  InBlock = AllowsPhis = true;
  return getOpcode(I) == Op::OpLabel;
}

bool Splitter::readPhi(const spv_parsed_instruction_t &I) {
  if (!AllowsPhis ||
      !is_contained({Op::OpTypeBool, Op::OpTypeInt, Op::OpTypeFloat,
                     Op::OpTypeVector, Op::OpTypeMatrix, Op::OpTypeArray,
                     Op::OpTypeStruct},
                    getKind(I.type_id)))
    return false;
  SmallVector<uint32_t, 8> IDs = getIDs(I);
  std::vector<Outline::Phi> &Phis = getFunction().Phis;
  uint32_t Earlier = 0;
  for (unsigned Index = 0; Index + 1 < IDs.size(); Index += 2) {
    uint32_t Value = IDs[Index];
    if (Value >= Definitions.size())
      return false;
    if (Definitions[Value].Opcode != Op::OpNop)
      Earlier = Value;
    PhiOperands.push_back({Value, I.type_id, IDs[Index + 1], Phis.size()});
  }
  Phis.push_back({getPosition(), {}});
  append_values(Result.StraightWords, getFirstWord(Op::OpCopyObject, 4),
                I.type_id, I.result_id, Earlier);
  return IDs.size() % 2 == 0 && Earlier != 0;
}

bool Splitter::readMerge(const spv_parsed_instruction_t &I) {
  bool IsLoop = getOpcode(I) == Op::OpLoopMerge;
  Outline::Block &Block = getFunction().Blocks.back();
  Block.Merge = I.words[1];
  Block.Continue = IsLoop ? I.words[2] : Outline::NoBlock;
  // No control, or one of the two that have no operand.
  return I.words[IsLoop ? 3 : 2] <= 2;
}

bool Splitter::readTerminator(const spv_parsed_instruction_t &I) {
  Outline::Block &Block = getFunction().Blocks.back();
  Op Opcode = Block.Terminator = getOpcode(I);
  InBlock = false;
  Kills |= Opcode == Op::OpKill;
  SmallVector<uint32_t, 8> IDs = getIDs(I);
  bool Chooses = Opcode == Op::OpBranchConditional || Opcode == Op::OpSwitch;
  Block.Targets.assign(IDs.begin() + Chooses, IDs.end());
  if (!Chooses)
    return true;
  if (!noteUse(IDs.front(), getPosition()))
    return false;
  Op Kind = getKind(Definitions[IDs.front()].Type);
  return Opcode == Op::OpSwitch
             ? Kind == Op::OpTypeInt && Block.Targets.size() <= MaxCases + 1
             : Kind == Op::OpTypeBool && I.num_operands == 3;
}

bool Splitter::readInBlock(const spv_parsed_instruction_t &I) {
  Op Opcode = getOpcode(I);
  if (is_contained({Op::OpBranch, Op::OpBranchConditional, Op::OpSwitch,
                    Op::OpReturn, Op::OpKill, Op::OpIgnoreIntersectionKHR,
                    Op::OpTerminateRayKHR, Op::OpEmitMeshTasksEXT,
                    Op::OpUnreachable},
                   Opcode))
    return readTerminator(I);
  if (getFunction().Blocks.back().Merge != Outline::NoBlock)
    return false;
  switch (Opcode) {
  case Op::OpPhi:
    return readPhi(I);
  case Op::OpSelectionMerge:
  case Op::OpLoopMerge:
    return readMerge(I);
  case Op::OpLabel:
  case Op::OpFunctionEnd:
    return false;
  default:
    keep(I);
    AllowsPhis &= Opcode == Op::OpLine || Opcode == Op::OpNoLine;
    return (Opcode != Op::OpVariable || getPosition() == 0) &&
           all_of(getIDs(I),
                  [&](uint32_t ID) { return noteUse(ID, getPosition()); });
  }
}

bool Splitter::finishFunction() {
  InFunction = Kills = false;
  auto Find = [&](unsigned &Label) { return findBlock(Label); };
  auto FindOptional = [&](unsigned &Label) {
    return Label == 0 || (findBlock(Label) && Label != Outline::NoBlock);
  };
  for (Outline::Block &Block : getFunction().Blocks)
    if (!all_of(Block.Targets, Find) || !FindOptional(Block.Merge) ||
        !FindOptional(Block.Continue))
      return false;
  for (auto [Value, Type, Parent, Phi] : std::exchange(PhiOperands, {})) {
    if (!findBlock(Parent) || !noteUse(Value, Parent) ||
        Definitions[Value].Type != Type)
      return false;
    getFunction().Phis[Phi].Parents.push_back(Parent);
  }
  return !getFunction().Blocks.empty();
}

bool Splitter::read(const spv_parsed_instruction_t &I) {
  if (std::max(I.type_id, I.result_id) >= Definitions.size())
    return false;
  if (!(InBlock      ? readInBlock(I)
        : InFunction ? readBetweenBlocks(I)
                     : readGlobal(I)))
    return false;
  // The parser refuses a second definition.
  if (I.result_id)
    Definitions[I.result_id] = {getOpcode(I), I.type_id,
                                InBlock ? unsigned(Result.Functions.size()) : 0,
                                InBlock ? getPosition() : 0};
  return true;
}

std::optional<SplitModule> vulkan::splitControlFlow(ArrayRef<uint32_t> Words,
                                                    spv_target_env Env) {
  if (Words.size() < HeaderWords || Words[BoundWord] > MaxBound)
    return std::nullopt;
  Splitter S(Words.take_front(HeaderWords));
  S.Result.StraightWords.reserve(Words.size());
  spv_context Context = spvContextCreate(Env);
  spv_result_t Status = spvBinaryParse(
      Context, &S, Words.data(), Words.size(), /*parse_header=*/nullptr,
      [](void *S, const spv_parsed_instruction_t *I) {
        return static_cast<Splitter *>(S)->read(*I) ? SPV_SUCCESS
                                                    : SPV_UNSUPPORTED;
      },
      /*diagnostic=*/nullptr);
  spvContextDestroy(Context);
  if (Status != SPV_SUCCESS || S.isInFunction())
    return std::nullopt;
  return std::move(S.Result);
}
