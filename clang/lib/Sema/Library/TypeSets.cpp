//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses the scalar type `T` of a call from its arguments.
///
//===----------------------------------------------------------------------===//

#include "TypeSets.h"
#include "clang/AST/ASTContext.h"
#include "clang/AST/Expr.h"
#include "clang/Sema/HLSLConversions.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
enum Scalars : uint16_t {
  None = 0,
  Bool = 1 << 0,
  Int16 = 1 << 1,
  UInt16 = 1 << 2,
  Int = 1 << 3,
  UInt = 1 << 4,
  Int64 = 1 << 5,
  UInt64 = 1 << 6,
  Half = 1 << 7,
  Float = 1 << 8,
  Double = 1 << 9,
  Integers = Int16 | UInt16 | Int | UInt | Int64 | UInt64,
};

struct TypeSetRow {
  uint16_t Members;
  Scalars Fallback;
};
} // namespace

static constexpr TypeSetRow TypeSets[] = {
#define HLSL_TYPE_SET(Name, Members, Fallback) {Members, Fallback},
#include "clang/Sema/HLSLLibrary/Constraints.def"
};

/// In the order of their bits.
static std::array<QualType, 10> getScalarTypes(const ASTContext &AST) {
  return {AST.BoolTy,        AST.ShortTy, AST.UnsignedShortTy, AST.IntTy,
          AST.UnsignedIntTy, AST.LongTy,  AST.UnsignedLongTy,  AST.HalfTy,
          AST.FloatTy,       AST.DoubleTy};
}

static SmallVector<QualType, 1> getTypes(const ASTContext &AST,
                                         uint16_t Members) {
  SmallVector<QualType, 1> Types;
  for (auto [Bit, T] : llvm::enumerate(getScalarTypes(AST)))
    if (Members & (1 << Bit))
      Types.push_back(T);
  return Types;
}

static bool contains(const ASTContext &AST, uint16_t Members, QualType T) {
  if (T->isFloat16Type())
    return Members & Half;
  // A 32-bit half has the bits of a float.
  if (T->isHalfType() && !AST.getLangOpts().NativeHalfType && Members & Float)
    return true;
  // `long long` is as good as int64_t.
  if (T == AST.LongLongTy || T == AST.UnsignedLongLongTy)
    return Members & (T == AST.LongLongTy ? Int64 : UInt64);
  for (auto [Bit, Member] : llvm::enumerate(getScalarTypes(AST)))
    if (T == Member)
      return Members & (1 << Bit);
  return false;
}

static QualType getScalar(const Expr *Arg) {
  return NumericType::get(Arg->getType())->Element;
}

bool library::followsCXXRules(const ASTContext &AST) {
  return AST.getLangOpts().getHLSLVersion() >= LangOptions::HLSL_202y;
}

static SmallVector<QualType, 1> chooseByRanks(const ASTContext &AST,
                                              uint16_t Members,
                                              ArrayRef<const Expr *> Args) {
  // No other overload can beat one that matches exactly.
  if (!Args.empty() && llvm::all_equal(llvm::map_range(Args, getScalar)) &&
      contains(AST, Members, getScalar(Args.front())))
    return {getScalar(Args.front())};

  // Minimum-precision types are offered only to arguments that have one.
  bool HasNoShorts = !AST.getLangOpts().NativeHalfType && Members & Int;
  SmallVector<QualType, 1> Types =
      getTypes(AST, HasNoShorts ? Members & ~(Int16 | UInt16) : Members);
  for (QualType T : llvm::map_range(Args, getScalar))
    if (contains(AST, Members, T) && !llvm::is_contained(Types, T))
      Types.push_back(T);
  return Types;
}

/// DXC takes a plain literal as the narrowest unsigned type that holds it, and
/// as signed if \p Set lacks that type.
static bool isUnsignedLiteral(const ASTContext &AST, const Expr *E,
                              TypeSet Set) {
  const auto *Literal = dyn_cast<IntegerLiteral>(E->IgnoreParens());
  return Literal && isUntypedLiteral(AST, E) &&
         (Set == TypeSet::Word || !Literal->getValue().isIntN(32));
}

SmallVector<QualType, 1> library::chooseScalars(const ASTContext &AST,
                                                TypeSet Set,
                                                ArrayRef<const Expr *> Args) {
  auto [Members, Fallback] = TypeSets[llvm::to_underlying(Set)];
  if (Args.empty())
    return getTypes(AST, Fallback ? Fallback : Members);
  if (followsCXXRules(AST))
    return chooseByRanks(AST, Members, Args);
  if ((Set == TypeSet::Word || Set == TypeSet::LongWord) &&
      isUnsignedLiteral(AST, Args.front(), Set))
    return getTypes(AST, Members & (UInt | UInt64));

  QualType Common = getArithmeticType(getCommonElementType(AST, Args));
  if (contains(AST, Members, Common))
    return {Common};
  // `tan(true)` is ambiguous by design: a bool says nothing of precision.
  if (!Fallback || (Common->isBooleanType() && !(Members & Integers)))
    return chooseByRanks(AST, Members, Args);
  return getTypes(AST, Fallback);
}
