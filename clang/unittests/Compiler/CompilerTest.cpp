//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Tests clang_hlsl::compile as a program that links it would use it.
///
//===----------------------------------------------------------------------===//

#include "clang-hlsl/Compiler.h"
#include "gmock/gmock.h"
#include <map>
#include <thread>

using namespace clang_hlsl;
using testing::ElementsAre;
using testing::HasSubstr;

namespace {

struct CompilerTest : testing::Test {
  Result run(std::vector<std::string> Flags) {
    Job.Arguments = {"-T", "cs_6_0"};
    Job.Arguments.insert(Job.Arguments.end(), Flags.begin(), Flags.end());
    Job.ReadFile = [&](const std::string &Path) -> std::optional<std::string> {
      EXPECT_EQ(std::this_thread::get_id(), Caller);
      Asked.push_back(Path);
      auto File = Files.find(Path);
      return File == Files.end() ? std::nullopt : std::optional(File->second);
    };
    return compile(Job);
  }

  Request Job;
  std::thread::id Caller = std::this_thread::get_id();
  std::vector<std::string> Asked;
  std::map<std::string, std::string> Files = {
      {"src/main.hlsl", "#include \"out.h\"\n#include \"../lib/out.h\"\n"
                        "[RootSignature(\"UAV(u0)\")] [numthreads(1, 1, 1)]\n"
                        "void main() { Out[0] = 7; }\n"},
      {"lib/out.h", "#pragma once\nRWStructuredBuffer<int> Out;\n"}};
};

} // namespace

TEST_F(CompilerTest, ReadsEachFileOnce) {
  Result R = run({"-I", "lib", "src/main.hlsl"});
  ASSERT_TRUE(R.Succeeded) << R.Log;
  EXPECT_EQ(R.Log, "");
  EXPECT_EQ(R.find(Output::Object)->Bytes.substr(0, 4), "DXBC");
  EXPECT_THAT(Asked, ElementsAre("src/main.hlsl", "src/out.h", "lib/out.h"));
  EXPECT_THAT(R.Files, testing::IsSupersetOf({"src/main.hlsl", "lib/out.h"}));
}

TEST_F(CompilerTest, LocatesErrorsInASourceWithoutAName) {
  Job.Source = "\n  int x = y;";
  Result R = run({});
  EXPECT_FALSE(R.Succeeded);
  EXPECT_TRUE(R.Outputs.empty());
  ASSERT_EQ(R.Diagnostics.size(), 1U);
  const Diagnostic &D = R.Diagnostics.front();
  EXPECT_EQ(std::tie(D.Severity, D.File, D.Line, D.Column),
            std::make_tuple(Diagnostic::Error, "hlsl.hlsl", 2U, 11U));
  EXPECT_THAT(R.Log, HasSubstr("hlsl.hlsl:2:11: error: " + D.Message));
}

TEST_F(CompilerTest, GivesTheStrippedPartsApart) {
  std::vector<std::string> Flags = {
      "-Ilib",         "src/main.hlsl",   "-Zi",
      "-Qstrip_debug", "-Qstrip_reflect", "-Qstrip_rootsignature"};
  Result Plain = run(Flags);
  Job.WantsAllParts = true;
  Result Whole = run(Flags);
  ASSERT_TRUE(Plain.Succeeded && Whole.Succeeded) << Plain.Log;
  EXPECT_EQ(Plain.Outputs.size(), 1U);
  EXPECT_EQ(Plain.find(Output::Object)->Bytes,
            Whole.find(Output::Object)->Bytes);
  for (auto Kind :
       {Output::PDB, Output::Reflection, Output::RootSignature, Output::Hash})
    EXPECT_NE(Whole.find(Kind), nullptr) << Kind;
}

TEST_F(CompilerTest, KeepsTextsInMemory) {
  Result R = run({"-Ilib", "src/main.hlsl", "-P", "-MF", "no/such/rule.d"});
  ASSERT_TRUE(R.Succeeded) << R.Log;
  EXPECT_THAT(R.find(Output::Preprocessed)->Bytes, HasSubstr("<int> Out;"));
  EXPECT_EQ(R.find(Output::Dependencies)->Name, "no/such/rule.d");
  EXPECT_THAT(R.find(Output::Dependencies)->Bytes, HasSubstr("lib/out.h"));
}

TEST_F(CompilerTest, UsesAPrecompiledHeaderFromMemory) {
  Result Header = run({"-emit-pch", "lib/out.h"});
  ASSERT_TRUE(Header.Succeeded) << Header.Log;
  Files["out.pch"] = Header.find(Output::PrecompiledHeader)->Bytes;
  std::vector<std::string> Flags = {"-Ilib", "src/main.hlsl", "-include-pch",
                                    "out.pch"};
  Result R = run(Flags);
  ASSERT_TRUE(R.Succeeded) << R.Log;
  EXPECT_EQ(R.find(Output::Object)->Bytes,
            run({"-Ilib", "src/main.hlsl"}).find(Output::Object)->Bytes);

  Files["lib/out.h"][0] = ' ';
  EXPECT_THAT(run(Flags).Log, HasSubstr("'lib/out.h' has changed"));
}

TEST_F(CompilerTest, RefusesWhatIsNotForALibrary) {
  EXPECT_THAT(run({"src/main.hlsl", "-mllvm", "-print-after-all"}).Log,
              HasSubstr("'-mllvm' works on the command line only"));
  EXPECT_THAT(run({}).Log, HasSubstr("no input file"));
  EXPECT_THAT(run({"absent.hlsl"}).Log, HasSubstr("'absent.hlsl'"));
}
