//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// run-shader: compiles, validates and runs shaders as their comments say.
///
//===----------------------------------------------------------------------===//

#include "Compile.h"
#include "Picture.h"
#include "Runners.h"
#include "SPIRV/Binary.h"
#include "llvm/Support/CommandLine.h"
#include "llvm/Support/FileSystem.h"
#include "llvm/Support/Path.h"
#include "llvm/Support/Process.h"
#include "llvm/Support/Program.h"
#include "llvm/Support/raw_ostream.h"

using namespace llvm;
using namespace runshader;

namespace {
struct Options {
  cl::OptionCategory Category{"run-shader"};
  cl::list<std::string> Files{cl::Positional, cl::OneOrMore,
                              cl::desc("FILE... [-- COMPILER FLAGS]")};
  cl::opt<std::string> Compiler{
      "compiler", cl::cat(Category),
      cl::desc("A DXC-style compiler (default: clang-dxc beside this tool)")};
  cl::opt<std::string> LinkCompiler{
      "link-compiler", cl::cat(Category),
      cl::desc("The compiler for the files of a 'link' line")};
  cl::opt<Target> OnlyTarget{
      "target", cl::cat(Category), cl::desc("Test one target only"),
      cl::values(clEnumValN(Target::DXIL, "dxil", "DXIL"),
                 clEnumValN(Target::SPIRV, "spirv", "SPIR-V"))};
  cl::opt<std::string> OnlyLevel{"level", cl::cat(Category),
                                 cl::desc("Test one level only: O3 or Od")};
  cl::opt<bool> NoRun{"no-run", cl::cat(Category),
                      cl::desc("Only compile and validate")};
  cl::opt<bool> Interpret{
      "interpret", cl::cat(Category),
      cl::desc("Interpret SPIR-V even if lavapipe could run it")};
  cl::opt<std::string> Folder{"keep", cl::cat(Category),
                              cl::desc("Keep the binaries in this folder")};
  cl::opt<std::string> Picture{"picture", cl::cat(Category),
                               cl::desc("Save the texture u1 as a PNG file")};
  std::vector<std::string> Flags;
};
} // namespace

static Error checkResults(Directives &Test, const Options &Opts) {
  if (!Opts.Picture.empty())
    if (Error Err = savePicture(Test.Resources[OutRegister], Opts.Picture))
      return Err;
  for (const auto &[At, Values] : Test.Expectations)
    if (Error Err = Values.compare(Test.Resources[At].Contents, Test.Tolerance))
      return createStringError("wrong " + At.str() + ": " +
                               toString(std::move(Err)));
  for (const auto &[Name, Values] : Test.MeshExpectations) {
    const Bytes &Actual = Test.MeshOutputs[Name];
    if (Error Err = Values.compare(Actual, Test.Tolerance))
      return createStringError("wrong mesh " + Name + ": " +
                               toString(std::move(Err)));
    if (Actual.size() != Values.sizeInBytes())
      return createStringError("wrong mesh " + Name + ": it has " +
                               Twine(Actual.size() / 4) + " values");
  }
  return Error::success();
}

/// Tells lit that the test, if it passes, counts as skipped.
static Error reportSkipped(StringRef Reason) {
  std::optional<std::string> Path = sys::Process::GetEnv("CLANG_HLSL_SKIP_LOG");
  if (!Path)
    return Error::success();
  std::error_code Code;
  raw_fd_ostream Log(*Path, Code, sys::fs::OF_Append);
  if (!Code)
    Log << Reason << "\n";
  return errorCodeToError(Code);
}

namespace {
/// One file for one target at one level.
class Variant {
public:
  Variant(Compilation Job, Directives Test, const Options &Opts)
      : Job(std::move(Job)), Test(std::move(Test)), Opts(Opts) {}
  Error test();

private:
  Error compileStages();
  Error testDXIL();
  Error testTranslation();
  Expected<std::vector<Unit>> readContainers();
  /// \p Resources are those of each module's container, if it was translated.
  Error runModules(ArrayRef<std::string> Modules,
                   ArrayRef<ResourceRanges> Resources = {});
  void note(const Twine &Text) const {
    errs() << "NOTE " << Job.Source << " (dxil " << Job.Level << "): " << Text
           << "\n";
  }

  Compilation Job;
  Directives Test;
  const Options &Opts;
  /// Those of each stage.
  std::vector<std::string> Paths, Binaries;
  /// The entry that dxil-spirv made each module of; it calls them all `main`.
  std::vector<std::string> TranslatedNames;
  LLVMContext Context;
  bool HasRun = false;
};
} // namespace

Error Variant::compileStages() {
  append_range(Test.Flags, Opts.Flags);
  for (const Stage &EntryPoint : Test.Stages) {
    Job.EntryPoint = EntryPoint;
    Job.Output = (Opts.Folder + "/" + sys::path::stem(Job.Source) + "." +
                  EntryPoint.Entry + Job.Level + "." + getTargetName(Job.For))
                     .str();
    Paths.push_back(Job.Output);
    Compilation Own = Job;
    if (!EntryPoint.File.empty()) {
      Own.Source = EntryPoint.File;
      Own.Compiler = Opts.LinkCompiler;
    }
    if (Error Err = compile(Own, Test).moveInto(Binaries.emplace_back()))
      return Err;
  }
  return Error::success();
}

Expected<std::vector<Unit>> Variant::readContainers() {
  std::vector<Unit> Units;
  for (StringRef Binary : Binaries)
    if (Error Err =
            readContainer(Binary, Context).moveInto(Units.emplace_back()))
      return std::move(Err);
  return Units;
}

Error Variant::runModules(ArrayRef<std::string> Modules,
                          ArrayRef<ResourceRanges> Resources) {
  if (Test.Vertices || (!Opts.Interpret && none_of(Modules, usesRaysOrMeshes)))
    return Resources.empty() ? runSPIRV(Modules, Test)
                             : runTranslated(Modules, Resources, Test);
  std::vector<Unit> Units(Modules.size());
  for (auto [Index, Module, Lifted] : enumerate(Modules, Units)) {
    if (Error Err = liftSPIRV(Module, Context,
                              Resources.empty() ? nullptr : &Resources[Index])
                        .moveInto(Lifted))
      return Err;
    if (!Resources.empty())
      Lifted.Entries[0].Name = TranslatedNames[Index];
  }
  return interpret(std::move(Units), Test);
}

Error Variant::testTranslation() {
  std::vector<Unit> Units;
  if (Error Err = readContainers().moveInto(Units))
    return Err;
  bool IsLibrary = StringRef(Job.EntryPoint.Profile).starts_with("lib");
  if (IsLibrary &&
      none_of(Units[0].Entries, std::mem_fn(&EntryPoint::isRayShader)))
    Test.CannotTranslate = "it takes no library of compute or raster shaders";
  if (!Test.CannotTranslate.empty()) {
    note("dxil-spirv cannot translate: " + Test.CannotTranslate);
    return Error::success();
  }
  std::vector<std::string> Modules;
  std::vector<ResourceRanges> Resources;
  for (auto [Path, Container] : zip_equal(Paths, Units)) {
    for (const EntryPoint &Entry : Container.Entries) {
      if (IsLibrary && !Entry.isRayShader())
        continue;
      Resources.push_back(Container.Ranges);
      TranslatedNames.push_back(Entry.Name);
      if (Error Err = translate(Path, IsLibrary ? Entry.Name : "")
                          .moveInto(Modules.emplace_back()))
        return Err;
    }
  }
  if (Opts.NoRun)
    return Error::success();
  if (!Test.CannotRunTranslated.empty()) {
    note("dxil-spirv cannot run: " + Test.CannotRunTranslated);
    return Error::success();
  }
  HasRun = true;
  Error Err = runModules(Modules, Resources);
  if (!Err)
    Err = checkResults(Test, Opts);
  if (!Err)
    return Error::success();
  return createStringError("through dxil-spirv: " + toString(std::move(Err)));
}

Error Variant::testDXIL() {
  if (!Opts.NoRun && !Test.Vertices) {
    // A run changes the resources, and the translation needs them as given.
    Directives Interpreted = Test;
    std::vector<Unit> Units;
    if (Error Err = readContainers().moveInto(Units))
      return Err;
    if (Error Err = interpret(std::move(Units), Interpreted))
      return Err;
    if (Error Err = checkResults(Interpreted, Opts))
      return Err;
    HasRun = true;
  }
  if (isInstalled("dxil-spirv"))
    if (Error Err = testTranslation())
      return Err;
  if (HasRun || isInstalled("dxv"))
    return Error::success();
  constexpr StringLiteral Reason =
      "dxv is not on PATH, so DXIL was neither validated nor run";
  note(Reason);
  return reportSkipped(Reason);
}

Error Variant::test() {
  if (Error Err = compileStages())
    return Err;
  if (!Test.ErrorLines.empty())
    return Error::success();
  if (!Opts.NoRun && Opts.Picture.empty() && Test.Expectations.empty() &&
      Test.MeshExpectations.empty())
    return createStringError("no 'out' or 'expect' line to check");
  if (Job.For == Target::DXIL)
    return testDXIL();
  if (Opts.NoRun)
    return Error::success();
  if (Error Err = runModules(Binaries))
    return Err;
  return checkResults(Test, Opts);
}

static bool testFile(const std::string &Path, const Options &Opts) {
  bool Passed = true;
  auto Report = [&](const Twine &Which, Error Err) {
    if (!Err)
      return;
    Passed = false;
    errs() << "FAIL " << Path << " (" << Which
           << "): " << toString(std::move(Err)) << "\n";
  };
  for (Target For : {Target::DXIL, Target::SPIRV}) {
    if (Opts.OnlyTarget.getNumOccurrences() && Opts.OnlyTarget != For)
      continue;
    Expected<Directives> Test = readDirectives(Path, For);
    if (!Test) {
      Report("directives", Test.takeError());
      break;
    }
    for (std::string Level : {"O3", "Od"})
      if (Test->Enabled && (Opts.OnlyLevel.empty() || Opts.OnlyLevel == Level))
        Report(getTargetName(For) + " -" + Level,
               Variant({Opts.Compiler, Path, "", For, "-" + Level, {}}, *Test,
                       Opts)
                   .test());
  }
  return Passed;
}

static ErrorOr<std::string> findCompiler(StringRef Name, const char *Argv0) {
  if (!Name.empty())
    return sys::findProgramByName(Name);
  std::string Self = sys::fs::getMainExecutable(Argv0, nullptr);
  return sys::findProgramByName("clang-dxc", {sys::path::parent_path(Self)});
}

int main(int Argc, char **Argv) {
  Options Opts;
  char **Dashes = std::find(Argv, Argv + Argc, StringRef("--"));
  if (Dashes != Argv + Argc)
    Opts.Flags.assign(Dashes + 1, Argv + Argc);
  cl::HideUnrelatedOptions(Opts.Category);
  cl::ParseCommandLineOptions(Dashes - Argv, Argv,
                              "Runs shaders; see docs/testing.md.\n");

  ExitOnError Check("run-shader: ");
  ExitOnError CheckCompiler("run-shader: cannot find the compiler: ");
  Opts.Compiler =
      CheckCompiler(errorOrToExpected(findCompiler(Opts.Compiler, Argv[0])));
  if (Opts.LinkCompiler.empty())
    Opts.LinkCompiler = Opts.Compiler.getValue();
  Opts.LinkCompiler = CheckCompiler(
      errorOrToExpected(findCompiler(Opts.LinkCompiler, Argv[0])));
  SmallString<128> Scratch;
  if (Opts.Folder.empty()) {
    Check(errorCodeToError(
        sys::fs::createUniqueDirectory("run-shader", Scratch)));
    Opts.Folder = Scratch.str().str();
  } else {
    Check(errorCodeToError(sys::fs::create_directories(Opts.Folder)));
  }

  bool AllPassed = true;
  for (const std::string &Path : Opts.Files) {
    bool Passed = testFile(Path, Opts);
    if (Passed)
      errs() << "PASS " << Path << "\n";
    AllPassed &= Passed;
  }
  if (!Scratch.empty())
    Check(errorCodeToError(sys::fs::remove_directories(Scratch)));
  return AllPassed ? 0 : 1;
}
