//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Names the parts of C++ that Sema accepts and a shader cannot have.
///
//===----------------------------------------------------------------------===//

#include "Emitter.h"
#include "clang/Basic/HLSLDiagnostics/CodeGen.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
struct Refusal {
  std::string What;
  StringRef Cure;
};
} // namespace

static bool namesFunction(const Expr *E) {
  QualType T = E->getType();
  return T->isFunctionType() || T->isFunctionPointerType();
}

static Refusal describe(const Stmt *S) {
  const auto *E = dyn_cast<Expr>(S);
  const auto *Call = dyn_cast<CallExpr>(S);
  if (const FunctionDecl *Callee = Call ? Call->getDirectCallee() : nullptr)
    return {"'" + Callee->getNameAsString() + "'",
            "use one of HLSL's intrinsics"};
  if (Call || (E && namesFunction(E)))
    return {"a function as a value",
            "pass a lambda, or an object with 'operator()'"};

  switch (S->getStmtClass()) {
  case Stmt::StringLiteralClass:
  case Stmt::PredefinedExprClass:
  case Stmt::SourceLocExprClass:
    return {"a string as a value", "use an integer or an enumerator"};
  case Stmt::GotoStmtClass:
  case Stmt::IndirectGotoStmtClass:
  case Stmt::AddrLabelExprClass:
    return {"'goto'", "use 'break', 'continue' or 'return'"};
  case Stmt::CaseStmtClass:
    return {"a range of cases", "write a label for each value"};
  case Stmt::CXXTryStmtClass:
  case Stmt::CXXThrowExprClass:
    return {"an exception", "return an error code"};
  case Stmt::GCCAsmStmtClass:
  case Stmt::MSAsmStmtClass:
    return {"inline assembly", "use one of HLSL's intrinsics"};
  case Stmt::StmtExprClass:
    return {"a statement inside an expression", "call a lambda"};
  case Stmt::BinaryConditionalOperatorClass:
    return {"'?:' without its middle operand", "repeat the condition there"};
  case Stmt::CompoundLiteralExprClass:
    return {"a compound literal", "write 'T{...}'"};
  case Stmt::CXXTypeidExprClass:
    return {"'typeid'", "compare types with '__is_same'"};
  case Stmt::BuiltinBitCastExprClass:
  case Stmt::AsTypeExprClass:
    return {"a bit cast", "use 'asuint', 'asint' or 'asfloat'"};
  case Stmt::ShuffleVectorExprClass:
    return {"'__builtin_shufflevector'", "use a swizzle"};
  case Stmt::ConvertVectorExprClass:
    return {"'__builtin_convertvector'", "use a cast"};
  case Stmt::DeclRefExprClass:
    return {"a variable of the enclosing function", "pass it as an argument"};
  default:
    break;
  }
  if (E && (isa<ImaginaryLiteral, UnaryOperator>(E) ||
            E->getType()->isAnyComplexType()))
    return {"a complex number", "use a 'float2'"};
  if (const auto *Cast = dyn_cast<CastExpr>(S))
    return {"a conversion from '" +
                Cast->getSubExpr()->getType().getAsString() + "' to '" +
                Cast->getType().getAsString() + "'",
            "convert its parts one by one"};
  return {std::string("Clang's extension '") + S->getStmtClassName() + "'",
          "use standard C++17"};
}

void hlsl::reportUnsupported(FunctionEmitter &F, const Stmt *S) {
  const auto *E = dyn_cast<Expr>(S);
  // The place where the function is named says all that its call would.
  if (const auto *Call = dyn_cast<CallExpr>(S);
      Call && !Call->getDirectCallee() &&
      F.M.AST.getDiagnostics().hasErrorOccurred())
    return;
  Refusal Text = describe(S);
  report(F.M.AST.getDiagnostics(), E ? E->getExprLoc() : S->getBeginLoc(),
         err_unsupported)
      << Text.What << Text.Cure << S->getSourceRange();
}
