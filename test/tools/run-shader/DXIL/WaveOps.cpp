//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Executes the DXIL operations that read other lanes: waves, quads and
/// derivatives.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Machine.h"
#include <cmath>

using namespace llvm;
using namespace runshader;

static const Step *findLane(ActiveLanes Wave, uint64_t Index) {
  const Step *Found =
      find_if(Wave, [&](const Step &S) { return S.L.IndexInWave == Index; });
  return Found == Wave.end() ? nullptr : Found;
}

const Step *runshader::findQuadLane(ActiveLanes Wave, const Step &S,
                                    unsigned Corner) {
  return findLane(Wave, (S.L.IndexInWave & ~3U) | (Corner & 3));
}

double runshader::differentiate(ActiveLanes Wave, const Step &S,
                                unsigned Operand, unsigned Axis, bool Fine) {
  unsigned Across = 1U << Axis, Corner = Fine ? S.L.IndexInWave & ~Across : 0;
  const Step *Near = findQuadLane(Wave, S, Corner);
  const Step *Far = findQuadLane(Wave, S, Corner | Across);
  if (Near && Far)
    return Far->real(Operand) - Near->real(Operand);
  S.M.fail("a derivative needs all lanes of its quad");
  return 0;
}

namespace {
enum class Fold { Sum, Product, Min, Max, And, Or, Xor };
using LanePredicate = function_ref<bool(const Step &)>;
} // namespace

static void foldReals(Fold Kind, const Step &S, ActiveLanes Wave,
                      LanePredicate Included) {
  constexpr double Identities[] = {0, 1, HUGE_VAL, -HUGE_VAL};
  double Result = Identities[to_underlying(Kind) % 4];
  for (const Step &Other : make_filter_range(Wave, Included)) {
    double Value = Other.real(0);
    const double Choices[] = {Result + Value, Result * Value,
                              std::fmin(Result, Value),
                              std::fmax(Result, Value)};
    Result = Choices[to_underlying(Kind) % 4];
  }
  S.setReal(Result);
}

/// Sets the result to the fold of operand 0 over the included lanes.
static void fold(Fold Kind, bool Unsigned, const Step &S, ActiveLanes Wave,
                 LanePredicate Included) {
  if (S.I.getType()->isFloatingPointTy())
    return foldReals(Kind, S, Wave, Included);
  using Atomic = AtomicRMWInst;
  const Atomic::BinOp Steps[] = {Atomic::Add,
                                 Atomic::BAD_BINOP,
                                 Unsigned ? Atomic::UMin : Atomic::Min,
                                 Unsigned ? Atomic::UMax : Atomic::Max,
                                 Atomic::And,
                                 Atomic::Or,
                                 Atomic::Xor};
  uint64_t Result = Kind == Fold::Product;
  if (Kind == Fold::And)
    Result = UINT64_MAX;
  if (Kind == Fold::Min || Kind == Fold::Max)
    Result = S.bits(0);
  for (const Step &Other : make_filter_range(Wave, Included))
    Result = Kind == Fold::Product ? Result * Other.bits(0)
                                   : combine(Steps[to_underlying(Kind)], Result,
                                             Other.bits(0), S.width(0));
  S.set(Result);
}

static void setBallot(const Step &S, ActiveLanes Wave, LanePredicate Votes) {
  std::array<uint32_t, 4> Words = {};
  for (const Step &Other : make_filter_range(Wave, Votes))
    Words[Other.L.IndexInWave / 32] |= 1U << (Other.L.IndexInWave % 32);
  for (auto [Index, Word] : enumerate(Words))
    S.set(Word, Index);
}

static bool executeFold(Op Code, const Step &S, ActiveLanes Wave) {
  auto Any = [](const Step &) { return true; };
  auto Earlier = [&](const Step &Other) {
    return Other.L.IndexInWave < S.L.IndexInWave;
  };
  auto EarlierInMask = [&](const Step &Other) {
    unsigned Index = Other.L.IndexInWave;
    return Earlier(Other) && (S.bits(1 + (Index / 32)) >> (Index % 32) & 1);
  };
  auto CountTrue = [&](LanePredicate Included) {
    S.set(count_if(Wave, [&](const Step &Other) {
      return Included(Other) && Other.bits(0);
    }));
  };
  constexpr Fold Bitwise[] = {Fold::And, Fold::Or, Fold::Xor};
  constexpr Fold Partitioned[] = {Fold::Sum, Fold::And, Fold::Or, Fold::Xor,
                                  Fold::Product};
  switch (Code) {
  case Op::WaveActiveOp:
    fold(static_cast<Fold>(S.bits(1) % 4), S.bits(2), S, Wave, Any);
    return true;
  case Op::WaveActiveBit:
    fold(Bitwise[S.bits(1) % 3], true, S, Wave, Any);
    return true;
  case Op::WavePrefixOp:
    fold(static_cast<Fold>(S.bits(1) % 2), S.bits(2), S, Wave, Earlier);
    return true;
  case Op::WaveMultiPrefixOp:
    fold(Partitioned[S.bits(5) % 5], S.bits(6), S, Wave, EarlierInMask);
    return true;
  case Op::WaveAllBitCount:
    CountTrue(Any);
    return true;
  case Op::WavePrefixBitCount:
    CountTrue(Earlier);
    return true;
  case Op::WaveMultiPrefixBitCount:
    CountTrue(EarlierInMask);
    return true;
  default:
    return false;
  }
}

static bool voteInQuad(const Step &S, ActiveLanes Wave, bool All) {
  for (const Step &Other : Wave)
    if (Other.L.IndexInWave / 4 == S.L.IndexInWave / 4 &&
        static_cast<bool>(Other.bits(0)) != All)
      return !All;
  return All;
}

bool runshader::executeWaveOp(Op Code, const Step &S, ActiveLanes Wave) {
  auto IsTrue = [](const Step &Other) { return Other.bits(0) != 0; };
  auto IsEqual = [&](const Step &Other) { return Other.bits(0) == S.bits(0); };
  auto Read = [&](const Step *From) { S.set(From ? From->bits(0) : Garbage); };
  unsigned Index = S.L.IndexInWave;
  // clang-format off
  switch (Code) {
  case Op::WaveIsFirstLane:    S.set(&S == &Wave.front()); break;
  case Op::WaveGetLaneIndex:   S.set(Index); break;
  case Op::WaveGetLaneCount:   S.set(S.M.Entry.WaveSize); break;
  case Op::WaveAnyTrue:        S.set(any_of(Wave, IsTrue)); break;
  case Op::WaveAllTrue:        S.set(all_of(Wave, IsTrue)); break;
  case Op::WaveActiveAllEqual: S.set(all_of(Wave, IsEqual)); break;
  case Op::WaveActiveBallot:   setBallot(S, Wave, IsTrue); break;
  case Op::WaveMatch:          setBallot(S, Wave, IsEqual); break;
  case Op::WaveReadLaneAt:     Read(findLane(Wave, S.bits(1))); break;
  case Op::WaveReadLaneFirst:  Read(&Wave.front()); break;
  case Op::QuadReadLaneAt:     Read(findQuadLane(Wave, S, S.bits(1))); break;
  case Op::QuadOp:   Read(findQuadLane(Wave, S, Index ^ (S.bits(1) + 1))); break;
  case Op::QuadVote: S.set(voteInQuad(S, Wave, S.bits(1))); break;
  case Op::DerivCoarseX: S.setReal(differentiate(Wave, S, 0, 0)); break;
  case Op::DerivCoarseY: S.setReal(differentiate(Wave, S, 0, 1)); break;
  case Op::DerivFineX:   S.setReal(differentiate(Wave, S, 0, 0, true)); break;
  case Op::DerivFineY:   S.setReal(differentiate(Wave, S, 0, 1, true)); break;
  default: return executeFold(Code, S, Wave);
  }
  // clang-format on
  return true;
}
