//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// What HLSL's modifiers and attributes say about declarations and statements.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLDECLATTRS_H
#define LLVM_CLANG_SEMA_HLSLDECLATTRS_H

#include "llvm/TargetParser/Triple.h"

namespace clang {
class ASTContext;
class AttributedStmt;
class Decl;
class FunctionDecl;
class Stmt;
class VarDecl;
} // namespace clang

namespace clang::hlsl {

bool isPrecise(const Decl *D);

/// Whether the host supplies \p VD: a global or a constant-buffer member that
/// is neither static, groupshared nor a specialization constant.
bool isUniform(const VarDecl *VD);

/// Whether \p VD has vk::constant_id. Its initializer is only a default.
bool isSpecConstant(const VarDecl *VD);

/// Whether \p S, an AttributedStmt, is `discard;`.
bool isDiscard(const Stmt *S);

/// Whether \p FD is named by -E or has the attributes of a shader stage.
bool isEntryPoint(const FunctionDecl *FD);

/// The stage of an entry point: from the target, else from its attributes and
/// semantics. Unknown if nothing tells.
llvm::Triple::EnvironmentType getStage(const FunctionDecl *Entry);

/// Whether a semantic on the result or an `out` parameter of \p FD starts with
/// \p Prefix, in any letter case.
bool hasOutput(const FunctionDecl *FD, llvm::StringRef Prefix);

bool isExported(const FunctionDecl *FD);

struct ControlHints {
  bool Unroll = false;
  /// 0 if none is given.
  unsigned UnrollCount = 0;
  bool Loop = false;
  bool Branch = false;
  bool Flatten = false;
};

ControlHints getControlHints(const ASTContext &AST, const AttributedStmt &S);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLDECLATTRS_H
