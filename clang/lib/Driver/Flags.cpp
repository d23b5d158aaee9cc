//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// The table of flags in Flags.td, and how command lines are parsed with it.
///
//===----------------------------------------------------------------------===//

#include "Flags.h"
#include "clang/Basic/DiagnosticDriver.h"
#include "clang/Basic/HLSLDiagnostics/Frontend.h"
#include "clang/Driver/HLSLDriver.h"
#include "llvm/Support/FileSystem.h"

using namespace clang;
using namespace clang::hlsl;
using namespace llvm::opt;

#define OPTTABLE_STR_TABLE_CODE
#define OPTTABLE_PREFIXES_TABLE_CODE
#define OPTTABLE_PREFIXES_UNION_CODE
#include "clang/Driver/HLSLFlags.inc"
#undef OPTTABLE_STR_TABLE_CODE
#undef OPTTABLE_PREFIXES_TABLE_CODE
#undef OPTTABLE_PREFIXES_UNION_CODE

static constexpr OptTable::Info FlagInfos[] = {
#define OPTION(...) LLVM_CONSTRUCT_OPT_INFO(__VA_ARGS__),
#include "clang/Driver/HLSLFlags.inc"
#undef OPTION
};

namespace {
struct FlagTable : PrecomputedOptTable {
  FlagTable()
      : PrecomputedOptTable(OptionStrTable, OptionPrefixesTable, FlagInfos,
                            OptionPrefixesUnion) {}
};
} // namespace

const OptTable &clang::hlsl::getFlagTable() {
  static const FlagTable Table;
  return Table;
}

void clang::hlsl::printDXCHelp(raw_ostream &OS) {
  getFlagTable().printHelp(OS, "clang-dxc -T <profile> [flags] [@file] <input>",
                           "HLSL compiler. A flag starts with - or /.",
                           /*ShowHidden=*/false, /*ShowAllAliases=*/false,
                           llvm::opt::Visibility());
}

/// Parses the flag at \p Index and moves past it. Returns null, after an error,
/// if its values are missing.
static std::unique_ptr<Arg> parseFlag(const InputArgList &List, unsigned &Index,
                                      unsigned Mask, DiagnosticsEngine &Diags) {
  unsigned Start = Index;
  std::unique_ptr<Arg> Flag =
      getFlagTable().ParseOneArg(List, Index, llvm::opt::Visibility(Mask));
  if (!Flag)
    Diags.Report(diag::err_drv_missing_argument)
        << List.getArgString(Start) << Index - Start - 1;
  return Flag;
}

static void reportUnknown(StringRef Flag, DiagnosticsEngine &Diags) {
  std::string Nearest;
  if (getFlagTable().findNearest(Flag, Nearest, llvm::opt::Visibility(),
                                 /*MinimumLength=*/2) > 1)
    Diags.Report(diag::err_drv_unknown_argument) << Flag;
  else
    Diags.Report(diag::err_drv_unknown_argument_with_suggestion)
        << Flag << Nearest;
}

static void reportUselessFlags(const InputArgList &List,
                               DiagnosticsEngine &Diags) {
  for (const Arg *Flag : List.filtered(OPT_UNKNOWN))
    reportUnknown(Flag->getSpelling(), Diags);
  for (const Arg *Flag : List.filtered(OPT_Unsupported))
    report(Diags, {}, err_flag_unsupported) << Flag->getSpelling();
  if (List.hasArg(OPT_Qunused_arguments, OPT_no_warnings))
    return;
  for (const Arg *Flag : List.filtered(OPT_NoEffect))
    report(Diags, {}, warn_flag_has_no_effect) << Flag->getSpelling();
}

InputArgList clang::hlsl::parseDXCFlags(ArrayRef<const char *> Args,
                                        DiagnosticsEngine &Diags) {
  InputArgList List(Args.begin(), Args.end());
  bool OnlyInputsFollow = false;
  for (unsigned Index = 0; Index < Args.size();) {
    StringRef Text = Args[Index];
    if (Text.empty() || Text == "--") {
      OnlyInputsFollow |= Text == "--";
      ++Index;
    } else if (OnlyInputsFollow ||
               // /Data/x.hlsl is no /D flag.
               (Text.starts_with("/") && llvm::sys::fs::exists(Text))) {
      List.append(new Arg(getFlagTable().getOption(OPT_INPUT), Text, Index++,
                          Text.data()));
    } else if (auto Flag = parseFlag(List, Index, DefaultVis, Diags)) {
      List.append(Flag.release());
    }
  }
  reportUselessFlags(List, Diags);
  return List;
}

InputArgList clang::hlsl::extractFlags(ArrayRef<const char *> Args,
                                       std::vector<const char *> &Rest,
                                       DiagnosticsEngine &Diags) {
  InputArgList List(Args.begin(), Args.end());
  for (unsigned Index = 0; Index < Args.size();) {
    StringRef Text = Args[Index];
    bool IsPassedOn = !Rest.empty() && StringRef(Rest.back()) == "-Xclang";
    if (IsPassedOn || !Text.starts_with("-")) {
      Rest.push_back(Args[Index++]);
    } else if (auto Flag = parseFlag(List, Index, AllModesVis, Diags)) {
      if (Flag->getOption().hasVisibilityFlag(AllModesVis))
        List.append(Flag.release());
      else
        Rest.push_back(Text.data());
    }
  }
  return List;
}

void clang::hlsl::reportBadValue(DiagnosticsEngine &Diags, const Arg &Flag,
                                 StringRef Value, StringRef Expected) {
  report(Diags, {}, err_flag_value)
      << Value << Flag.getSpelling().rtrim('=') << Expected;
}
