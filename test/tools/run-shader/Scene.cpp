//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Intersects rays with triangles and boxes, and applies masks and flags.
///
//===----------------------------------------------------------------------===//

#include "Scene.h"
#include "llvm/ADT/STLExtras.h"
#include "llvm/ADT/StringExtras.h"

using namespace llvm;
using namespace runshader;

static Vector3 subtract(const Vector3 &A, const Vector3 &B) {
  return {A[0] - B[0], A[1] - B[1], A[2] - B[2]};
}

static double dot(const Vector3 &A, const Vector3 &B) {
  return (A[0] * B[0]) + (A[1] * B[1]) + (A[2] * B[2]);
}

static Vector3 cross(const Vector3 &A, const Vector3 &B) {
  return {(A[1] * B[2]) - (A[2] * B[1]), (A[2] * B[0]) - (A[0] * B[2]),
          (A[0] * B[1]) - (A[1] * B[0])};
}

Vector3 Transform::mapDirection(const Vector3 &Direction) const {
  Vector3 Result;
  for (auto [Component, Row] : zip_equal(Result, Rows))
    Component = dot({Row[0], Row[1], Row[2]}, Direction);
  return Result;
}

Vector3 Transform::mapPoint(const Vector3 &Point) const {
  Vector3 Result = mapDirection(Point);
  for (auto [Component, Row] : zip_equal(Result, Rows))
    Component += Row[3];
  return Result;
}

std::optional<Transform> Transform::invert() const {
  auto Column = [&](unsigned I) {
    return Vector3{Rows[0][I], Rows[1][I], Rows[2][I]};
  };
  double Determinant = dot(Column(0), cross(Column(1), Column(2)));
  if (Determinant == 0)
    return std::nullopt;
  Transform Inverse;
  for (auto [I, Row] : enumerate(Inverse.Rows)) {
    Vector3 Normal = cross(Column((I + 1) % 3), Column((I + 2) % 3));
    Row = {Normal[0], Normal[1], Normal[2], -dot(Normal, Column(3))};
    for (double &Element : Row)
      Element /= Determinant;
  }
  return Inverse;
}

bool Instance::applyOption(StringRef Option) {
  if (Option.consume_front("id="))
    return to_integer(Option, ID);
  if (Option.consume_front("mask="))
    return to_integer(Option, Mask);
  if (Option.consume_front("offset="))
    return to_integer(Option, HitGroupOffset);
  if (Option == "no-cull")
    CullsByFacing = false;
  else if (Option == "counterclockwise")
    IsCounterClockwise = true;
  else if (Option == "opaque" || Option == "non-opaque")
    ForcedOpacity = Option == "opaque";
  else
    return false;
  return true;
}

/// Solves Origin + T Direction = P0 + U (P1 - P0) + V (P2 - P0) by Cramer's
/// rule. The front is where the corners run clockwise, in left-handed axes.
static bool meetsTriangle(const Ray &R, ArrayRef<Vector3> Corners, Hit &H) {
  Vector3 First = subtract(Corners[1], Corners[0]);
  Vector3 Second = subtract(Corners[2], Corners[0]);
  Vector3 Start = subtract(R.Origin, Corners[0]);
  double Determinant = -dot(R.Direction, cross(First, Second));
  if (Determinant == 0)
    return false;
  double U = -dot(R.Direction, cross(Start, Second)) / Determinant;
  double V = -dot(R.Direction, cross(First, Start)) / Determinant;
  H.T = static_cast<float>(dot(Start, cross(First, Second)) / Determinant);
  H.Barycentrics = {U, V};
  H.IsFrontFace = (Determinant > 0) != H.Owner->IsCounterClockwise;
  return U >= 0 && V >= 0 && U + V <= 1 && H.T > R.TMin && H.T < R.TMax;
}

static bool meetsBox(const Ray &R, ArrayRef<Vector3> Corners, Hit &H) {
  double Entry = R.TMin, Exit = R.TMax;
  for (auto [Start, Speed, Low, High] :
       zip_equal(R.Origin, R.Direction, Corners[0], Corners[1])) {
    if (Speed == 0) {
      if (Start < Low || Start > High)
        return false;
      continue;
    }
    Entry = std::max(Entry, ((Speed > 0 ? Low : High) - Start) / Speed);
    Exit = std::min(Exit, ((Speed > 0 ? High : Low) - Start) / Speed);
  }
  H.T = Entry;
  return Entry <= Exit;
}

static bool isCulled(const Hit &H, unsigned Flags) {
  unsigned Reasons = H.IsOpaque ? CullOpaque : CullNonOpaque;
  Reasons |= H.IsTriangle ? SkipTriangles : SkipProcedural;
  if (H.IsTriangle && H.Owner->CullsByFacing)
    Reasons |= H.IsFrontFace ? CullFrontFacing : CullBackFacing;
  return Flags & Reasons;
}

/// Adds the hits with the instance that \p H names.
static void findHits(Ray R, Hit H, std::vector<Hit> &Hits) {
  R.Origin = H.Owner->WorldToObject.mapPoint(R.Origin);
  R.Direction = H.Owner->WorldToObject.mapDirection(R.Direction);
  for (const Geometry &Shapes : H.Owner->Geometries) {
    H.IsTriangle = Shapes.IsTriangles;
    H.IsOpaque = R.Flags & (ForceOpaque | ForceNonOpaque)
                     ? (R.Flags & ForceOpaque) != 0
                     : H.Owner->ForcedOpacity.value_or(Shapes.IsOpaque);
    H.PrimitiveIndex = 0;
    for (ArrayRef<Vector3> Points = Shapes.Points; !Points.empty();
         Points = Points.drop_front(Shapes.pointsPerPrimitive())) {
      if ((H.IsTriangle ? meetsTriangle : meetsBox)(R, Points, H) &&
          !isCulled(H, R.Flags))
        Hits.push_back(H);
      ++H.PrimitiveIndex;
    }
    ++H.GeometryIndex;
  }
}

Traversal::Traversal(const Scene &Instances, const Ray &Traced)
    : Traced(Traced) {
  for (auto [Index, Owner] : enumerate(Instances))
    if (Owner.Mask & Traced.Mask & 0xff)
      findHits(Traced, {&Owner, static_cast<unsigned>(Index)}, Remaining);
  std::reverse(Remaining.begin(), Remaining.end());
}

bool Traversal::proceed() {
  while (!HasEnded && !Remaining.empty()) {
    Candidate = Remaining.back();
    Remaining.pop_back();
    if (Candidate->IsTriangle ? Candidate->T >= closestT()
                              : Candidate->T > closestT())
      continue;
    if (!Candidate->IsTriangle || !Candidate->IsOpaque)
      return true;
    commit(Candidate->T);
  }
  Candidate.reset();
  return false;
}

void Traversal::commit(double T) {
  Committed = Candidate;
  Committed->T = T;
  if (Traced.Flags & AcceptFirstHit)
    end();
}
