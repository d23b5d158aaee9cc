//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Reads the libraries, and runs the steps of a link.
///
//===----------------------------------------------------------------------===//

#include "Container/Container.h"
#include "Linker/Linker.h"
#include "Passes.h"
#include "llvm/IR/DiagnosticInfo.h"
#include "llvm/IR/DiagnosticPrinter.h"
#include "llvm/Support/MD5.h"
#include "llvm/Transforms/Shader/Diagnostics.h"
#include "llvm/Transforms/Shader/Pipeline.h"

using namespace llvm;
using namespace llvm::directx;
using namespace llvm::shader;

/// The passes trust the operands of an operation, so a library must be as its
/// compiler left it. One for lib_6_x has a hash, but no digest.
static bool isIntact(StringRef Container, const PartList &Parts) {
  if (Container.substr(4, 16).find_first_not_of('\0') != StringRef::npos)
    return isSigned(Container);
  StringRef Hash = findPart(Parts, "HASH");
  bool CoversSource = readWord(Hash, 0);
  return Hash.empty() || CoversSource ||
         Hash == writeHash(MD5::hash(arrayRefFromStringRef(
                     getBitcode(findPart(Parts, "DXIL")))));
}

static Error readLibrary(const LinkInput &Input, LLVMContext &Ctx, Library &L) {
  L.Name = Input.Name;
  if (Error Failure = splitParts(Input.Container).moveInto(L.Parts))
    return Failure;
  if (!isIntact(Input.Container, L.Parts))
    return createStringError("it was changed after it was compiled");
  StringRef Code = findPart(L.Parts, "DXIL"), Names = findPart(L.Parts, "STAT");
  if (Error Failure = readProgram(Code, Ctx).moveInto(L.Code))
    return Failure;
  if (!L.Code.isLibrary())
    return createStringError("it is a shader, not a library");
  if (Error Failure =
          readProgram(Names.empty() ? Code : Names, L.ReflectionContext)
              .moveInto(L.Reflection))
    return Failure;
  if (L.Reflection.Resources.size() != L.Code.Resources.size())
    return createStringError("its reflection data is that of another program");

  for (StructType *Ty : L.Code.M->getIdentifiedStructTypes()) {
    L.TypeNames[Ty] = isObjectType(Ty) ? ""
                      : Ty->hasName()  ? Ty->getName()
                                       : "struct.anon";
    Ty->setName("");
  }
  for (const ResourceRecord &R : L.Code.Resources)
    L.TypeNames[R.Ty] = "";
  return readFunctionBodies(*L.Code.M);
}

/// The width of 16-bit types in memory is a property of a whole module.
static void chooseLayout(const std::deque<Library> &Libraries,
                         LinkedModule &Out) {
  auto IsNative = [](const Library &L) {
    return L.Code.M->getDataLayout().getABIIntegerTypeAlignment(16) == 2;
  };
  auto Native = find_if(Libraries, IsNative);
  Out.Info.Flags.Native16Bit = Native != Libraries.end();
  Out.M.setDataLayout((Out.Info.Flags.Native16Bit ? *Native : Libraries.front())
                          .Code.M->getDataLayout());
  if (Native == Libraries.end())
    return;
  if (Out.Info.Flags.ShaderModelMinor < 2)
    Out.fail("'" + Native->Name +
             "' has 16-bit types, which need shader model 6.2");
  constexpr uint64_t MinPrecision = 1 << 4;
  for (const Library &L : Libraries)
    if (!IsNative(L) && L.Code.Features & MinPrecision)
      Out.fail("'" + L.Name + "' has min16 types, but '" + Native->Name +
               "' was compiled with -enable-16bit-types");
}

static void addSubobjects(const Library &L, LinkedModule &Out) {
  Expected<std::vector<Subobject>> All =
      readSubobjects(findPart(L.Parts, "RDAT"));
  if (!All)
    return Out.fail("cannot link '" + L.Name +
                    "': " + toString(All.takeError()));
  std::vector<Subobject> &Known = Out.Info.Subobjects;
  for (Subobject &S : *All) {
    auto Same =
        find_if(Known, [&](const Subobject &K) { return K.Name == S.Name; });
    if (Same == Known.end())
      Known.push_back(std::move(S));
    else if (std::tie(Same->Kind, Same->Numbers, Same->Strings) !=
             std::tie(S.Kind, S.Numbers, S.Strings))
      Out.fail("two libraries define the subobject '" + S.Name +
               "' differently");
  }
}

static void renameExports(LinkedModule &Out) {
  if (Error Failure = Out.Options.Exports.rename(
          Out.M, Out.Info, [&](Function &From, Function &To) {
            if (const EntryRecord *Record = Out.Entries.lookup(&From))
              Out.Entries[&To] = Record;
          }))
    Out.fail(toString(std::move(Failure)));
}

static void startProgram(LinkedModule &Out, std::optional<Program> &P) {
  writeInterface(Out.M, Out.Info);
  P.emplace(Out.M);
  for (Entry &E : P->Entries)
    completeEntry(*Out.Entries.at(E.Main), E);
  for (const auto &[Ty, Layout] : Out.QualifiedPayloads)
    P->QualifiedPayloads.emplace_back(Ty, &Layout);
}

static void runSteps(std::deque<Library> &Libraries, LinkedModule &Out) {
  Pipeline Steps;
  auto Add = [&](StringRef Name, auto Step) {
    Steps.add(Name, [&Out, Step](Module &) { Step(Out); });
  };
  std::optional<Program> P;
  auto AddPass = [&](StringRef Name, void (*Pass)(Program &)) {
    Steps.add(Name, [&P, Pass](Module &) { Pass(*P); });
  };
  Add("link-merge", [&](LinkedModule &Out) { merge(Libraries, Out); });
  Add("link-flatten", flatten);
  Add("link-resolve-handles", resolveHandles);
  Add("link-rename", renameExports);
  Add("link-describe", [&](LinkedModule &Out) { startProgram(Out, P); });
  AddPass("link-adapt-to-model", adaptToModel);
  AddPass("dxil-simplify", simplify);
  AddPass("dxil-legalize", legalize);
  Add("link-used-members",
      [&](LinkedModule &Out) { findUsedMembers(Out, *P); });
  addFinalPasses(AddPass);
  Steps.run(Out.M);
}

/// The compile of each library has given its warnings.
static void collectError(const DiagnosticInfo *Info, void *Messages) {
  if (Info->getSeverity() != DS_Error)
    return;
  std::string Text;
  raw_string_ostream OS(Text);
  DiagnosticPrinterRawOStream Printer(OS);
  if (const auto *InFunction = dyn_cast<DiagnosticInfoUnsupported>(Info))
    OS << "in '" << getPlainName(InFunction->getFunction().getName())
       << "': " << InFunction->getMessage();
  else
    Info->print(Printer);
  auto &All = *static_cast<std::vector<std::string> *>(Messages);
  if (!is_contained(All, Text))
    All.push_back(Text);
}

Expected<std::string> directx::link(ArrayRef<LinkInput> Inputs,
                                    const LinkOptions &Options) {
  assert(!Inputs.empty() && "nothing to link");
  LLVMContext Ctx;
  std::deque<Library> Libraries;
  for (const LinkInput &Input : Inputs)
    if (Error Failure = readLibrary(Input, Ctx, Libraries.emplace_back()))
      return createStringError("cannot link '" + Input.Name +
                               "': " + toString(std::move(Failure)));

  std::vector<std::string> Messages;
  Ctx.setDiagnosticHandlerCallBack(collectError, &Messages);
  LinkedModule Out(Options, Ctx);
  Out.Info.Flags = Options.Flags;
  Out.Info.IsLibrary = Out.isLibrary();
  Out.Info.DefersBindings = Out.isLibrary() && !Options.BindingSpace;
  chooseLayout(Libraries, Out);
  if (Out.isLibrary())
    for (const Library &L : Libraries)
      addSubobjects(L, Out);
  runSteps(Libraries, Out);
  if (!Messages.empty()) {
    Error All = Error::success();
    for (const std::string &Text : Messages)
      All = joinErrors(std::move(All), createStringError(Text));
    return All;
  }

  std::string Container = assembleContainer(Out.M);
  // Only now are all resources known that the root signature must give.
  if (PartList Parts = cantFail(splitParts(Container));
      !findPart(Parts, "RTS0").empty())
    if (Error Failure = checkRootSignaturePart(Parts))
      return Failure;
  return Container;
}
