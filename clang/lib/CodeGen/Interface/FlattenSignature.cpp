//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Turns parameters and results into signature elements: one for each scalar,
/// vector or matrix field, with a row for each of its vectors in all the arrays
/// around it.
///
//===----------------------------------------------------------------------===//

#include "../Vulkan/EmitVulkan.h"
#include "BufferLayout.h"
#include "SignatureBuilder.h"
#include "TypeNames.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include "clang/Basic/HLSLDiagnostics/Meshes.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLVariables.h"
#include <map>

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::Interpolation;
using llvm::shader::ScalarKind;
using llvm::shader::SignatureElement;
using llvm::shader::SystemValue;

/// Far above what any device takes; it only bounds our work.
static constexpr unsigned MaxSignatureScalars = 4096;

static Interpolation getInterpolation(const Decl *D) {
  if (findAttr(D, AttrId::NoInterpolation))
    return Interpolation::Constant;
  bool Screen = bool(findAttr(D, AttrId::NoPerspective));
  if (findAttr(D, AttrId::Sample))
    return Screen ? Interpolation::NoPerspectiveSample
                  : Interpolation::LinearSample;
  if (findAttr(D, AttrId::Centroid))
    return Screen ? Interpolation::NoPerspectiveCentroid
                  : Interpolation::LinearCentroid;
  if (Screen)
    return Interpolation::NoPerspective;
  return findAttr(D, AttrId::Linear) ? Interpolation::Linear
                                     : Interpolation::Undefined;
}

static Interpolation dropPerspective(Interpolation Mode) {
  switch (Mode) {
  case Interpolation::Linear:
    return Interpolation::NoPerspective;
  case Interpolation::LinearCentroid:
    return Interpolation::NoPerspectiveCentroid;
  case Interpolation::LinearSample:
    return Interpolation::NoPerspectiveSample;
  default:
    return Mode;
  }
}

static bool isFloat(ScalarKind Kind) { return Kind >= ScalarKind::F16; }

namespace {

/// A field, or the object itself. All elements of the arrays around it meet the
/// same node.
struct Node {
  std::map<const Decl *, Node> Children;
  /// On Vulkan, the elements of an array of structs do not share a node.
  std::vector<Node> Elements;
  /// Counts the rows under the node, if it has the semantic.
  std::optional<unsigned> NextIndex;
  /// A position in SignatureBuilder::Sources.
  std::optional<unsigned> Source;
  unsigned NextRow = 0;
  /// The element is an earlier object's, so its rows are settled.
  bool IsBorrowed = false;
};

/// What a leaf inherits from the declarations around it.
struct Context {
  const NamedDecl *Declaration = nullptr;
  /// The outermost semantic, its declaration and its counter.
  StringRef Semantic = "";
  const Decl *Owner = nullptr;
  unsigned *NextIndex = nullptr;
  Interpolation Mode = Interpolation::Undefined;
  bool Precise = false;
  bool RowMajor = false;
  bool InArray = false;
  /// Vulkan: the way from an array of structs, and that array's declaration.
  std::vector<llvm::shader::PathStep> Path = {};
  const Decl *StructArray = nullptr;
};

class Flattener {
public:
  Flattener(SignatureBuilder &Sig, const SignatureObject &Object)
      : Sig(Sig), M(Sig.M), Object(Object) {}

  SlotList run();

private:
  void visitDecl(const NamedDecl *D, QualType T, Node &At, Context C);
  void visitType(QualType T, Node &At, Context C);
  void visitStructArray(const ConstantArrayType &Array, Node &At, Context C);
  void visitRecord(const CXXRecordDecl &Record, Node &At, Context C);
  void visitLeaf(QualType T, Node &At, const Context &C);
  /// Whether the index of the semantic counts fields, as a user's does on
  /// Vulkan, rather than rows.
  bool countsFields(const Context &C) const {
    return isVulkan(M) && C.Owner && !C.Semantic.starts_with_insensitive("SV_");
  }
  StringRef getSemanticName(const Context &C);
  std::optional<unsigned> addElement(SignatureElement E, QualType T,
                                     const Context &C);
  const SystemValueInfo *classify(SignatureElement &E, const Context &C);
  void checkType(SignatureElement &E, const SystemValueInfo &Info, QualType T,
                 const Context &C);
  void chooseMode(SignatureElement &E, const Context &C);
  std::optional<unsigned> findShared(const SignatureElement &E, unsigned Index);

  DiagnosticBuilder fail(const Context &C, const DiagInfo &Info) {
    Failed = true;
    return report(M.AST.getDiagnostics(), C.Declaration->getLocation(), Info);
  }

  SignatureBuilder &Sig;
  ModuleEmitter &M;
  const SignatureObject &Object;
  SlotList Slots;
  bool Failed = false;
};

} // namespace

static StringRef dropIndex(StringRef Semantic) {
  return Semantic.rtrim("0123456789");
}

void Flattener::visitDecl(const NamedDecl *D, QualType T, Node &At, Context C) {
  C.Declaration = D;
  C.Precise |= isPrecise(D);
  C.RowMajor = isRowMajor(M.AST, D, T);
  if (Interpolation Mode = getInterpolation(D);
      Mode != Interpolation::Undefined)
    C.Mode = Mode;
  else if (!isVulkan(M) && C.Mode == Interpolation::Undefined &&
           (hasModifier(D, T, AttrId::UNorm) ||
            hasModifier(D, T, AttrId::SNorm)))
    C.Mode = Interpolation::Constant; // As in DXC.
  StringRef Semantic = findAttr(D, AttrId::Semantic).getString();
  if (Semantic.empty() && !T->isRecordType())
    Semantic = findAttr(D, AttrId::BuiltIn).getString();
  if (!C.Owner && !Semantic.empty()) {
    StringRef Digits = Semantic.drop_front(dropIndex(Semantic).size());
    if (!At.NextIndex && Digits.getAsInteger(10, At.NextIndex.emplace(0)) &&
        !Digits.empty())
      fail(C, err_semantic_index) << dropIndex(Semantic) << UINT_MAX;
    C.Semantic = Semantic;
    C.Owner = D;
    C.NextIndex = &*At.NextIndex;
  }
  visitType(T, At, C);
  if (countsFields(C) && !T->isRecordType() && !C.StructArray)
    ++*C.NextIndex;
}

/// Whether a field of the struct, or array of structs, \p T says where it goes.
static bool placesFields(QualType T) {
  const RecordDecl *Record = T->getBaseElementTypeUnsafe()->getAsRecordDecl();
  return Record && llvm::any_of(Record->fields(), [](const FieldDecl *Field) {
           return findAttr(Field, AttrId::Location) ||
                  findAttr(Field, AttrId::BuiltIn) ||
                  placesFields(Field->getType());
         });
}

/// On Vulkan, an array of structs under one semantic is one variable.
void Flattener::visitStructArray(const ConstantArrayType &Array, Node &At,
                                 Context C) {
  if (!C.StructArray)
    C.StructArray = C.Declaration;
  At.Elements.resize(Array.getZExtSize());
  C.Path.emplace_back();
  for (Node &Element : At.Elements) {
    if (!Failed)
      visitType(Array.getElementType(), Element, C);
    ++C.Path.back().Index;
  }
}

void Flattener::visitRecord(const CXXRecordDecl &Record, Node &At, Context C) {
  if (C.StructArray)
    C.Path.push_back({0, getRecordName(Record), ""});
  auto VisitMember = [&](StringRef Name, auto Visit) {
    size_t Earlier = Slots.size();
    if (C.StructArray)
      C.Path.back().Member = Name;
    Visit();
    if (C.StructArray && Slots.size() != Earlier)
      ++C.Path.back().Index;
  };
  for (const CXXBaseSpecifier &Base : Record.bases())
    VisitMember("", [&] {
      visitType(Base.getType(), At.Children[Base.getType()->getAsRecordDecl()],
                C);
    });
  for (const FieldDecl *Field : Record.fields())
    if (!Field->isUnnamedBitField())
      VisitMember(Field->getName(), [&] {
        visitDecl(Field, Field->getType(), At.Children[Field], C);
      });
}

void Flattener::visitType(QualType T, Node &At, Context C) {
  const ConstantArrayType *Array = M.AST.getAsConstantArrayType(T);
  if (Array && countsFields(C) && !C.InArray &&
      T->getBaseElementTypeUnsafe()->isRecordType() && !placesFields(T)) {
    visitStructArray(*Array, At, C);
  } else if (Array) {
    C.InArray = true;
    for (uint64_t I = 0; I != Array->getZExtSize() && !Failed; ++I)
      visitType(Array->getElementType(), At, C);
  } else if (T->isStructureOrClassType() && !getResourceInfo(T) &&
             !getSpirvType(T)) {
    visitRecord(*T->getAsCXXRecordDecl(), At, C);
  } else if (QualType Scalar = getScalarTypeOf(T);
             (!Scalar->isArithmeticType() && !Scalar->isEnumeralType()) ||
             (!isVulkan(M) && getScalarSize(getScalarKind(M, T)) == 8)) {
    fail(C, err_signature_type) << describe(Object.Point) << T;
  } else if (!C.Owner) {
    fail(C, err_semantic_missing) << C.Declaration;
  } else {
    visitLeaf(T, At, C);
  }
}

void Flattener::visitLeaf(QualType T, Node &At, const Context &C) {
  SignatureElement E;
  unsigned Rows = 1;
  bool Transposed = false;
  if (const auto *Vector = T->getAs<VectorType>()) {
    E.Columns = Vector->getNumElements();
  } else if (const auto *Matrix = T->getAs<ConstantMatrixType>()) {
    Rows = Matrix->getNumRows();
    E.Columns = Matrix->getNumColumns();
    // Vulkan goes by rows, but takes a single column for a vector.
    Transposed = isVulkan(M) ? E.Columns == 1 : !C.RowMajor;
    if (Transposed)
      std::swap(Rows, E.Columns);
    E.MatrixRows = Rows > 1 ? Rows : 0;
  }

  for (unsigned Row = 0; Row != Rows; ++Row, *C.NextIndex += !countsFields(C)) {
    // On DirectX, each render target is an element of its own.
    if (!At.Source ||
        (!isVulkan(M) && Sig.Sources[*At.Source].Use == Role::Target)) {
      unsigned Earlier = Sig.Sources.size();
      At.Source = addElement(E, T, C);
      At.IsBorrowed = At.Source < Earlier;
      At.NextRow = 0;
    }
    if (!At.Source)
      return;
    const ElementSource &Source = Sig.Sources[*At.Source];
    SignatureElement &Element = Sig.get(Source);
    if (At.NextRow == Element.Indices.size() && At.IsBorrowed) {
      fail(C, err_semantic_rows) << C.Semantic << Element.Rows;
      return;
    }
    if (At.NextRow == Element.Indices.size())
      Element.Indices.push_back(*C.NextIndex);
    Element.Rows = Element.Indices.size();
    Slots.push_back({Source.Index, At.NextRow++, Transposed});
  }
}

/// Finds out what the semantic means here; null after an error.
const SystemValueInfo *Flattener::classify(SignatureElement &E,
                                           const Context &C) {
  const SystemValueInfo *Info =
      findBuiltIn(findAttr(C.Declaration, AttrId::BuiltIn).getString());
  if (Info)
    E.BuiltIn = Info->Name;
  else
    Info = findSystemValue(E.Semantic);

  if (!Info)
    fail(C, err_semantic_unknown) << E.Semantic;
  else if (Info->getRole(Object.Point) == Role::Invalid)
    fail(C, err_semantic_place) << (E.BuiltIn.empty() ? E.Semantic : E.BuiltIn)
                                << describe(Object.Point);
  else if (!isVulkan(M) &&
           Info->ShaderModelMinor > M.Interface.Flags.ShaderModelMinor)
    fail(C, err_interface_model) << E.Semantic << Info->ShaderModelMinor;
  else
    return Info->getRole(Object.Point) == Role::Arbitrary ? findSystemValue("")
                                                          : Info;
  return nullptr;
}

/// Checks the type of a system value, and gives the element the scalars that
/// the hardware has. The entry point converts them.
void Flattener::checkType(SignatureElement &E, const SystemValueInfo &Info,
                          QualType T, const Context &C) {
  bool Suits = E.Columns >= Info.MinColumns && E.Columns <= Info.MaxColumns;
  bool IsFixed = isVulkan(M) || !E.InSignature;
  switch (Info.Class) {
  case ValueClass::Any:
    break;
  case ValueClass::Float:
    Suits &= isFloat(E.Scalar);
    E.Scalar = IsFixed ? ScalarKind::F32 : E.Scalar;
    break;
  case ValueClass::Integer:
    Suits &= !isFloat(E.Scalar) || !E.InSignature;
    if (IsFixed || E.Scalar != ScalarKind::U16)
      E.Scalar = ScalarKind::U32;
    break;
  case ValueClass::Boolean:
    Suits &= !isFloat(E.Scalar);
    E.Scalar = ScalarKind::Bool;
    break;
  }
  if (!Suits)
    fail(C, err_semantic_type) << (E.BuiltIn.empty() ? E.Semantic : E.BuiltIn)
                               << Info.describeType() << T;
}

void Flattener::chooseMode(SignatureElement &E, const Context &C) {
  if (!hasInterpolation(Object.Point))
    return;
  if (E.PerPrimitive) {
    if (C.Mode > Interpolation::Constant)
      fail(C, err_mesh_interpolation);
    E.Mode = Interpolation::Constant;
    return;
  }
  bool Interpolates = isFloat(E.Scalar) && E.Scalar != ScalarKind::F64;
  E.Mode = C.Mode;
  // On Vulkan, DXC lets a struct with integers have a mode.
  if (isVulkan(M) && !Interpolates &&
      getInterpolation(C.Declaration) == Interpolation::Undefined)
    E.Mode = Interpolation::Undefined;
  if (E.Mode == Interpolation::Undefined)
    E.Mode = Interpolates ? Interpolation::Linear : Interpolation::Constant;
  if (E.Mode == Interpolation::Constant) {
    if (E.System == SystemValue::Barycentrics ||
        (E.System == SystemValue::Position && !isVulkan(M)))
      fail(C, err_interpolation) << 1 << E.Semantic;
  } else if (!Interpolates &&
             (!isVulkan(M) || Object.Point == SignaturePoint::PixelIn)) {
    fail(C, err_interpolation) << 0;
  } else if (E.System == SystemValue::Position && !isVulkan(M)) {
    E.Mode = dropPerspective(E.Mode);
  }
}

std::optional<unsigned> Flattener::findShared(const SignatureElement &E,
                                              unsigned Index) {
  for (auto [Position, Source] : llvm::enumerate(Sig.Sources)) {
    SignatureElement &Other = Sig.get(Source);
    if (Other.Kind != E.Kind || Other.Indices.front() != Index ||
        Other.Vertices != E.Vertices || Other.Path != E.Path ||
        !StringRef(Other.Semantic).equals_insensitive(E.Semantic))
      continue;
    if (!E.InSignature)
      Other.Columns = std::max(Other.Columns, E.Columns);
    if (Other.Columns >= E.Columns)
      return Position;
  }
  return std::nullopt;
}

/// The semantic without its index. With -Gec, some of Direct3D 9's are system
/// values.
StringRef Flattener::getSemanticName(const Context &C) {
  struct Alias {
    SignaturePoint Point;
    llvm::StringLiteral Old, New;
  };
  static constexpr Alias Aliases[] = {
      {SignaturePoint::VertexOut, "POSITION", "SV_Position"},
      {SignaturePoint::PixelIn, "VPOS", "SV_Position"},
      {SignaturePoint::PixelOut, "COLOR", "SV_Target"},
      {SignaturePoint::PixelOut, "DEPTH", "SV_Depth"}};
  StringRef Name = dropIndex(C.Semantic);
  if (!M.Language.Legacy || isVulkan(M))
    return Name;
  for (const Alias &A : Aliases) {
    if (A.Point != Object.Point || !Name.equals_insensitive(A.Old))
      continue;
    report(M.AST.getDiagnostics(), C.Owner->getLocation(), warn_legacy_semantic)
        << Name << A.New;
    return A.New;
  }
  return Name;
}

std::optional<unsigned> Flattener::addElement(SignatureElement E, QualType T,
                                              const Context &C) {
  E.Semantic = getSemanticName(C);
  E.Path = C.Path;
  const SystemValueInfo *Info = classify(E, C);
  if (!Info)
    return std::nullopt;
  Role Use = Info->getRole(Object.Point);
  if (Info->Name.empty())
    Use = Role::Arbitrary;
  E.System = Info->Value;
  E.InSignature = Use != Role::Hidden;
  E.Kind = E.InSignature ? getSignatureKind(Object.Point)
                         : llvm::shader::SignatureKind::Input;
  E.Scalar = getScalarKind(M, T);
  E.MinPrecision = E.InSignature && isMinPrecision(M.AST, T);
  E.IsArray = C.InArray;
  E.Vertices = Object.Vertices;
  E.Stream = Object.Stream;
  E.PerPrimitive = isa<ParmVarDecl>(Object.Declaration) &&
                   findAttr(Object.Declaration, AttrId::Primitives);
  E.Precise = C.Precise;
  E.Location =
      findAttr(C.StructArray ? C.StructArray : C.Declaration, AttrId::Location)
          .getInt();
  E.Decorations = getDecorations(C.Declaration);
  if (auto Given = takeDecoration(E.Decorations, spirv::DecorationLocation))
    E.Location = Given;
  E.BlendIndex = findAttr(C.Declaration, AttrId::Index).getInt();
  if (Use == Role::Target && !isVulkan(M)) {
    E.IsArray = false;
    E.MatrixRows = 0;
  }
  checkType(E, *Info, T, C);
  chooseMode(E, C);

  // Several parameters may read one thread ID.
  if (Object.Shared || Use == Role::Hidden) {
    if (std::optional<unsigned> Existing = findShared(E, *C.NextIndex))
      return Existing;
    if (!isInput(Object.Point))
      fail(C, err_patch_element_missing) << C.Semantic;
  }
  Sig.Sources.push_back({unsigned(M.Interface.Signature.size()), Object.Point,
                         Use, C.Semantic, C.Owner,
                         C.Declaration->getLocation()});
  M.Interface.Signature.push_back(std::move(E));
  return Sig.Sources.size() - 1;
}

SlotList Flattener::run() {
  Node Root;
  if (M.Types.countScalars(M.Types.lower(Object.Type)) > MaxSignatureScalars)
    fail({Object.Declaration}, err_signature_full)
        << Object.Declaration->getNameAsString();
  else
    visitDecl(Object.Declaration, Object.Type, Root, {});
  return std::move(Slots);
}

SlotList hlsl::flatten(SignatureBuilder &Sig, const SignatureObject &Object) {
  return Flattener(Sig, Object).run();
}

Slot hlsl::addClipDistance(SignatureBuilder &Sig, unsigned Index,
                           SourceLocation Loc) {
  unsigned Position = Sig.M.Interface.Signature.size();
  SignatureElement &E = Sig.M.Interface.Signature.emplace_back();
  E.Kind = llvm::shader::SignatureKind::Output;
  E.Semantic = "SV_ClipDistance";
  E.Indices = {Index};
  E.System = SystemValue::ClipDistance;
  E.Mode = Interpolation::Linear;
  Sig.Sources.push_back({Position, SignaturePoint::VertexOut, Role::ClipCull,
                         "SV_ClipDistance", nullptr, Loc});
  return {Position, 0, false};
}

/// Values of one group exclude each other; 0 is no group.
static unsigned getExclusionGroup(const SignatureElement &E) {
  switch (E.System) {
  case SystemValue::Depth:
  case SystemValue::DepthLessEqual:
  case SystemValue::DepthGreaterEqual:
    return 1;
  case SystemValue::Coverage:
  case SystemValue::InnerCoverage:
    return E.Kind == llvm::shader::SignatureKind::Input ? 2 : 0;
  case SystemValue::Barycentrics:
    return dropPerspective(E.Mode) == E.Mode ? 3 : 4;
  default:
    return 0;
  }
}

void hlsl::checkSemantics(SignatureBuilder &Sig) {
  DiagnosticsEngine &Diags = Sig.M.AST.getDiagnostics();
  using Key = std::tuple<unsigned, unsigned, std::string, unsigned>;
  std::map<Key, const ElementSource *> Seen;
  const ElementSource *Exclusive[5] = {};
  for (const ElementSource &Source : Sig.Sources) {
    const SignatureElement &E = Sig.get(Source);
    // On Vulkan these semantics are only names, and cover no range.
    bool IsName = isVulkan(Sig.M) && (E.System == SystemValue::None ||
                                      Source.Use == Role::ClipCull);
    unsigned MaxIndex = E.System == SystemValue::None
                            ? UINT_MAX
                            : findSystemValue(E.Semantic)->MaxIndex;
    for (unsigned Index : E.Indices) {
      auto [Other, IsNew] = Seen.try_emplace(
          {unsigned(E.Kind), E.Stream,
           IsName ? Source.Spelling.str() : StringRef(E.Semantic).lower(),
           IsName ? 0 : Index},
          &Source);
      if (Index > MaxIndex) {
        report(Diags, Source.Loc, err_semantic_index) << E.Semantic << MaxIndex;
        break;
      }
      if (!IsNew && !(IsName && Other->second->Owner == Source.Owner)) {
        report(Diags, Source.Loc, err_semantic_repeated) << E.Semantic << Index;
        report(Diags, Other->second->Loc, note_semantic_here);
        break;
      }
    }
    if (unsigned Group = getExclusionGroup(E))
      if (const ElementSource *Other = std::exchange(Exclusive[Group], &Source);
          Other && (Sig.get(*Other).System != E.System ||
                    Sig.get(*Other).Indices != E.Indices))
        report(Diags, Source.Loc, err_semantic_exclusive)
            << Source.Spelling << Other->Spelling;
  }
}
