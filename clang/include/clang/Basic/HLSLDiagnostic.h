//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The diagnostics that the fork adds to Clang's.
///
/// Each subject lists its own in HLSLDiagnostics/<Subject>.def, which
/// HLSLDiagnostics/<Subject>.h includes inside namespace clang::hlsl. The texts
/// are in Clang's format (%0, %select, %s). A warning's group is a new name or
/// one of Clang's.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_BASIC_HLSLDIAGNOSTIC_H
#define LLVM_CLANG_BASIC_HLSLDIAGNOSTIC_H

#include "clang/Basic/Diagnostic.h"
#include "clang/Basic/DiagnosticIDs.h"
#include "llvm/ADT/SmallVector.h"
#include "llvm/ADT/StringRef.h"

namespace clang::hlsl {

struct DiagInfo {
  DiagnosticIDs::Class Class;
  diag::Severity DefaultSeverity;
  llvm::StringLiteral Group;
  llvm::StringLiteral Text;
};

inline constexpr bool OnByDefault = true;
inline constexpr bool OffByDefault = false;

using DiagRegistrar =
    llvm::function_ref<unsigned(DiagnosticIDs::CustomDiagDesc)>;

/// Makes all of the fork's diagnostics known to \p IDs, unless they are.
/// \p Register adds one, and returns its number.
void registerDiagnostics(DiagnosticIDs &IDs, DiagRegistrar Register);
void registerDiagnostics(DiagnosticIDs &IDs);

/// Returns the number by which \p Diags knows \p Info, for the functions of
/// Clang that take one.
unsigned getDiagID(const DiagnosticsEngine &Diags, const DiagInfo &Info);

inline DiagnosticBuilder report(DiagnosticsEngine &Diags, SourceLocation Loc,
                                const DiagInfo &Info) {
  return Diags.Report(Loc, getDiagID(Diags, Info));
}

/// Reports through Sema, so that an error during template argument deduction is
/// a substitution failure, and instantiations are noted.
template <typename SemaT>
auto report(SemaT &S, SourceLocation Loc, const DiagInfo &Info)
    -> decltype(S.Diag(Loc, getDiagID(S.getDiagnostics(), Info))) {
  return S.Diag(Loc, getDiagID(S.getDiagnostics(), Info));
}

inline bool isIgnored(const DiagnosticsEngine &Diags, SourceLocation Loc,
                      const DiagInfo &Info) {
  return Diags.isIgnored(getDiagID(Diags, Info), Loc);
}

/// Returns what \p DiagID stands for, or null if it is one of Clang's.
const DiagInfo *getDiagInfo(unsigned DiagID);

/// Appends the fork's warnings in \p Group, and returns whether there are any.
bool getWarningsInGroup(DiagnosticIDs &IDs, StringRef Group,
                        SmallVectorImpl<diag::kind> &Warnings);

} // namespace clang::hlsl

#define HLSL_DIAGNOSTIC(Name, Class, Level, Group, Text)                       \
  inline constexpr ::clang::hlsl::DiagInfo Name{::clang::DiagnosticIDs::Class, \
                                                Level, Group, Text};
#define HLSL_ERROR(Name, Text)                                                 \
  HLSL_DIAGNOSTIC(Name, CLASS_ERROR, ::clang::diag::Severity::Error, "", Text)
/// An error after which nothing more is reported.
#define HLSL_FATAL(Name, Text)                                                 \
  HLSL_DIAGNOSTIC(Name, CLASS_ERROR, ::clang::diag::Severity::Fatal, "", Text)
#define HLSL_WARNING(Name, Group, IsOn, Text)                                  \
  HLSL_DIAGNOSTIC(Name, CLASS_WARNING,                                         \
                  (IsOn) ? ::clang::diag::Severity::Warning                    \
                         : ::clang::diag::Severity::Ignored,                   \
                  Group, Text)
#define HLSL_NOTE(Name, Text)                                                  \
  HLSL_DIAGNOSTIC(Name, CLASS_NOTE, ::clang::diag::Severity::Fatal, "", Text)

#endif // LLVM_CLANG_BASIC_HLSLDIAGNOSTIC_H
