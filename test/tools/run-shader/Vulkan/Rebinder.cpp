//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Finds the register behind each binding of dxil-spirv, and renumbers them.
///
//===----------------------------------------------------------------------===//

#include "Vulkan/Rebinder.h"

using namespace llvm;
using namespace runshader;

static bool hasRange(const Descriptor &D, const ResourceRanges &Ranges) {
  return any_of(make_second_range(Ranges), [&](const ResourceRange &Range) {
    return Range.Space == D.Set && Range.First == D.Binding &&
           (D.Count || Range.Count == UINT32_MAX);
  });
}

static Register findRegister(const Descriptor &D,
                             const ResourceRanges &Ranges) {
  Register At = D.At;
  if (D.Type != VK_DESCRIPTOR_TYPE_STORAGE_BUFFER)
    return At;
  // A UAV that is only read is NonWritable too, but only an SRV is Restrict.
  At.Class = D.IsRestrict ? 't' : 'u';

  // Counters have a set of their own, and go by the range ID of their buffer.
  constexpr unsigned CounterSet = 7;
  if (D.Set != CounterSet || hasRange(D, Ranges))
    return At;
  auto Buffer =
      Ranges.find({to_underlying(dxil::ResourceClass::UAV), D.Binding});
  if (D.IsHeap || Buffer == Ranges.end())
    return {'u', 0, 0, /*Counter=*/true};
  return {'u', Buffer->second.First, Buffer->second.Space, /*Counter=*/true};
}

void Rebinder::rebind(MutableArrayRef<uint32_t> Module, Reflection &Needs,
                      const ResourceRanges &Ranges) {
  for (Descriptor &D : Needs.Descriptors) {
    D.IsHeap = !D.Count && !D.Binding && !hasRange(D, Ranges);
    D.At = findRegister(D, Ranges);
    D.Set = 0;
    D.Binding =
        Bindings.try_emplace({D.At, D.Type, D.View, D.Count}, Bindings.size())
            .first->second;
    redecorate(Module, D);
  }
}
