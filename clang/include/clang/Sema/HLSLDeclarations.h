//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Semantic analysis of HLSL's attributes and global declarations.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLDECLARATIONS_H
#define LLVM_CLANG_SEMA_HLSLDECLARATIONS_H

namespace clang {
class Decl;
class FunctionDecl;
class QualType;
class Sema;
class SourceLocation;
class VarDecl;
} // namespace clang

namespace clang::hlsl {

struct AttrInfo;

/// Has Sema check and attach the attributes of HLSLAttributes.def, which the
/// parser hands to it as keywords.
void registerAttributes();

/// Reports the feature that \p Subjects names, if it is not supported.
bool diagnoseUnsupported(Sema &S, SourceLocation Loc, unsigned Subjects);

/// Checks that a modifier such as `row_major` suits the type \p T.
bool checkModifiedType(Sema &S, SourceLocation Loc, const AttrInfo &Info,
                       QualType T);

/// Gives uniform data its `const hlsl_constant` type.
void actOnVariable(Sema &S, VarDecl *VD);

/// Whether \p VD needs no initializer and gets no default one.
bool isInitializedElsewhere(const VarDecl *VD);

/// Lets a static data member of any type be initialized in its class.
void allowInClassInitializer(VarDecl *VD);

/// Checks a variable once its initializer is known.
void finishVariable(Sema &S, VarDecl *VD);

/// Checks the registers of a variable or a constant buffer.
void checkRegisters(Sema &S, const Decl *D);

void checkFunction(Sema &S, const FunctionDecl *FD);

/// Requires the types of the `out` and array parameters of the definition \p FD
/// to be complete. Clang takes them for references, but they are objects.
void requireCompleteParameters(Sema &S, FunctionDecl *FD);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLDECLARATIONS_H
