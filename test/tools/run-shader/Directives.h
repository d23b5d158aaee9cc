//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What the comments of a test say about compiling and running it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_TEST_TOOLS_RUN_SHADER_DIRECTIVES_H
#define LLVM_TEST_TOOLS_RUN_SHADER_DIRECTIVES_H

#include "Resources.h"
#include "Scene.h"
#include <set>

namespace runshader {

enum class Target { DXIL, SPIRV };

llvm::StringRef getTargetName(Target T);

/// One entry point to compile.
struct Stage {
  std::string Profile;
  std::string Entry;
  /// The source of a library that is linked in; empty for the test itself.
  std::string File = {};
};

/// One record of a shader table. A name is empty if there is no such shader.
struct ShaderRecord {
  /// The ray generation, miss, callable or closest-hit shader.
  std::string Shader;
  std::string AnyHit;
  std::string Intersection;
  Bytes Data;
};

/// The constant buffer that holds the data of the running shader's record.
constexpr Register RecordRegister = {'b', 0, 9};

struct ShaderTables {
  std::vector<ShaderRecord> RayGeneration, Miss, HitGroups, Callable;
};

/// The one spelling of a semantic: in capitals, and with its index.
std::string normalizeSemantic(llvm::StringRef Name);

struct Directives {
  /// False if the test leaves this target out.
  bool Enabled = true;
  std::vector<std::string> Flags;
  std::vector<Stage> Stages = {{"cs_6_2", "main"}};
  std::array<unsigned, 3> Groups = {1, 1, 1};
  /// If not zero, the stages draw this many vertices instead of a dispatch.
  unsigned Vertices = 0;
  unsigned ViewID = 0;
  double Tolerance = 1e-4;
  /// Why dxil-spirv cannot take the test, or why its output cannot be run.
  std::string CannotTranslate;
  std::string CannotRunTranslated;
  ResourceSet Resources;
  std::map<Register, ValueList> Expectations;
  std::map<Register, Scene> Scenes;
  ShaderTables Tables;
  /// What all mesh groups put out, and what they should, by normalized name.
  std::map<std::string, Bytes> MeshOutputs;
  std::map<std::string, ValueList> MeshExpectations;
  std::set<unsigned> ErrorLines;
  std::set<unsigned> WarningLines;
};

llvm::Expected<Directives> readDirectives(llvm::StringRef Path, Target T);

} // namespace runshader

#endif // LLVM_TEST_TOOLS_RUN_SHADER_DIRECTIVES_H
