//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Looks up the rows of Stages.def, and makes sets of stages.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TRANSFORMS_SHADER_STAGES_H
#define LLVM_TRANSFORMS_SHADER_STAGES_H

#include "llvm/ADT/ArrayRef.h"
#include "llvm/ADT/StringRef.h"
#include "llvm/TargetParser/Triple.h"
#include <string>

namespace llvm::shader {

namespace StageTrait {
enum : uint8_t {
  /// It trades values with its neighbours through signatures.
  Graphics = 1 << 0,
  /// It runs in thread groups, with group-shared memory and barriers.
  Groups = 1 << 1,
  /// Its lanes form quads, and so can take derivatives.
  Quads = 1 << 2,
  RayTracing = 1 << 3,
  /// No function has this stage.
  NoEntryPoint = 1 << 4,
};
} // namespace StageTrait

/// The columns of Stages.def that mean the same to the front end and to every
/// target.
struct StageInfo {
  Triple::EnvironmentType Id;
  StringLiteral Profile;
  unsigned Model;
  unsigned Traits;
  StringLiteral ImpliedBy;

  /// Such as "pixel".
  StringRef getName() const { return Triple::getEnvironmentTypeName(Id); }
  bool has(unsigned Trait) const { return Traits & Trait; }
};

ArrayRef<StageInfo> getStages();
/// Null if the environment is no stage.
const StageInfo *findStage(Triple::EnvironmentType Id);
/// The stage that `[shader(Name)]` names, in any letter case; else null.
const StageInfo *findStageByName(StringRef Name);
const StageInfo *findStageByProfile(StringRef Profile);
const StageInfo &getStageInfo(Triple::EnvironmentType Id);

/// The position of \p Stage in Stages.def, and so in an array of one column.
inline size_t getStageRow(Triple::EnvironmentType Stage) {
  return &getStageInfo(Stage) - getStages().data();
}

inline bool hasTrait(Triple::EnvironmentType Stage, unsigned Trait) {
  return getStageInfo(Stage).has(Trait);
}

/// Stands for \p Stage in a set of stages, with the bit that DXIL gives it.
constexpr unsigned getStageBit(Triple::EnvironmentType Stage) {
  return 1U << (Stage - Triple::Pixel);
}

constexpr unsigned getStagesWith(unsigned Trait) {
  using namespace StageTrait;
  unsigned Set = 0;
#define SHADER_STAGE(Id, Profile, Model, Traits, ...)                          \
  Set |= (Traits) & Trait ? getStageBit(Triple::Id) : 0;
#include "llvm/Transforms/Shader/Stages.def"
  return Set;
}

/// Sets of stages: one for each row, and one for each trait.
namespace StageSet {
enum : uint16_t {
#define SHADER_STAGE(Id, ...) Id = getStageBit(Triple::Id),
#include "llvm/Transforms/Shader/Stages.def"
  Graphics = getStagesWith(StageTrait::Graphics),
  Groups = getStagesWith(StageTrait::Groups),
  Quads = getStagesWith(StageTrait::Quads),
  RayTracing = getStagesWith(StageTrait::RayTracing),
  Any = 0xffff,
};
} // namespace StageSet

/// The stages of \p Set in words: "pixel and compute shaders".
std::string describeStages(unsigned Set);

} // namespace llvm::shader

#endif // LLVM_TRANSFORMS_SHADER_STAGES_H
