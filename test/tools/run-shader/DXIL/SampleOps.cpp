//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Executes the DXIL operations that take a sampler. Filtering follows the
/// Direct3D formulas in full precision, but stops at the edge of a cube's face.
///
//===----------------------------------------------------------------------===//

#include "DXIL/Image.h"
#include <cmath>

using namespace llvm;
using namespace runshader;

namespace {
using Vector = std::array<double, 3>;

/// Which operands an operation has after its coordinates; 0 if it has none.
struct Operands {
  Op Code;
  unsigned Compare = 0;
  unsigned Level = 0;
  unsigned Bias = 0;
  unsigned Gradients = 0;
  unsigned Clamp = 0;
};

constexpr unsigned FirstCoordinate = 2, FirstOffset = 6, GatherChannel = 8;
constexpr Operands OperandTable[] = {{Op::Sample, 0, 0, 0, 0, 9},
                                     {Op::SampleBias, 0, 0, 9, 0, 10},
                                     {Op::SampleLevel, 0, 9},
                                     {Op::SampleGrad, 0, 0, 0, 9, 15},
                                     {Op::SampleCmp, 9, 0, 0, 0, 10},
                                     {Op::SampleCmpLevelZero, 9},
                                     {Op::SampleCmpLevel, 9, 10},
                                     {Op::SampleCmpBias, 9, 0, 10, 0, 11},
                                     {Op::SampleCmpGrad, 9, 0, 0, 10, 16},
                                     {Op::TextureGather},
                                     {Op::TextureGatherCmp, 9},
                                     {Op::TextureGatherRaw},
                                     {Op::CalculateLOD}};

/// One sampling operation in one lane.
class Sampling {
public:
  Sampling(const Step &S, ActiveLanes Wave, const Operands &Has,
           const Image &Texture);
  void execute() const;

private:
  Vector project(const Vector &Point) const;
  double levelFromGradients() const;
  double level() const;
  double clampLevel(double Level) const;
  double toTexels(unsigned Axis, unsigned Mip) const;
  TexelAddress footprint(unsigned Mip, unsigned Corner, bool Linear) const;
  Texel fetch(const TexelAddress &At) const;
  Texel filter(unsigned Mip) const;
  Texel sample() const;
  void gather() const;

  const Step &S;
  ActiveLanes Wave;
  const Operands &Has;
  const Image &Texture;
  SamplerState Sampler;
  unsigned Dimensions;
  Vector Coordinates = {0, 0, 0};
  unsigned Face = 0;
  int64_t Layer = 0;
};
} // namespace

Sampling::Sampling(const Step &S, ActiveLanes Wave, const Operands &Has,
                   const Image &Texture)
    : S(S), Wave(Wave), Has(Has), Texture(Texture),
      Sampler(S.M.Resources[Handle(S, 1).At].Sampler),
      Dimensions(Texture.IsCube ? 3 : Texture.Axes) {
  for (unsigned Axis = 0; Axis != Dimensions; ++Axis)
    Coordinates[Axis] = S.real(FirstCoordinate + Axis);
  unsigned Faces = Texture.IsCube ? 6 : 1;
  if (Texture.IsArray && Has.Code != Op::CalculateLOD)
    Layer =
        std::clamp<int64_t>(std::lrint(S.real(FirstCoordinate + Dimensions)), 0,
                            (Texture.Shape.Layers - 1) / Faces);
  if (Texture.IsCube) {
    const double *Major = max_element(Coordinates, [](double A, double B) {
      return std::abs(A) < std::abs(B);
    });
    Face = (2 * (Major - Coordinates.data())) + (*Major < 0);
    Sampler.Address = SamplerState::Clamp;
  }
  Layer = (Layer * Faces) + Face;
}

/// Turns a cube's direction into coordinates on the chosen face.
Vector Sampling::project(const Vector &Point) const {
  if (!Texture.IsCube)
    return Point;
  auto [X, Y, Z] = Point;
  const double Planes[6][2] = {{-Z, -Y}, {Z, -Y}, {X, Z},
                               {X, -Z},  {X, -Y}, {-X, -Y}};
  double Scale = 0.5 / std::abs(Point[Face / 2]);
  return {(Planes[Face][0] * Scale) + 0.5, (Planes[Face][1] * Scale) + 0.5, 0};
}

double Sampling::levelFromGradients() const {
  double Longest = 0;
  for (unsigned Direction : {0, 1}) {
    Vector Moved = Coordinates;
    for (unsigned Axis = 0; Axis != Dimensions; ++Axis)
      Moved[Axis] +=
          Has.Gradients
              ? S.real(Has.Gradients + (3 * Direction) + Axis)
              : differentiate(Wave, S, FirstCoordinate + Axis, Direction);
    Vector From = project(Coordinates), To = project(Moved);
    double Length = 0;
    for (unsigned Axis = 0; Axis != Texture.Axes; ++Axis)
      Length = std::hypot(Length,
                          (To[Axis] - From[Axis]) * Texture.Shape.Size[Axis]);
    Longest = std::max(Longest, Length);
  }
  return std::log2(Longest);
}

double Sampling::clampLevel(double Level) const {
  return std::fmin(std::fmax(Level, 0), Texture.Shape.Mips - 1);
}

double Sampling::level() const {
  if (Has.Code == Op::SampleCmpLevelZero)
    return 0;
  double Level = Has.Level ? S.real(Has.Level) : levelFromGradients();
  if (Has.Bias)
    Level += S.real(Has.Bias);
  if (Has.Clamp && S.has(Has.Clamp))
    Level = std::fmax(Level, S.real(Has.Clamp));
  return clampLevel(Level);
}

static int64_t applyAddressing(SamplerState::Addressing Mode, int64_t Position,
                               int64_t Size) {
  switch (Mode) {
  case SamplerState::Clamp:
    return std::clamp<int64_t>(Position, 0, Size - 1);
  case SamplerState::Wrap:
    return mod(Position, Size);
  case SamplerState::Mirror:
    return std::min(mod(Position, 2 * Size), mod(-1 - Position, 2 * Size));
  case SamplerState::Border:
    return Position;
  }
  llvm_unreachable("covered switch");
}

double Sampling::toTexels(unsigned Axis, unsigned Mip) const {
  double Position =
      project(Coordinates)[Axis] * Texture.Shape.extent(Axis, Mip);
  if (S.has(FirstOffset + Axis))
    Position += static_cast<double>(S.sint(FirstOffset + Axis));
  return Position;
}

/// A texel near the point. Bit N of \p Corner picks the far side of axis N.
TexelAddress Sampling::footprint(unsigned Mip, unsigned Corner,
                                 bool Linear) const {
  TexelAddress At = {{}, Layer, Mip};
  for (unsigned Axis = 0; Axis != Texture.Axes; ++Axis) {
    double Near = std::floor(toTexels(Axis, Mip) - (Linear ? 0.5 : 0));
    At.Position[Axis] = applyAddressing(Sampler.Address,
                                        std::lrint(Near) + (Corner >> Axis & 1),
                                        Texture.Shape.extent(Axis, Mip));
  }
  return At;
}

Texel Sampling::fetch(const TexelAddress &At) const {
  Texel Value = Texture.load(At);
  if (!Has.Compare)
    return Value;
  if (Sampler.Compare == SamplerState::None)
    S.M.fail("the sampler needs a 'compare=' option");
  double Reference = S.real(Has.Compare);
  for (double &Channel : Value) {
    const bool Results[] = {
        false, Reference<Channel, Reference <= Channel, Reference> Channel,
        Reference >= Channel};
    Channel = Results[Sampler.Compare];
  }
  return Value;
}

static void addWeighted(Texel &Sum, const Texel &Value, double Weight) {
  if (Weight != 0)
    for (auto [Total, Channel] : zip_equal(Sum, Value))
      Total += Weight * Channel;
}

Texel Sampling::filter(unsigned Mip) const {
  if (!Sampler.Linear)
    return fetch(footprint(Mip, 0, false));
  Texel Sum = {};
  for (unsigned Corner = 0; Corner != 1U << Texture.Axes; ++Corner) {
    double Weight = 1;
    for (unsigned Axis = 0; Axis != Texture.Axes; ++Axis) {
      double Position = toTexels(Axis, Mip) - 0.5;
      double Far = Position - std::floor(Position);
      Weight *= Corner >> Axis & 1 ? Far : 1 - Far;
    }
    addWeighted(Sum, fetch(footprint(Mip, Corner, true)), Weight);
  }
  return Sum;
}

Texel Sampling::sample() const {
  double Level = level();
  if (!Sampler.Linear)
    return filter(std::lround(Level));
  double Finer = std::floor(Level);
  Texel Sum = {};
  addWeighted(Sum, filter(std::lround(Finer)), 1 - (Level - Finer));
  addWeighted(Sum, filter(std::lround(std::ceil(Level))), Level - Finer);
  return Sum;
}

void Sampling::gather() const {
  // Counter-clockwise from the lower left.
  constexpr unsigned Corners[] = {2, 3, 1, 0};
  Texel Result = {};
  for (auto [Index, Corner] : enumerate(Corners)) {
    TexelAddress At = footprint(0, Corner, true);
    if (Has.Code != Op::TextureGatherRaw) {
      Result[Index] = fetch(At)[S.bits(GatherChannel) % 4];
      continue;
    }
    const uint8_t *From = Texture.locate(At);
    unsigned Size = std::min(Texture.Shape.Texels.texelSize(), 8U);
    S.set(From ? loadBits(From, Size) : 0, Index);
    S.set(1, StatusField);
  }
  if (Has.Code != Op::TextureGatherRaw)
    Texture.setResult(S, Result);
}

void Sampling::execute() const {
  constexpr unsigned Clamped = 5;
  if (Has.Code == Op::CalculateLOD)
    S.setReal(S.bits(Clamped) ? clampLevel(levelFromGradients())
                              : levelFromGradients());
  else if (is_contained(
               {Op::TextureGather, Op::TextureGatherCmp, Op::TextureGatherRaw},
               Has.Code))
    gather();
  else
    Texture.setResult(S, sample());
}

bool runshader::executeSampleOp(Op Code, const Step &S, ActiveLanes Wave) {
  const Operands *Has = find_if(
      OperandTable, [&](const Operands &Row) { return Row.Code == Code; });
  if (Has == std::end(OperandTable))
    return false;
  if (std::optional<Image> Texture = Image::open(S))
    Sampling(S, Wave, *Has, *Texture).execute();
  return true;
}
