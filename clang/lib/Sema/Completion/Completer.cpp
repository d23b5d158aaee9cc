//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Chooses among Clang's completions, and adds those that only HLSL has.
///
//===----------------------------------------------------------------------===//

#include "clang/AST/ExprCXX.h"
#include "clang/Lex/HeaderSearch.h"
#include "clang/Lex/Preprocessor.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLCompletion.h"
#include "clang/Sema/HLSLConversions.h"
#include "clang/Sema/HLSLLibrary.h"
#include "clang/Sema/HLSLTypeSpelling.h"
#include "clang/Sema/Lookup.h"
#include "clang/Sema/Sema.h"
#include "clang/Sema/SemaCodeCompletion.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/VirtualFileSystem.h"
#include "llvm/Transforms/Shader/Stages.h"

using namespace clang;
using namespace clang::hlsl;
using Context = CodeCompletionContext;

static CodeCompleteOptions getCompleteOptions() {
  CodeCompleteOptions Options;
  Options.IncludeMacros = true;
  return Options;
}

Completer::Completer(std::vector<StringRef> SystemValues)
    : CodeCompleteConsumer(getCompleteOptions()),
      Strings(std::make_shared<GlobalCodeCompletionAllocator>()),
      SystemValues(std::move(SystemValues)) {}

Completer &Completer::get(Sema &S) {
  assert(S.CodeCompletion().CodeCompleter && "there is no completion point");
  return static_cast<Completer &>(*S.CodeCompletion().CodeCompleter);
}

bool Completer::isSearching(Sema &S) {
  return S.getPreprocessor().isCodeCompletionReached() && !get(S).HasResults &&
         get(S).Completions.empty();
}

/// The first of a name hides the others.
void Completer::add(Completion Item) {
  if (Names.insert(Item.Name).second)
    Completions.push_back(std::move(Item));
}

void Completer::addWords(StringRef Words, Completion::KindType Kind,
                         unsigned Priority) {
  for (StringRef Word : llvm::split(Words, ' '))
    if (!Word.empty())
      add({Kind, Word.str(), "", "", Priority});
}

/// Such as "(int, [int])".
static std::string describeArguments(const AttrInfo &Info) {
  SmallVector<std::string> Words;
  for (char Letter : Info.Arguments) {
    std::string Word = llvm::StringSwitch<std::string>(StringRef(&Letter, 1))
                           .CaseLower("i", "int")
                           .CaseLower("f", "float")
                           .CaseLower("s", "string")
                           .Default("value");
    Words.push_back(llvm::isUpper(Letter) ? "[" + Word + "]" : Word);
  }
  return Words.empty() ? "" : "(" + llvm::join(Words, ", ") + ")";
}

void Completer::completeAttribute(StringRef Namespace, bool InDoubleBrackets) {
  for (const AttrInfo &Info : getAttrInfos()) {
    StringRef Name = Info.Spelling;
    bool Fits = Namespace == "vk" ? Info.Form == AttrForm::Vulkan &&
                                        Name.consume_front("vk::")
                                  : Info.Form == AttrForm::Bracket ||
                                        (Info.Form == AttrForm::Vulkan &&
                                         InDoubleBrackets && Namespace.empty());
    if (Fits && !(Info.Subjects & OnUnsupported))
      add({Completion::Annotation, Name.str(),
           Info.Spelling.str() + describeArguments(Info), "", CCP_Keyword});
  }
  if (Namespace.empty())
    add({Completion::Annotation, "RootSignature", "RootSignature(string)", "",
         CCP_Keyword});
  else if (Namespace == "hlsl")
    addWords("binding packoffset system_value user_value",
             Completion::Annotation, CCP_Keyword);
}

void Completer::completeChoice(const AttrInfo &Attribute) {
  SmallVector<StringRef> Choices;
  Attribute.Choices.split(Choices, ' ', /*MaxSplit=*/-1, /*KeepEmpty=*/false);
  if (Attribute.Id == AttrId::Shader)
    for (const llvm::shader::StageInfo &Stage : llvm::shader::getStages())
      if (!Stage.has(llvm::shader::StageTrait::NoEntryPoint))
        Choices.push_back(Stage.getName());
  for (StringRef Choice : Choices)
    add({Completion::Constant, '"' + Choice.str() + '"', "", "", CCP_Keyword});
}

void Completer::completeAnnotation() {
  for (StringRef Name : SystemValues)
    add({Completion::Annotation, Name.str(), "system value", "", CCP_Keyword});
  addWords("POSITION NORMAL TANGENT BINORMAL COLOR TEXCOORD BLENDINDICES "
           "BLENDWEIGHT",
           Completion::Annotation, CCP_Declaration);
  addWords("register packoffset", Completion::Keyword, CCP_Keyword);
}

void Completer::addDeclaration(const NamedDecl &Found, unsigned Priority) {
  const NamedDecl &D = *Found.getUnderlyingDecl();
  if (!D.getIdentifier() || D.isImplicit() || Names.contains(D.getName()))
    return;
  Completion Item = {Completion::Type, D.getName().str(), "", "", Priority};
  if (const FunctionDecl *Function = D.getAsFunction()) {
    Item.Kind = isa<CXXMethodDecl>(Function) ? Completion::Method
                                             : Completion::Function;
    Signature First = describeFunction(D).front();
    Item.Detail = First.str();
    Item.Documentation = First.Documentation;
  } else if (const auto *Value = dyn_cast<ValueDecl>(&D)) {
    Item.Kind = isa<EnumConstantDecl>(D)               ? Completion::Constant
                : isa<FieldDecl, IndirectFieldDecl>(D) ? Completion::Field
                                                       : Completion::Variable;
    Item.Detail = spellDeclarator(D.getASTContext(), getApparentType(*Value));
  } else if (isa<NamespaceDecl>(D)) {
    Item.Kind = Completion::Namespace;
  }
  add(std::move(Item));
}

void Completer::addSwizzles(Sema &S, QualType Base) {
  std::optional<NumericType> Shape = NumericType::get(Base);
  if (!Shape)
    return;
  auto Add = [&](const Twine &Name, unsigned Size, unsigned Priority) {
    NumericType Result = {Shape->Element,
                          Size == 1 ? NumericType::Scalar : NumericType::Vector,
                          1, Size};
    add({Completion::Field, Name.str(),
         spellDeclarator(S.Context, Result.getType(S.Context)), "", Priority});
  };

  if (Shape->Form == NumericType::Matrix) {
    for (unsigned Row : llvm::seq(Shape->Rows))
      for (unsigned Column : llvm::seq(Shape->Columns)) {
        Add("_m" + Twine(Row) + Twine(Column), 1, CCP_MemberDeclaration);
        Add("_" + Twine(Row + 1) + Twine(Column + 1), 1, CCP_Declaration);
      }
    return;
  }
  // Of the 680 swizzles: the runs, and those one letter beyond what is typed.
  StringRef Typed = S.getPreprocessor().getCodeCompletionFilter();
  unsigned Priority = CCP_MemberDeclaration;
  for (StringRef All : {"xyzw", "rgba"}) {
    StringRef Letters = All.take_front(Shape->Columns);
    for (size_t Size = 1; Size <= Letters.size(); ++Size, ++Priority)
      for (size_t First = 0; First + Size <= Letters.size(); ++First)
        Add(Letters.substr(First, Size), Size, Priority);
    if (Typed.empty() || Typed.size() > 4 ||
        Typed.find_first_not_of(Letters) != StringRef::npos)
      continue;
    Add(Typed, Typed.size(), CCP_MemberDeclaration);
    if (Typed.size() < 4)
      for (char Letter : Letters)
        Add(Typed + Twine(Letter), Typed.size() + 1, Priority);
  }
}

void Completer::addMembers(Sema &S, QualType Base) {
  if (Base.isNull())
    return;
  addSwizzles(S, Base);
  if (const CXXRecordDecl *Record = Base->getAsCXXRecordDecl())
    for (Completion &Item : listLibrary(S.Context, Record))
      add(std::move(Item));

  const ResourceInfo *Resource = getResourceInfo(Base);
  if (!Resource || !Resource->isConstantBuffer() ||
      !S.isCompleteType({}, Resource->Element))
    return;
  auto AddAll = [&](const CXXRecordDecl *Part) {
    for (const Decl *Member : Part->decls())
      if (isa<ValueDecl, FunctionTemplateDecl>(Member))
        addDeclaration(*cast<NamedDecl>(Member), CCP_MemberDeclaration);
    return true;
  };
  if (const CXXRecordDecl *Contents = Resource->Element->getAsCXXRecordDecl()) {
    AddAll(Contents);
    Contents->forallBases(AddAll);
  }
}

void Completer::addLibrary(Sema &S, bool WithValues, DeclContext *Scope) {
  for (Completion &Item : listLibrary(S.Context, /*Object=*/nullptr)) {
    if (!WithValues && Item.Kind != Completion::Type &&
        Item.Kind != Completion::Namespace)
      continue;
    if (Scope) {
      LookupResult Found(S, &S.Context.Idents.get(Item.Name), {},
                         Sema::LookupOrdinaryName);
      Found.suppressDiagnostics();
      if (!S.LookupQualifiedName(Found, Scope))
        continue;
    }
    add(std::move(Item));
  }
}

/// Clang's own lists are those of C++, with `new`, `try` and `wchar_t`.
void Completer::addKeywords(Context::Kind Where) {
  auto Add = [&](StringRef Words) {
    addWords(Words, Completion::Keyword, CCP_Keyword);
  };
  bool IsStatement = Where == Context::CCC_Statement;
  bool IsExpression = Where == Context::CCC_Expression ||
                      Where == Context::CCC_ParenthesizedExpression;
  if (IsStatement || IsExpression)
    Add("true false sizeof this");
  if (IsExpression)
    return;
  Add("void const static auto struct enum typedef using in out inout");
  for (const AttrInfo &Info : getAttrInfos())
    if ((Info.Form == AttrForm::Keyword || Info.Form == AttrForm::Contextual) &&
        !(Info.Subjects & OnUnsupported))
      Add(Info.Spelling);
  if (IsStatement)
    Add("if else for while do switch case default break continue return "
        "discard");
  else
    Add("cbuffer tbuffer groupshared export inline namespace template typename "
        "class union operator");
}

/// Clang offers only folders and the headers of C.
void Completer::addShaderFiles(Preprocessor &PP) {
  namespace path = llvm::sys::path;
  SourceManager &SM = PP.getSourceManager();
  auto [File, Offset] = SM.getDecomposedLoc(PP.getCodeCompletionLoc());
  StringRef Typed = SM.getBufferData(File).take_front(Offset);
  Typed = Typed.substr(Typed.find_last_of("\"<") + 1);
  Typed = Typed.take_front(Typed.rfind('/') + 1);

  SmallVector<StringRef> Folders;
  if (OptionalFileEntryRef Includer = SM.getFileEntryRefForID(File))
    Folders.push_back(Includer->getDir().getName());
  for (const DirectoryLookup &Each :
       PP.getHeaderSearchInfo().search_dir_range())
    Folders.push_back(Each.getName());
  llvm::vfs::FileSystem &Files = SM.getFileManager().getVirtualFileSystem();
  for (StringRef Folder : Folders) {
    std::error_code Fault;
    for (auto Entry = Files.dir_begin(Folder + "/" + Typed, Fault);
         !Fault && Entry != llvm::vfs::directory_iterator();
         Entry.increment(Fault))
      if (llvm::is_contained({".hlsl", ".hlsli", ".fx", ".fxh"},
                             path::extension(Entry->path()).lower()))
        add({Completion::File, path::filename(Entry->path()).str(), "", "",
             CCP_CodePattern});
  }
}

void Completer::ProcessCodeCompleteResults(Sema &S, Context Where,
                                           CodeCompletionResult *Results,
                                           unsigned Count) {
  HasResults = true;
  Context::Kind Kind = Where.getKind();
  if (Kind == Context::CCC_Attribute)
    return completeAttribute("", /*InDoubleBrackets=*/true);
  if (Kind == Context::CCC_PreprocessorDirective)
    return addWords("include define undef if ifdef ifndef elif else endif "
                    "pragma line error",
                    Completion::Keyword, CCP_Keyword);

  bool IsMember = Kind == Context::CCC_DotMemberAccess ||
                  Kind == Context::CCC_ArrowMemberAccess;
  for (CodeCompletionResult &Result : MutableArrayRef(Results, Count)) {
    if (Result.Kind == CodeCompletionResult::RK_Declaration) {
      if (!Result.Hidden && Result.Availability != CXAvailability_NotAccessible)
        addDeclaration(*Result.Declaration, Result.Priority);
    } else if (Result.Kind == CodeCompletionResult::RK_Macro) {
      StringRef Name = Result.Macro->getName();
      addWords(Name, Completion::Macro,
               Name.starts_with("_") ? CCP_Unlikely : CCP_Macro);
    } else if (Kind == Context::CCC_IncludedFile) {
      StringRef Name = Result.Pattern->getTypedText();
      add({Name.ends_with("/") ? Completion::Folder : Completion::File,
           Name.rtrim("\">").str(), "", "", Result.Priority});
    }
  }

  if (IsMember)
    return addMembers(S, Where.getBaseType());
  if (std::optional<const CXXScopeSpec *> Qualifier =
          Where.getCXXScopeSpecifier()) {
    DeclContext *Scope =
        (*Qualifier)->isValid() ? S.computeDeclContext(**Qualifier) : nullptr;
    if (Scope && Scope->isFileContext())
      addLibrary(S, /*WithValues=*/true, Scope);
    return;
  }
  switch (Kind) {
  case Context::CCC_Statement:
  case Context::CCC_Expression:
  case Context::CCC_ParenthesizedExpression:
  case Context::CCC_Recovery:
    addLibrary(S, /*WithValues=*/true);
    return addKeywords(Kind);
  case Context::CCC_IncludedFile:
    return addShaderFiles(S.getPreprocessor());
  case Context::CCC_TopLevel:
  case Context::CCC_ClassStructUnion:
  case Context::CCC_Type:
    addLibrary(S, /*WithValues=*/false);
    return addKeywords(Kind);
  default:
    return;
  }
}

/// The commas between the bracket \p Open and the completion point. Clang's own
/// count leaves out the arguments that have errors.
static unsigned countCommas(Sema &S, SourceLocation Open) {
  unsigned Commas = 0;
  int Depth = 0;
  std::optional<Token> Next;
  for (SourceLocation Loc = Open;
       (Next = Lexer::findNextToken(Loc, S.SourceMgr, S.getLangOpts())) &&
       Next->isNot(tok::eof) && Depth >= 0 &&
       Next->getLocation() < S.getPreprocessor().getCodeCompletionLoc();
       Loc = Next->getLocation()) {
    Depth += Next->isOneOf(tok::l_paren, tok::l_square, tok::l_brace) -
             Next->isOneOf(tok::r_paren, tok::r_square, tok::r_brace);
    Commas += Depth == 0 && Next->is(tok::comma);
  }
  return Commas;
}

void Completer::ProcessOverloadCandidates(Sema &S, unsigned Argument,
                                          OverloadCandidate *Candidates,
                                          unsigned Count, SourceLocation Open,
                                          bool) {
  if (!Signatures.empty())
    return;
  // Several candidates of the library may come from one row.
  llvm::StringSet<> Seen;
  for (const OverloadCandidate &Candidate : ArrayRef(Candidates, Count)) {
    const FunctionDecl *Function = Candidate.getFunction();
    if (!Function || (Function->isImplicit() && !isLibraryFunction(Function)))
      continue;
    for (Signature &Each : describeFunction(*Function))
      if (Seen.insert(Each.str()).second)
        Signatures.push_back(std::move(Each));
  }
  CurrentArgument = Open.isFileID() ? countCommas(S, Open) : Argument;
}

void Completer::print(raw_ostream &OS, StringRef Prefix) const {
  for (Signature Each : Signatures) {
    if (CurrentArgument < Each.Parameters.size())
      Each.Parameters[CurrentArgument] =
          "<#" + Each.Parameters[CurrentArgument] + "#>";
    OS << "OVERLOAD: " << Each.str() << '\n';
  }
  std::map<StringRef, StringRef> Sorted;
  for (const Completion &Item : Completions)
    if (StringRef(Item.Name).starts_with(Prefix))
      Sorted[Item.Name] = Item.Detail;
  for (auto [Name, Detail] : Sorted)
    OS << "COMPLETION: " << Name << (Detail.empty() ? "" : " : ") << Detail
       << '\n';
}
