//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Decides whether a reference can stand for a copy-in, copy-out parameter.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_TOOLS_HLSL_MIGRATE_ALIASING_H
#define LLVM_CLANG_TOOLS_HLSL_MIGRATE_ALIASING_H

#include "Unit.h"

namespace clang::migrate {

class AliasAnalysis {
public:
  /// Why passing argument \p Index of \p Site by reference might change what
  /// the shader computes; empty if it cannot.
  StringRef findObstacle(const CallSite &Site, unsigned Index);

private:
  /// What a function, and all that it calls, may touch besides its parameters.
  struct Footprint {
    llvm::SmallPtrSet<const VarDecl *, 8> Globals;
    /// Has a barrier or an atomic, or uses a resource.
    bool MeetsOtherThreads = false;
    bool IsUndefined = false;
  };

  const Footprint &getFootprint(const FunctionDecl *Root);

  std::map<const Decl *, Footprint> Footprints;
};

} // namespace clang::migrate

#endif // LLVM_CLANG_TOOLS_HLSL_MIGRATE_ALIASING_H
