//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Warns of values that are read before they are set.
///
/// Clang's analysis takes an `out` argument for a read, knows nothing of
/// components, and needs a control-flow graph. HLSL has structured control flow
/// only, so one walk over the statements does. Where the walk cannot tell what
/// happens to a variable, as when a reference is bound to it, the variable
/// counts as set.
///
//===----------------------------------------------------------------------===//

#include "TrackedVariables.h"
#include "clang/AST/Attr.h"
#include "clang/AST/ExprCXX.h"
#include "clang/AST/StmtCXX.h"
#include "clang/Basic/HLSLDiagnostics/Analysis.h"
#include "clang/Sema/HLSLAnalysis.h"
#include "clang/Sema/HLSLEntryPoints.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/Sema.h"
#include "llvm/Support/SaveAndRestore.h"

using namespace clang;
using namespace clang::hlsl;

namespace {
/// What is known of one variable's scalars at one place.
struct Facts {
  ScalarMask SetOnSomePath = 0;
  ScalarMask SetOnAllPaths = 0;
  /// Left unset by an arm of a branch, with no further condition between that
  /// and here. The second condition of `if (c) x = 1; if (c) f(x);` excuses it.
  ScalarMask SkippedByBranch = 0;

  ScalarMask getSurelyMissed() const {
    return ~SetOnSomePath | SkippedByBranch;
  }
};

/// The facts of each variable. Empty where control does not reach.
using State = SmallVector<Facts, 8>;

/// From most to least certain.
enum class Certainty : uint8_t { Always, Sometimes, Maybe };

struct Finding {
  VariablePart Part;
  SourceRange Range;
  Certainty How;
  bool IsReturn;
  /// The value may go unused, or the place may never run.
  bool MayBeHarmless;
  /// The value of Walker::Conditions at that place.
  unsigned Conditions;
};

class Walker {
public:
  Walker(Sema &S, const FunctionDecl &FD, TrackedVariables &Tracked)
      : S(S), FD(FD), Tracked(Tracked), Now(Tracked.all().size()),
        Written(Now.size()), DeclaredAtDepth(Now.size()) {}

  SmallVector<Finding> run();

private:
  void visit(const Stmt *St);
  bool visitControlFlow(const Stmt *St);
  bool visitAccess(const Stmt *St);
  void visitCall(const CallExpr *Call);
  void visitDeclarations(const DeclStmt *Declarations);
  void visitBranch(const Expr *Condition, const Stmt *True, const Stmt *False);
  void visitLoop(const Expr *Condition, const Stmt *Body, const Stmt *Step,
                 bool TestsFirst);
  void visitSwitch(const SwitchStmt *Switch);
  void leaveCondition(const State &Before, unsigned JumpsBefore);
  void allowForLaterIterations(size_t FirstFinding, unsigned LoopConditions);
  void jump(State *Target);

  std::optional<VariablePart> visitLValue(const Expr *E);
  std::optional<VariablePart> visitOutArgument(const HLSLOutArgExpr *Out);
  void read(const Expr *E);
  void write(std::optional<VariablePart> Part);
  void check(VariablePart Part, SourceRange Range, bool IsReturn);
  void checkOutParameters(SourceRange Range);
  std::optional<bool> evaluate(const Expr *Condition) const;

  Sema &S;
  const FunctionDecl &FD;
  TrackedVariables &Tracked;
  State Now;
  State *AtBreak = nullptr, *AtContinue = nullptr, *AtSwitch = nullptr;
  /// What the innermost loop has written so far.
  SmallVector<ScalarMask, 8> Written;
  SmallVector<unsigned, 8> DeclaredAtDepth;
  unsigned LoopDepth = 0;
  /// How many conditions decide whether this place runs: those around it, and
  /// earlier ones that guard a jump.
  unsigned Conditions = 0;
  unsigned Jumps = 0;
  bool IsInArgument = false;
  /// The value here is taken from one lane, which may have taken another path.
  bool IsInLaneRead = false;
  llvm::SmallPtrSet<const OpaqueValueExpr *, 8> SeenValues;
  SmallVector<Finding> Findings;
};
} // namespace

static void join(State &Into, const State &Other) {
  if (Into.empty() || Other.empty()) {
    Into.append(Other);
    return;
  }
  for (auto [A, B] : llvm::zip_equal(Into, Other)) {
    A.SkippedByBranch = A.getSurelyMissed() | B.getSurelyMissed();
    A.SetOnSomePath |= B.SetOnSomePath;
    A.SetOnAllPaths &= B.SetOnAllPaths;
    A.SkippedByBranch &= A.SetOnSomePath;
  }
}

static void forgetBranches(State &Each) {
  for (Facts &Variable : Each)
    Variable.SkippedByBranch = 0;
}

std::optional<bool> Walker::evaluate(const Expr *Condition) const {
  bool Value = true;
  if (Condition && (Condition->isValueDependent() ||
                    !Condition->EvaluateAsBooleanCondition(Value, S.Context)))
    return std::nullopt;
  return Value;
}

/// A value that is partly set passes: shaders often leave a component unused.
void Walker::check(VariablePart Part, SourceRange Range, bool IsReturn) {
  if (Now.empty() || !Part.Scalars)
    return;
  const Facts &Known = Now[Part.Variable];
  if (Part.Scalars & Known.SetOnAllPaths)
    return;
  Certainty How = !(Part.Scalars & Known.SetOnSomePath) ? Certainty::Always
                  : IsInLaneRead || Part.Scalars & ~Known.getSurelyMissed()
                      ? Certainty::Maybe
                      : Certainty::Sometimes;
  Findings.push_back({Part, Range, How, IsReturn,
                      IsInArgument || Conditions || LoopDepth, Conditions});
}

void Walker::checkOutParameters(SourceRange Range) {
  for (auto [Index, Variable] : llvm::enumerate(Tracked.all()))
    if (isa<ParmVarDecl>(Variable.Decl) &&
        !Variable.Decl->hasAttr<UnusedAttr>())
      check({static_cast<unsigned>(Index), Variable.All}, Range,
            /*IsReturn=*/true);
}

/// Visits what it takes to find the object \p E, without reading that.
std::optional<VariablePart> Walker::visitLValue(const Expr *E) {
  SmallVector<const Expr *, 2> Indices;
  std::optional<VariablePart> Part = Tracked.findPart(E, Indices);
  if (!Part)
    visit(E);
  for (const Expr *Index : Indices)
    visit(Index);
  return Part;
}

/// Shaders often declare `inout` what is only written, so a local variable may
/// be passed there unset. DXC warns only of an `out` parameter that is a
/// scalar.
std::optional<VariablePart>
Walker::visitOutArgument(const HLSLOutArgExpr *Out) {
  std::optional<VariablePart> Part = visitLValue(Out->getArgLValue());
  if (!Part || !Out->isInOut())
    return Part;
  const VarDecl *VD = Tracked.all()[Part->Variable].Decl;
  if (isa<ParmVarDecl>(VD) &&
      VD->getType().getNonReferenceType()->isScalarType())
    check(*Part, Out->getArgLValue()->getSourceRange(), /*IsReturn=*/false);
  return Part;
}

void Walker::read(const Expr *E) {
  if (std::optional<VariablePart> Part = visitLValue(E))
    check(*Part, E->getSourceRange(), /*IsReturn=*/false);
}

void Walker::write(std::optional<VariablePart> Part) {
  if (!Part || Now.empty())
    return;
  Facts &Known = Now[Part->Variable];
  Known.SetOnSomePath |= Part->Scalars;
  Known.SetOnAllPaths |= Part->Scalars;
  Known.SkippedByBranch &= ~Part->Scalars;
  Written[Part->Variable] |= Part->Scalars;
}

static bool readsOneLane(const FunctionDecl *FD) {
  return FD && FD->getIdentifier() &&
         (FD->getName().starts_with("WaveReadLane") ||
          FD->getName().starts_with("QuadRead"));
}

void Walker::visitCall(const CallExpr *Call) {
  const FunctionDecl *Callee = Call->getDirectCallee();
  if (const auto *Operator = dyn_cast<CXXOperatorCallExpr>(Call);
      Operator && Operator->getOperator() == OO_Equal && Callee &&
      Callee->isTrivial()) {
    read(Call->getArg(1));
    return write(visitLValue(Call->getArg(0)));
  }

  llvm::SaveAndRestore InArgument(IsInArgument, IsInArgument || !Callee ||
                                                    !isLibraryFunction(Callee));
  llvm::SaveAndRestore InLaneRead(IsInLaneRead,
                                  IsInLaneRead || readsOneLane(Callee));
  visit(Call->getCallee());
  SmallVector<std::optional<VariablePart>, 4> Outputs;
  for (const Expr *Argument : Call->arguments())
    if (const auto *Out = dyn_cast<HLSLOutArgExpr>(Argument))
      Outputs.push_back(visitOutArgument(Out));
    else
      visit(Argument);
  for (std::optional<VariablePart> Part : Outputs)
    write(Part);
}

/// Returns false if \p St neither reads nor writes a variable itself.
bool Walker::visitAccess(const Stmt *St) {
  if (const auto *Cast = dyn_cast<CastExpr>(St);
      Cast && (Cast->getCastKind() == CK_LValueToRValue ||
               Cast->getCastKind() == CK_HLSLArrayRValue)) {
    read(Cast->getSubExpr());
  } else if (const auto *Copy = dyn_cast<CXXConstructExpr>(St);
             Copy && Copy->getNumArgs() == 1 &&
             Copy->getConstructor()->isTrivial()) {
    read(Copy->getArg(0));
  } else if (const auto *Binary = dyn_cast<BinaryOperator>(St);
             Binary && Binary->isAssignmentOp()) {
    visit(Binary->getRHS());
    std::optional<VariablePart> Part = visitLValue(Binary->getLHS());
    if (Part && Binary->isCompoundAssignmentOp())
      check(*Part, Binary->getLHS()->getSourceRange(), /*IsReturn=*/false);
    write(Part);
  } else if (const auto *Unary = dyn_cast<UnaryOperator>(St);
             Unary && Unary->isIncrementDecrementOp()) {
    std::optional<VariablePart> Part = visitLValue(Unary->getSubExpr());
    if (Part)
      check(*Part, Unary->getSubExpr()->getSourceRange(), /*IsReturn=*/false);
    write(Part);
  } else if (const auto *Call = dyn_cast<CallExpr>(St)) {
    visitCall(Call);
  } else if (const auto *Out = dyn_cast<HLSLOutArgExpr>(St)) {
    write(visitOutArgument(Out));
  } else if (const auto *Name = dyn_cast<DeclRefExpr>(St)) {
    if (std::optional<unsigned> Variable = Tracked.find(Name->getDecl()))
      write(VariablePart{*Variable, Tracked.all()[*Variable].All});
  } else {
    return false;
  }
  return true;
}

void Walker::visitDeclarations(const DeclStmt *Declarations) {
  for (const Decl *D : Declarations->decls()) {
    if (std::optional<unsigned> Variable = Tracked.find(D)) {
      DeclaredAtDepth[*Variable] = LoopDepth;
      if (!Now.empty())
        Now[*Variable] = {};
    } else if (const auto *VD = dyn_cast<VarDecl>(D)) {
      visit(VD->getInit());
    }
  }
}

/// Unless the construct that ends here may have jumped away, what earlier
/// branches have skipped, and it has not written, is still skipped.
void Walker::leaveCondition(const State &Before, unsigned JumpsBefore) {
  if (Jumps != JumpsBefore)
    return;
  --Conditions;
  for (auto [Index, Known] : llvm::enumerate(Now))
    Known.SkippedByBranch |= Before[Index].SkippedByBranch & ~Written[Index];
}

void Walker::visitBranch(const Expr *Condition, const Stmt *True,
                         const Stmt *False) {
  visit(Condition);
  if (std::optional<bool> Value = evaluate(Condition))
    return visit(*Value ? True : False);

  State Before = Now;
  auto WrittenBefore =
      std::exchange(Written, decltype(Written)(Written.size()));
  unsigned JumpsBefore = Jumps;
  ++Conditions;
  forgetBranches(Now);
  State Other = Now;
  visit(True);
  std::swap(Now, Other);
  visit(False);
  join(Now, Other);
  // Only a case label inside an arm leads here from a place that is not
  // reached.
  Before.resize(Written.size());
  leaveCondition(Before, JumpsBefore);
  for (auto [Mask, Earlier] : llvm::zip_equal(Written, WrittenBefore))
    Mask |= Earlier;
}

/// A read under a condition may be meant for later iterations only.
void Walker::allowForLaterIterations(size_t FirstFinding,
                                     unsigned LoopConditions) {
  for (Finding &Each : llvm::drop_begin(Findings, FirstFinding))
    if (Each.Conditions > LoopConditions &&
        DeclaredAtDepth[Each.Part.Variable] < LoopDepth &&
        Each.Part.Scalars & Written[Each.Part.Variable])
      Each.How = Certainty::Maybe;
}

void Walker::visitLoop(const Expr *Condition, const Stmt *Body,
                       const Stmt *Step, bool TestsFirst) {
  State Exit, Continue;
  llvm::SaveAndRestore OuterBreak(AtBreak, &Exit);
  llvm::SaveAndRestore OuterContinue(AtContinue, &Continue);
  llvm::SaveAndRestore Depth(LoopDepth, LoopDepth + 1);
  auto WrittenBefore =
      std::exchange(Written, decltype(Written)(Written.size()));
  size_t FirstFinding = Findings.size();
  unsigned LoopConditions = Conditions;
  auto Test = [&] {
    visit(Condition);
    if (evaluate(Condition) != true)
      join(Exit, Now);
  };

  forgetBranches(Now);
  if (TestsFirst)
    Test();
  visit(Body);
  join(Now, Continue);
  visit(Step);
  if (!TestsFirst)
    Test();
  allowForLaterIterations(FirstFinding, LoopConditions);

  // How often the loop runs is not known, so it may have set all that it can.
  Now = std::move(Exit);
  forgetBranches(Now);
  for (auto [Known, Mask] : llvm::zip(Now, Written))
    Known.SetOnSomePath |= Mask;
  for (auto [Mask, Earlier] : llvm::zip_equal(Written, WrittenBefore))
    Mask |= Earlier;
}

static bool hasDefault(const SwitchStmt *Switch) {
  for (const SwitchCase *Case = Switch->getSwitchCaseList(); Case;
       Case = Case->getNextSwitchCase())
    if (isa<DefaultStmt>(Case))
      return true;
  return false;
}

void Walker::visitSwitch(const SwitchStmt *Switch) {
  visit(Switch->getInit());
  visit(Switch->getConditionVariableDeclStmt());
  visit(Switch->getCond());
  forgetBranches(Now);
  State Entry = std::exchange(Now, {}), Exit;
  llvm::SaveAndRestore OuterBreak(AtBreak, &Exit);
  llvm::SaveAndRestore OuterSwitch(AtSwitch, &Entry);
  ++Conditions;
  visit(Switch->getBody());
  join(Now, Exit);
  if (hasDefault(Switch) || Switch->isAllEnumCasesCovered())
    return;
  // The author may know that one of the cases always matches.
  if (Now.empty())
    for (Facts &Known : Entry)
      Known.SetOnSomePath = ~ScalarMask(0);
  join(Now, Entry);
  forgetBranches(Now);
}

void Walker::jump(State *Target) {
  if (Target)
    join(*Target, Now);
  Now.clear();
  ++Jumps;
}

/// Returns false if control passes through \p St's children in order.
bool Walker::visitControlFlow(const Stmt *St) {
  if (const auto *If = dyn_cast<IfStmt>(St)) {
    visit(If->getInit());
    visit(If->getConditionVariableDeclStmt());
    if (If->getCond())
      visitBranch(If->getCond(), If->getThen(), If->getElse());
  } else if (const auto *Choice = dyn_cast<ConditionalOperator>(St)) {
    visitBranch(Choice->getCond(), Choice->getLHS(), Choice->getRHS());
  } else if (const auto *Logical = dyn_cast<BinaryOperator>(St);
             Logical && Logical->isLogicalOp()) {
    // What the right side sets is usually read only where it has run.
    visit(Logical->getLHS());
    llvm::SaveAndRestore Guarded(Conditions, Conditions + 1);
    forgetBranches(Now);
    visit(Logical->getRHS());
  } else if (const auto *For = dyn_cast<ForStmt>(St)) {
    visit(For->getInit());
    visit(For->getConditionVariableDeclStmt());
    visitLoop(For->getCond(), For->getBody(), For->getInc(), true);
  } else if (const auto *While = dyn_cast<WhileStmt>(St)) {
    visit(While->getConditionVariableDeclStmt());
    visitLoop(While->getCond(), While->getBody(), nullptr, true);
  } else if (const auto *Do = dyn_cast<DoStmt>(St)) {
    visitLoop(Do->getCond(), Do->getBody(), nullptr, false);
  } else if (const auto *Range = dyn_cast<CXXForRangeStmt>(St)) {
    visit(Range->getInit());
    visit(Range->getRangeStmt());
    visitLoop(Range->getCond(), Range->getBody(), nullptr, true);
  } else if (const auto *Switch = dyn_cast<SwitchStmt>(St)) {
    visitSwitch(Switch);
  } else if (const auto *Case = dyn_cast<SwitchCase>(St)) {
    assert(AtSwitch && "a label outside a switch is an error");
    join(Now, *AtSwitch);
    visit(Case->getSubStmt());
  } else if (isa<BreakStmt, ContinueStmt>(St)) {
    jump(isa<BreakStmt>(St) ? AtBreak : AtContinue);
  } else if (const auto *Return = dyn_cast<ReturnStmt>(St)) {
    visit(Return->getRetValue());
    checkOutParameters(Return->getReturnLoc());
    jump(nullptr);
  } else {
    return false;
  }
  return true;
}

void Walker::visit(const Stmt *St) {
  if (!St || isa<UnaryExprOrTypeTraitExpr>(St) || visitAccess(St) ||
      visitControlFlow(St))
    return;
  if (const auto *Declarations = dyn_cast<DeclStmt>(St))
    return visitDeclarations(Declarations);
  if (const auto *Shared = dyn_cast<OpaqueValueExpr>(St);
      Shared && SeenValues.insert(Shared).second)
    return visit(Shared->getSourceExpr());
  for (const Stmt *Child : St->children())
    visit(Child);
}

SmallVector<Finding> Walker::run() {
  if (const auto *Constructor = dyn_cast<CXXConstructorDecl>(&FD))
    for (const CXXCtorInitializer *Initializer : Constructor->inits())
      visit(Initializer->getInit());
  visit(FD.getBody());
  // To fall off the end of another function has a warning of its own.
  if (FD.getReturnType()->isVoidType())
    checkOutParameters(FD.getBody()->getEndLoc());
  return std::move(Findings);
}

static void reportFinding(Sema &S, const FunctionDecl &FD,
                          const TrackedVariable &Variable, const Finding &F) {
  const VarDecl *VD = Variable.Decl;
  SourceLocation Loc = F.Range.getBegin();
  bool Sometimes = F.How == Certainty::Sometimes;
  QualType T = VD->getType().getNonReferenceType();
  // A function that reports failure often leaves its results unset. DXC lets
  // that pass unless they are scalars.
  bool MayHaveFailed =
      F.IsReturn && !T->isScalarType() && FD.getReturnType()->isBooleanType();
  if (F.How == Certainty::Maybe || MayHaveFailed) {
    report(S, Loc, warn_maybe_unset) << VD << F.IsReturn << F.Range;
  } else if (isa<ParmVarDecl>(VD)) {
    report(S, Loc,
           T->isScalarType() ? warn_unset_scalar_parameter
                             : warn_unset_parameter)
        << VD << F.IsReturn << Sometimes << F.Range;
    report(S, VD->getLocation(), note_unset_parameter) << VD;
  } else {
    // DXC does not look for these, but its validator refuses those that last.
    bool IsPart = F.Part.Scalars != Variable.All;
    bool IsRefused = !Sometimes && !IsPart && !F.MayBeHarmless &&
                     !T->isRecordType() && isEntryPoint(&FD);
    report(S, Loc,
           IsRefused ? warn_unset_variable_in_entry : warn_unset_variable)
        << VD << IsPart << Sometimes << F.Range;
    report(S, VD->getLocation(), note_unset_variable) << VD;
  }
}

void hlsl::diagnoseUnsetValues(Sema &S, const FunctionDecl &FD) {
  if (FD.isDependentContext() || FD.isInvalidDecl() || !FD.getBody() ||
      S.getDiagnostics().getIgnoreAllWarnings() ||
      S.hasUncompilableErrorOccurred())
    return;
  TrackedVariables Tracked(FD);
  if (Tracked.all().empty() ||
      llvm::any_of(FD.decls(), llvm::IsaPred<LabelDecl>))
    return;

  // One warning for a variable is enough, and it is the most certain one.
  SmallVector<Finding> Findings = Walker(S, FD, Tracked).run();
  SmallVector<const Finding *, 8> Chosen(Tracked.all().size());
  for (const Finding &F : Findings)
    if (const Finding *&Best = Chosen[F.Part.Variable];
        !Best || F.How < Best->How)
      Best = &F;
  for (const Finding &F : Findings)
    if (Chosen[F.Part.Variable] == &F)
      reportFinding(S, FD, Tracked.all()[F.Part.Variable], F);
}
