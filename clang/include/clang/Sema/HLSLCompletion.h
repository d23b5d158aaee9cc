//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Code completion and signature help, for -code-completion-at and hlsl-lsp.
///
/// Clang finds the shader's own declarations. The library's are not declared
/// until they are named, so they come from its tables.
///
//===----------------------------------------------------------------------===//

#ifndef LLVM_CLANG_SEMA_HLSLCOMPLETION_H
#define LLVM_CLANG_SEMA_HLSLCOMPLETION_H

#include "clang/Sema/CodeCompleteConsumer.h"
#include "llvm/ADT/StringSet.h"
#include <string>
#include <vector>

namespace clang::hlsl {

struct AttrInfo;
struct LibraryRow;

/// One way to call a function, for a reader.
struct Signature {
  /// Empty for a constructor.
  std::string Result;
  std::string Name;
  /// An optional one is in brackets.
  std::vector<std::string> Parameters;
  /// In Markdown.
  std::string Documentation;

  std::string str() const;
};

struct Completion {
  enum KindType : uint8_t {
    Keyword,
    Type,
    Function,
    Method,
    Variable,
    Field,
    Constant,
    Namespace,
    Macro,
    Annotation,
    File,
    Folder
  };

  KindType Kind = Keyword;
  std::string Name;
  /// Its type, or its first signature.
  std::string Detail;
  std::string Documentation;
  /// As Clang's CCP_ values: lower is likelier.
  unsigned Priority = 0;
};

/// Collects what may stand at the completion point. It is the only kind of
/// consumer that a Sema for HLSL has.
class Completer : public CodeCompleteConsumer {
public:
  /// \p SystemValues are the semantics that start with `SV_`.
  explicit Completer(std::vector<StringRef> SystemValues);

  static Completer &get(Sema &S);
  /// Whether Clang has come to the completion point, and has no results yet.
  static bool isSearching(Sema &S);

  // The parser calls these where the syntax is not Clang's.
  void completeAttribute(StringRef Namespace, bool InDoubleBrackets);
  void completeChoice(const AttrInfo &Attribute);
  void completeAnnotation();

  void ProcessCodeCompleteResults(Sema &S, CodeCompletionContext Context,
                                  CodeCompletionResult *Results,
                                  unsigned Count) override;
  void ProcessOverloadCandidates(Sema &S, unsigned Argument,
                                 OverloadCandidate *Candidates, unsigned Count,
                                 SourceLocation Open, bool) override;
  CodeCompletionAllocator &getAllocator() override {
    return Strings.getAllocator();
  }
  CodeCompletionTUInfo &getCodeCompletionTUInfo() override { return Strings; }

  /// Prints the results that start with \p Prefix, as Clang does.
  void print(raw_ostream &OS, StringRef Prefix) const;

  /// Each name once, whatever has been typed of it.
  std::vector<Completion> Completions;
  /// Of the innermost call around the point.
  std::vector<Signature> Signatures;
  unsigned CurrentArgument = 0;

private:
  void add(Completion Item);
  void addWords(StringRef Words, Completion::KindType Kind, unsigned Priority);
  void addDeclaration(const NamedDecl &D, unsigned Priority);
  void addMembers(Sema &S, QualType Base);
  void addSwizzles(Sema &S, QualType Base);
  void addLibrary(Sema &S, bool WithValues, DeclContext *Scope = nullptr);
  void addShaderFiles(Preprocessor &PP);
  void addKeywords(CodeCompletionContext::Kind Context);

  CodeCompletionTUInfo Strings;
  std::vector<StringRef> SystemValues;
  llvm::StringSet<> Names;
  bool HasResults = false;
};

// Completion/Declarations.cpp

/// The type of \p D as its author sees it: without the address space and the
/// `const` of a uniform variable, or the reference of an `out` parameter.
QualType getApparentType(const ValueDecl &D);
/// Such as "out float3 Normal : NORMAL".
std::string describeVariable(const ValueDecl &D);
/// The signatures of the function or function template \p D. One of the library
/// has all those of its name.
std::vector<Signature> describeFunction(const NamedDecl &D);
/// The comment above or beside \p D.
std::string getComment(const Decl &D);

// Library/Descriptions.cpp

/// The library's names, or the members of \p Object if that is not null.
std::vector<Completion> listLibrary(ASTContext &AST,
                                    const CXXRecordDecl *Object);
/// Empty unless \p D is a function or a placeholder of the library.
std::vector<Signature> describeLibraryFunction(const NamedDecl &D);
/// What \p Row does, and the stages and the shader model that it needs.
std::string documentLibraryRow(const LibraryRow &Row);

} // namespace clang::hlsl

#endif // LLVM_CLANG_SEMA_HLSLCOMPLETION_H
