//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Executes the DXIL operations that depend on their operands alone.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Machine.h"
#include <cmath>

using namespace llvm;
using namespace runshader;

static double dot(const Step &S, unsigned First, unsigned Length) {
  double Sum = 0;
  for (unsigned I = First; I != First + Length; ++I)
    Sum += S.real(I) * S.real(I + Length);
  return Sum;
}

// One line an operation reads as the table that this is.
// clang-format off
static std::optional<double> computeReal(Op Code, const Step &S) {
  switch (Code) {
  case Op::FAbs:     return std::abs(S.real(0));
  case Op::Saturate: return std::fmin(std::fmax(S.real(0), 0), 1);
  case Op::Cos:      return std::cos(S.real(0));
  case Op::Sin:      return std::sin(S.real(0));
  case Op::Tan:      return std::tan(S.real(0));
  case Op::Acos:     return std::acos(S.real(0));
  case Op::Asin:     return std::asin(S.real(0));
  case Op::Atan:     return std::atan(S.real(0));
  case Op::Hcos:     return std::cosh(S.real(0));
  case Op::Hsin:     return std::sinh(S.real(0));
  case Op::Htan:     return std::tanh(S.real(0));
  case Op::Exp:      return std::exp2(S.real(0));
  case Op::Frc:      return S.real(0) - std::floor(S.real(0));
  case Op::Log:      return std::log2(S.real(0));
  case Op::Sqrt:     return std::sqrt(S.real(0));
  case Op::Rsqrt:    return 1 / std::sqrt(S.real(0));
  case Op::RoundNE:  return std::nearbyint(S.real(0));
  case Op::RoundNI:  return std::floor(S.real(0));
  case Op::RoundPI:  return std::ceil(S.real(0));
  case Op::RoundZ:   return std::trunc(S.real(0));
  case Op::FMax:     return std::fmax(S.real(0), S.real(1));
  case Op::FMin:     return std::fmin(S.real(0), S.real(1));
  case Op::FMad:
  case Op::Fma:      return std::fma(S.real(0), S.real(1), S.real(2));
  case Op::Dot2:     return dot(S, 0, 2);
  case Op::Dot3:     return dot(S, 0, 3);
  case Op::Dot4:     return dot(S, 0, 4);
  case Op::Dot2AddHalf:         return S.real(0) + dot(S, 1, 2);
  case Op::LegacyF16ToF32:      return decodeReal(S.bits(0), 16);
  case Op::LegacyDoubleToFloat: return S.real(0);
  default:           return std::nullopt;
  }
}
// clang-format on

static int64_t getByte(uint64_t Packed, unsigned Index, bool Signed) {
  uint8_t Byte = Packed >> (8 * Index);
  return Signed ? SignExtend64<8>(Byte) : Byte;
}

static uint64_t dotPacked(const Step &S, bool Signed) {
  uint64_t Sum = S.bits(0);
  for (unsigned I = 0; I != 4; ++I)
    Sum += getByte(S.bits(1), I, Signed) * getByte(S.bits(2), I, Signed);
  return Sum;
}

static uint64_t sumMaskedDifferences(const Step &S) {
  uint64_t Sum = S.bits(2);
  for (unsigned I = 0; I != 4; ++I)
    if (int64_t Reference = getByte(S.bits(0), I, false))
      Sum += std::abs(Reference - getByte(S.bits(1), I, false));
  return Sum;
}

static uint64_t pack(const Step &S) {
  enum { Truncate, ClampUnsigned, ClampSigned };
  uint64_t Packed = 0;
  for (unsigned I = 0; I != 4; ++I) {
    int64_t Value = S.sint(1 + I);
    if (S.bits(0) == ClampUnsigned)
      Value = std::clamp<int64_t>(Value, 0, UINT8_MAX);
    if (S.bits(0) == ClampSigned)
      Value = std::clamp<int64_t>(Value, INT8_MIN, INT8_MAX);
    Packed |= (Value & 0xff) << (8 * I);
  }
  return Packed;
}

static uint64_t extractField(const Step &S, bool Signed) {
  unsigned Offset = S.bits(1) % S.width(2);
  unsigned Width =
      std::min<unsigned>(S.bits(0) % S.width(2), S.width(2) - Offset);
  uint64_t Field = (S.bits(2) >> Offset) & maskTrailingOnes<uint64_t>(Width);
  return Signed ? SignExtend64(Field, Width) : Field;
}

static uint64_t insertField(const Step &S) {
  unsigned Offset = S.bits(1) % 32;
  uint64_t Mask = maskTrailingOnes<uint64_t>(S.bits(0) % 32) << Offset;
  return ((S.bits(2) << Offset) & Mask) | (S.bits(3) & ~Mask);
}

/// DXIL counts the position of a high bit from the top.
static uint64_t findHighBit(const APInt &Value) {
  return Value.isZero() ? UINT64_MAX : Value.countl_zero();
}

/// Direct3D rounds toward zero here, so a finite value stays finite.
static uint64_t truncateToHalf(APFloat Value) {
  bool Inexact = false;
  Value.convert(APFloat::IEEEhalf(), APFloat::rmTowardZero, &Inexact);
  return Value.bitcastToAPInt().getZExtValue();
}

static std::optional<uint64_t> computeBits(Op Code, const Step &S) {
  auto Integer = [&] { return APInt(S.width(0), S.bits(0)); };
  auto Real = [&] {
    return APFloat(S.operand(0)->getType()->getFltSemantics(), Integer());
  };
  // clang-format off
  switch (Code) {
  case Op::IsNaN:       return Real().isNaN();
  case Op::IsInf:       return Real().isInfinity();
  case Op::IsFinite:    return Real().isFinite();
  case Op::IsNormal:    return Real().isNormal();
  case Op::Bfrev:       return Integer().reverseBits().getZExtValue();
  case Op::Countbits:   return Integer().popcount();
  case Op::FirstbitLo:  return S.bits(0) ? Integer().countr_zero() : UINT64_MAX;
  case Op::FirstbitHi:  return findHighBit(Integer());
  case Op::FirstbitSHi: return findHighBit(S.sint(0) < 0 ? ~Integer() : Integer());
  case Op::IMax:        return std::max(S.sint(0), S.sint(1));
  case Op::IMin:        return std::min(S.sint(0), S.sint(1));
  case Op::UMax:        return std::max(S.bits(0), S.bits(1));
  case Op::UMin:        return std::min(S.bits(0), S.bits(1));
  case Op::IMad:
  case Op::UMad:        return (S.bits(0) * S.bits(1)) + S.bits(2);
  case Op::Msad:        return sumMaskedDifferences(S);
  case Op::Ibfe:        return extractField(S, true);
  case Op::Ubfe:        return extractField(S, false);
  case Op::Bfi:         return insertField(S);
  case Op::MakeDouble:  return Make_64(S.bits(1), S.bits(0));
  case Op::Pack4x8:     return pack(S);
  case Op::Dot4AddI8Packed:      return dotPacked(S, true);
  case Op::Dot4AddU8Packed:      return dotPacked(S, false);
  case Op::LegacyF32ToF16:       return truncateToHalf(Real());
  case Op::LegacyDoubleToSInt32:
  case Op::LegacyDoubleToUInt32: return static_cast<int64_t>(S.real(0));
  default:
    if (Code >= Op::BitcastI16toF16 && Code <= Op::BitcastF64toI64)
      return S.bits(0);
    return std::nullopt;
  }
  // clang-format on
}

using Fields = SmallVector<uint64_t, 4>;

/// The fields of an operation that gives a struct; none for any other.
static Fields computeFields(Op Code, const Step &S) {
  switch (Code) {
  case Op::IMul:
  case Op::UMul: {
    uint64_t Product =
        Code == Op::IMul ? S.sint(0) * S.sint(1) : S.bits(0) * S.bits(1);
    return {Hi_32(Product), Product};
  }
  case Op::UDiv:
    if (!S.bits(1))
      return {UINT32_MAX, UINT32_MAX};
    return {S.bits(0) / S.bits(1), S.bits(0) % S.bits(1)};
  case Op::UAddc:
    return {S.bits(0) + S.bits(1), Hi_32(S.bits(0) + S.bits(1))};
  case Op::USubb:
    return {S.bits(0) - S.bits(1), S.bits(0) < S.bits(1)};
  case Op::SplitDouble:
    return {S.bits(0), Hi_32(S.bits(0))};
  case Op::Unpack4x8: {
    Fields Result;
    for (unsigned I = 0; I != 4; ++I)
      Result.push_back(getByte(S.bits(1), I, S.bits(0)));
    return Result;
  }
  default:
    return {};
  }
}

bool runshader::executeMathOp(Op Code, const Step &S) {
  if (std::optional<double> Value = computeReal(Code, S)) {
    S.setReal(*Value);
    return true;
  }
  if (std::optional<uint64_t> Bits = computeBits(Code, S)) {
    S.set(*Bits);
    return true;
  }
  Fields Result = computeFields(Code, S);
  for (auto [Index, Bits] : enumerate(Result))
    S.set(Bits, Index);
  return !Result.empty();
}
