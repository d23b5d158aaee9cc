//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Prints a container: its parts, signatures and bindings as comments, and then
/// its program as LLVM assembly. The container may be damaged.
///
//===----------------------------------------------------------------------===//

#include "Reader/ReadProgram.h"
#include "llvm/ADT/StringExtras.h"
#include "llvm/BinaryFormat/DXContainer.h"
#include "llvm/IR/Constants.h"
#include "llvm/IR/Module.h"
#include "llvm/Support/Endian.h"
#include "llvm/Support/Format.h"
#include "llvm/Support/FormatVariadic.h"
#include "llvm/Support/ScopedPrinter.h"
#include "llvm/Target/DirectX/ContainerParts.h"
#include "llvm/Target/DirectX/DirectX.h"

using namespace llvm;
using namespace llvm::directx;

template <typename EnumT>
static StringRef nameOf(uint32_t Number, ArrayRef<EnumEntry<EnumT>> Names) {
  return enumToStringRef(static_cast<EnumT>(Number), Names);
}

static std::string spellColumns(unsigned Mask) {
  std::string Text = "xyzw";
  for (unsigned Column : seq(4u))
    if (!(Mask >> Column & 1))
      Text[Column] = '_';
  return Text;
}

static void printSignature(StringRef Title, StringRef Part, raw_ostream &OS) {
  constexpr const char *Format = "; {0,-26} {1,5} {2,4} {3,8} {4,-8} {5}\n";
  constexpr size_t RowSize = 32;
  if (!readWord(Part, 0))
    return;
  OS << ";\n; " << Title << " signature:\n"
     << formatv(Format, "Name", "Index", "Mask", "Register", "Format",
                "System value");
  StringRef Rows = Part.substr(readWord(Part, 4), readWord(Part, 0) * RowSize);
  for (; Rows.size() >= RowSize; Rows = Rows.drop_front(RowSize)) {
    uint32_t Register = readWord(Rows, 20);
    OS << formatv(Format, Part.substr(readWord(Rows, 4)).split('\0').first,
                  readWord(Rows, 8), spellColumns(readWord(Rows, 24)),
                  Register == ~0u ? "none" : utostr(Register),
                  nameOf(readWord(Rows, 16), dxbc::getSigComponentTypes()),
                  nameOf(readWord(Rows, 12), dxbc::getD3DSystemValues()));
  }
}

static void printBinding(char Class, const MDNode &Resource, raw_ostream &OS) {
  auto Spell = [&](unsigned Field, StringRef IfOpen) {
    auto *Number =
        mdconst::dyn_extract_or_null<ConstantInt>(Resource.getOperand(Field));
    return !Number || Number->isMinusOne() ? IfOpen.str()
                                           : utostr(Number->getLimitedValue());
  };
  const auto *Name = dyn_cast_or_null<MDString>(Resource.getOperand(2));
  OS << formatv("; {0,-30} {1,8} {2,5} {3,9}\n", Name ? Name->getString() : "",
                Class + Spell(4, "?"), Spell(3, "?"), Spell(5, "unbounded"));
}

static void printBindings(const Module &M, raw_ostream &OS) {
  const NamedMDNode *All = M.getNamedMetadata("dx.resources");
  if (!All || !All->getNumOperands())
    return;
  OS << ";\n; Resource bindings:\n"
     << formatv("; {0,-30} Register Space     Count\n", "Name");
  for (auto [Class, Operand] :
       zip(StringRef("tubs"), All->getOperand(0)->operands()))
    if (const auto *List = dyn_cast_or_null<MDNode>(Operand))
      for (const MDOperand &Each : List->operands())
        if (const auto *Resource = dyn_cast_or_null<MDNode>(Each);
            Resource && Resource->getNumOperands() > 5)
          printBinding(Class, *Resource, OS);
}

static Expected<std::unique_ptr<Module>> readModule(StringRef Part,
                                                    LLVMContext &Ctx) {
  return parseBitcodeFile(MemoryBufferRef(getBitcode(Part), ""), Ctx,
                          getBitcodeCallbacks());
}

static Error printProgram(const PartList &Parts, raw_ostream &OS) {
  StringRef Part = findPart(Parts, "ILDB");
  if (Part.empty())
    Part = findPart(Parts, "DXIL");
  if (Part.empty())
    return Error::success();
  LLVMContext Ctx;
  Expected<std::unique_ptr<Module>> Program = readModule(Part, Ctx);
  if (!Program)
    return Program.takeError();

  // DXC keeps the names of resources only in the reflection part.
  LLVMContext ReflectionCtx;
  std::optional<std::unique_ptr<Module>> Reflection =
      expectedToOptional(readModule(findPart(Parts, "STAT"), ReflectionCtx));
  printBindings(Reflection ? **Reflection : **Program, OS);
  OS << ";\n" << **Program;
  return Error::success();
}

Error directx::disassemble(StringRef Container, raw_ostream &OS) {
  Expected<PartList> Parts = splitParts(Container);
  if (!Parts)
    return Parts.takeError();
  OS << "; Parts: " << join(make_first_range(*Parts), " ") << '\n';
  if (StringRef Hash = findPart(*Parts, "HASH").substr(4); !Hash.empty())
    OS << "; Shader hash: " << toHex(Hash, /*LowerCase=*/true) << '\n';
  StringRef Features = findPart(*Parts, "SFI0");
  uint64_t Needed = Make_64(readWord(Features, 4), readWord(Features, 0));
#define SHADER_FEATURE_FLAG(Bit, ModuleBit, Name, Description)                 \
  if (Needed >> (Bit) & 1)                                                     \
    OS << "; Requires: " << (Description) << '\n';
#include "llvm/BinaryFormat/DXContainerConstants.def"

  printSignature("Input", findPart(*Parts, "ISG1"), OS);
  printSignature("Output", findPart(*Parts, "OSG1"), OS);
  printSignature("Patch constant", findPart(*Parts, "PSG1"), OS);
  return printProgram(*Parts, OS);
}
