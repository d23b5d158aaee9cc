//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks a method once more for each address space that it is called in.
///
/// A method is written for a thread-local object. For another object it gets a
/// version whose `this` has that space, and whose body is instantiated from the
/// first, as a template's would be, with its calls resolved anew. There a
/// reference or a pointer that spells no space may refer to any.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/Classes.h"
#include "clang/Sema/EnterExpressionEvaluationContext.h"
#include "clang/Sema/HLSLClasses.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/HLSLReferences.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/Template.h"

using namespace clang;
using namespace clang::hlsl;

// The relations among these declarations.
static constexpr StringRef VersionLink = "space.version";
static constexpr StringRef OriginalLink = "space.original";
static constexpr StringRef PendingLink = "space.pending";
/// On the instances of templates that a version calls.
static constexpr StringRef CalleeLink = "space.callee";

bool hlsl::isWithinDefaultSpace(LangAS Space) {
  return Space == LangAS::hlsl_groupshared || Space == LangAS::hlsl_device ||
         Space == LangAS::hlsl_constant;
}

static bool isVersion(const Decl *D) {
  const auto *Method = dyn_cast_if_present<CXXMethodDecl>(D);
  return Method && Method->getMethodQualifiers().hasAddressSpace();
}

static FunctionDecl *getOriginal(const Decl *Version) {
  SmallVector<FunctionDecl *, 3> Links =
      getLinkedFunctions(Version, OriginalLink);
  return Links.empty() ? nullptr : Links.front();
}

static const Decl *getCurrentFunction(const Sema &S) {
  return dyn_cast<FunctionDecl>(S.getFunctionLevelDeclContext());
}

bool hlsl::isInMethodForSpace(const Sema &S) {
  const Decl *Function =
      S.inTemplateInstantiation() ? getCurrentFunction(S) : nullptr;
  return Function && (isVersion(Function) ||
                      !getLinkedFunctions(Function, CalleeLink).empty());
}

/// The space of the object that \p E is or points to, before any conversion.
static LangAS getSpaceOfObject(const Expr *E) {
  while (true) {
    E = E->IgnoreParens();
    QualType T = E->getType();
    LangAS Space =
        (T->isPointerType() ? T->getPointeeType() : T).getAddressSpace();
    const auto *Cast = dyn_cast<ImplicitCastExpr>(E);
    if (const auto *Full = dyn_cast<FullExpr>(E))
      E = Full->getSubExpr();
    else if (Space == LangAS::Default && Cast &&
             (Cast->isGLValue() || T->isPointerType()))
      E = Cast->getSubExpr();
    else
      return E->isGLValue() || T->isPointerType() ? Space : LangAS::Default;
  }
}

/// The reference or pointer \p T, to memory in \p Space.
static QualType withSpace(const ASTContext &AST, QualType T, LangAS Space) {
  QualType Pointee = T->getPointeeType();
  if (Space == LangAS::Default || Pointee.hasAddressSpace())
    return T;
  if (Space == LangAS::hlsl_constant)
    Pointee.addConst();
  Pointee = AST.getAddrSpaceQualType(Pointee, Space);
  return T->isPointerType() ? AST.getQualifiedType(AST.getPointerType(Pointee),
                                                   T.getQualifiers())
         : T->isLValueReferenceType() ? AST.getLValueReferenceType(Pointee)
                                      : AST.getRValueReferenceType(Pointee);
}

QualType hlsl::adoptSpace(Sema &S, QualType T, const Expr *Init) {
  if (!T->isPointerOrReferenceType() || T->isDependentType() ||
      Init->isTypeDependent() || !isInMethodForSpace(S))
    return T;
  // Another type would be bound as a converted copy.
  QualType From = Init->getType(), To = T->getPointeeType();
  bool IsSameObject = T->isPointerType() ||
                      isSameValueType(S.Context, From, To) ||
                      (From->isRecordType() && To->isRecordType() &&
                       (S.IsDerivedFrom(Init->getExprLoc(), From, To) ||
                        S.IsDerivedFrom(Init->getExprLoc(), To, From)));
  return IsSameObject ? withSpace(S.Context, T, getSpaceOfObject(Init)) : T;
}

TypeSourceInfo *hlsl::adoptSpace(Sema &S, TypeSourceInfo *To,
                                 const Expr *Operand, SourceLocation Loc) {
  QualType T = adoptSpace(S, To->getType(), Operand);
  return T == To->getType() ? To : S.Context.getTrivialTypeSourceInfo(T, Loc);
}

bool hlsl::hasSpaceFromMethod(const Expr *E) {
  E = E->IgnoreParenImpCasts();
  if (const auto *Name = dyn_cast<DeclRefExpr>(E)) {
    const auto *VD = dyn_cast<VarDecl>(Name->getDecl());
    return VD && VD->getType()->getContainedAutoType() && VD->getInit() &&
           hasSpaceFromMethod(VD->getInit()->IgnoreImplicit());
  }
  if (const auto *Call = dyn_cast<CallExpr>(E))
    return isVersion(Call->getCalleeDecl());
  return isa<MemberExpr, ArraySubscriptExpr, ExtVectorElementExpr,
             MatrixSingleSubscriptExpr, UnaryOperator, BinaryOperator,
             ConditionalOperator>(E) &&
         llvm::any_of(E->children(), [](const Stmt *Part) {
           const auto *Operand = cast<Expr>(Part);
           return getSpaceOfObject(Operand) != LangAS::Default &&
                  hasSpaceFromMethod(Operand);
         });
}

NamedDecl *hlsl::findLocalInMethodForSpace(Sema &S, NamedDecl *Old) {
  if (!isa<VarDecl, BindingDecl>(Old) || !S.CurrentInstantiationScope ||
      !isVersion(getCurrentFunction(S)))
    return nullptr;
  auto *Found = S.CurrentInstantiationScope->getInstantiationOfIfExists(Old);
  return Found ? cast_if_present<NamedDecl>(dyn_cast<Decl *>(*Found)) : nullptr;
}

ExprResult hlsl::reopenOverloads(Sema &S, Expr *Callee) {
  // A template's call that already goes to a version needs the default
  // arguments of the original.
  if (!S.inTemplateInstantiation() ||
      !(isVersion(getCurrentFunction(S)) ||
        isVersion(Callee->getReferencedDeclOfCallee())))
    return Callee;
  TemplateArgumentListInfo Args;
  CXXScopeSpec Qualifier;
  auto CopyName = [&](const auto *Name) -> TemplateArgumentListInfo * {
    Qualifier.Adopt(Name->getQualifierLoc());
    Name->copyTemplateArgumentsInto(Args);
    return Name->hasExplicitTemplateArgs() ? &Args : nullptr;
  };

  if (auto *Member = dyn_cast<MemberExpr>(Callee);
      Member && isa<CXXMethodDecl>(Member->getMemberDecl()) &&
      Member->getMemberDecl()->getIdentifier()) {
    TemplateArgumentListInfo *Given = CopyName(Member);
    // The object may have been converted to a base, which hides nothing here.
    Expr *Object = Member->getBase();
    return S.BuildMemberReferenceExpr(
        Object, Object->getType(), Member->getOperatorLoc(), Member->isArrow(),
        Qualifier, Member->getTemplateKeywordLoc(), nullptr,
        Member->getMemberNameInfo(), Given, /*S=*/nullptr);
  }

  auto *Name = dyn_cast<DeclRefExpr>(Callee);
  auto *Function = Name ? dyn_cast<FunctionDecl>(Name->getDecl()) : nullptr;
  if (!Function || isBuiltinFunction(Function) || Function->getBuiltinID())
    return Callee;
  TemplateArgumentListInfo *Given = CopyName(Name);
  LookupResult Overloads(S, Name->getNameInfo(), Sema::LookupOrdinaryName);
  S.LookupQualifiedName(
      Overloads, Name->getFoundDecl()->getDeclContext()->getRedeclContext());
  bool UsesADL = Qualifier.isEmpty() && !isa<CXXMethodDecl>(Function);
  if (Overloads.isAmbiguous() || (Overloads.empty() && !UsesADL))
    return Callee;
  Overloads.suppressDiagnostics();
  return UnresolvedLookupExpr::Create(
      S.Context, Overloads.getNamingClass(), Name->getQualifierLoc(),
      Name->getTemplateKeywordLoc(), Name->getNameInfo(), UsesADL, Given,
      Overloads.begin(), Overloads.end(), /*KnownDependent=*/false,
      /*KnownInstantiationDependent=*/false);
}

/// Whether \p S holds a call whose meaning an address space could change.
static bool mayDependOnSpace(const Stmt *S) {
  if (const auto *Call = dyn_cast<CallExpr>(S))
    if (const FunctionDecl *Callee = Call->getDirectCallee();
        Callee && !Callee->isImplicit() && !isBuiltinFunction(Callee))
      return true;
  return isa<CXXConstructExpr>(S)
             ? !cast<CXXConstructExpr>(S)->getConstructor()->isImplicit()
             : llvm::any_of(S->children(), [](const Stmt *Child) {
                 return Child && mayDependOnSpace(Child);
               });
}

static CXXMethodDecl *declareVersion(Sema &S, CXXMethodDecl *Method,
                                     LangAS Space) {
  ASTContext &AST = S.Context;
  const auto *Old = Method->getType()->castAs<FunctionProtoType>();
  FunctionProtoType::ExtProtoInfo Info = Old->getExtProtoInfo();
  Info.ExceptionSpec = {};
  Info.TypeQuals.setAddressSpace(Space);
  if (Space == LangAS::hlsl_constant)
    Info.TypeQuals.addConst();
  // A deduced result is not deduced again.
  QualType T = AST.getFunctionType(Old->getReturnType().getCanonicalType(),
                                   Old->getParamTypes(), Info);
  auto *Class = Method->getParent();
  CXXMethodDecl *Version =
      isa<CXXConversionDecl>(Method)
          ? CXXConversionDecl::Create(
                AST, Class, Method->getBeginLoc(), Method->getNameInfo(), T,
                AST.getTrivialTypeSourceInfo(T), false, true, {},
                ConstexprSpecKind::Unspecified, Method->getEndLoc())
          : CXXMethodDecl::Create(
                AST, Class, Method->getBeginLoc(), Method->getNameInfo(), T,
                AST.getTrivialTypeSourceInfo(T), SC_None, false, true,
                ConstexprSpecKind::Unspecified, Method->getEndLoc());
  Version->setAccess(Method->getAccess());
  // Sema must not miss its body, which may come late or never.
  Version->setIsUsed();
  SmallVector<ParmVarDecl *> Params;
  for (const ParmVarDecl *Param : Method->parameters()) {
    auto *Copy = ParmVarDecl::Create(
        AST, Version, Param->getBeginLoc(), Param->getLocation(),
        Param->getIdentifier(), Param->getType(), Param->getTypeSourceInfo(),
        Param->getStorageClass(), /*DefArg=*/nullptr);
    Copy->setScopeInfo(0, Params.size());
    if (Param->hasAttrs())
      Copy->setAttrs(Param->getAttrs());
    Params.push_back(Copy);
  }
  Version->setParams(Params);
  if (Method->hasAttrs())
    Version->setAttrs(Method->getAttrs());
  linkFunction(Version, OriginalLink, Method);
  linkFunction(Method->getCanonicalDecl(), VersionLink, Version);
  return Version;
}

/// Visits \p S and what it holds, but not the bodies of lambdas.
static void visitStatements(Stmt *S, llvm::function_ref<void(Stmt *)> Visit) {
  Visit(S);
  for (Stmt *Child : S->children())
    if (Child && !isa<Expr>(Child))
      visitStatements(Child, Visit);
}

/// A static variable is one object, whichever version declares it.
static void shareStatics(Stmt *Old, Stmt *New) {
  llvm::SmallDenseMap<SourceLocation, VarDecl *> Statics;
  auto Visit = [&](Stmt *S) {
    if (auto *Declaration = dyn_cast<DeclStmt>(S))
      for (Decl *D : Declaration->decls())
        if (auto *VD = dyn_cast<VarDecl>(D); VD && VD->isStaticLocal())
          if (VarDecl *First = std::exchange(Statics[VD->getLocation()], VD))
            VD->setPreviousDecl(First->getMostRecentDecl());
  };
  visitStatements(Old, Visit);
  visitStatements(New, Visit);
}

/// Gives the result the space that every `return` agrees on.
static void deduceResultSpace(const ASTContext &AST, FunctionDecl *Version) {
  QualType Result = Version->getReturnType();
  if (!Result->isPointerOrReferenceType())
    return;
  llvm::SmallSet<LangAS, 2> Spaces;
  visitStatements(Version->getBody(), [&](Stmt *S) {
    if (const auto *Return = dyn_cast<ReturnStmt>(S);
        Return && Return->getRetValue() &&
        !Return->getRetValue()
             ->IgnoreParenImpCasts()
             ->getType()
             ->isNullPtrType())
      Spaces.insert(getSpaceOfObject(Return->getRetValue()));
  });
  if (Spaces.size() != 1)
    return;
  const auto *T = Version->getType()->castAs<FunctionProtoType>();
  Version->setType(AST.getFunctionType(withSpace(AST, Result, *Spaces.begin()),
                                       T->getParamTypes(),
                                       T->getExtProtoInfo()));
}

/// The warnings have been given for the original, and an error is no reason to
/// refuse a method that works as it was written.
static bool instantiateQuietly(Sema &S, FunctionDecl *Version,
                               const FunctionDecl *Definition,
                               SourceLocation Loc) {
  Sema::InstantiatingTemplate Instantiation(S, Loc, Version);
  if (Instantiation.isInvalid())
    return false;
  DiagnosticsEngine &Diags = S.getDiagnostics();
  DiagnosticErrorTrap Errors(Diags);
  bool WasQuiet = Diags.getSuppressAllDiagnostics();
  Diags.setSuppressAllDiagnostics(true);
  {
    Sema::NonSFINAEContext NoSFINAE(S);
    Sema::LocalEagerInstantiationScope LocalClasses(S, /*AtEndOfTU=*/false);
    EnterExpressionEvaluationContext Evaluated(
        S, Sema::ExpressionEvaluationContext::PotentiallyEvaluated);
    LocalInstantiationScope Locals(S);
    for (auto [Old, New] :
         llvm::zip_equal(Definition->parameters(), Version->parameters())) {
      New->setDeclName(Old->getDeclName());
      Locals.InstantiatedLocal(Old, New);
    }
    S.ActOnStartOfFunctionDef(/*S=*/nullptr, Version);
    Sema::ContextRAII Inside(S, Version);
    // As in the expansion of a pack, no expression is shared with the original.
    Sema::ArgPackSubstIndexRAII RebuildsAll(S, 0U);
    MultiLevelTemplateArgumentList NoArguments;
    StmtResult Body = S.SubstStmt(Definition->getBody(), NoArguments);
    S.ActOnFinishFunctionBody(Version, Body.get(), /*IsInstantiation=*/true);
    Inside.pop();
    LocalClasses.perform();
  }
  Diags.setSuppressAllDiagnostics(WasQuiet);
  return Version->getBody() && !Errors.hasErrorOccurred();
}

static const FunctionDecl *findDefinition(Sema &S, FunctionDecl *Method,
                                          SourceLocation Loc) {
  if (Method->isImplicitlyInstantiable() && !Method->getBody())
    S.InstantiateFunctionDefinition(Loc, Method);
  const FunctionDecl *Definition = nullptr;
  return Method->getBody(Definition) ? Definition : nullptr;
}

/// The calls of a version without a body go to its original.
static void define(Sema &S, CXXMethodDecl *Version,
                   const FunctionDecl *Definition, SourceLocation Loc) {
  if (Definition->isInvalidDecl())
    return;
  if (instantiateQuietly(S, Version, Definition, Loc))
    return shareStatics(Definition->getBody(), Version->getBody());
  Version->setBody(nullptr);
  Version->setInvalidDecl(false);
  report(S, Loc, warn_method_not_for_space)
      << Definition
      << getSpaceName(Version->getMethodQualifiers().getAddressSpace());
}

static FunctionDecl *getVersion(Sema &S, CXXMethodDecl *Method, LangAS Space,
                                SourceLocation Loc) {
  for (FunctionDecl *Known :
       getLinkedFunctions(Method->getCanonicalDecl(), VersionLink))
    if (cast<CXXMethodDecl>(Known)->getMethodQualifiers().getAddressSpace() ==
        Space)
      return Known;
  bool ReturnsAddress = Method->getReturnType()->isPointerOrReferenceType();
  // Only the type of a result cannot wait for the end of the file.
  const FunctionDecl *Definition =
      ReturnsAddress ? findDefinition(S, Method, Loc) : nullptr;
  if (const Stmt *Body = Method->getBody();
      Body && !ReturnsAddress && !mayDependOnSpace(Body))
    return Method;
  CXXMethodDecl *Version = declareVersion(S, Method, Space);
  if (!Definition) {
    linkFunction(S.Context.getTranslationUnitDecl(), PendingLink, Version);
    return Version;
  }
  define(S, Version, Definition, Loc);
  if (Version->getBody()) {
    deduceResultSpace(S.Context, Version);
    announceDefinition(S, Version);
  }
  return Version;
}

void hlsl::finishMethodsInSpaces(Sema &S) {
  TranslationUnitDecl *Unit = S.Context.getTranslationUnitDecl();
  // A body, or a template that it calls, may ask for further versions.
  for (size_t Done = 0;;) {
    SmallVector<FunctionDecl *, 3> Pending =
        getLinkedFunctions(Unit, PendingLink);
    if (Done == Pending.size() || S.getDiagnostics().hasErrorOccurred())
      return;
    for (FunctionDecl *Version : ArrayRef(Pending).drop_front(Done)) {
      // A precompiled header has finished its own.
      if (Version->hasBody())
        continue;
      SourceLocation Loc = Version->getLocation();
      if (const FunctionDecl *Definition =
              findDefinition(S, getOriginal(Version), Loc);
          Definition &&
          (!hasFallbackToOriginal() || mayDependOnSpace(Definition->getBody())))
        define(S, cast<CXXMethodDecl>(Version), Definition, Loc);
      if (Version->getBody())
        announceDefinition(S, Version);
    }
    Done = Pending.size();
    S.PerformPendingInstantiations();
  }
}

const FunctionDecl *hlsl::getCalledFunction(const FunctionDecl *Callee) {
  const FunctionDecl *Original =
      isVersion(Callee) && !Callee->getBody() ? getOriginal(Callee) : nullptr;
  return Original ? Original : Callee;
}

void hlsl::callMethodInSpace(Sema &S, CallExpr *Call) {
  FunctionDecl *Callee = Call->getDirectCallee();
  if (!Callee || Callee->isImplicit() ||
      S.getLangOpts().getHLSLVersion() < LangOptions::HLSL_202x ||
      isBuiltinFunction(Callee) || isVersion(Callee))
    return;
  if (Callee->isTemplateInstantiation() && !Callee->getBody() &&
      isInMethodForSpace(S) && getLinkedFunctions(Callee, CalleeLink).empty())
    linkFunction(Callee, CalleeLink, Callee);

  auto *Method = dyn_cast<CXXMethodDecl>(Callee);
  Expr *Name = Call->getCallee()->IgnoreParenImpCasts();
  auto *Member = dyn_cast<MemberExpr>(Name);
  if (!Method || !Method->isImplicitObjectMemberFunction() ||
      Method->isDefaulted() || Method->isDeleted() || Method->isInvalidDecl() ||
      isa<CXXDestructorDecl>(Method) || Method->isDependentContext())
    return;
  LangAS Space = getSpaceOfObject(Member ? Member->getBase() : Call->getArg(0));
  if (!isWithinDefaultSpace(Space))
    return;
  FunctionDecl *Version = getVersion(S, Method, Space, Call->getExprLoc());
  if (Member)
    Member->setMemberDecl(Version);
  else
    cast<DeclRefExpr>(Name)->setDecl(Version);
  if (Version->getReturnType()->isPointerOrReferenceType())
    Call->setType(Version->getCallResultType());
}
