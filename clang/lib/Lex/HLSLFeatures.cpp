//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The names that `__has_feature` knows besides Clang's.
///
//===----------------------------------------------------------------------===//

#include "clang/Basic/TargetInfo.h"
#include "clang/Lex/HLSLPreprocessor.h"
#include "clang/Lex/Preprocessor.h"

using namespace clang;

void hlsl::translateFeatureName(Preprocessor &PP) {
  auto Tokens = std::make_unique<Token[]>(2);
  PP.LexUnexpandedToken(Tokens[0]);
  unsigned Count = Tokens[0].is(tok::l_paren) ? 2 : 1;
  if (Token &Name = Tokens[1]; Count == 2) {
    PP.LexUnexpandedToken(Name);
    if (Name.is(tok::identifier) && PP.getTargetInfo().getTriple().isSPIRV() &&
        Name.getIdentifierInfo()->isStr("hlsl_vk_buffer_pointer"))
      Name.setIdentifierInfo(PP.getIdentifierInfo("enumerator_attributes"));
  }
  PP.EnterTokenStream(std::move(Tokens), Count, /*DisableMacroExpansion=*/true,
                      /*IsReinject=*/false);
}
