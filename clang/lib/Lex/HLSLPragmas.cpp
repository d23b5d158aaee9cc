//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// DXC's spelling of the pragma that turns warnings on and off.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/DiagnosticLex.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/Pragma.h"
#include "clang/Lex/Preprocessor.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;

namespace {
/// #pragma dxc diagnostic push | pop | (ignored | warning | error | fatal)
/// "-W..."
struct DiagnosticPragma : PragmaHandler {
  DiagnosticPragma() : PragmaHandler("diagnostic") {}
  void HandlePragma(Preprocessor &PP, PragmaIntroducer, Token &Name) override;
};
} // namespace

static void setSeverity(Preprocessor &PP, diag::Severity Severity,
                        SourceLocation Loc) {
  Token Tok;
  std::string Text;
  if (!PP.LexStringLiteral(Tok, Text, "pragma diagnostic",
                           /*AllowMacroExpansion=*/false))
    return;
  StringRef Group = Text;
  if (!Group.consume_front("-W")) {
    PP.Diag(Loc, diag::warn_pragma_diagnostic_invalid_option);
    return;
  }
  // A group that only DXC has is no fault: it has no warnings here.
  PP.getDiagnostics().setSeverityForGroup(diag::Flavor::WarningOrError, Group,
                                          Severity, Loc);
}

void DiagnosticPragma::HandlePragma(Preprocessor &PP, PragmaIntroducer,
                                    Token &Name) {
  SourceLocation Loc = Name.getLocation();
  Token Tok;
  PP.LexUnexpandedToken(Tok);
  StringRef Verb =
      Tok.is(tok::identifier) ? Tok.getIdentifierInfo()->getName() : "";
  auto Severity = llvm::StringSwitch<std::optional<diag::Severity>>(Verb)
                      .Case("ignored", diag::Severity::Ignored)
                      .Case("warning", diag::Severity::Warning)
                      .Case("error", diag::Severity::Error)
                      .Case("fatal", diag::Severity::Fatal)
                      .Default(std::nullopt);
  if (Severity)
    setSeverity(PP, *Severity, Loc);
  else if (Verb == "push")
    PP.getDiagnostics().pushMappings(Loc);
  else if (Verb != "pop")
    PP.Diag(Tok, diag::warn_pragma_diagnostic_invalid);
  else if (!PP.getDiagnostics().popMappings(Loc))
    PP.Diag(Tok, diag::warn_pragma_diagnostic_cannot_pop);
}

void hlsl::addDiagnosticPragma(Preprocessor &PP) {
  PP.AddPragmaHandler("dxc", new DiagnosticPragma());
}
