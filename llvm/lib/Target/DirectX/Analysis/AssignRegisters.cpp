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
#include "llvm/Frontend/HLSL/HLSLBinding.h"

using namespace llvm;
using namespace llvm::shader;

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
  hlsl::BindingInfoBuilder Builder;
  for (auto [Index, R] : enumerate(I.Resources)) {
    if (!Used[Index] || !R.Binding)
      continue;
    uint64_t Last = R.Count ? uint64_t(*R.Binding) + R.Count - 1 : UINT32_MAX;
    if (Last > UINT32_MAX)
      return Index;
    Builder.trackBinding(R.Class, R.Space, *R.Binding, Last, &R);
  }

  std::optional<unsigned> Overlapping;
  hlsl::BindingInfo Free = Builder.calculateBindingInfo(
      [&](const hlsl::BindingInfoBuilder &All, const hlsl::Binding &Found) {
        // The later declaration is the one at fault.
        const void *Later =
            std::max(Found.Cookie, All.findOverlapping(Found).Cookie);
        unsigned Index =
            static_cast<const Resource *>(Later) - I.Resources.data();
        Overlapping = std::min(Index, Overlapping.value_or(Index));
      });
  if (Overlapping || I.DefersBindings)
    return Overlapping;

  for (unsigned Index : getBindingOrder(I)) {
    Resource &R = I.Resources[Index];
    if (!Used[Index] || R.Binding || R.FromHeap)
      continue;
    constexpr int32_t Unbounded = -1;
    if (R.Count <= INT32_MAX)
      R.Binding = Free.findAvailableBinding(
          R.Class, R.Space, R.Count ? int32_t(R.Count) : Unbounded);
    if (!R.Binding)
      return Index;
  }
  return std::nullopt;
}
