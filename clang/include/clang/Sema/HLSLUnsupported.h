//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lets a file hold work graphs, shader model 6.9 and other unsupported code,
/// as long as the entry point that is compiled does not use it.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLUNSUPPORTED_H
#define LLVM_CLANG_SEMA_HLSLUNSUPPORTED_H

#include "clang/AST/DeclGroup.h"
#include <functional>

namespace clang {
class LookupResult;
class Sema;
} // namespace clang

namespace clang::hlsl {

/// Lives while one declaration at file scope is read. From its first
/// unsupported feature on nothing is reported, and it is then set aside.
class DeclarationScope {
public:
  explicit DeclarationScope(Sema &S);
  DeclarationScope(const DeclarationScope &) = delete;
  DeclarationScope &operator=(const DeclarationScope &) = delete;
  ~DeclarationScope();

  /// Sets \p Declared aside if it has such a feature, or reports that feature
  /// if the shader cannot do without it.
  void finish(DeclGroupRef Declared);

  /// Runs \p Report, which gives the error for a feature at \p Loc, now or in
  /// finish.
  static void reportUnsupported(Sema &S, SourceLocation Loc,
                                std::function<void()> Report);

private:
  Sema &S;
  DeclarationScope *Outer;
  SourceLocation FeatureLoc;
  std::function<void()> Deferred;
};

/// Counts a name whose every meaning was set aside as such a feature.
void checkIsNotSetAside(Sema &S, const LookupResult &Found);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLUNSUPPORTED_H
