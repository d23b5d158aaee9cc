//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Moves the evaluation of expressions in front of their statement.
///
//===----------------------------------------------------------------------===//

#include "Hoisting.h"
#include "clang/Lex/Lexer.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLVariables.h"

using namespace clang;
using namespace clang::migrate;

bool migrate::anyNode(const Stmt *S,
                      llvm::function_ref<bool(const Stmt *)> Matches) {
  if (!S)
    return false;
  if (Matches(S))
    return true;
  if (const auto *Out = dyn_cast<HLSLOutArgExpr>(S))
    return anyNode(Out->getArgLValue(), Matches);
  if (const auto *Opaque = dyn_cast<OpaqueValueExpr>(S))
    return anyNode(Opaque->getSourceExpr(), Matches);
  if (const auto *Default = dyn_cast<CXXDefaultArgExpr>(S))
    return anyNode(Default->getExpr(), Matches);
  if (const auto *Default = dyn_cast<CXXDefaultInitExpr>(S))
    return anyNode(Default->getExpr(), Matches);
  if (const auto *List = dyn_cast<InitListExpr>(S);
      List && List->getSyntacticForm())
    S = List->getSyntacticForm();
  return llvm::any_of(S->children(), [&](const Stmt *Child) {
    return anyNode(Child, Matches);
  });
}

const VarDecl *migrate::getNamedVariable(const Stmt *S) {
  const ValueDecl *D = nullptr;
  if (const auto *Name = dyn_cast<DeclRefExpr>(S))
    D = Name->getDecl();
  else if (const auto *Member = dyn_cast<MemberExpr>(S))
    D = Member->getMemberDecl();
  const auto *VD = dyn_cast_or_null<VarDecl>(D);
  return VD ? VD->getCanonicalDecl() : nullptr;
}

const CXXRecordDecl *migrate::getOwnClass(QualType T) {
  if (T.isNull())
    return nullptr;
  T = QualType(T.getNonReferenceType()->getBaseElementTypeUnsafe(), 0);
  const CXXRecordDecl *Class = T->getAsCXXRecordDecl();
  return Class && !hlsl::getResourceInfo(T) ? Class->getDefinition() : nullptr;
}

/// Lists and copies of arrays make calls that anyNode does not visit.
static bool mayCallUnseen(const Stmt *S) {
  auto HasCode = [](const Expr *E) {
    const CXXRecordDecl *Class = getOwnClass(E->getType());
    return Class &&
           (!Class->isTrivial() || Class->hasUserDeclaredConstructor() ||
            !Class->getVisibleConversionFunctions().empty());
  };
  if (const auto *List = dyn_cast<InitListExpr>(S))
    return HasCode(List) ||
           llvm::any_of(
               (List->getSyntacticForm() ? List->getSyntacticForm() : List)
                   ->inits(),
               HasCode);
  const auto *Cast = dyn_cast<CastExpr>(S);
  return Cast && Cast->getCastKind() == CK_HLSLArrayRValue && HasCode(Cast);
}

static bool writes(const Stmt *S) {
  if (mayCallUnseen(S))
    return true;
  if (const auto *Binary = dyn_cast<BinaryOperator>(S))
    return Binary->isAssignmentOp();
  if (const auto *Unary = dyn_cast<UnaryOperator>(S))
    return Unary->isIncrementDecrementOp();
  if (const auto *Construct = dyn_cast<CXXConstructExpr>(S))
    return !Construct->getConstructor()->isTrivial();
  const auto *Call = dyn_cast<CallExpr>(S);
  if (!Call)
    return isa<HLSLOutArgExpr>(S);
  const FunctionDecl *Callee = Call->getDirectCallee();
  if (!Callee || !hlsl::isLibraryFunction(Callee))
    return true;
  std::string Name = Callee->getNameAsString();
  return Call->getType()->isVoidType() || Name == "Consume" ||
         StringRef(Name).ends_with("Counter");
}

bool migrate::mayWrite(const Stmt *S) { return anyNode(S, writes); }

bool migrate::isUnaffectedBy(const Stmt *S, const Stmt *Other) {
  if (mayWrite(S))
    return false;
  if (!mayWrite(Other))
    return true;
  bool IsIndirect = anyNode(Other, [](const Stmt *Node) {
    const VarDecl *VD = getNamedVariable(Node);
    const CXXRecordDecl *Class = VD ? getOwnClass(VD->getType()) : nullptr;
    if (Class && Class->isLambda())
      return true;
    return VD && VD->getType()->isPointerOrReferenceType() &&
           !isa<ParmVarDecl>(VD);
  });
  return !anyNode(S, [&](const Stmt *Node) {
    const VarDecl *VD = getNamedVariable(Node);
    if (!VD)
      return isa<CXXThisExpr>(Node);
    QualType T = VD->getType();
    if (const hlsl::ResourceInfo *Info =
            hlsl::getResourceInfo(VD->getASTContext().getBaseElementType(T)))
      return Info->Class == llvm::dxil::ResourceClass::UAV;
    if (T.isConstQualified() && !T->isPointerType())
      return false;
    return !VD->hasLocalStorage() || T->isPointerOrReferenceType() ||
           IsIndirect || anyNode(Other, [&](const Stmt *InOther) {
             return getNamedVariable(InOther) == VD;
           });
  });
}

/// Whether \p Child is a statement of its own within \p Parent.
static bool isSubStatement(const Stmt *Parent, const Stmt *Child) {
  if (const auto *If = dyn_cast<IfStmt>(Parent))
    return Child == If->getThen() || Child == If->getElse();
  if (const auto *For = dyn_cast<ForStmt>(Parent))
    return Child == For->getBody();
  if (const auto *While = dyn_cast<WhileStmt>(Parent))
    return Child == While->getBody();
  if (const auto *Do = dyn_cast<DoStmt>(Parent))
    return Child == Do->getBody();
  return isa<CompoundStmt, SwitchCase, LabelStmt>(Parent);
}

/// Checks that \p Parent always evaluates \p Child, once, and nothing else that
/// \p E could tell apart by running first.
void Hoister::checkStep(const Stmt *Parent, const Stmt *Child, const Expr *E) {
  const auto *Binary = dyn_cast<BinaryOperator>(Parent);
  const auto *Choice = dyn_cast<ConditionalOperator>(Parent);
  IsWhole &= isa<FullExpr, ParenExpr>(Parent);
  if (isa<WhileStmt, DoStmt, ForStmt>(Parent) ||
      (Binary && Binary->isLogicalOp() && Child == Binary->getRHS()) ||
      (Choice && Child != Choice->getCond())) {
    Obstacle = "it is not evaluated exactly once by its statement";
    return;
  }
  // These evaluate nothing else before Child.
  if (isa<IfStmt, SwitchStmt, AttributedStmt>(Parent) || Choice ||
      (Binary && Child == (Binary->isAssignmentOp() ? Binary->getRHS()
                                                    : Binary->getLHS())))
    return;
  if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Parent);
      Operator && Operator->isAssignmentOp() && Child == Operator->getArg(1))
    return;
  if (const auto *List = dyn_cast<InitListExpr>(Parent);
      List && List->getSyntacticForm())
    Parent = List->getSyntacticForm();
  if (isa<HLSLOutArgExpr>(Parent))
    return;
  for (const Stmt *Earlier : Parent->children()) {
    if (Earlier == Child)
      break;
    if (isa<DeclStmt>(Parent) || !isUnaffectedBy(Earlier, E))
      Obstacle = "it cannot be moved before the rest of its statement";
  }
}

Hoister::Hoister(Unit &U, const Expr *E) : U(U) {
  const Stmt *Statement = E;
  const Stmt *Parent = U.Code.Parents.lookup(Statement);
  const VarDecl *Variable = U.Code.Initialized.lookup(Statement);
  for (; Parent && !isSubStatement(Parent, Statement);
       Parent = U.Code.Parents.lookup(Statement)) {
    checkStep(Parent, Statement, E);
    Statement = Parent;
    if (const VarDecl *Initialized = U.Code.Initialized.lookup(Statement))
      Variable = Initialized;
  }
  IsWhole &= !Variable;
  IsStatic = Variable && !Variable->hasLocalStorage();
  Range = Parent || !Variable ? Statement->getSourceRange()
                              : Variable->getSourceRange();
  if (!Parent && (!Variable || !Variable->isFileVarDecl() ||
                  Variable->isStaticDataMember() || hlsl::isUniform(Variable)))
    Obstacle = "there is no statement to put a temporary before";
  // A later case label must not jump past a new variable.
  NeedsBraces = Parent && !isa<DeclStmt>(Statement) &&
                (!isa<CompoundStmt>(Parent) ||
                 isa_and_nonnull<SwitchStmt>(U.Code.Parents.lookup(Parent)));
}

std::string Hoister::declare(const Expr *Value, StringRef Stem,
                             const Twine &Init) {
  std::string Name = U.createName(Stem, Value->getBeginLoc());
  addBefore((IsStatic ? "static " : "") + U.spell(Value->getType(), Name) +
            " = " + Init + ";");
  return Name;
}

void Hoister::finish(Finding &F) {
  if (Before.empty() && After.empty())
    return;
  if (!Obstacle.empty()) {
    F.Obstacle = Obstacle;
    return;
  }
  if (U.getFileRange(Range).isInvalid())
    return U.replace(F, Range, "");
  // A statement that starts its line keeps doing so.
  SourceLocation Begin = U.getFileRange(Range).getBegin();
  StringRef Indent = Lexer::getIndentationForLine(Begin, U.Sources);
  bool StartsLine =
      Indent.size() + 1 == U.Sources.getSpellingColumnNumber(Begin);
  std::string Break = StartsLine ? ("\n" + Indent).str() : " ";

  std::string Inner = NeedsBraces && StartsLine ? Break + "  " : Break;
  std::string Head = NeedsBraces ? "{" + Inner : "", Tail;
  for (const std::string &Statement : Before)
    Head += Statement + Inner;
  for (const std::string &Statement : After)
    Tail += Inner + Statement;
  if (NeedsBraces)
    Tail += Break + "}";

  std::vector<Edit> Within = std::exchange(F.Edits, {});
  U.insertBefore(F, Range, Head);
  llvm::append_range(F.Edits, Within);
  if (Tail.empty())
    return;
  std::optional<Token> Next =
      Lexer::findNextToken(Range.getEnd(), U.Sources, U.AST.getLangOpts());
  U.insertAfter(F, Next && Next->is(tok::semi) ? Next->getLocation() : Range,
                Tail);
}
