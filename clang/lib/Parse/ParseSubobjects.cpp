//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Parses the subobjects of a ray tracing library, such as `TriangleHitGroup
/// Group = {"", "closest"};`. They look like variables, but no code can use
/// one.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/RayTracing.h"
#include "clang/Parse/HLSLSyntax.h"
#include "clang/Parse/ParseHLSLRootSignature.h"
#include "clang/Parse/Parser.h"
#include "clang/Parse/RAIIObjectsForParser.h"
#include "clang/Sema/EnterExpressionEvaluationContext.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLRayTracing.h"
#include "clang/Sema/Lookup.h"

using namespace clang;
using namespace clang::hlsl;

static Expr *makeString(ASTContext &AST, StringRef Text, SourceLocation Loc) {
  return StringLiteral::Create(
      AST, Text, StringLiteralKind::Ordinary, /*Pascal=*/false,
      AST.getStringLiteralArrayType(AST.CharTy, Text.size()), Loc);
}

/// The text of a literal, or of a `string` variable.
static StringLiteral *findText(Expr *E) {
  auto *Name = dyn_cast<DeclRefExpr>(E->IgnoreParenImpCasts());
  auto *Variable = Name ? dyn_cast<VarDecl>(Name->getDecl()) : nullptr;
  if (Variable && Variable->getInit())
    E = Variable->getInit();
  auto *Text = dyn_cast<StringLiteral>(E->IgnoreParenImpCasts());
  return Text && Text->isOrdinary() ? Text : nullptr;
}

/// Null unless \p Value is a number that a `uint` can hold.
static Expr *makeNumber(ASTContext &AST, const APValue &Value,
                        SourceLocation Loc) {
  double Number = -1;
  if (Value.isInt())
    Number = Value.getInt().roundToDouble(Value.getInt().isSigned());
  else if (Value.isFloat())
    Number = Value.getFloat().convertToDouble();
  if (!(Number >= 0 && Number <= UINT_MAX))
    return nullptr;
  return IntegerLiteral::Create(AST, llvm::APInt(32, uint64_t(Number)),
                                AST.UnsignedIntTy, Loc);
}

/// Appends a literal for \p E, or one for each of its components. Null stands
/// for what is not constant.
static void addLiterals(ASTContext &AST, Expr *E,
                        SmallVectorImpl<Expr *> &Literals) {
  Expr::EvalResult Result;
  if (StringLiteral *Text = findText(E))
    Literals.push_back(Text);
  else if (E->isValueDependent() || !E->EvaluateAsRValue(Result, AST))
    Literals.push_back(nullptr);
  else if (!Result.Val.isVector())
    Literals.push_back(makeNumber(AST, Result.Val, E->getExprLoc()));
  else
    for (unsigned I : llvm::seq(Result.Val.getVectorLength()))
      Literals.push_back(
          makeNumber(AST, Result.Val.getVectorElt(I), E->getExprLoc()));
}

static bool checkField(Sema &S, const SubobjectType &Type, char Field,
                       const Expr *Literal, SourceLocation Loc) {
  const auto *Text = dyn_cast_if_present<StringLiteral>(Literal);
  if (Field == 'i' ? Literal && !Text
                   : Text && (Field != 'n' || Text->getLength()))
    return true;
  report(S, Loc, err_subobject_value)
      << Type.Name << (Field == 'i' ? 0 : 1 + (Field == 'n'));
  return false;
}

/// Parses `= {...}`. Returns false after an error.
static bool parseFields(Parser &P, const SubobjectType &Type,
                        SmallVectorImpl<Expr *> &Literals) {
  Sema &S = P.Actions;
  SourceLocation Loc = P.PrevTokLocation;
  auto Refuse = [&] {
    report(S, Loc, err_subobject_initializer)
        << Type.Name << unsigned(Type.Fields.size());
    return false;
  };
  P.TryConsumeToken(tok::equal);
  BalancedDelimiterTracker Braces(P, tok::l_brace);
  if (Braces.consumeOpen())
    return Refuse();

  EnterExpressionEvaluationContext Constant(
      S, Sema::ExpressionEvaluationContext::ConstantEvaluated);
  SmallVector<SourceLocation, 3> Locations;
  while (P.Tok.isNot(tok::r_brace)) {
    ExprResult Value = P.ParseAssignmentExpression();
    if (!Value.isUsable() || Value.get()->containsErrors()) {
      Braces.skipToEnd();
      return false;
    }
    addLiterals(S.Context, Value.get(), Literals);
    Locations.resize(Literals.size(), Value.get()->getExprLoc());
    if (!P.TryConsumeToken(tok::comma))
      break;
  }
  if (Braces.consumeClose())
    return false;
  if (Literals.size() != Type.Fields.size())
    return Refuse();
  return llvm::all_of(llvm::seq(Literals.size()), [&](size_t I) {
    return checkField(S, Type, Type.Fields[I], Literals[I], Locations[I]);
  });
}

/// Null after an error.
static RootSignatureAttr *parseRootSignature(Sema &S, StringLiteral *Text) {
  IdentifierInfo *Name =
      ParseHLSLRootSignature(S, llvm::dxbc::RootSignatureVersion::V1_1, Text);
  if (!Name)
    return nullptr;
  LookupResult Found(S, Name, SourceLocation(), Sema::LookupOrdinaryName);
  S.LookupQualifiedName(Found, S.CurContext);
  auto *Root = Found.getAsSingle<HLSLRootSignatureDecl>();
  return Root ? RootSignatureAttr::CreateImplicit(S.Context, Name, Root)
              : nullptr;
}

/// Parses `Name = {...}`. Returns false after an error.
static bool parseSubobject(Parser &P, const SubobjectType &Type) {
  Sema &S = P.Actions;
  if (P.expectIdentifier())
    return false;
  StringRef Name = P.Tok.getIdentifierInfo()->getName();
  SourceLocation Loc = P.ConsumeToken();
  SmallVector<Expr *, 5> Args;
  if (!parseFields(P, Type, Args))
    return false;

  auto *Declared = EmptyDecl::Create(S.Context, S.CurContext, Loc);
  if (Type.Fields == "r") {
    RootSignatureAttr *Root =
        parseRootSignature(S, cast<StringLiteral>(Args.front()));
    if (!Root)
      return false;
    Declared->addAttr(Root);
  }
  Args.insert(Args.begin(), {makeString(S.Context, Type.Name, Loc),
                             makeString(S.Context, Name, Loc)});
  Declared->addAttr(createAttr(S.Context, AttrId::Subobject, Loc, Args));
  S.CurContext->addDecl(Declared);
  return true;
}

bool hlsl::tryParseSubobjects(Parser &P) {
  auto IsSpecifier = [](const Token &T) {
    return T.isOneOf(tok::kw_static, tok::kw_const);
  };
  unsigned Specifiers = 0;
  while (IsSpecifier(P.GetLookAheadToken(Specifiers)))
    ++Specifiers;
  Token Word = P.GetLookAheadToken(Specifiers);
  const SubobjectType *Type =
      Word.is(tok::identifier)
          ? findSubobjectType(Word.getIdentifierInfo()->getName())
          : nullptr;
  // A shader's own declaration hides the built-in one.
  if (!Type ||
      P.Actions.LookupSingleName(P.getCurScope(), Word.getIdentifierInfo(),
                                 Word.getLocation(), Sema::LookupOrdinaryName))
    return false;

  for (unsigned Skipped = 0; Skipped <= Specifiers; ++Skipped)
    P.ConsumeToken();
  do {
    if (!parseSubobject(P, *Type)) {
      P.SkipUntil(tok::semi);
      return true;
    }
  } while (P.TryConsumeToken(tok::comma));
  P.ExpectAndConsumeSemi(diag::err_expected_semi_declaration);
  return true;
}
