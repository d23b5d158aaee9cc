//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Tests the implicit binding of registers.
///
//===----------------------------------------------------------------------===//

#include "Target/DirectX/Analysis/AssignRegisters.h"
#include "gtest/gtest.h"

using namespace llvm;
using namespace llvm::shader;

static Resource texture(std::optional<unsigned> Binding, unsigned Count = 1) {
  Resource R;
  R.Binding = Binding;
  R.Count = Count;
  return R;
}

static std::optional<unsigned> bindAll(Interface &I) {
  return directx::assignRegisters(I,
                                  SmallVector<bool>(I.Resources.size(), true));
}

TEST(AssignRegistersTest, TakesTheLowestGapThatFits) {
  Interface I;
  I.Resources = {texture({}, 2), texture(1), texture({}), texture({}, 0)};
  EXPECT_EQ(bindAll(I), std::nullopt);
  EXPECT_EQ(I.Resources[0].Binding, 2U);
  EXPECT_EQ(I.Resources[2].Binding, 0U);
  EXPECT_EQ(I.Resources[3].Binding, 4U);
}

TEST(AssignRegistersTest, IgnoresUnusedResources) {
  Interface I;
  I.Resources = {texture(0), texture({}), texture({})};
  EXPECT_EQ(directx::assignRegisters(I, {false, false, true}), std::nullopt);
  EXPECT_EQ(I.Resources[1].Binding, std::nullopt);
  EXPECT_EQ(I.Resources[2].Binding, 0U);
}

TEST(AssignRegistersTest, ReportsOverlapsAndFullSpaces) {
  Interface I;
  I.Resources = {texture(2, 3), texture(4)};
  EXPECT_EQ(bindAll(I), 1U);
  I.Resources = {texture(0, 0), texture(UINT_MAX)};
  EXPECT_EQ(bindAll(I), 1U);
  I.Resources = {texture({}, 0), texture({})};
  EXPECT_EQ(bindAll(I), 1U);
}
