//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// An acceleration structure as a short list of triangles and boxes, and the
/// search of a ray through it by the rules that Direct3D and Vulkan share.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_SCENE_H
#define LLVM_TEST_TOOLS_RUN_SHADER_SCENE_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include <array>
#include <optional>
#include <vector>

namespace runshader {

using Vector3 = std::array<double, 3>;

/// Three rows of an affine map; the last column is the translation.
struct Transform {
  std::array<std::array<double, 4>, 3> Rows = {
      {{1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, 1, 0}}};

  Vector3 mapDirection(const Vector3 &Direction) const;
  Vector3 mapPoint(const Vector3 &Point) const;
  std::optional<Transform> invert() const;
};

struct Geometry {
  bool IsTriangles = true;
  bool IsOpaque = false;
  /// Three for a triangle; the low and the high corner for a box.
  std::vector<Vector3> Points;

  unsigned pointsPerPrimitive() const { return IsTriangles ? 3 : 2; }
};

struct Instance {
  unsigned ID = 0;
  unsigned Mask = 0xff;
  unsigned HitGroupOffset = 0;
  bool CullsByFacing = true;
  bool IsCounterClockwise = false;
  std::optional<bool> ForcedOpacity;
  Transform ObjectToWorld, WorldToObject;
  std::vector<Geometry> Geometries;

  /// Applies one option of an `instance` line. Returns false if it is none.
  bool applyOption(llvm::StringRef Option);
};

using Scene = std::vector<Instance>;

enum RayFlag : unsigned {
  ForceOpaque = 0x1,
  ForceNonOpaque = 0x2,
  AcceptFirstHit = 0x4,
  SkipClosestHit = 0x8,
  CullBackFacing = 0x10,
  CullFrontFacing = 0x20,
  CullOpaque = 0x40,
  CullNonOpaque = 0x80,
  SkipTriangles = 0x100,
  SkipProcedural = 0x200,
};

struct Ray {
  Vector3 Origin = {}, Direction = {};
  double TMin = 0, TMax = 0;
  unsigned Flags = 0, Mask = 0;
};

/// A triangle that a ray meets, or a box that it passes through.
struct Hit {
  const Instance *Owner = nullptr;
  unsigned InstanceIndex = 0, GeometryIndex = 0, PrimitiveIndex = 0;
  bool IsTriangle = false, IsOpaque = false, IsFrontFace = false;
  /// For a box that is not committed, where the ray enters it.
  double T = 0;
  std::array<double, 2> Barycentrics = {};
};

/// Visits the primitives in the order of the scene, not of their distance.
class Traversal {
public:
  Traversal() = default;
  Traversal(const Scene &Instances, const Ray &Traced);

  /// Goes on to the next candidate that a shader has to judge, and commits the
  /// opaque triangles on the way. Returns false at the end.
  bool proceed();
  /// Makes the candidate the closest hit so far.
  void commit(double T);
  void end() { HasEnded = true; }

  /// Whether a hit at this distance would be the closest.
  bool accepts(double T) const { return T >= Traced.TMin && T <= closestT(); }
  double closestT() const { return Committed ? Committed->T : Traced.TMax; }

  Ray Traced;
  std::optional<Hit> Candidate, Committed;
  bool HasEnded = false;

private:
  /// The last is the next.
  std::vector<Hit> Remaining;
};

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_SCENE_H
