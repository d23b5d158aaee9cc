//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Where HLSL's preprocessor differs from C's.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_LEX_HLSLPREPROCESSOR_H
#define LLVM_CLANG_LEX_HLSLPREPROCESSOR_H

#include "clang/Basic/FileEntry.h"
#include "clang/Basic/LLVM.h"
#include "clang/Lex/Token.h"
#include "llvm/ADT/APFloat.h"
#include "llvm/ADT/STLFunctionalExtras.h"
#include <vector>

namespace clang {
class MacroArgs;
class MacroInfo;
class Preprocessor;
} // namespace clang

namespace clang::hlsl {

/// Looks for an included file that Clang's own search has missed, as DXC on
/// Windows does: a backslash is a separator, letter case does not count, and
/// the folders of all the including files are searched.
OptionalFileEntryRef findIncludeAsOnWindows(Preprocessor &PP,
                                            SourceLocation NameLoc,
                                            StringRef Name);

/// Returns \p Args with those that \p Macro pastes expanded, as FXC would have
/// them. This takes ownership of \p Args.
MacroArgs *expandPastedArguments(Preprocessor &PP, const MacroInfo &Macro,
                                 MacroArgs *Args);

/// After `__has_feature`: if the operand is a feature of ours, replaces it by
/// one that Clang always has.
void translateFeatureName(Preprocessor &PP);

/// Adds `#pragma dxc diagnostic`.
void addDiagnosticPragma(Preprocessor &PP);

/// Makes it a fatal error for includes and macros to grow out of all bounds.
void limitExpansion(Preprocessor &PP);

/// Returns what \p Expand makes of the macro argument that starts at \p
/// Written, or an empty argument once those bounds are passed.
const std::vector<Token> &expandArgumentWithinLimits(
    Preprocessor &PP, const Token *Written,
    llvm::function_ref<const std::vector<Token> &()> Expand);

/// FXC spells infinity 1.#INF. This follows the "1.".
inline constexpr llvm::StringLiteral InfinitySuffix = "#INF";

inline bool isInfinityLiteral(const Token &Literal) {
  return Literal.getLiteralData() &&
         StringRef(Literal.getLiteralData(), Literal.getLength())
             .ends_with(InfinitySuffix);
}

/// Sets \p Result to \p Text, such as `0.25`, in the format that it has. Unset
/// if that takes APFloat's own reader.
std::optional<llvm::APFloat::opStatus> readShortDecimal(StringRef Text,
                                                        llvm::APFloat &Result);

/// The tokens that the macro \p Name would now give at \p Loc.
SmallVector<Token> expandMacro(Preprocessor &PP, IdentifierInfo *Name,
                               SourceLocation Loc);

} // namespace clang::hlsl

#endif // LLVM_CLANG_LEX_HLSLPREPROCESSOR_H
