//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Answers the questions of HLSL's language rules for Clang's resource types,
/// attributes and CodeGen.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ASTConsumer.h"
#include "clang/AST/Attr.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Sema/HLSLEnvironment.h"
#include "clang/Sema/Sema.h"

using namespace clang;
using namespace clang::hlsl;

// In Clang a literal has its type in every version of HLSL.
bool hlsl::isUntypedLiteral(const ASTContext &, const Expr *) { return false; }

// In Clang a literal is converted as any other value is.
Expr *hlsl::adaptLiteral(Sema &, Expr *E, QualType) { return E; }

bool hlsl::adaptsSilently(const ASTContext &, const Expr *, QualType) {
  return false;
}

static Expr *createCast(const ASTContext &AST, Expr *E, QualType To,
                        CastKind Kind) {
  return ImplicitCastExpr::Create(AST, To, Kind, E, nullptr, VK_PRValue, {});
}

/// The elements of \p Matrix, in the order in which they are stored.
static Expr *viewAsVector(const ASTContext &AST, Expr *Matrix) {
  const auto *T = Matrix->getType()->castAs<ConstantMatrixType>();
  return createCast(
      AST, Matrix,
      AST.getExtVectorType(T->getElementType(), T->getNumElementsFlattened()),
      CK_BitCast);
}

// CodeGen cannot take a matrix apart, so it gets the transpose as a vector.
Expr *hlsl::prepareElementwiseOperand(Sema &S, Expr *E) {
  const auto *T = E->getType()->getAs<ConstantMatrixType>();
  if (!T)
    return E;
  const ASTContext &AST = S.Context;
  QualType Transposed = AST.getConstantMatrixType(
      T->getElementType(), T->getNumColumns(), T->getNumRows());
  return viewAsVector(AST, createCast(AST, viewAsVector(AST, E), Transposed,
                                      CK_HLSLElementwiseCast));
}

/// CodeGen cannot swizzle a row of a matrix in place.
static void loadSwizzledRow(const ASTContext &AST, Expr *Element) {
  auto *Swizzle = dyn_cast<ExtVectorElementExpr>(Element->IgnoreImpCasts());
  Expr *Row = Swizzle ? Swizzle->getBase() : nullptr;
  if (Row && isa<MatrixSingleSubscriptExpr>(Row->IgnoreParens()))
    Swizzle->setBase(createCast(AST, Row, Row->getType().getUnqualifiedType(),
                                CK_LValueToRValue));
}

static bool hasSharedSideEffect(const ASTContext &AST, const Stmt *S) {
  if (const auto *Shared = dyn_cast<OpaqueValueExpr>(S)) {
    const Expr *Source = Shared->getSourceExpr();
    return Source &&
           (Source->HasSideEffects(AST) || hasSharedSideEffect(AST, Source));
  }
  return llvm::any_of(S->children(), [&](const Stmt *Child) {
    return Child && hasSharedSideEffect(AST, Child);
  });
}

/// CodeGen evaluates opaque values first, so with \p KeepsOrder every side
/// effect becomes one. It fills a matrix by columns, but from a vector by rows.
static Expr *prepareElement(const ASTContext &AST, Expr *E, bool KeepsOrder) {
  auto *List = dyn_cast<InitListExpr>(E);
  if (!List) {
    loadSwizzledRow(AST, E);
    if (KeepsOrder && E->HasSideEffects(AST) &&
        E->getType().isTriviallyCopyableType(AST))
      return new (AST) OpaqueValueExpr(E->getExprLoc(), E->getType(),
                                       E->getValueKind(), OK_Ordinary, E);
    return E;
  }
  for (unsigned I = 0; I != List->getNumInits(); ++I)
    List->setInit(I, prepareElement(AST, List->getInit(I), KeepsOrder));
  if (!List->getType()->isConstantMatrixType())
    return List;
  return createCast(AST, viewAsVector(AST, List), List->getType(),
                    CK_HLSLElementwiseCast);
}

Expr *hlsl::prepareList(Sema &S, Expr *Semantic) {
  bool KeepsOrder =
      isa<InitListExpr>(Semantic) && hasSharedSideEffect(S.Context, Semantic);
  return prepareElement(S.Context, Semantic, KeepsOrder);
}

bool hlsl::isBuiltinObject(QualType T) { return T->isHLSLResourceRecord(); }

// Clang has no ConstantBuffer<T> yet.
ExprResult hlsl::openConstantBuffer(Sema &, Expr *E) { return E; }

// CodeGen copies the bytes of an array, and calls no constructor.
void hlsl::prepareArrayCopy(Sema &, const Expr *) {}

bool hlsl::isSuppliedByHost(const VarDecl *VD) {
  return VD->isFileVarDecl() && !VD->isStaticDataMember() &&
         VD->getStorageClass() != SC_Static &&
         VD->getType().getAddressSpace() != LangAS::hlsl_groupshared;
}

bool hlsl::isBuiltinFunction(const FunctionDecl *FD) {
  const auto *Namespace =
      dyn_cast<NamespaceDecl>(FD->getEnclosingNamespaceContext());
  return Namespace && Namespace->getName() == "hlsl";
}

bool hlsl::isTexelAccessor(const FunctionDecl *FD) {
  const auto *Method = dyn_cast<CXXMethodDecl>(FD);
  if (!Method || !FD->getReturnType()->isReferenceType())
    return false;
  const auto *Handle = HLSLAttributedResourceType::findHandleTypeOnResource(
      Method->getFunctionObjectParameterType().getTypePtr());
  return Handle && isBuiltinFunction(FD) && !Handle->getAttrs().RawBuffer;
}

static Expr *createName(ASTContext &AST, FunctionDecl *FD) {
  return new (AST)
      DeclRefExpr(AST, FD, false, FD->getType(), VK_LValue, FD->getLocation());
}

// CodeGen would emit an annotation of a function, so the file holds them all.
void hlsl::linkFunction(Decl *From, StringRef Name, FunctionDecl *To) {
  ASTContext &AST = To->getASTContext();
  SmallVector<Expr *, 2> Ends = {createName(AST, To)};
  if (auto *Source = dyn_cast<FunctionDecl>(From))
    Ends.push_back(createName(AST, Source));
  AST.getTranslationUnitDecl()->addAttr(
      AnnotateAttr::CreateImplicit(AST, Name, Ends.data(), Ends.size()));
}

SmallVector<FunctionDecl *, 3> hlsl::getLinkedFunctions(const Decl *From,
                                                        StringRef Name) {
  SmallVector<FunctionDecl *, 3> Found;
  for (const auto *Link :
       From->getTranslationUnitDecl()->specific_attrs<AnnotateAttr>()) {
    auto GetEnd = [Link](unsigned Index) {
      return cast<DeclRefExpr>(Link->args_begin()[Index])->getDecl();
    };
    if (Link->getAnnotation() == Name &&
        (Link->args_size() == 1 || GetEnd(1) == From))
      Found.push_back(cast<FunctionDecl>(GetEnd(0)));
  }
  return Found;
}

bool hlsl::hasFallbackToOriginal() { return false; }

/// A result may have got its address space after the body was checked.
static void convertReturns(const ASTContext &AST, Stmt *Body, QualType Result) {
  if (auto *Return = dyn_cast<ReturnStmt>(Body)) {
    Expr *Value = Return->getRetValue();
    if (Value &&
        !AST.hasSameType(Value->getType(), Result.getNonReferenceType()))
      Return->setRetValue(ImplicitCastExpr::Create(
          AST, Result.getNonReferenceType(), CK_AddressSpaceConversion, Value,
          nullptr, Value->getValueKind(), {}));
    return;
  }
  for (Stmt *Child : Body->children())
    if (Child && !isa<Expr>(Child))
      convertReturns(AST, Child, Result);
}

void hlsl::announceDefinition(Sema &S, FunctionDecl *FD) {
  if (FD->getReturnType()->isPointerOrReferenceType())
    convertReturns(S.Context, FD->getBody(), FD->getReturnType());
  S.getASTConsumer().HandleTopLevelDecl(DeclGroupRef(FD));
}

bool hlsl::isCalledByPipeline(const FunctionDecl *FD) {
  StringRef Entry =
      FD->getASTContext().getTargetInfo().getTargetOpts().HLSLEntry;
  return FD->hasAttr<HLSLShaderAttr>() ||
         (FD->isGlobal() && !isa<CXXMethodDecl>(FD) && FD->getIdentifier() &&
          FD->getName() == Entry);
}

bool hlsl::isSuppliedByPipeline(const ParmVarDecl *Param) {
  return Param->hasAttr<HLSLParsedSemanticAttr>();
}
