//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Writes precompiled headers, and checks that one fits before Clang reads it.
///
/// The file is Clang's AST file, a stamp in JSON, the size of the AST file and
/// a hash of all that. The stamp holds all that the AST depends on: the
/// version, some flags, the macros that the header could have seen, and the
/// text of its files.
///
//===----------------------------------------------------------------------===//

#include "PrecompiledHeader.h"
#include "Products.h"
#include "clang/Basic/HLSLCompilation.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Basic/Version.h"
#include "clang/CodeGen/HLSLEmitOptions.h"
#include "clang/Lex/PreprocessorOptions.h"
#include "clang/Sema/HLSLAttributes.h"
#include "clang/Sema/HLSLLibrarySource.h"
#include "clang/Sema/HLSLLibraryTable.h"
#include "clang/Serialization/ASTWriter.h"
#include "llvm/Support/EndianStream.h"
#include "llvm/Support/JSON.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/xxhash.h"

using namespace clang;
using namespace clang::hlsl;

namespace {

using TextMap = std::map<std::string, std::string>;

struct Stamp {
  std::string Version;
  /// By the words that an error uses for each.
  TextMap Settings;
  /// The flag that decides each macro of the command line.
  TextMap Macros;
  /// Every identifier that the preprocessor saw.
  std::vector<std::string> Names;
  std::string Folder;
  /// The hash of each file's text.
  TextMap Files;
};

bool fromJSON(const llvm::json::Value &Value, Stamp &S, llvm::json::Path Path) {
  llvm::json::ObjectMapper Fields(Value, Path);
  return Fields && Fields.map("version", S.Version) &&
         Fields.map("settings", S.Settings) && Fields.map("macros", S.Macros) &&
         Fields.map("names", S.Names) && Fields.map("folder", S.Folder) &&
         Fields.map("files", S.Files);
}

llvm::json::Value toJSON(const Stamp &S) {
  auto ToObject = [](const TextMap &Map) {
    llvm::json::Object Object;
    for (const auto &[Key, Value] : Map)
      Object[Key] = Value;
    return Object;
  };
  return llvm::json::Object{{"version", S.Version},
                            {"settings", ToObject(S.Settings)},
                            {"macros", ToObject(S.Macros)},
                            {"names", S.Names},
                            {"folder", llvm::json::fixUTF8(S.Folder)},
                            {"files", ToObject(S.Files)}};
}

} // namespace

static std::string hashText(StringRef Text) {
  return llvm::utohexstr(llvm::xxh3_64bits(Text));
}

/// The AST refers to the rows of our tables by number, so they count too.
static std::string getVersion() {
  std::string Tables;
  for (const LibraryRow &Row : getLibraryRows())
    Tables += Row.Signature;
  for (const AttrInfo &Info : getAttrInfos())
    Tables += Info.Spelling;
  for (unsigned ID = diag::DIAG_UPPER_LIMIT; getDiagInfo(ID); ++ID)
    Tables += getDiagInfo(ID)->Text;
  return HLSL_VERSION " " CLANG_VERSION_STRING " " + hashText(Tables);
}

static TextMap getSettings(const CompilerInstance &CI) {
  const Options &Opts = getOptions(CI);
  auto OnOrOff = [](bool IsOn) { return IsOn ? "on" : "off"; };
  std::string Language = std::to_string(CI.getLangOpts().getHLSLVersion());
  if (!Opts.DXCQuirks)
    Language = CI.getLangOpts().getHLSLVersion() > LangOptions::HLSL_202x
                   ? "202y"
               : Opts.TypedLiterals ? "202x"
                                    : "default";
  return {
      {"the target", CI.getTargetOpts().Triple},
      {"the shader model",
       "6." +
           std::to_string(
               getCompilation(CI).get<EmitOptions>().Flags.ShaderModelMinor)},
      {"the language version", Language},
      {"-enable-16bit-types", OnOrOff(CI.getLangOpts().NativeHalfType)},
      {"the root signature version",
       "1." + std::to_string(unsigned(CI.getLangOpts().HLSLRootSigVer) - 1)},
      {"-Zpr", OnOrOff(Opts.RowMajor)},
      {"-Ges", OnOrOff(Opts.Strict)},
      {"-Gec", OnOrOff(Opts.Legacy)},
      {"-fhlsl-dxc-compat", OnOrOff(Opts.DXCCompat)},
      {"-default-linkage external", OnOrOff(Opts.ExportAll)},
      {"-flegacy-macro-expansion", OnOrOff(Opts.LegacyMacroExpansion)}};
}

static TextMap getMacros(const CompilerInstance &CI) {
  TextMap Macros;
  for (const auto &[Text, IsUndefined] : CI.getPreprocessorOpts().Macros) {
    std::string Name = Text.substr(0, Text.find_first_of("=("));
    Macros[llvm::json::fixUTF8(Name)] =
        llvm::json::fixUTF8((IsUndefined ? "-U" : "-D") + Text +
                            (Name == Text && !IsUndefined ? "=1" : ""));
  }
  return Macros;
}

static std::string getWorkingFolder(llvm::vfs::FileSystem &Files) {
  llvm::ErrorOr<std::string> Folder = Files.getCurrentWorkingDirectory();
  return Folder ? *Folder : "";
}

namespace {

class HeaderWriter : public PCHGenerator {
public:
  HeaderWriter(CompilerInstance &CI, std::shared_ptr<PCHBuffer> Buffer)
      : PCHGenerator(CI.getPreprocessor(), CI.getModuleCache(), "", "",
                     std::move(Buffer), CI.getCodeGenOpts(), {},
                     /*AllowASTWithErrors=*/false,
                     /*IncludeTimestamps=*/false) {}

  void HandleTranslationUnit(ASTContext &AST) override {
    saveForPrecompiledHeader(AST);
    PCHGenerator::HandleTranslationUnit(AST);
  }
};

class PrecompileAction : public ASTFrontendAction {
  TranslationUnitKind getTranslationUnitKind() override { return TU_Prefix; }

  std::unique_ptr<ASTConsumer> CreateASTConsumer(CompilerInstance &CI,
                                                 StringRef) override {
    return std::make_unique<HeaderWriter>(CI, Buffer);
  }

  void EndSourceFileAction() override;
  Stamp makeStamp() const;

  std::shared_ptr<PCHBuffer> Buffer = std::make_shared<PCHBuffer>();
};

} // namespace

Stamp PrecompileAction::makeStamp() const {
  CompilerInstance &CI = getCompilerInstance();
  Stamp S = {getVersion(),
             getSettings(CI),
             getCompilation(CI).get<Stamp>().Macros,
             {},
             getWorkingFolder(CI.getVirtualFileSystem()),
             {}};
  for (const auto &Name : CI.getPreprocessor().getIdentifierTable())
    S.Names.push_back(llvm::json::fixUTF8(Name.getKey()));
  llvm::sort(S.Names);
  SourceManager &SM = CI.getSourceManager();
  for (const auto &[File, Content] :
       llvm::make_range(SM.fileinfo_begin(), SM.fileinfo_end()))
    if (std::optional<StringRef> Text = Content->getBufferDataIfLoaded())
      S.Files[llvm::json::fixUTF8(File.getName())] = hashText(*Text);
  return S;
}

void PrecompileAction::EndSourceFileAction() {
  if (!Buffer->IsComplete)
    return;
  CompilerInstance &CI = getCompilerInstance();
  std::string &Bytes =
      addOutput(CI, Output::PrecompiledHeader, getMainOutputName(CI));
  llvm::raw_string_ostream OS(Bytes);
  OS << Buffer->Data << toJSON(makeStamp());
  llvm::support::endian::Writer Words(OS, llvm::endianness::little);
  Words.write<uint64_t>(Buffer->Data.size());
  Words.write<uint64_t>(llvm::xxh3_64bits(Bytes));
}

std::unique_ptr<FrontendAction> hlsl::createPrecompileAction() {
  return std::make_unique<PrecompileAction>();
}

/// Leaves only Clang's part in \p Bytes.
static std::optional<Stamp> takeStamp(StringRef &Bytes) {
  auto TakeWord = [&] {
    Bytes = Bytes.drop_back(sizeof(uint64_t));
    return llvm::support::endian::read64le(Bytes.end());
  };
  if (Bytes.size() < 2 * sizeof(uint64_t))
    return std::nullopt;
  if (uint64_t Hash = TakeWord(); Hash != llvm::xxh3_64bits(Bytes))
    return std::nullopt;
  uint64_t Size = TakeWord();
  Expected<Stamp> S = llvm::json::parse<Stamp>(Bytes.substr(Size));
  Bytes = Bytes.take_front(Size);
  return llvm::expectedToOptional(std::move(S));
}

static void checkFlags(const Stamp &S, StringRef Path, CompilerInstance &CI) {
  DiagnosticsEngine &Diags = CI.getDiagnostics();
  for (const auto &[What, Now] : getSettings(CI))
    if (auto Then = S.Settings.find(What);
        Then != S.Settings.end() && Then->second != Now)
      report(Diags, {}, err_pch_setting) << Path << What << Then->second << Now;

  TextMap Macros = getMacros(CI);
  for (const auto &[Name, Flag] : S.Macros)
    if (auto Now = Macros.find(Name);
        Now == Macros.end() || Now->second != Flag)
      report(Diags, {}, err_pch_macro_missing) << Path << Flag;
  for (const auto &[Name, Flag] : Macros)
    if (!S.Macros.count(Name) && llvm::binary_search(S.Names, Name))
      report(Diags, {}, err_pch_macro_added) << Path << Name << Flag;
}

/// By text, not by time: a file from memory has no time, and a fresh checkout
/// has another.
static void checkFiles(const Stamp &S, StringRef Path, CompilerInstance &CI) {
  llvm::vfs::FileSystem &Sources = CI.getVirtualFileSystem();
  bool IsSameFolder = S.Folder == getWorkingFolder(Sources);
  for (const auto &[Name, Hash] : S.Files) {
    SmallString<256> File(Name);
    if (!IsSameFolder)
      llvm::sys::path::make_absolute(S.Folder, File);
    auto Text = Sources.getBufferForFile(File);
    if (!Text || hashText((*Text)->getBuffer()) != Hash)
      report(CI.getDiagnostics(), {}, err_pch_stale) << Path << File << !Text;
  }
}

bool hlsl::openPrecompiledHeader(CompilerInstance &CI,
                                 llvm::vfs::FileSystem &Files,
                                 llvm::vfs::OverlayFileSystem &Sources) {
  DiagnosticsEngine &Diags = CI.getDiagnostics();
  StringRef Path = CI.getPreprocessorOpts().ImplicitPCHInclude;
  bool IsWriting = CI.getFrontendOpts().ProgramAction == frontend::GeneratePCH;
  // Later, the predefined macros are among them.
  if (IsWriting)
    getCompilation(CI).get<Stamp>().Macros = getMacros(CI);
  if (Path.empty())
    return true;

  auto File = Files.getBufferForFile(Path);
  StringRef Bytes = File ? (*File)->getBuffer() : "";
  std::optional<Stamp> S = takeStamp(Bytes);
  if (IsWriting) {
    report(Diags, {}, err_pch_chained);
  } else if (!File) {
    report(Diags, {}, err_cannot_read) << Path << File.getError().message();
  } else if (!S) {
    report(Diags, {}, err_pch_damaged) << Path;
  } else if (S->Version != getVersion()) {
    report(Diags, {}, err_pch_version) << Path;
  } else {
    checkFlags(*S, Path, CI);
    checkFiles(*S, Path, CI);
  }
  if (Diags.hasErrorOccurred())
    return false;

  auto Checked = llvm::makeIntrusiveRefCnt<llvm::vfs::InMemoryFileSystem>();
  Sources.pushOverlay(Checked);
  Checked->addFile(Path, 0, llvm::MemoryBuffer::getMemBufferCopy(Bytes, Path));
  // Clang's own checks would also refuse another -O, which the AST never sees.
  CI.getPreprocessorOpts().DisablePCHOrModuleValidation =
      DisableValidationForModuleKind::PCH;
  return true;
}
