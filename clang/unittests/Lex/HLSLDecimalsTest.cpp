//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Holds the quick reader of decimals to APFloat's results.
///
//===----------------------------------------------------------------------===//

#include "clang/Lex/HLSLPreprocessor.h"
#include "llvm/Support/Error.h"
#include "gtest/gtest.h"
#include <random>

using clang::hlsl::readShortDecimal;
using llvm::APFloat;

TEST(ShortDecimals, AgreeWithAPFloat) {
  std::mt19937 Random(1);
  unsigned Read = 0;
  for (unsigned Count = 0; Count != 100000; ++Count) {
    std::string Text;
    for (unsigned Length = 1 + Random() % 20; Length != 0; --Length)
      Text += "0000255123456789"[Random() % 16];
    Text.insert(Random() % (Text.size() + 1), ".");
    APFloat Quick(Count % 2 ? APFloat::IEEEsingle() : APFloat::IEEEdouble());
    APFloat Slow = Quick;
    auto Status = readShortDecimal(Text, Quick);
    if (!Status)
      continue;
    ++Read;
    // APFloat calls a few results exact that are not.
    if (llvm::cantFail(Slow.convertFromString(
            Text, APFloat::rmNearestTiesToEven)) != APFloat::opOK)
      ASSERT_EQ(*Status, APFloat::opInexact) << Text;
    ASSERT_TRUE(Quick.bitwiseIsEqual(Slow)) << Text;
  }
  EXPECT_GT(Read, 50000U);
}

TEST(ShortDecimals, KnowWhatIsExact) {
  APFloat Result(0.0);
  EXPECT_EQ(readShortDecimal("12.375", Result), APFloat::opOK);
  EXPECT_EQ(readShortDecimal("342750.428602", Result), APFloat::opInexact);
}

TEST(ShortDecimals, LeaveOtherFormsAlone) {
  APFloat Double(0.0), Half(APFloat::IEEEhalf());
  for (const char *Text : {"1e3", "1.5e3", "0x1.8p1", "1'000.0", "1.#INF"})
    EXPECT_FALSE(readShortDecimal(Text, Double)) << Text;
  EXPECT_FALSE(readShortDecimal("1.5", Half));
}
