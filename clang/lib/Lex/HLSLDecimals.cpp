//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads short decimal literals, which APFloat divides out bit by bit.
///
//===----------------------------------------------------------------------===//

#include "clang/Lex/HLSLPreprocessor.h"
#include "llvm/ADT/StringExtras.h"

using namespace clang;
using llvm::APFloat;

/// If both the digits and their power of ten are exact in \p Real, one division
/// rounds correctly.
template <typename Real>
static std::optional<APFloat::opStatus> divide(uint64_t Digits, unsigned Places,
                                               APFloat &Result) {
  uint64_t Fives = 1;
  for (unsigned Place = 0; Place != Places; ++Place)
    Fives *= 5;
  if (std::max(Digits, Fives) >> std::numeric_limits<Real>::digits)
    return std::nullopt;
  Result = APFloat(Real(Digits) / Real(Fives << Places));
  return Digits % Fives == 0 ? APFloat::opOK : APFloat::opInexact;
}

std::optional<APFloat::opStatus> hlsl::readShortDecimal(StringRef Text,
                                                        APFloat &Result) {
  constexpr size_t MaxLength = 18;
  auto [Whole, Fraction] = Text.split('.');
  uint64_t Digits = 0;
  for (char C : llvm::concat<const char>(Whole, Fraction)) {
    if (!llvm::isDigit(C) || Text.size() > MaxLength)
      return std::nullopt;
    Digits = Digits * 10 + (C - '0');
  }
  if (&Result.getSemantics() == &APFloat::IEEEsingle())
    return divide<float>(Digits, Fraction.size(), Result);
  if (&Result.getSemantics() == &APFloat::IEEEdouble())
    return divide<double>(Digits, Fraction.size(), Result);
  return std::nullopt;
}
