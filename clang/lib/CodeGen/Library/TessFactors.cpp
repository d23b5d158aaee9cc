//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lowers the Process*TessFactors intrinsics, which predict what the
/// tessellator makes of its factors under the hull shader's partitioning.
///
//===----------------------------------------------------------------------===//

#include "Lowerings.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;
using llvm::shader::TessPartitioning;

namespace {
/// A factor in the tessellator's range, before and after it is rounded.
struct Factor {
  Value *Clamped;
  Value *Rounded;
};

class Tessellator {
public:
  Tessellator(CallContext &C, TessPartitioning Mode) : C(C), Mode(Mode) {}

  Factor process(Value *Raw) const;
  Factor deriveInside(ArrayRef<Value *> Edges, Value *Scale,
                      EdgeRule Rule) const;
  void joinAxes(MutableArrayRef<Factor> Axes) const;

private:
  Value *clamp(Value *X, double Low, double High) const;
  Value *combine(ArrayRef<Value *> Edges, EdgeRule Rule) const;

  CallContext &C;
  TessPartitioning Mode;
};
} // namespace

/// With odd partitioning, an inside factor below this makes no inner ring.
static constexpr double SmallestRing = 3;

/// NaN becomes \p Low.
Value *Tessellator::clamp(Value *X, double Low, double High) const {
  return C.math(Op::FMin, {C.math(Op::FMax, {X, getConstant(X, Low)}),
                           getConstant(X, High)});
}

Factor Tessellator::process(Value *Raw) const {
  Value *X = clamp(Raw, Mode == TessPartitioning::FractionalEven ? 2 : 1,
                   Mode == TessPartitioning::FractionalOdd ? 63 : 64);
  if (Mode == TessPartitioning::Integer)
    return {X, C.math(Op::Ceil, X)};
  if (Mode != TessPartitioning::Pow2)
    return {X, X};
  // Any bit of the mantissa carries into the exponent.
  Value *Bits =
      C.B.CreateBitCast(X, X->getType()->getWithNewType(C.B.getInt32Ty()));
  Bits = C.B.CreateAnd(C.B.CreateAdd(Bits, getConstant(Bits, 0x007fffff)),
                       0x7f800000);
  return {X, C.B.CreateBitCast(Bits, X->getType())};
}

Value *Tessellator::combine(ArrayRef<Value *> Edges, EdgeRule Rule) const {
  Value *Result = Edges.front();
  for (Value *Edge : Edges.drop_front())
    Result = Rule == EdgeRule::Average
                 ? C.B.CreateFAdd(Result, Edge)
                 : C.math(Rule == EdgeRule::Least ? Op::FMin : Op::FMax,
                          {Result, Edge});
  if (Rule != EdgeRule::Average)
    return Result;
  return C.B.CreateFMul(Result, getConstant(Result, 1.0 / Edges.size()));
}

Factor Tessellator::deriveInside(ArrayRef<Value *> Edges, Value *Scale,
                                 EdgeRule Rule) const {
  Factor Scaled =
      process(C.B.CreateFMul(combine(Edges, Rule), clamp(Scale, 0, 1)));
  if (Mode != TessPartitioning::FractionalOdd)
    return Scaled;
  // A small factor follows the edges, unscaled, until there is a ring.
  Value *Unscaled =
      combine(Edges, Rule == EdgeRule::Least ? EdgeRule::Average : Rule);
  Value *IsSmall =
      C.B.CreateFCmpOLT(Scaled.Clamped, getConstant(Scale, SmallestRing));
  Value *X = C.B.CreateSelect(IsSmall, clamp(Unscaled, 1, SmallestRing),
                              Scaled.Clamped);
  return {X, X};
}

/// A small axis of a quad follows the other until there is a ring.
void Tessellator::joinAxes(MutableArrayRef<Factor> Axes) const {
  if (Mode != TessPartitioning::FractionalOdd)
    return;
  Value *Greater = C.math(Op::FMax, {Axes[0].Clamped, Axes[1].Clamped});
  Value *Least =
      C.math(Op::FMin, {Greater, getConstant(Greater, SmallestRing)});
  for (Factor &Axis : Axes)
    Axis.Rounded = Axis.Clamped = C.math(Op::FMax, {Axis.Clamped, Least});
}

/// Undefined if the hull shaders of a library disagree. Without any, the stage
/// is at fault and the answer does not matter.
static TessPartitioning getPartitioning(const CallContext &C) {
  std::optional<TessPartitioning> Mode;
  for (const llvm::shader::EntryPoint &Entry : C.F.M.Interface.Entries) {
    if (Entry.Stage != llvm::Triple::Hull)
      continue;
    if (Mode && Mode != Entry.Partitioning)
      return TessPartitioning::Undefined;
    Mode = Entry.Partitioning;
  }
  return Mode.value_or(C.F.M.Interface.IsLibrary ? TessPartitioning::Undefined
                                                 : TessPartitioning::Integer);
}

static std::optional<Tessellator> getTessellator(CallContext &C) {
  TessPartitioning Mode = getPartitioning(C);
  if (Mode != TessPartitioning::Undefined)
    return Tessellator(C, Mode);
  C.error("needs hull shaders that all have one partitioning");
  return std::nullopt;
}

Value *library::emitIsolineFactors(CallContext &C) {
  if (std::optional<Tessellator> T = getTessellator(C)) {
    C.store("roundedDetail", T->process(C.arg("detail")).Rounded);
    C.store("roundedDensity", T->process(C.arg("density")).Rounded);
  }
  return nullptr;
}

Value *library::emitPatchFactors(CallContext &C, EdgeRule Rule) {
  std::optional<Tessellator> T = getTessellator(C);
  if (!T)
    return nullptr;
  Value *Raw = C.arg("edges");
  C.store("roundedEdges", T->process(Raw).Rounded);

  SmallVector<Value *, 16> Edges =
      getScalars(C.F, C.math(Op::FMax, {Raw, getConstant(Raw, 1)}));
  SmallVector<Value *, 16> Scales = getScalars(C.F, C.arg("scale"));
  size_t EdgesPerAxis = Edges.size() / Scales.size();
  SmallVector<Factor, 2> Axes;
  for (auto [Axis, Scale] : llvm::enumerate(Scales))
    Axes.push_back(T->deriveInside(
        ArrayRef(Edges).slice(Axis * EdgesPerAxis, EdgesPerAxis), Scale, Rule));
  if (Axes.size() == 2)
    T->joinAxes(Axes);
  else if (Edges.size() == 4)
    Axes.push_back(Axes.front());

  SmallVector<Value *, 2> Rounded;
  SmallVector<Value *, 2> Clamped;
  for (const Factor &Axis : Axes) {
    Rounded.push_back(Axis.Rounded);
    Clamped.push_back(Axis.Clamped);
  }
  C.store("roundedInside", makeVector(C, Rounded));
  C.store("inside", makeVector(C, Clamped));
  return nullptr;
}
