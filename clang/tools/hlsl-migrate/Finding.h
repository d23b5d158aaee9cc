//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// A rewrite or a report that one translation unit asks for, at one position in
/// a file.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_MIGRATE_FINDING_H
#define LLVM_CLANG_TOOLS_HLSL_MIGRATE_FINDING_H

#include "clang/Basic/LLVM.h"
#include "llvm/ADT/ArrayRef.h"
#include <string>
#include <tuple>
#include <vector>

namespace clang::migrate {

/// In the order in which overlapping rewrites are made.
enum class Kind : uint8_t {
  CastArgument,
  Call,
  ConstMethod,
  Initializer,
  Parameter,
  /// Still compiles, but computes something else. It is only ever left.
  Meaning,
  Other,
};

struct SourcePosition {
  /// A real path.
  std::string File;
  unsigned Offset = 0;
  /// Tells apart the places that one macro expands to.
  unsigned SpellingOffset = 0;

  auto tie() const { return std::tie(File, Offset, SpellingOffset); }
  bool operator<(const SourcePosition &Other) const {
    return tie() < Other.tie();
  }
  bool operator==(const SourcePosition &Other) const {
    return tie() == Other.tie();
  }
};

struct Edit {
  std::string File;
  unsigned Offset = 0;
  unsigned Length = 0;
  /// Its lines end in "\n", whatever the file's do.
  std::string Text;

  auto tie() const { return std::tie(File, Offset, Length, Text); }
  bool operator==(const Edit &Other) const { return tie() == Other.tie(); }
};

/// Each instance of a template, and each shader that includes a header, has its
/// own finding for a place. The place is rewritten only if they all agree.
struct Finding {
  Kind What = Kind::Other;
  SourcePosition At;
  /// Whether this translation unit asks for a change. If not, Edits is the one
  /// change that it could bear.
  bool Needed = false;
  /// Any change suits it: a parameter of a function that it never calls.
  bool Indifferent = false;
  std::vector<Edit> Edits;
  /// Why no change can be made; empty if one can.
  std::string Obstacle;
  /// The function or macro that changes, every use of which must be known.
  std::string Changes;
  /// Places that must change together with this one.
  std::vector<SourcePosition> Siblings;
};

/// The places that are rewritten now, and those that are left with an Obstacle.
struct Decision {
  std::vector<Finding> Rewritten;
  std::vector<Finding> Left;
};

/// Rewrites that overlap an earlier one are in neither list: they are found
/// again once that one has been made.
Decision decide(ArrayRef<const Finding *> Findings);

} // namespace clang::migrate

#endif // LLVM_CLANG_TOOLS_HLSL_MIGRATE_FINDING_H
