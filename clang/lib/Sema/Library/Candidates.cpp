//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Makes the overloads of a library function that suit one call.
///
/// The first row that fits the shapes of the arguments is taken. Its variables
/// are bound as in DXC: `T` is the common scalar, a scalar argument takes any
/// shape, and the smallest vector or matrix wins. Overload resolution then
/// checks the conversions, and ranks the result against the shader's functions.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "TypeSets.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/Sema.h"
#include "llvm/ADT/StringSwitch.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;
using llvm::dxil::ResourceClass;

namespace {

/// The values of a signature's variables.
struct Binding {
  QualType T;
  /// `U`, `Struct`, `Resource` or `string`: the whole type of an argument.
  QualType Whole;
  NumericType S;
  /// `K`, `M` and `N` by their letter; 0 makes a scalar.
  std::array<unsigned, 4> Sizes = {};

  unsigned &size(StringRef Variable) { return Sizes[Variable.front() - 'K']; }
};

/// One row, for one call.
class RowMatcher {
public:
  RowMatcher(Library &L, const LibraryRow &Row, Object *Owner,
             ArrayRef<Expr *> Args);

  bool fitsCount() const { return FitsCount; }
  bool fitsShapes() const;
  bool takesTemplateArgument() const;
  void addCandidates(QualType TemplateArg, SmallVectorImpl<FunctionDecl *> &To);

private:
  /// The parameters that have an argument, each with it.
  auto pairs() const { return llvm::zip(Parameters, Args); }
  void listParameters();
  Binding bindShapes() const;
  bool mixesInScalars() const;
  SmallVector<const Expr *, 4> getArgumentsOfT() const;
  QualType getBaseType(StringRef Name, const Binding &Bound) const;
  unsigned getSize(StringRef Name, Binding &Bound) const;
  QualType getType(const TypePattern &Pattern, Binding &Bound) const;
  QualType getResultType(Binding &Bound) const;
  FunctionDecl *declare(Binding Bound) const;

  Library &L;
  const LibraryRow &Row;
  const Prototype &Pattern;
  Object *Owner;
  ImageShape Image;
  ArrayRef<Expr *> Args;
  SmallVector<ParameterPattern, 8> Parameters;
  bool FitsCount = false;
};

} // namespace

static bool isSizeVariable(StringRef Name) {
  return Name == "K" || Name == "M" || Name == "N";
}

static bool takesWholeType(const TypePattern &Type) {
  return Type.Base == "U" || Type.Base == "Struct" || Type.Base == "Resource" ||
         Type.Base == "string";
}

static bool isStructOrScoped(QualType T) {
  return !T.isNull() && (T->isScopedEnumeralType() ||
                         (T->isRecordType() && !getResourceInfo(T)));
}

/// The type of the value that \p Arg gives.
static QualType getValueType(ASTContext &AST, const Expr *Arg) {
  Qualifiers Ignored;
  return AST.getUnqualifiedArrayType(Arg->getType(), Ignored);
}

RowMatcher::RowMatcher(Library &L, const LibraryRow &Row, Object *Owner,
                       ArrayRef<Expr *> Args)
    : L(L), Row(Row), Pattern(getPrototype(L, Row)), Owner(Owner), Args(Args) {
  if (Owner)
    Image = getImageShape(Owner->Info.Kind);
  listParameters();
  FitsCount = Pattern.IsVariadic ? Args.size() >= Parameters.size()
                                 : Args.size() == Parameters.size();
}

void RowMatcher::listParameters() {
  static constexpr llvm::StringLiteral Extents[] = {"width", "height", "depth"};
  for (const ParameterPattern &Parameter : Pattern.Parameters) {
    if (Parameter.IsOptional && (Parameters.size() >= Args.size() ||
                                 (Image.IsCube && Parameter.Name == "offset")))
      continue;
    if (Parameter.Name == "sampler" && Owner->Info.CombinedImageSampler)
      continue;
    if (!Parameter.IsExtents) {
      Parameters.push_back(Parameter);
      continue;
    }
    for (StringRef Name : ArrayRef(Extents).take_front(Image.Extents))
      Parameters.emplace_back(Parameter).Name = Name;
  }
}

static bool fitsShape(const TypePattern &Type, const Expr *Arg) {
  const ResourceInfo *Resource = getResourceInfo(Arg->getType());
  if (Type.Base == "Resource")
    return Resource && Resource->isResource();
  if (Type.Base == "Struct")
    return isStructOrScoped(Arg->getType());
  if (findObjectRow(Type.Base))
    return !Resource || Resource->Name == Type.Base;
  std::optional<NumericType> Numeric = NumericType::get(Arg->getType());
  if (!Numeric || !Type.usesT() || Type.hasAnyShape())
    return !Resource;
  if (Type.Columns.empty())
    return Numeric->Form == NumericType::Scalar;
  return (Numeric->Form == NumericType::Matrix) == !Type.Rows.empty();
}

bool RowMatcher::fitsShapes() const {
  return llvm::all_of(pairs(), [](auto Pair) {
    return fitsShape(std::get<0>(Pair).Type, std::get<1>(Pair));
  });
}

bool RowMatcher::takesTemplateArgument() const {
  return Pattern.Result.Base == "U" || Pattern.Result.Base == "Struct" ||
         llvm::any_of(Parameters, [](const ParameterPattern &Parameter) {
           return Parameter.Type.Base == "U";
         });
}

static void narrow(unsigned &Size, unsigned To) {
  Size = Size ? std::min(Size, To) : To;
}

static void narrow(NumericType &Shape, const NumericType &To) {
  if (Shape.Form == NumericType::Scalar) {
    Shape = To;
  } else if (Shape.Form == To.Form) {
    narrow(Shape.Rows, To.Rows);
    narrow(Shape.Columns, To.Columns);
  }
}

Binding RowMatcher::bindShapes() const {
  Binding Bound;
  for (auto [Parameter, Arg] : pairs()) {
    const TypePattern &Type = Parameter.Type;
    if (takesWholeType(Type) && Bound.Whole.isNull())
      Bound.Whole = getValueType(L.AST, Arg);
    std::optional<NumericType> Given = NumericType::get(Arg->getType());
    if (!Given || Given->Form == NumericType::Scalar)
      continue;
    if (Type.hasAnyShape())
      narrow(Bound.S, *Given);
    if (isSizeVariable(Type.Rows))
      narrow(Bound.size(Type.Rows), Given->Rows);
    if (isSizeVariable(Type.Columns))
      narrow(Bound.size(Type.Columns), Given->Columns);
  }
  return Bound;
}

/// Whether a scalar is given for a parameter whose shape is a variable.
bool RowMatcher::mixesInScalars() const {
  return llvm::any_of(pairs(), [](auto Pair) {
    const TypePattern &Type = std::get<0>(Pair).Type;
    return (Type.hasAnyShape() || isSizeVariable(Type.Columns)) &&
           std::get<1>(Pair)->getType()->isScalarType();
  });
}

SmallVector<const Expr *, 4> RowMatcher::getArgumentsOfT() const {
  SmallVector<const Expr *, 4> Result;
  for (auto [Parameter, Arg] : pairs()) {
    if (!Parameter.Type.usesT() || !NumericType::get(Arg->getType()))
      continue;
    // A reference converts to nothing, so it alone decides.
    if (Parameter.Type.IsReference)
      return {Arg};
    Result.push_back(Arg);
  }
  return Result;
}

QualType RowMatcher::getBaseType(StringRef Name, const Binding &Bound) const {
  if (Name == "T")
    return Bound.T;
  if (Name == "void")
    return L.AST.VoidTy;
  if (Name == "E")
    return Owner->Info.Element;
  if (Name == "Channel")
    return getArithmeticType(NumericType::get(Owner->Info.Element)->Element);
  if (Name == "U")
    return Bound.Whole.isNull() ? L.AST.UnsignedIntTy : Bound.Whole;
  if (Name == "string") {
    QualType Text = Bound.Whole;
    if (Text.isNull() || !Text->isArrayType())
      Text = getStringType(L.AST);
    return L.AST.getLValueReferenceType(Text.withConst());
  }
  if (Name == "Struct")
    return isStructOrScoped(Bound.Whole) ? Bound.Whole : L.AST.HLSLResourceTy;
  if (Name == "Resource") {
    const ResourceInfo *Given = getResourceInfo(Bound.Whole);
    return Given && Given->isResource() ? Bound.Whole : L.AST.HLSLResourceTy;
  }
  if (Name == "Slices" || Name == "Slice" || Name == "HeapEntry")
    return getNextType(L, *Owner);
  if (QualType Numeric = parseNumericType(L.AST, Name); !Numeric.isNull())
    return Numeric;
  return L.AST.getCanonicalTagType(
      cast<CXXRecordDecl>(findName(L, L.getName(Name))));
}

/// 0 stands for a scalar.
unsigned RowMatcher::getSize(StringRef Name, Binding &Bound) const {
  if (isSizeVariable(Name))
    return Bound.size(Name);
  unsigned Size = llvm::StringSwitch<unsigned>(Name)
                      .Case("Dims", Image.Dimensions)
                      .Case("Coord", Image.Coordinates)
                      .Case("CoordAndLevel", Image.Coordinates + 1)
                      .Default(Name.front() - '0');
  return Size == 1 ? 0 : Size;
}

QualType RowMatcher::getType(const TypePattern &Type, Binding &Bound) const {
  QualType Base = getBaseType(Type.Base, Bound);
  if (Type.Columns.empty())
    return Base;
  if (Type.hasAnyShape())
    return Bound.S.withElement(Base).getType(L.AST);
  unsigned Columns = getSize(Type.Columns, Bound);
  if (!Type.Rows.empty())
    return L.AST.getConstantMatrixType(
        Base, std::max(getSize(Type.Rows, Bound), 1U), std::max(Columns, 1U));
  return Columns ? L.AST.getExtVectorType(Base, Columns) : Base;
}

QualType RowMatcher::getResultType(Binding &Bound) const {
  QualType T = getType(Pattern.Result, Bound);
  if (!Pattern.Result.IsReference)
    return T;
  Qualifiers Quals;
  if (Owner->Info.Class != ResourceClass::UAV)
    Quals.addConst();
  if (Owner->Info.isResource())
    Quals.addAddressSpace(Owner->Info.isConstantBuffer() ? LangAS::hlsl_constant
                                                         : LangAS::hlsl_device);
  return L.AST.getLValueReferenceType(L.AST.getQualifiedType(T, Quals));
}

FunctionDecl *RowMatcher::declare(Binding Bound) const {
  SmallVector<ConcreteParameter, 8> Concrete;
  for (auto [Index, Parameter] : llvm::enumerate(Parameters)) {
    QualType T = getType(Parameter.Type, Bound);
    if (T->isConstantArrayType())
      T = L.AST.getArrayParameterType(T);
    if (Parameter.Type.IsReference) {
      if (Index < Args.size())
        T = L.AST.getAddrSpaceQualType(
            T, Args[Index]->getType().getAddressSpace());
      T = L.AST.getLValueReferenceType(Parameter.IsConst ? T.withConst() : T);
    }
    Concrete.push_back({Parameter.Name, T, Parameter.IsOut});
  }
  if (Pattern.IsVariadic && FitsCount)
    for (const Expr *Arg : Args.drop_front(Parameters.size())) {
      QualType T = getValueType(L.AST, Arg);
      Concrete.push_back({"value", NumericType::get(T) ? T : L.AST.IntTy});
    }
  return declareFunction(L, Row, Owner, getResultType(Bound), Concrete);
}

void RowMatcher::addCandidates(QualType TemplateArg,
                               SmallVectorImpl<FunctionDecl *> &To) {
  Binding Bound = bindShapes();
  if (!TemplateArg.isNull())
    Bound.Whole = TemplateArg;
  SmallVector<QualType, 1> Scalars(1);
  if (Row.Types != TypeSet::None)
    Scalars = chooseScalars(L.AST, Row.Types, getArgumentsOfT());
  // C++ would as soon truncate the vectors as splat the scalars.
  bool OfferScalars = followsCXXRules(L.AST) && mixesInScalars();
  for (QualType T : Scalars) {
    Bound.T = T;
    To.push_back(declare(Bound));
    if (OfferScalars)
      To.push_back(declare({T, Bound.Whole, {}}));
  }
}

/// An object with one conversion function counts as what that gives, if it is a
/// number or the contents of a constant buffer. Other arguments are unchanged.
static Expr *lookThroughConversion(ASTContext &AST, Expr *Arg) {
  const CXXRecordDecl *Class = Arg->getType()->getAsCXXRecordDecl();
  if (!Class || !Class->hasDefinition())
    return Arg;
  auto Conversions = Class->getVisibleConversionFunctions();
  if (!llvm::hasSingleElement(Conversions))
    return Arg;
  const auto *Conversion = dyn_cast<CXXConversionDecl>(*Conversions.begin());
  if (!Conversion || Conversion->isExplicit())
    return Arg;
  QualType T = Conversion->getConversionType().getNonReferenceType();
  if (!NumericType::get(T) && !isLibraryFunction(Conversion))
    return Arg;
  return new (AST) OpaqueValueExpr(Arg->getExprLoc(), T, VK_LValue);
}

/// Null unless \p Args is one type that a function can return or take.
static QualType getOnlyType(const TemplateArgumentListInfo &Args) {
  if (Args.size() != 1 ||
      Args[0].getArgument().getKind() != TemplateArgument::Type)
    return QualType();
  QualType T = Args[0].getArgument().getAsType();
  return T->isObjectType() && !T->isIncompleteArrayType()
             ? T.getUnqualifiedType()
             : QualType();
}

SmallVector<FunctionDecl *, 2>
hlsl::getLibraryCandidates(Sema &S, FunctionTemplateDecl *Placeholder,
                           const TemplateArgumentListInfo *TemplateArgs,
                           ArrayRef<Expr *> Args) {
  SmallVector<FunctionDecl *, 2> Candidates;
  if (!isPlaceholder(Placeholder))
    return Candidates;
  QualType TemplateArg = TemplateArgs ? getOnlyType(*TemplateArgs) : QualType();
  if (TemplateArgs && TemplateArg.isNull())
    return Candidates;

  Library &L = Library::get(S.Context);
  Overloads Set = getOverloads(L, *Placeholder);
  SmallVector<Expr *, 8> Values(Args);
  // These take a shader's own object as it is.
  bool KeepsObjects = llvm::is_contained(
      {"Store", "TraceRay", "CallShader", "ReportHit", "DispatchMesh"},
      Set.Rows.front()->Name);
  for (Expr *&Value : Values)
    if (!KeepsObjects || getResourceInfo(Value->getType()))
      Value = lookThroughConversion(L.AST, Value);

  SmallVector<RowMatcher, 2> Misfits;
  for (const LibraryRow *Row : Set.Rows) {
    RowMatcher Matcher(L, *Row, Set.Owner, Values);
    if (TemplateArgs && !Matcher.takesTemplateArgument())
      continue;
    if (Matcher.fitsCount() && Matcher.fitsShapes()) {
      Matcher.addCandidates(TemplateArg, Candidates);
      return Candidates;
    }
    Misfits.push_back(Matcher);
  }
  // A conversion may yet make one viable; if not, they explain the error.
  for (RowMatcher &Matcher : Misfits)
    Matcher.addCandidates(TemplateArg, Candidates);
  return Candidates;
}

CXXConversionDecl *hlsl::getLibraryConversion(Sema &S,
                                              FunctionTemplateDecl *Placeholder,
                                              QualType To) {
  Library &L = Library::get(S.Context);
  Overloads Set = getOverloads(L, *Placeholder);
  To = To.getNonReferenceType().getCanonicalType().getUnqualifiedType();
  const ResourceInfo *Resource = getResourceInfo(To);
  if (!Resource || !Resource->isResource() ||
      (Resource->Class == ResourceClass::Sampler) !=
          (Set.Owner->Info.Class == ResourceClass::Sampler))
    return nullptr;
  return cast<CXXConversionDecl>(
      declareFunction(L, *Set.Rows.front(), Set.Owner, To, {}));
}
