//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The declaration syntax of HLSL that Clang's parser lacks.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_PARSE_HLSLSYNTAX_H
#define LLVM_CLANG_PARSE_HLSLSYNTAX_H

#include "llvm/ADT/STLFunctionalExtras.h"

namespace clang {
class Decl;
class Declarator;
class DeclSpec;
class ParsedAttributes;
class Parser;
class Scope;
class Sema;
class SourceLocation;
class StringLiteral;
} // namespace clang

namespace clang::hlsl {

/// Sets up HLSL's keywords, attributes and pragmas. Must run before the first
/// token is read.
void initializeSyntax(Sema &S);

// ParseHLSLSpecifiers.cpp

/// Turns the contextual keywords that start a declaration into keywords, and
/// returns whether there were any.
bool retagModifiers(Parser &P);

/// Parses declaration specifiers with HLSL's modifiers among them. \p IsTypeId
/// says that they declare nothing, as in a template argument.
void parseSpecifiers(Parser &P, DeclSpec &DS, bool IsTypeId,
                     llvm::function_ref<void()> ParseCXXSpecifiers);

// ParseHLSLAttributes.cpp

/// Parses any number of `[name(...)]` and `[[name(...)]]`.
void parseAttributes(Parser &P, ParsedAttributes &Attrs);

/// Makes `struct [[raypayload]]` of `struct [raypayload]`, since Clang takes
/// only double brackets there.
void doublePayloadBrackets(Parser &P);

/// Parses one `[[...]]` if it holds HLSL's attributes rather than C++'s.
bool tryParseDoubleBrackets(Parser &P, ParsedAttributes &Attrs,
                            SourceLocation *End);

/// Parses semantics, `register` and `packoffset`, each after its colon. In a
/// class, the colon of a bit-field or a constructor is left alone.
void parseAnnotations(Parser &P, ParsedAttributes &Attrs, bool InClass);

/// Reads `discard` as an attribute of the empty statement that follows it.
void tryParseDiscard(Parser &P, ParsedAttributes &Attrs);

/// The scope to parse an `if` in. After an `else` that leaves out the empty
/// scopes of the `if` before, which every look-up would have to pass through.
Scope *getScopeForIf(Parser &P);

// ParseHLSLGlobals.cpp

Decl *parseBuffer(Parser &P, SourceLocation &End, ParsedAttributes &Attrs);

/// Skips the first word of `shared cbuffer`, which only effects gave a meaning.
void skipSharedBeforeBuffer(Parser &P);

/// Skips a technique or a state object of the effect framework.
bool trySkipEffect(Parser &P);

/// Skips an effect's `<...>` here, or after the name that starts here.
void skipEffectAnnotation(Parser &P);
void skipEffectAnnotationAfterName(Parser &P);

/// Skips the annotation and the state block after the declarator \p D.
void skipEffectState(Parser &P, const Declarator &D);

/// Takes back the disguise in which parseAnnotations leaves the colon of a
/// range-based `for`. False if the token is a real `requires`.
bool restoreRangeColon(Parser &P);

// ParseSubobjects.cpp

/// Parses a declaration of ray tracing subobjects, if one starts here.
bool tryParseSubobjects(Parser &P);

// ParseRootSignature.cpp

/// Reports the first thing in a root signature that is no token.
bool checkRootSignatureTokens(Sema &S, const StringLiteral &Text);

/// In the root signature that was parsed from \p Text, takes back the flags
/// that Clang fills in where the text has none. DXC writes none there.
void clearUnwrittenFlags(Sema &S, IdentifierInfo *Name,
                         const StringLiteral &Text);

/// Attaches the root signature of -rootsig-define to the translation unit,
/// once that has been read.
void parseRootSignatureMacro(Sema &S);

} // namespace clang::hlsl

#endif // LLVM_CLANG_PARSE_HLSLSYNTAX_H
