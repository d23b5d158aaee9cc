//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Lists and describes the library for a reader, from its tables.
///
//===----------------------------------------------------------------------===//

#include "Library.h"
#include "clang/Basic/TargetInfo.h"
#include "clang/Sema/HLSLCompletion.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLLibraryLookup.h"
#include "clang/Sema/HLSLTypeSpelling.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::library;

namespace {

struct Requirement {
  unsigned Model;
  unsigned Stages;
  StringRef Needs;
};

} // namespace

static const Requirement &getRequirement(const LibraryRow &Row) {
  using namespace llvm::shader::StageSet;
  static constexpr Requirement Rows[] = {
#define HLSL_AVAILABILITY(Name, Model, Stages, Needs) {Model, Stages, #Needs},
#include "clang/Sema/HLSLLibrary/Constraints.def"
  };
  return Rows[llvm::to_underlying(Row.Available)];
}

static StringRef getDescription(const LibraryRow &Row) {
  static constexpr llvm::StringLiteral Rows[] = {
#define HLSL_INTRINSIC(Signature, Types, Available, Lowering, Text) Text,
#define HLSL_METHOD(Families, Signature, Types, Available, Lowering, Text) Text,
#include "clang/Sema/HLSLLibrary/Intrinsics.def"
#include "clang/Sema/HLSLLibrary/Methods.def"
  };
  assert(std::size(Rows) == getLibraryRows().size());
  return Rows[&Row - getLibraryRows().data()];
}

std::string hlsl::documentLibraryRow(const LibraryRow &Row) {
  using namespace llvm::shader;
  auto [Model, Stages, Needs] = getRequirement(Row);
  std::string Text = getDescription(Row).str() + "\n\nShader model 6." +
                     std::to_string(Model) + ", in ";
  unsigned Later = Needs == "Derivatives" && Model < 6
                       ? Stages & ~unsigned(StageSet::Pixel)
                       : 0;
  Text +=
      Stages == StageSet::Any ? "all stages" : describeStages(Stages & ~Later);
  if (Later)
    Text += "; from 6.6 also in " + describeStages(Later);
  if (Needs == "Native16")
    Text += "; needs `-enable-16bit-types`";
  else if (Needs == "DirectX" || Needs == "Vulkan")
    Text += "; " + Needs.str() + " only";
  return Text + ".";
}

/// Fills in what \p Owner settles. What the arguments settle stays as in the
/// table, except that `T<S>`, of any shape, is just `T`.
static std::string spell(const ASTContext &AST, const TypePattern &Type,
                         const Object *Owner) {
  std::string Text = Type.Base.str();
  ImageShape Image;
  if (Owner) {
    Image = getImageShape(Owner->Info.Kind);
    QualType Element = Owner->Info.Element;
    if (Type.Base == "Channel")
      if (std::optional<NumericType> Texel = NumericType::get(Element))
        Text = spellDeclarator(AST, Texel->Element);
    if (Type.Base == "E")
      Text = spellDeclarator(AST, Element);
  }
  if (Type.Columns.empty() || (Type.hasAnyShape() && Type.usesT()))
    return Text;
  unsigned Size = llvm::StringSwitch<unsigned>(Type.Columns)
                      .Case("Dims", Image.Dimensions)
                      .Case("Coord", Image.Coordinates)
                      .Case("CoordAndLevel", Image.Coordinates + 1)
                      .Default(0);
  if (Size == 1)
    return Text;
  std::string Shape = Size ? std::to_string(Size) : Type.Columns.str();
  if (!Type.Rows.empty())
    return Text + "<" + Type.Rows.str() + "," + Shape + ">";
  return llvm::isDigit(Shape.front()) && !Type.usesT()
             ? Text + Shape
             : Text + "<" + Shape + ">";
}

static Signature describe(const ASTContext &AST, const LibraryRow &Row,
                          const Object *Owner) {
  Prototype Pattern = parsePrototype(Row.Signature);
  Signature Result = {spell(AST, Pattern.Result, Owner),
                      Row.Name.str(),
                      {},
                      documentLibraryRow(Row)};
  ImageShape Image = Owner ? getImageShape(Owner->Info.Kind) : ImageShape();
  for (const ParameterPattern &Parameter : Pattern.Parameters) {
    if (Owner &&
        ((Parameter.Name == "offset" && Image.IsCube) ||
         (Parameter.Name == "sampler" && Owner->Info.CombinedImageSampler)))
      continue;
    SmallVector<StringRef, 3> Names = {Parameter.Name};
    if (Parameter.IsExtents) {
      Names = {"width", "height", "depth"};
      Names.truncate(Image.Extents);
    }
    for (StringRef Name : Names) {
      std::string Text = Parameter.IsOut              ? "out "
                         : Parameter.Type.IsReference ? "inout "
                                                      : "";
      Text += spell(AST, Parameter.Type, Owner) + " " + Name.str();
      Result.Parameters.push_back(Parameter.IsOptional ? "[" + Text + "]"
                                                       : Text);
    }
  }
  if (Pattern.IsVariadic)
    Result.Parameters.push_back("...");
  return Result;
}

static bool belongsTo(const LibraryRow &Row, const Object *Owner) {
  return Owner ? Row.Families & Owner->Family : !Row.Families;
}

std::vector<Signature> hlsl::describeLibraryFunction(const NamedDecl &D) {
  std::vector<Signature> Signatures;
  if (!D.getIdentifier() || !D.getAsFunction() || !Library::getOwner(&D))
    return Signatures;
  const Object *Owner = getObject(dyn_cast<CXXRecordDecl>(D.getDeclContext()));
  for (const LibraryRow &Row : getLibraryRows())
    if (Row.Name == D.getName() && belongsTo(Row, Owner))
      Signatures.push_back(describe(D.getASTContext(), Row, Owner));
  return Signatures;
}

static void listFunctions(const ASTContext &AST, const Object *Owner,
                          std::vector<Completion> &Items) {
  StringRef OtherTarget =
      AST.getTargetInfo().getTriple().isDXIL() ? "Vulkan" : "DirectX";
  for (const LibraryRow &Row : getLibraryRows()) {
    if (!belongsTo(Row, Owner) || Row.Name.starts_with("operator") ||
        getRequirement(Row).Needs == OtherTarget)
      continue;
    Signature First = describe(AST, Row, Owner);
    if (Owner && (Row.Name == "mips" || Row.Name == "sample"))
      Items.push_back({Completion::Field, First.Name, "", First.Documentation,
                       CCP_Declaration});
    else
      Items.push_back({Owner ? Completion::Method : Completion::Function,
                       First.Name, First.str(), First.Documentation,
                       CCP_Declaration + 1});
  }
}

/// The usual shapes, not all 21 of each scalar.
static void listTypes(Library &L, std::vector<Completion> &Items) {
  auto Add = [&](const Twine &Name) {
    Items.push_back({Completion::Type, Name.str(), "", "", CCP_Type + 1});
  };
  for (StringRef Scalar : {"bool", "int", "uint", "half", "float", "double",
                           "int16_t", "uint16_t", "float16_t", "int64_t",
                           "uint64_t", "min16float", "min16int", "min16uint"}) {
    if (isNative16BitType(Scalar) && !L.AST.getLangOpts().NativeHalfType)
      continue;
    Add(Scalar);
    for (unsigned Size : {2, 3, 4}) {
      Add(Scalar + Twine(Size));
      if (Scalar == "float" || Scalar == "half")
        for (unsigned Columns : {2, 3, 4})
          Add(Scalar + Twine(Size) + "x" + Twine(Columns));
    }
  }
  for (StringRef Name :
       {"vector", "matrix", "RayDesc", "BuiltInTriangleIntersectionAttributes"})
    Add(Name);
  for (const ObjectRow &Row : getObjectRows())
    if (findName(L, L.getName(Row.Name)))
      Add(Row.Name);
}

std::vector<Completion> hlsl::listLibrary(ASTContext &AST,
                                          const CXXRecordDecl *Record) {
  std::vector<Completion> Items;
  if (Record) {
    if (const Object *Owner = getObject(Record)) {
      listFunctions(AST, Owner, Items);
      if (Owner->Family == family::Patch)
        Items.push_back({Completion::Field, "Length", "int", "", CCP_Constant});
    }
    return Items;
  }

  listTypes(Library::get(AST), Items);
  listFunctions(AST, /*Owner=*/nullptr, Items);
  static constexpr std::pair<StringRef, unsigned> Constants[] = {
#define HLSL_ENUMERATOR(Type, Name, Value) {#Name, Value},
#define HLSL_CONSTANT HLSL_ENUMERATOR
#include "clang/Sema/HLSLLibrary/Constants.def"
  };
  for (auto [Name, Value] : Constants)
    Items.push_back({Completion::Constant, Name.str(), std::to_string(Value),
                     "", CCP_Constant});
  for (const char *Name : {"ResourceDescriptorHeap", "SamplerDescriptorHeap"})
    Items.push_back({Completion::Variable, Name, "", "", CCP_Declaration + 1});
  for (const char *Name : {"hlsl", "vk"})
    Items.push_back(
        {Completion::Namespace, Name, "", "", CCP_NestedNameSpecifier});
  return Items;
}
