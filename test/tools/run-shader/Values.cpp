//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses, encodes and compares lists of numbers.
///
//===----------------------------------------------------------------------===//

#include "Values.h"
#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/FormatVariadic.h"
#include <cmath>
#include <cstring>

using namespace llvm;
using namespace runshader;

uint64_t runshader::encodeReal(double Value, unsigned Width) {
  if (Width == 64)
    return bit_cast<uint64_t>(Value);
  if (Width == 32)
    return bit_cast<uint32_t>(static_cast<float>(Value));
  APFloat Half(Value);
  bool Inexact = false;
  Half.convert(APFloat::IEEEhalf(), APFloat::rmNearestTiesToEven, &Inexact);
  return Half.bitcastToAPInt().getZExtValue();
}

double runshader::decodeReal(uint64_t Bits, unsigned Width) {
  if (Width == 64)
    return bit_cast<double>(Bits);
  if (Width == 32)
    return bit_cast<float>(static_cast<uint32_t>(Bits));
  return APFloat(APFloat::IEEEhalf(), APInt(16, Bits & 0xffff))
      .convertToDouble();
}

uint64_t runshader::loadBits(const uint8_t *From, unsigned Size) {
  uint64_t Bits = 0;
  std::memcpy(&Bits, From, Size);
  return Bits;
}

void runshader::storeBits(uint8_t *To, unsigned Size, uint64_t Bits) {
  std::memcpy(To, &Bits, Size);
}

std::optional<ValueList::Item> ValueList::parseItem(StringRef Word) {
  if (Word == "_")
    return Item();
  bool Hexadecimal = Word.starts_with("0x");
  Item Result;
  bool RealSuffix = false;
  if (Word.consume_back("s")) {
    Result.Size = 2;
  } else if (Word.consume_back("l")) {
    Result.Size = 8;
  } else if (!Hexadecimal && Word.consume_back("b")) {
    Result.Size = 1;
  } else if (!Hexadecimal && (Word.ends_with("h") || Word.ends_with("d"))) {
    Result.Size = Word.back() == 'h' ? 2 : 8;
    Word = Word.drop_back();
    RealSuffix = true;
  }

  unsigned Width = Result.Size * 8;
  int64_t Signed = 0;
  if (!RealSuffix && !Word.getAsInteger(10, Signed) && isIntN(Width, Signed)) {
    Result.Spelling = Kind::Signed;
    Result.Bits = Signed & maskTrailingOnes<uint64_t>(Width);
    return Result;
  }
  if (!RealSuffix && !Word.getAsInteger(Hexadecimal ? 0 : 10, Result.Bits)) {
    Result.Spelling = Hexadecimal ? Kind::Hexadecimal : Kind::Signed;
    return isUIntN(Width, Result.Bits) ? std::optional(Result) : std::nullopt;
  }
  double Real = 0;
  if ((!RealSuffix && Result.Size != 4) || !to_float(Word, Real))
    return std::nullopt;
  Result.Spelling = Kind::Real;
  Result.Bits = encodeReal(Real, Width);
  return Result;
}

void ValueList::append(Item Value) {
  Value.Offset = alignTo(End, Value.Size);
  End = Value.Offset + Value.Size;
  Items.push_back(Value);
}

bool ValueList::parseWord(StringRef Word) {
  if (Word.consume_front("&u")) {
    auto [Buffer, Offset] = Word.split('+');
    append({Kind::Any, sizeof(uint64_t)});
    DeviceAddress &Added = Addresses.emplace_back();
    Added.At = Items.back().Offset;
    return to_integer(Buffer, Added.Buffer) &&
           (Offset.empty() || to_integer(Offset, Added.Offset));
  }
  if (auto [From, To] = Word.split(".."); !To.empty()) {
    int32_t First = 0, Last = 0;
    if (From.getAsInteger(10, First) || To.getAsInteger(10, Last))
      return false;
    for (int64_t I = First; I <= Last; ++I)
      append({Kind::Signed, 4, static_cast<uint32_t>(I)});
    return true;
  }
  auto [Spelling, Times] = Word.split('*');
  unsigned Count = 1;
  std::optional<Item> Value = parseItem(Spelling);
  if (!Value || (!Times.empty() && Times.getAsInteger(10, Count)))
    return false;
  while (Count--)
    append(*Value);
  return true;
}

Error ValueList::parse(StringRef Text) {
  SmallVector<StringRef> Words;
  SplitString(Text, Words);
  for (StringRef Word : Words)
    if (!parseWord(Word))
      return createStringError("'" + Word + "' is not a value");
  return Error::success();
}

Bytes ValueList::encode() const {
  Bytes Result(End);
  for (const Item &Value : Items)
    storeBits(&Result[Value.Offset], Value.Size, Value.Bits);
  return Result;
}

bool ValueList::Item::matches(uint64_t Actual, double Tolerance) const {
  if (Spelling == Kind::Any || Actual == Bits)
    return true;
  if (Spelling != Kind::Real)
    return false;
  double Want = decodeReal(Bits, Size * 8), Got = decodeReal(Actual, Size * 8);
  if (!std::isfinite(Want))
    return std::isnan(Want) && std::isnan(Got);
  // An integer read as a float is a denormal, which must not pass for zero.
  if (Size == 4 && std::fpclassify(static_cast<float>(Got)) == FP_SUBNORMAL)
    return false;
  constexpr double TwoHalfUlps = 2.0 / 1024;
  if (Size == 2)
    Tolerance = std::max(Tolerance, TwoHalfUlps);
  return std::abs(Got - Want) <= Tolerance * std::max(1.0, std::abs(Want));
}

std::string ValueList::Item::spell(uint64_t Value) const {
  switch (Spelling) {
  case Kind::Signed:
    return itostr(SignExtend64(Value, Size * 8));
  case Kind::Hexadecimal:
    return "0x" + utohexstr(Value, /*LowerCase=*/true);
  case Kind::Real:
    return formatv("{0}", format("%#.7g", decodeReal(Value, Size * 8)));
  case Kind::Any:
    return "_";
  }
  llvm_unreachable("covered switch");
}

Error ValueList::compare(ArrayRef<uint8_t> Actual, double Tolerance) const {
  if (Actual.size() < End)
    return createStringError("it has only " + Twine(Actual.size()) + " bytes");
  std::string Listing, Differences;
  for (auto [Index, Value] : enumerate(Items)) {
    uint64_t Got = loadBits(&Actual[Value.Offset], Value.Size);
    Listing += " " + Value.spell(Got);
    if (!Value.matches(Got, Tolerance))
      Differences += formatv("\n  [{0}] is {1}, expected {2}", Index,
                             Value.spell(Got), Value.spell(Value.Bits));
  }
  if (Differences.empty())
    return Error::success();
  constexpr size_t Shown = 600;
  return createStringError("got" + StringRef(Listing).take_front(Shown) +
                           StringRef(Differences).take_front(Shown));
}
