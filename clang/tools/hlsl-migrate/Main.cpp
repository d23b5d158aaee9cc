//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// hlsl-migrate: its command line and its report. See docs/migrating.md.
///
//===----------------------------------------------------------------------===//

#include "Migration.h"
#include "clang/Process/HLSLProcess.h"
#include "clang/Tooling/JSONCompilationDatabase.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/WithColor.h"

using namespace clang;
using namespace clang::migrate;
namespace cl = llvm::cl;
namespace fs = llvm::sys::fs;

namespace {
enum ExitCode : uint8_t { Done = 0, ChangesPending = 1, Failed = 2 };

struct CommandLine {
  cl::OptionCategory Category{"hlsl-migrate options"};
  cl::opt<std::string> To{"to", cl::init("202x"), cl::value_desc("202x|202y"),
                          cl::desc("The version to migrate to (202x)"),
                          cl::cat(Category)};
  cl::opt<bool> Fix{"fix", cl::desc("Rewrite the files in place"),
                    cl::cat(Category)};
  cl::opt<bool> Check{"check", cl::desc("Exit with 1 if a file would change"),
                      cl::cat(Category)};
  cl::opt<std::string> BuildDir{
      "p", cl::value_desc("BUILD_DIR"),
      cl::desc("Take flags from the compile_commands.json there"),
      cl::cat(Category)};
  cl::list<std::string> Files{cl::Positional, cl::OneOrMore,
                              cl::desc("FILE... [-- DXC-style flags]"),
                              cl::cat(Category)};
};
} // namespace

static int fail(llvm::Error Failure) {
  llvm::WithColor::error(llvm::errs(), "hlsl-migrate")
      << llvm::toString(std::move(Failure)) << "\n";
  return Failed;
}

static Job createJob(const std::string &File,
                     const tooling::CompileCommand &Command) {
  Job J = {File, Command.Directory, {}};
  for (const std::string &Arg : llvm::drop_begin(Command.CommandLine)) {
    SmallString<128> Path(Arg);
    llvm::sys::path::make_absolute(Command.Directory, Path);
    if (!fs::equivalent(Path, File))
      J.Flags.push_back(Arg);
  }
  return J;
}

/// Reports a file that is missing, and sets \p Status for it.
static llvm::Expected<std::vector<Job>>
createJobs(const CommandLine &Options, ArrayRef<char *> Flags, int &Status) {
  std::unique_ptr<tooling::CompilationDatabase> Database;
  if (!Options.BuildDir.empty()) {
    std::string Message;
    Database = tooling::JSONCompilationDatabase::loadFromFile(
        Options.BuildDir + "/compile_commands.json", Message,
        tooling::JSONCommandLineSyntax::AutoDetect);
    if (!Database)
      return llvm::createStringError(Message);
  }
  std::vector<Job> Jobs;
  for (const std::string &Name : Options.Files) {
    SmallString<128> Path;
    if (std::error_code Failure = fs::real_path(Name, Path)) {
      Status = fail(llvm::createFileError(Name, Failure));
      continue;
    }
    size_t First = Jobs.size();
    if (Database)
      for (const auto &Command : Database->getCompileCommands(Path))
        Jobs.push_back(createJob(std::string(Path), Command));
    if (Jobs.size() == First)
      Jobs.push_back({std::string(Path), "", {}});
    for (Job &J : llvm::drop_begin(Jobs, First))
      llvm::append_range(J.Flags, Flags);
  }
  return Jobs;
}

static StringRef shorten(StringRef Path) {
  SmallString<128> Here;
  fs::real_path(".", Here);
  if (!Here.ends_with("/"))
    Here += '/';
  Path.consume_front(Here);
  return Path;
}

static void printReport(const Outcome &Result, const Workspace &Files,
                        raw_ostream &OS) {
  // In the order of Kind.
  static constexpr llvm::StringLiteral Names[] = {
      "cast arguments", "calls",      "const methods",
      "initializers",   "parameters", "changed meanings",
      "other errors"};
  std::map<Kind, unsigned> Left, Rewritten = Result.Rewritten;
  for (const Finding &F : Result.Left) {
    ++Left[F.What];
    auto File = Files.files().find(F.At.File);
    StringRef Before =
        File == Files.files().end()
            ? ""
            : StringRef(File->second.Text).take_front(F.At.Offset);
    OS << shorten(F.At.File) << ":" << Before.count('\n') + 1 << ":"
       << Before.size() - Before.rfind('\n') << ": left: " << F.Obstacle
       << "\n";
  }
  for (const std::string &Failure : Result.Failures)
    OS << Failure;
  for (auto [I, Name] : llvm::enumerate(Names))
    if (Kind What = Kind(I); What < Kind::Meaning || Left[What])
      OS << Name << ": " << Rewritten[What] << " rewritten, " << Left[What]
         << " left\n";
}

static int run(ArrayRef<char *> Args) {
  ArrayRef<char *> Own =
      Args.take_until([](StringRef Arg) { return Arg == "--"; });
  CommandLine Options;
  cl::HideUnrelatedOptions(Options.Category);
  if (!cl::ParseCommandLineOptions(
          Own.size(), Own.data(),
          "Rewrites shaders written for DXC; by default, prints a diff.\n",
          &llvm::errs()))
    return Failed;
  if (Options.To != "202x" && Options.To != "202y")
    return fail(llvm::createStringError("--to takes 202x or 202y"));
  if (Options.Fix && Options.Check)
    return fail(llvm::createStringError("give either --fix or --check"));

  int Status = Done;
  auto Jobs = createJobs(
      Options, Args.drop_front(std::min(Args.size(), Own.size() + 1)), Status);
  if (!Jobs)
    return fail(Jobs.takeError());
  Workspace Files(/*WillSave=*/Options.Fix);
  auto Result = migrateAll(*Jobs, Options.To == "202y", Files, llvm::errs());
  if (!Result)
    return fail(Result.takeError());

  if (Options.Fix) {
    if (llvm::Error Failure = Files.save())
      return fail(std::move(Failure));
  } else if (!Options.Check) {
    for (const auto &[Path, File] : Files.files())
      llvm::outs() << createDiff(shorten(Path).ltrim('/'), File.Original,
                                 File.Text);
    llvm::outs().flush();
  }
  printReport(*Result, Files, llvm::errs());
  if (Status != Done || !Result->Failures.empty())
    return Failed;
  bool IsPending = !Result->Rewritten.empty() ||
                   llvm::any_of(Result->Left, [](const Finding &F) {
                     return F.What == Kind::Meaning;
                   });
  return Options.Check && IsPending ? ChangesPending : Done;
}

int main(int Argc, char **Argv) {
  hlsl::runGuarded([&] { return run(ArrayRef(Argv, Argc)); });
}
