//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warns of what hlsl-specs 0036, 0037 and 0042 remove from the language.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLDEPRECATIONS_H
#define LLVM_CLANG_SEMA_HLSLDEPRECATIONS_H

#include "clang/Basic/SourceLocation.h"

namespace clang {
class CXXRecordDecl;
class HLSLBufferDecl;
class ParmVarDecl;
class Sema;
} // namespace clang

namespace clang::hlsl {

void warnOfUniform(Sema &S, SourceLocation Keyword);
void warnOfInterface(Sema &S, SourceLocation Keyword);
void warnOfDeprecations(Sema &S, const HLSLBufferDecl &Buffer);
void warnOfDeprecations(Sema &S, const CXXRecordDecl &Record);
void warnOfDeprecations(Sema &S, const ParmVarDecl &Param);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLDEPRECATIONS_H
