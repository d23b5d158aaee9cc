//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Compiles through each of the compiler's interfaces.
///
//===----------------------------------------------------------------------===//

#include "Client.h"
#include <atomic>
#include <fstream>
#include <iterator>
#include <sstream>
#include <thread>

namespace {
/// Prints each file that it is asked for. Like those of some engines, it
/// counts no references.
struct ListingHandler : IDxcIncludeHandler {
  ListingHandler() {
    require(create<IDxcUtils>(CLSID_DxcUtils)
                ->CreateDefaultIncludeHandler(Files.out()));
  }
  HRESULT QueryInterface(REFIID, void **) override { return E_NOINTERFACE; }
  ULONG AddRef() override { return 0; }
  ULONG Release() override { return 0; }
  HRESULT LoadSource(LPCWSTR File, IDxcBlob **Out) override {
    HRESULT Status = Files->LoadSource(File, Out);
    show("include " + narrow(File), Status);
    return Status;
  }

  Owned<IDxcIncludeHandler> Files;
};
} // namespace

/// Saves each output that has a name.
static void takeOutputs(IDxcResult *Result, bool Print) {
  static const char *const Kinds[] = {
      "none",        "object",  "errors",      "pdb",        "hash",
      "disassembly", "hlsl",    "text",        "reflection", "root signature",
      "extra",       "remarks", "time report", "time trace"};
  for (unsigned Number = DXC_OUT_OBJECT; Number <= DXC_OUT_TIME_TRACE;
       ++Number) {
    auto Kind = DXC_OUT_KIND(Number);
    Owned<IDxcBlob> Data;
    Owned<IDxcBlobWide> Name;
    if (!Result->HasOutput(Kind))
      continue;
    require(Result->GetOutput(Kind, ASK_FOR(Data), Name.out()));
    std::string File = Name ? narrow(Name->GetStringPointer()) : "";
    if (!File.empty() && Data->GetBufferSize())
      saveFile(File, Data);
    if (!Print)
      continue;
    printf("output %s%s '%s': %s%s\n", Kinds[Kind],
           Kind == Result->PrimaryOutput() ? " (primary)" : "", File.c_str(),
           describeEncoding(Data).c_str(),
           Data->GetBufferSize() ? "" : ", empty");
    if (auto Text = query<IDxcBlobUtf8>(Data); Text && Kind != DXC_OUT_ERRORS)
      fputs(Text->GetStringPointer(), stdout);
  }
}

static void showOutputs(IDxcOperationResult *Result) {
  showResult(Result);
  takeOutputs(query<IDxcResult>(Result), /*Print=*/true);
}

Owned<IDxcResult> compile(IDxcCompiler3 *Compiler, const std::string &File,
                          const Strings &Arguments,
                          IDxcIncludeHandler *Includes) {
  Owned<IDxcBlobEncoding> Text = loadFile(File);
  DxcBuffer Source = {Text->GetBufferPointer(), Text->GetBufferSize(),
                      DXC_CP_ACP};
  WideArguments Wide(Arguments);
  Owned<IDxcResult> Result;
  require(Compiler->Compile(&Source, Wide.Pointers.data(), Wide.Pointers.size(),
                            Includes, ASK_FOR(Result)));
  return Result;
}

void compileWithCompiler3(const Strings &Arguments) {
  ListingHandler Includes;
  Strings Rest(Arguments.begin() + 1, Arguments.end());
  bool HasHandler = Rest.empty() || Rest.back() != "--no-handler";
  if (!HasHandler)
    Rest.pop_back();
  showOutputs(compile(create<IDxcCompiler3>(CLSID_DxcCompiler), Arguments[0],
                      Rest, HasHandler ? &Includes : nullptr));
}

static const DxcDefine Defines[] = {{L"FROM_HOST", L"7"}};

void compileWithCompiler2(const Strings &Arguments) {
  WideArguments Wide(Arguments);
  LPCWSTR *All = Wide.Pointers.data();
  ListingHandler Includes;
  Owned<IDxcOperationResult> Result;
  LPWSTR PDBName;
  Owned<IDxcBlob> PDB;
  require(create<IDxcCompiler2>(CLSID_DxcCompiler)
              ->CompileWithDebug(loadFile(Arguments[0]), All[0], All[1], All[2],
                                 All + 3, Arguments.size() - 3, Defines, 1,
                                 &Includes, Result.out(), &PDBName, PDB.out()));
  showOutputs(Result);
  if (PDB)
    printf("debug blob '%s'\n", narrow(PDBName).c_str());
  free(PDBName);
}

void preprocess(const Strings &Arguments) {
  WideArguments Wide(Arguments);
  ListingHandler Includes;
  Owned<IDxcOperationResult> Result;
  require(create<IDxcCompiler>(CLSID_DxcCompiler)
              ->Preprocess(loadFile(Arguments[0]), Wide.Pointers[0],
                           Wide.Pointers.data() + 1, Arguments.size() - 1,
                           Defines, 1, &Includes, Result.out()));
  showOutputs(Result);
}

void disassemble(const Strings &Files) {
  for (const std::string &File : Files) {
    Owned<IDxcBlobEncoding> Text;
    if (show("Disassemble", create<IDxcCompiler>(CLSID_DxcCompiler)
                                ->Disassemble(loadFile(File), Text.out())))
      fputs(getBytes(Text).c_str(), stdout);
  }
}

/// All threads share one compiler and one include handler.
void compileJobs(const Strings &Arguments) {
  std::vector<Strings> Jobs;
  std::ifstream List(Arguments[1]);
  for (std::string Line; std::getline(List, Line);) {
    std::istringstream Words(Line);
    Jobs.emplace_back(std::istream_iterator<std::string>(Words),
                      std::istream_iterator<std::string>());
  }
  auto Compiler = create<IDxcCompiler3>(CLSID_DxcCompiler);
  ListingHandler Includes;
  std::atomic<size_t> Next = 0, Failures = 0;
  std::vector<std::thread> Threads(std::stoi(Arguments[0]));
  for (std::thread &Thread : Threads)
    Thread = std::thread([&] {
      for (size_t Index; (Index = Next++) < Jobs.size();) {
        Owned<IDxcResult> Result =
            compile(Compiler, Jobs[Index].at(0), Jobs[Index], Includes.Files);
        HRESULT Status;
        require(Result->GetStatus(&Status));
        Failures += FAILED(Status);
        takeOutputs(Result, /*Print=*/false);
      }
    });
  for (std::thread &Thread : Threads)
    Thread.join();
  printf("%zu jobs, %zu failed\n", Jobs.size(), Failures.load());
}
