//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives registers to the resources that the source leaves unbound.
/// Only used resources count, so this runs after optimization.
///
//===----------------------------------------------------------------------===//

#include "AssignRegisters.h"
#include "llvm/ADT/STLExtras.h"
#include <map>

using namespace llvm;
using namespace llvm::shader;

namespace {

/// The registers of one class in one space.
class RegisterFile {
public:
  /// Takes \p Count registers from \p First on, or all the rest if it is 0.
  /// Fails if one of them is taken.
  bool take(uint64_t First, unsigned Count) {
    uint64_t End = Count ? First + Count : Limit;
    auto Gap = Gaps.upper_bound(First);
    if (Gap == Gaps.end() || Gap->second > First || Gap->first < End)
      return false;
    uint64_t GapStart = std::exchange(Gap->second, End);
    if (Gap->first == End)
      Gaps.erase(Gap);
    if (GapStart != First)
      Gaps[First] = GapStart;
    return true;
  }

  /// Takes the lowest registers that fit.
  std::optional<unsigned> takeAny(unsigned Count) {
    for (auto [End, Start] : Gaps)
      if (take(Start, Count))
        return Start;
    return std::nullopt;
  }

private:
  static constexpr uint64_t Limit = uint64_t(1) << 32;
  /// From the end of each free range to its start.
  std::map<uint64_t, uint64_t> Gaps = {{Limit, 0}};
};

} // namespace

std::vector<unsigned> directx::getBindingOrder(const Interface &I) {
  std::vector<unsigned> Order;
  for (bool TextureBuffers : {false, true})
    for (auto [Index, R] : enumerate(I.Resources))
      if ((R.Kind == dxil::ResourceKind::TBuffer) == TextureBuffers)
        Order.push_back(Index);
  return Order;
}

std::optional<unsigned> directx::assignRegisters(Interface &I,
                                                 ArrayRef<bool> Used) {
  std::map<std::pair<dxil::ResourceClass, unsigned>, RegisterFile> Files;
  for (auto [Index, R] : enumerate(I.Resources))
    if (Used[Index] && R.Binding &&
        !Files[{R.Class, R.Space}].take(*R.Binding, R.Count))
      return Index;

  if (I.DefersBindings)
    return std::nullopt;

  for (unsigned Index : getBindingOrder(I)) {
    Resource &R = I.Resources[Index];
    if (!Used[Index] || R.Binding || R.FromHeap)
      continue;
    R.Binding = Files[{R.Class, R.Space}].takeAny(R.Count);
    if (!R.Binding)
      return Index;
  }
  return std::nullopt;
}
