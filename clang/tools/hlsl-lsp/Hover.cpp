//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Describes the name under the cursor, with its binding or its offset.
///
//===----------------------------------------------------------------------===//

#include "Answers.h"
#include "Occurrences.h"
#include "clang/AST/DeclTemplate.h"
#include "clang/CodeGen/HLSLCodeGen.h"
#include "clang/Lex/Lexer.h"
#include "clang/Lex/MacroInfo.h"
#include "clang/Sema/HLSLCompletion.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLLibraryTable.h"
#include "clang/Sema/HLSLTypeSpelling.h"
#include "clang/Sema/HLSLVariables.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Module.h"
#include "llvm/MC/TargetRegistry.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Target/DirectX/DirectX.h"
#include "llvm/Transforms/Shader/Interface.h"
#include "llvm/Transforms/Shader/ShaderTargetMachine.h"

using namespace clang;
using namespace clang::hlsl;
using namespace clang::hlsl::lsp;
using llvm::formatv;
using llvm::shader::BufferType;
using llvm::shader::Resource;

/// The register that DirectX gives the resource \p Name. That depends on what
/// is left after optimization, so this compiles \p M.
static std::optional<unsigned> findAssignedRegister(llvm::Module &M,
                                                    StringRef Name) {
  using namespace llvm;
  shader::Interface Shader = shader::readInterface(M);
  if (Shader.IsLibrary)
    return std::nullopt;
  Shader.Flags.KeepReflection = true;
  shader::writeInterface(M, Shader);
  M.getContext().setDiagnosticHandlerCallBack(
      [](const DiagnosticInfo *, void *) {});

  LLVMInitializeDirectXTarget();
  std::string Fault;
  std::unique_ptr<TargetMachine> Machine(
      TargetRegistry::lookupTarget(M.getTargetTriple(), Fault)
          ->createTargetMachine(M.getTargetTriple(), "", "", {}, std::nullopt));
  M.setDataLayout(Machine->createDataLayout());
  raw_null_ostream Nowhere;
  if (!static_cast<shader::ShaderTargetMachine &>(*Machine).compile(
          M, Nowhere, shader::OutputKind::Object))
    return std::nullopt;

  constexpr unsigned NameField = 2, RegisterField = 4;
  if (const NamedMDNode *Classes = M.getNamedMetadata("dx.resources"))
    for (const MDOperand &Class : Classes->getOperand(0)->operands())
      if (const auto *List = cast_if_present<MDNode>(Class.get()))
        for (const MDOperand &Each : List->operands())
          if (const auto *Record = cast<MDNode>(Each.get());
              Record->getOperand(NameField).equalsStr(Name))
            return mdconst::extract<ConstantInt>(
                       Record->getOperand(RegisterField))
                ->getZExtValue();
  return std::nullopt;
}

/// Empty if \p R has none yet.
static std::string describeBinding(llvm::Module &M, const Resource &R) {
  if (!M.getTargetTriple().isDXIL()) {
    if (R.PushConstant)
      return "Push constants.";
    return R.Binding ? formatv("Descriptor set {0}, binding {1}.", R.Space,
                               *R.Binding)
                           .str()
                     : "";
  }
  std::optional<unsigned> Register =
      R.Binding ? R.Binding : findAssignedRegister(M, R.Name);
  if (!Register)
    return "";
  return formatv("Bound to `register({0}{1}, space{2})`{3}.",
                 "tubs"[llvm::to_underlying(R.Class)], *Register, R.Space,
                 R.Binding ? "" : ", by the compiler's choice");
}

static std::string describeOffset(const BufferType &Member, StringRef Holder) {
  return formatv("Offset {0} and size {1} in {2}.", Member.Offset, Member.Size,
                 Holder);
}

static const BufferType *findMember(const BufferType &Struct, StringRef Name) {
  for (const BufferType &Member : Struct.Members)
    if (Member.Name == Name ||
        llvm::any_of(Member.BitFields,
                     [&](const BufferType &Bits) { return Bits.Name == Name; }))
      return &Member;
  return nullptr;
}

/// Looks for \p Field in all the structs within \p Type.
static const BufferType *findField(const BufferType &Type,
                                   const FieldDecl &Field) {
  const NamedDecl *Record = Field.getParent()->getTypedefNameForAnonDecl();
  if (!Record)
    Record = Field.getParent();
  StringRef Name = StringRef(Type.TypeName).split('<').first;
  if (Name == Record->getNameAsString() ||
      Name == Record->getQualifiedNameAsString())
    if (const BufferType *Member = findMember(Type, Field.getName()))
      return Member;
  for (const BufferType &Part : Type.Members)
    if (const BufferType *Member = findField(Part, Field))
      return Member;
  return nullptr;
}

/// Adds what \p R says about \p D to \p Facts. Returns false if \p R is \p D,
/// but has no binding.
static bool describePlace(llvm::Module &M, const Resource &R,
                          const NamedDecl &D, std::vector<std::string> &Facts) {
  auto Add = [&](std::string Fact) {
    if (!Fact.empty() && !llvm::is_contained(Facts, Fact))
      Facts.push_back(std::move(Fact));
  };
  if (const auto *Field = dyn_cast<FieldDecl>(&D)) {
    if (const BufferType *Member = R.Contents && !R.FromHeap
                                       ? findField(*R.Contents, *Field)
                                       : nullptr)
      Add(describeOffset(*Member, "its struct, in `" + R.Name + "`"));
    return true;
  }
  if (R.Name == D.getName()) {
    std::string Binding = describeBinding(M, R);
    Add(Binding);
    if (R.Contents && R.Contents->Shape == BufferType::Kind::Array)
      Add(formatv("Stride {0}.", R.Contents->Stride));
    else if (R.Contents)
      Add(formatv("Size {0}.", R.Contents->Size));
    return !Binding.empty();
  }
  const auto *Buffer = dyn_cast<HLSLBufferDecl>(D.getLexicalDeclContext());
  if (R.Contents && isa<VarDecl>(D) &&
      R.Name == (Buffer ? Buffer->getName() : "$Globals"))
    if (const BufferType *Member = findMember(*R.Contents, D.getName()))
      Add(describeOffset(*Member, "`" + R.Name + "`"));
  return true;
}

static bool hasPlace(const NamedDecl &D) {
  const auto *Variable = dyn_cast<VarDecl>(&D);
  return isa<FieldDecl, HLSLBufferDecl>(D) || (Variable && isUniform(Variable));
}

/// Nothing if errors keep the emitter from saying.
static std::optional<std::string> findPlace(Unit &U, const NamedDecl &D) {
  if (U.CI.getDiagnostics().hasUncompilableErrorOccurred())
    return std::nullopt;
  U.CI.getDiagnostics().Reset(/*soft=*/true);
  U.CI.getDiagnostics().setIgnoreAllWarnings(true);
  std::optional<std::string> Text;
  U.forEachEntry([&] {
    llvm::LLVMContext Context;
    std::unique_ptr<llvm::Module> M = emitModule(
        U.getAST(), Context, U.CI.getCodeGenOpts(), /*WithLocations=*/false);
    if (!M)
      return true;
    std::vector<std::string> Facts;
    bool IsBound = true;
    for (const Resource &R : llvm::shader::readInterface(*M).Resources)
      IsBound &= describePlace(*M, R, D, Facts);
    if (!IsBound)
      Facts.insert(Facts.begin(), "It has no binding: the compiler chooses one "
                                  "for an entry point that uses it.");
    Text = llvm::join(Facts, "  \n");
    return !IsBound;
  });
  return Text;
}

json::Value lsp::answerPlacement(Unit &U) {
  StringRef Name = StringRef(U.Question.Key).split('@').first;
  for (const Occurrence &Named : findOccurrences(U, /*Everywhere=*/true))
    if (Named.Name == Name && Named.Declaration &&
        getKey(U, Named) == U.Question.Key)
      return toUTF8(findPlace(U, *Named.Declaration).value_or(""));
  return "";
}

static std::string describeConstant(const ValueDecl &D) {
  if (const auto *Enumerator = dyn_cast<EnumConstantDecl>(&D))
    return " = " + toString(Enumerator->getInitVal(), 10);
  const auto *Variable = dyn_cast<VarDecl>(&D);
  if (!Variable || isa<ParmVarDecl>(D) || isUniform(Variable) ||
      !D.getType().isConstQualified() || !Variable->hasInit() ||
      Variable->getInit()->isValueDependent())
    return "";
  const APValue *Value = Variable->evaluateValue();
  if (!Value || !(Value->isInt() || Value->isFloat()))
    return "";
  if (Value->isInt())
    return " = " + Value->getAsString(D.getASTContext(), D.getType());
  return formatv(" = {0}",
                 llvm::format("%g", Value->getFloat().convertToDouble()));
}

/// The declaration \p D as code, and what there is to say about it.
static std::pair<std::string, std::string> describe(const NamedDecl &Named) {
  const NamedDecl *D = &Named;
  if (const auto *Template = dyn_cast<TemplateDecl>(D);
      Template && Template->getTemplatedDecl())
    D = Template->getTemplatedDecl();
  const ASTContext &AST = D->getASTContext();
  std::string Name = D->getNameAsString();

  if (const auto *Function = dyn_cast<FunctionDecl>(D)) {
    std::vector<Signature> All = describeFunction(*D);
    const LibraryRow *Row = getLibraryRow(Function);
    if (!Row)
      return {
          llvm::join(llvm::map_range(All, std::mem_fn(&Signature::str)), "\n"),
          All.front().Documentation};
    // A call has settled the types.
    Signature Called = {spellDeclarator(AST, Function->getReturnType()),
                        Name,
                        {},
                        documentLibraryRow(*Row)};
    for (const ParmVarDecl *Parameter : Function->parameters())
      Called.Parameters.push_back(describeVariable(*Parameter));
    return {Called.str(), Called.Documentation};
  }

  std::string Code = Name;
  if (const auto *Value = dyn_cast<ValueDecl>(D)) {
    const auto *Variable = dyn_cast<VarDecl>(D);
    bool IsStatic = Variable && Variable->getStorageClass() == SC_Static;
    Code = (IsStatic ? "static " : "") + describeVariable(*Value) +
           describeConstant(*Value);
  } else if (const auto *Alias = dyn_cast<TypedefNameDecl>(D)) {
    std::string Meaning = spellDeclarator(AST, Alias->getUnderlyingType());
    if (Meaning != Name && !Alias->isTemplated())
      Code =
          "typedef " + spellDeclarator(AST, Alias->getUnderlyingType(), Name);
  } else if (const auto *Tag = dyn_cast<TagDecl>(D)) {
    Code = Tag->getKindName().str() + " " + Name;
  } else if (const auto *Buffer = dyn_cast<HLSLBufferDecl>(D)) {
    Code = (Buffer->isCBuffer() ? "cbuffer " : "tbuffer ") + Name;
  } else if (isa<NamespaceDecl>(D)) {
    Code = "namespace " + Name;
  }
  return {Code, getComment(*D)};
}

json::Value lsp::answerHover(Unit &U) {
  std::optional<Occurrence> Named = findAtCursor(U);
  if (!Named)
    return nullptr;
  json::Object Result{{"range", U.getRange(Named->Loc)}};
  std::string Code, Comment, Place;
  if (const MacroInfo *Macro = Named->Macro) {
    Code = "#define ";
    Code += Macro->isBuiltinMacro()
                ? Named->Name
                : Lexer::getSourceText(CharSourceRange::getTokenRange(
                                           Macro->getDefinitionLoc(),
                                           Macro->getDefinitionEndLoc()),
                                       U.getSources(), U.CI.getLangOpts());
  } else if (Named->Swizzle) {
    Code = spellDeclarator(U.getAST(),
                           Named->Swizzle->getType().getUnqualifiedType(),
                           Named->Name);
  } else {
    std::tie(Code, Comment) = describe(*Named->Declaration);
    if (hasPlace(*Named->Declaration)) {
      std::optional<std::string> Found = findPlace(U, *Named->Declaration);
      Place = Found.value_or("");
      if (!Found)
        Result["placementOf"] = getKey(U, *Named);
    }
  }

  std::string Text = "```hlsl\n" + Code + "\n```";
  for (const std::string &Paragraph : {Comment, Place})
    if (!Paragraph.empty())
      Text += "\n\n" + Paragraph;
  Result["contents"] =
      json::Object{{"kind", "markdown"}, {"value", toUTF8(Text)}};
  return Result;
}
