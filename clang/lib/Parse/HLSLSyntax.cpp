//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Sets up HLSL's keywords and `#pragma pack_matrix`.
///
//===----------------------------------------------------------------------===//

#include "clang/Parse/HLSLSyntax.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/DiagnosticParse.h"
#include "clang/Basic/DiagnosticSema.h"
#include "clang/Basic/HLSLDiagnostics/Declarations.h"
#include "clang/Lex/Pragma.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

namespace {

/// Leaves a located modifier on the translation unit, where isRowMajor finds
/// it however far the parser has looked ahead.
class PackMatrixHandler : public PragmaHandler {
public:
  explicit PackMatrixHandler(ASTContext &AST)
      : PragmaHandler("pack_matrix"), AST(AST) {}

  void HandlePragma(Preprocessor &PP, PragmaIntroducer Introducer,
                    Token &Name) override {
    SmallVector<Token, 4> Tokens;
    do
      PP.Lex(Tokens.emplace_back());
    while (!Tokens.back().isOneOf(tok::eod, tok::eof));

    const AttrInfo *Info = nullptr;
    if (Tokens.size() >= 4 && Tokens[0].is(tok::l_paren) &&
        Tokens[1].is(tok::kw_in) && Tokens[2].is(tok::r_paren))
      Info = findAttrInfo(Tokens[1].getIdentifierInfo()->getName());
    if (!Info ||
        (Info->Id != AttrId::RowMajor && Info->Id != AttrId::ColumnMajor)) {
      report(PP.getDiagnostics(), Name.getLocation(), warn_pack_matrix);
      return;
    }
    AST.getTranslationUnitDecl()->addAttr(
        createAttr(AST, Info->Id, Introducer.Loc));
  }

private:
  ASTContext &AST;
};

} // namespace

void hlsl::initializeSyntax(Sema &S) {
  registerAttributes();
  // Clang takes HLSL to have no infinity, but both targets have one.
  S.Diags.setSeverity(diag::warn_fp_nan_inf_when_disabled,
                      diag::Severity::Ignored, {});
  // DXC takes `x.template f()`, as Clang used to.
  S.Diags.setSeverity(diag::missing_template_arg_list_after_template_kw,
                      diag::Severity::Ignored, {});
  Preprocessor &PP = S.getPreprocessor();
  PP.AddPragmaHandler(new PackMatrixHandler(S.Context));

  // Clang reads `in` wherever a qualifier may stand, and makes an attribute of
  // the token's name. So a new modifier only needs that kind of token.
  for (const AttrInfo &Info : getAttrInfos())
    if (Info.Form == AttrForm::Keyword)
      PP.getIdentifierInfo(Info.Spelling)->TokenID = tok::kw_in;

  for (StringRef Name : {"char16_t", "char32_t", "wchar_t", "thread_local",
                         "typeof", "and", "and_eq", "bitand", "bitor", "compl",
                         "not", "not_eq", "or", "or_eq", "xor", "xor_eq"}) {
    IdentifierInfo *Word = PP.getIdentifierInfo(Name);
    Word->TokenID = tok::identifier;
    Word->setIsCPlusPlusOperatorKeyword(false);
    Word->setIsExtensionToken(false);
  }
}
