//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Checks an HLSL attribute's subject and arguments, and attaches it.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/Attr.h"
#include "clang/Basic/HLSLDiagnostics/Declarations.h"
#include "clang/Basic/ParsedAttrInfo.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLDeclarations.h"
#include "clang/Sema/HLSLDeprecations.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLUnsupported.h"
#include "clang/Sema/HLSLVulkan.h"
#include "clang/Sema/ParsedAttr.h"
#include "clang/Sema/Sema.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/ADT/StringSwitch.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;

bool hlsl::diagnoseUnsupported(Sema &S, SourceLocation Loc, unsigned Subjects) {
  if (!(Subjects & OnUnsupported))
    return false;
  unsigned Feature = Subjects & OnLaterModel ? 0 : 1;
  DeclarationScope::reportUnsupported(S, Loc, [&S, Loc, Feature] {
    report(S, Loc, err_feature_not_supported) << Feature;
  });
  return true;
}

static unsigned getSubject(const Decl *D) {
  if (isa<ParmVarDecl>(D))
    return OnParameter;
  if (const auto *VD = dyn_cast<VarDecl>(D))
    return VD->isLocalVarDecl() ? OnLocal : OnGlobal;
  return isa<FunctionDecl>(D)      ? OnFunction
         : isa<FieldDecl>(D)       ? OnField
         : isa<RecordDecl>(D)      ? OnStruct
         : isa<TypedefNameDecl>(D) ? OnTypedef
         : isa<HLSLBufferDecl>(D)  ? OnBuffer
                                   : OnNothing;
}

static unsigned getSubject(const Stmt *St) {
  if (isa<ForStmt, WhileStmt, DoStmt>(St))
    return OnLoop;
  return isa<IfStmt, SwitchStmt>(St) ? OnBranch : OnStatement;
}

/// Folds a number into a literal. As in DXC, a float may stand for an integer.
static Expr *foldNumber(Sema &S, Expr *E, bool KeepFraction) {
  ASTContext &AST = S.Context;
  Expr::EvalResult Result;
  if (!E->EvaluateAsRValue(Result, AST) ||
      !(Result.Val.isInt() || Result.Val.isFloat()))
    return nullptr;
  double Value =
      Result.Val.isInt()
          ? Result.Val.getInt().roundToDouble(Result.Val.getInt().isSigned())
          : Result.Val.getFloat().convertToDouble();
  if (!(Value >= 0 && Value <= UINT_MAX))
    return nullptr;
  if (KeepFraction)
    return FloatingLiteral::Create(AST, llvm::APFloat(float(Value)), true,
                                   AST.FloatTy, E->getExprLoc());
  return IntegerLiteral::Create(AST, llvm::APInt(32, uint64_t(Value)),
                                Value > INT_MAX ? AST.UnsignedIntTy : AST.IntTy,
                                E->getExprLoc());
}

/// Returns what to store for the argument \p E, or null after an error.
static Expr *checkArgument(Sema &S, const AttrInfo &Info, char Kind, Expr *E) {
  if (Kind == 'e' || (Kind != 's' && E->isValueDependent()))
    return E;
  Expr *Result = Kind == 's' ? dyn_cast<StringLiteral>(E->IgnoreParenImpCasts())
                             : foldNumber(S, E, Kind == 'f');
  if (!Result && !E->containsErrors())
    report(S, E->getExprLoc(), err_attr_argument)
        << Info.Spelling << (Kind == 's') << E->getSourceRange();
  return Result;
}

static bool checkStageName(Sema &S, const AttrInfo &Info, AttrRef A) {
  using namespace llvm::shader;
  if (findStageByName(A.getString()))
    return true;
  if (A.getString() == "node")
    return !diagnoseUnsupported(S, A.getLocation(), OnWorkGraph);
  SmallVector<StringRef> Names;
  for (const StageInfo &Stage : getStages())
    if (!Stage.has(StageTrait::NoEntryPoint))
      Names.push_back(Stage.getName());
  report(S, A.getExpr()->getExprLoc(), err_attr_choice)
      << Info.Spelling << A.getString() << llvm::join(Names, " ");
  return false;
}

static bool checkChoice(Sema &S, const AttrInfo &Info, AttrRef A) {
  if (Info.Id == AttrId::Shader)
    return checkStageName(S, Info, A);
  if (Info.Choices.empty() || A.getChoice())
    return true;
  report(S, A.getExpr()->getExprLoc(), err_attr_choice)
      << Info.Spelling << A.getString() << Info.Choices;
  return false;
}

/// Null after an error.
static AnnotateAttr *buildAttr(Sema &S, const AttrInfo &Info,
                               const ParsedAttr &Parsed) {
  unsigned Min = llvm::count_if(Info.Arguments, llvm::isLower);
  unsigned Max = Info.Arguments.size();
  if (Parsed.getNumArgs() < Min || Parsed.getNumArgs() > Max) {
    report(S, Parsed.getLoc(), err_attr_argument_count)
        << Info.Spelling << (Min != Max) << Min << Max;
    return nullptr;
  }
  SmallVector<Expr *, 3> Args;
  for (unsigned I = 0; I != Parsed.getNumArgs(); ++I) {
    Args.push_back(checkArgument(S, Info, llvm::toLower(Info.Arguments[I]),
                                 Parsed.getArgAsExpr(I)));
    if (!Args.back())
      return nullptr;
  }
  AnnotateAttr *A = createAttr(S.Context, Info.Id, Parsed.getRange(), Args);
  return checkChoice(S, Info, AttrRef(S.Context, A)) ? A : nullptr;
}

static bool areExclusive(AttrId A, AttrId B) {
  using Id = AttrId;
  static constexpr std::pair<Id, Id> Pairs[] = {
      {Id::RowMajor, Id::ColumnMajor},
      {Id::UNorm, Id::SNorm},
      {Id::NoInterpolation, Id::Linear},
      {Id::NoInterpolation, Id::Sample},
      {Id::NoInterpolation, Id::Centroid},
      {Id::NoInterpolation, Id::Center},
      {Id::NoInterpolation, Id::NoPerspective},
      {Id::Location, Id::BuiltIn},
      {Id::PushConstant, Id::Binding},
      {Id::ShaderRecord, Id::Binding},
      {Id::ShaderRecord, Id::PushConstant},
      {Id::ShaderRecordNV, Id::Binding},
      {Id::ShaderRecordNV, Id::PushConstant}};
  auto IsPrimitive = [](Id I) {
    return I >= Id::Point && I <= Id::TriangleAdj;
  };
  auto IsOfMesh = [](Id I) { return I >= Id::Vertices && I <= Id::Payload; };
  return (A != B && IsPrimitive(A) && IsPrimitive(B)) ||
         (A != B && IsOfMesh(A) && IsOfMesh(B)) ||
         llvm::is_contained(Pairs, std::pair(A, B)) ||
         llvm::is_contained(Pairs, std::pair(B, A));
}

static bool haveSameArguments(AttrRef A, AttrRef B) {
  for (unsigned I = 0; I != std::max(A.getNumArgs(), B.getNumArgs()); ++I)
    if (A.getInt(I) != B.getInt(I) || A.getString(I) != B.getString(I))
      return false;
  return true;
}

static bool checkAgainstOthers(Sema &S, const Decl *D, const AttrInfo &Info,
                               AttrRef A) {
  if (!D->hasAttrs())
    return true;
  for (const AttrInfo &Other : getAttrInfos())
    if (areExclusive(Info.Id, Other.Id) && findAttr(D, Other.Id)) {
      report(S, A.getLocation(), err_attr_conflict)
          << Info.Spelling << Other.Spelling;
      return false;
    }
  AttrRef Previous = findAttr(D, Info.Id);
  if (Previous && Info.Id == AttrId::PackOffset &&
      !haveSameArguments(Previous, A))
    report(S, A.getLocation(), warn_packoffset_repeated);
  if (!Previous || Info.Form == AttrForm::Annotation || isRepeatable(Info.Id) ||
      haveSameArguments(Previous, A))
    return true;
  report(S, A.getLocation(), err_attr_repeated) << Info.Spelling;
  return false;
}

/// The type that the modifiers of \p D describe, without its arrays.
static QualType getModifiedType(const Decl *D) {
  QualType T;
  if (const auto *FD = dyn_cast<FunctionDecl>(D))
    T = FD->getReturnType();
  else if (const auto *Value = dyn_cast<ValueDecl>(D))
    T = Value->getType();
  else
    T = cast<TypedefNameDecl>(D)->getUnderlyingType();
  return D->getASTContext().getBaseElementType(T.getNonReferenceType());
}

bool hlsl::checkModifiedType(Sema &S, SourceLocation Loc, const AttrInfo &Info,
                             QualType T) {
  if (T->isDependentType() || T->isUndeducedType())
    return true;
  auto Require = [&](bool Holds, unsigned Wanted) {
    if (!Holds)
      report(S, Loc, err_modifier_type) << Info.Spelling << Wanted << T;
    return Holds;
  };
  const auto *Matrix = T->getAs<MatrixType>();
  switch (Info.Id) {
  case AttrId::RowMajor:
  case AttrId::ColumnMajor:
    return Require(Matrix, 0);
  case AttrId::UNorm:
  case AttrId::SNorm:
    return Require(
        (Matrix ? Matrix->getElementType() : T)->hasFloatingRepresentation(),
        1);
  case AttrId::GloballyCoherent: {
    // The class of a template's instance is known only once it is complete.
    (void)S.isCompleteType(Loc, T);
    const ResourceInfo *Resource = getResourceInfo(T);
    return Require(
        Resource && Resource->Class == llvm::dxil::ResourceClass::UAV, 2);
  }
  default:
    return true;
  }
}

/// Whether \p Info is for the inputs and outputs of a stage, and means nothing
/// on \p D.
static bool isOutsideSignature(const AttrInfo &Info, const Decl *D) {
  if (Info.Id == AttrId::Semantic)
    return getSubject(D) & (OnLocal | OnBuffer);
  return Info.Id >= AttrId::NoInterpolation && Info.Id <= AttrId::Sample &&
         !(getSubject(D) & OnSignature);
}

static void handleAttr(Sema &S, Decl *D, const AttrInfo &Info,
                       const ParsedAttr &Parsed) {
  SourceLocation Loc = Parsed.getLoc();
  if (diagnoseUnsupported(S, Loc, Info.Subjects) || D->isInvalidDecl())
    return;
  // Inline SPIR-V is an error on DirectX, but only where it is used.
  if (Info.Form == AttrForm::Vulkan && !isInlineSpirv(Info.Id) &&
      !S.Context.getTargetInfo().getTriple().isSPIRV()) {
    report(S, Loc, warn_attr_needs_vulkan) << Info.Spelling;
    return;
  }
  if (isOutsideSignature(Info, D)) {
    report(S, Loc, warn_attr_subject) << Info.Spelling;
    if (!(Info.Subjects & getSubject(D)))
      return;
  }
  if (!(Info.Subjects & getSubject(D))) {
    // A misplaced hint does no harm.
    report(S, Loc,
           Info.Form == AttrForm::Bracket ? warn_attr_subject
                                          : err_attr_subject)
        << Info.Spelling;
    return;
  }
  if (Info.Subjects == OnTyped &&
      !checkModifiedType(S, Loc, Info, getModifiedType(D)))
    return;
  AnnotateAttr *A = buildAttr(S, Info, Parsed);
  if (!A || !checkAgainstOthers(S, D, Info, AttrRef(S.Context, A)))
    return;
  if (Info.Id == AttrId::Uniform)
    warnOfUniform(S, Loc);
  // Clang prints these after the name, where a modifier needs double brackets.
  if (isa<FieldDecl, TypedefNameDecl>(D))
    A->setAttributeSpellingListIndex(AnnotateAttr::CXX11_clang_annotate);
  D->addAttr(A);
}

static Attr *handleAttr(Sema &S, Stmt *St, const AttrInfo &Info,
                        const ParsedAttr &Parsed) {
  bool NeedsSwitch = Info.Id == AttrId::ForceCase || Info.Id == AttrId::Call;
  if (Info.Subjects & getSubject(St) && (!NeedsSwitch || isa<SwitchStmt>(St)))
    return buildAttr(S, Info, Parsed);
  report(S, Parsed.getLoc(), warn_attr_statement) << Info.Spelling;
  return nullptr;
}

namespace {

struct HLSLParsedAttrInfo : ParsedAttrInfo {
  HLSLParsedAttrInfo() {
    static constexpr Spelling All[] = {
#define HLSL_ATTR(Id, Name, ...) {ParsedAttr::AS_Keyword, Name},
#include "clang/Sema/HLSLAttributes.def"
    };
    Spellings = All;
    HasCustomParsing = true;
  }

  static const AttrInfo &getInfo(const ParsedAttr &Parsed) {
    return *findAttrInfo(Parsed.getAttrName()->getName());
  }

  AttrHandling handleDeclAttribute(Sema &S, Decl *D,
                                   const ParsedAttr &Parsed) const override {
    handleAttr(S, D, getInfo(Parsed), Parsed);
    return AttributeApplied;
  }

  AttrHandling handleStmtAttribute(Sema &S, Stmt *St, const ParsedAttr &Parsed,
                                   Attr *&Result) const override {
    Result = handleAttr(S, St, getInfo(Parsed), Parsed);
    return AttributeApplied;
  }
};

} // namespace

void hlsl::registerAttributes() {
  static ParsedAttrInfoRegistry::Add<HLSLParsedAttrInfo> Entry(
      "hlsl", "HLSL's modifiers and attributes");
  // Clang fills this list on first use, and takes no lock for it.
  [[maybe_unused]] static const auto &Instances = getAttributePluginInstances();
}
