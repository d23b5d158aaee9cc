//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lets `min`, `max` and `asuint` of scalars be constant expressions, as in
/// DXC, by giving them a body. Only the constant evaluator reads it.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/AST/ExprCXX.h"

using namespace clang;
using namespace clang::hlsl::library;

namespace {
class BodyBuilder {
public:
  explicit BodyBuilder(FunctionDecl &FD) : FD(FD), AST(FD.getASTContext()) {}

  Expr *buildChoice(BinaryOperatorKind Beats) const;
  Expr *buildBitCast() const;

private:
  Expr *refer(unsigned Index) const;
  Expr *read(unsigned Index) const;
  Expr *test(Expr *Left, BinaryOperatorKind Opcode, Expr *Right) const;

  FunctionDecl &FD;
  ASTContext &AST;
};
} // namespace

Expr *BodyBuilder::refer(unsigned Index) const {
  ParmVarDecl *Param = FD.getParamDecl(Index);
  return DeclRefExpr::Create(AST, {}, {}, Param,
                             /*RefersToEnclosingVariableOrCapture=*/false,
                             FD.getLocation(), Param->getType(), VK_LValue);
}

Expr *BodyBuilder::read(unsigned Index) const {
  Expr *Param = refer(Index);
  return ImplicitCastExpr::Create(AST, Param->getType(), CK_LValueToRValue,
                                  Param, /*BasePath=*/nullptr, VK_PRValue, {});
}

Expr *BodyBuilder::test(Expr *Left, BinaryOperatorKind Opcode,
                        Expr *Right) const {
  return BinaryOperator::Create(AST, Left, Right, Opcode, AST.BoolTy,
                                VK_PRValue, OK_Ordinary, FD.getLocation(), {});
}

/// `y` if it beats `x` or if `x` is NaN, else `x`.
Expr *BodyBuilder::buildChoice(BinaryOperatorKind Beats) const {
  Expr *TakesY = test(test(read(1), Beats, read(0)), BO_LOr,
                      test(read(0), BO_NE, read(0)));
  return new (AST)
      ConditionalOperator(TakesY, {}, read(1), {}, read(0), FD.getReturnType(),
                          VK_PRValue, OK_Ordinary);
}

Expr *BodyBuilder::buildBitCast() const {
  QualType T = FD.getReturnType();
  return new (AST) BuiltinBitCastExpr(T, VK_PRValue, CK_LValueToRValueBitCast,
                                      refer(0), AST.getTrivialTypeSourceInfo(T),
                                      FD.getLocation(), FD.getLocation());
}

void hlsl::library::addConstantBody(FunctionDecl &FD, const LibraryRow &Row) {
  if (!FD.getReturnType()->isArithmeticType())
    return;
  BodyBuilder Builder(FD);
  Expr *Result;
  if (Row.Name == "min" || Row.Name == "max")
    Result = Builder.buildChoice(Row.Name == "min" ? BO_LT : BO_GT);
  else if (Row.Name == "asuint" && !FD.getParamDecl(0)->getType()->isHalfType())
    Result = Builder.buildBitCast();
  else
    return;
  ASTContext &AST = FD.getASTContext();
  Stmt *Return = ReturnStmt::Create(AST, FD.getLocation(), Result,
                                    /*NRVOCandidate=*/nullptr);
  FD.setConstexprKind(ConstexprSpecKind::Constexpr);
  FD.setBody(CompoundStmt::Create(AST, Return, {}, FD.getLocation(),
                                  FD.getLocation()));
}
