//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Gives each resource its binding, from `register`, `vk::binding` and the
/// binding flags. On DirectX only the resources that are used take a register,
/// so the target binds the rest after optimizing. On Vulkan every declared
/// resource takes one.
///
//===----------------------------------------------------------------------===//

#include "../Vulkan/EmitVulkan.h"
#include "BufferLayout.h"
#include "InterfaceState.h"
#include "clang/Basic/HLSLDiagnostics/Interface.h"
#include "clang/Sema/HLSLAttributes.h"
#include <map>

using namespace clang;
using namespace clang::hlsl;
using llvm::shader::Resource;

static constexpr unsigned MaxSkippedBindings = 1U << 16;

namespace {

/// What the `register` annotations of a declaration say for one class.
struct Register {
  char Class = 0;
  std::optional<unsigned> Number = std::nullopt;
  std::optional<unsigned> Space = std::nullopt;
};

} // namespace

static char getClassLetter(const Resource &R) {
  return "tubs"[static_cast<unsigned>(R.Class)];
}

/// With \p AnyClass, a register of another class is better than none.
static Register getRegister(const Decl *D, char Class, bool AnyClass) {
  Register Result = {Class};
  bool Matches = false;
  for (AttrRef A : findAllAttrs(D, AttrId::Register)) {
    StringRef Letter = A.getString();
    if (Letter.empty()) {
      Result.Space = A.getInt(2);
    } else if (Letter == "*") {
      Matches = true;
      Result = {Class, A.getInt(1), A.getInt(2)};
    } else if (Letter[0] == Class || (AnyClass && !Matches && Letter != "c")) {
      Matches = Letter[0] == Class;
      Result = {Letter[0], A.getInt(1), A.getInt(2)};
    }
  }
  return Result;
}

static MutableArrayRef<Resource> getResources(ModuleEmitter &M,
                                              const ResourceGroup &Group) {
  return MutableArrayRef(M.Interface.Resources).slice(Group.First, Group.Count);
}

/// The resources of a struct take consecutive registers in each class.
static void assignRegisters(ModuleEmitter &M, const ResourceGroup &Group) {
  // $Globals is in space 0 whatever the flags say.
  if (!Group.Declaration)
    return;
  uint64_t Taken[4] = {};
  for (Resource &R : getResources(M, Group)) {
    Register Given =
        getRegister(Group.Declaration, getClassLetter(R), !Group.IsStruct);
    R.Space = Given.Space.value_or(M.Opts.AutoBindingSpace.value_or(0));
    if (!Given.Number)
      continue;
    R.Space = Given.Space.value_or(0);
    uint64_t &Offset = Taken[static_cast<unsigned>(R.Class)];
    R.Binding = *Given.Number + Offset;
    Offset += R.Count;
    if (*Given.Number + Offset > uint64_t(UINT_MAX) + 1)
      report(M.AST.getDiagnostics(), Group.Declaration->getLocation(),
             err_too_many_resources)
          << Group.Declaration;
  }
}

static int getShift(const EmitOptions &Opts, char Class, unsigned Set) {
  std::optional<int> ForAll, ForSet;
  for (const RegisterShift &Shift : Opts.Shifts) {
    if (Shift.Class == Class && !Shift.Space)
      ForAll = Shift.Shift;
    else if (Shift.Class == Class && Shift.Space == Set)
      ForSet = Shift.Shift;
  }
  return ForSet.value_or(ForAll.value_or(0));
}

namespace {

class VulkanBinder {
public:
  explicit VulkanBinder(ModuleEmitter &M) : M(M) {}
  void run();

private:
  void bindExplicit(const ResourceGroup &Group);
  void bindImplicit(const ResourceGroup &Group);
  std::optional<VulkanBinding> getMapped(const ResourceGroup &Group,
                                         const Register &Given);
  void bindCounter(Resource &R);
  void bindHeaps();
  void bind(const ResourceGroup &Group, unsigned Set, unsigned First);
  unsigned findFree(unsigned Set, char Class, unsigned Count);

  /// Once any struct has resources, DXC leaves a binding for each element of
  /// an array.
  unsigned countBindings(const Resource &R) const {
    return HasStructs ? std::clamp(R.Count, 1U, MaxSkippedBindings) : 1;
  }

  ModuleEmitter &M;
  bool HasStructs = false;
  llvm::DenseSet<std::pair<uint64_t, uint64_t>> Taken;
  /// For a set and the start of a search: no binding before this is free.
  std::map<std::pair<unsigned, unsigned>, unsigned> FirstFree;
};

} // namespace

unsigned VulkanBinder::findFree(unsigned Set, char Class, unsigned Count) {
  unsigned Start = M.Opts.AutoShiftBindings ? getShift(M.Opts, Class, Set) : 0;
  unsigned &Lowest = FirstFree.try_emplace({Set, Start}, Start).first->second;
  while (Taken.contains({Set, Lowest}))
    ++Lowest;
  unsigned First = Lowest;
  for (unsigned Next = First; Next - First != Count; ++Next)
    if (Taken.contains({Set, Next}))
      First = Next + 1;
  return First;
}

void VulkanBinder::bind(const ResourceGroup &Group, unsigned Set,
                        unsigned First) {
  for (Resource &R : getResources(M, Group)) {
    R.Space = Set;
    R.Binding = First;
    for (unsigned End = First + countBindings(R); First != End; ++First)
      Taken.insert({Set, First});
  }
}

void VulkanBinder::bindCounter(Resource &R) {
  if (!R.HasCounter || R.CounterBinding)
    return;
  R.CounterBinding = findFree(R.Space, 'u', 1);
  Taken.insert({R.Space, *R.CounterBinding});
}

/// What -fvk-bind-register and -fvk-bind-globals say.
std::optional<VulkanBinding> VulkanBinder::getMapped(const ResourceGroup &Group,
                                                     const Register &Given) {
  const EmitOptions &Flags = M.Opts;
  std::optional<VulkanBinding> Result;
  if (!Group.Declaration)
    Result = Flags.GlobalsBinding;
  for (const RegisterBinding &Mapping : Flags.RegisterBindings)
    if (Mapping.Class == Given.Class && Mapping.Register == Given.Number &&
        Mapping.Space ==
            Given.Space.value_or(Flags.AutoBindingSpace.value_or(0)))
      Result = Mapping.Target;
  if (!Result && !Flags.RegisterBindings.empty())
    report(M.AST.getDiagnostics(),
           Group.Declaration ? Group.Declaration->getLocation()
                             : SourceLocation(),
           err_bind_register_missing)
        << !Group.Declaration << getResources(M, Group).front().Name;
  return Result;
}

void VulkanBinder::bindExplicit(const ResourceGroup &Group) {
  Resource &First = getResources(M, Group).front();
  Register Given = getRegister(Group.Declaration, getClassLetter(First), true);
  unsigned DefaultSet = M.Opts.AutoBindingSpace.value_or(0);
  First.Space = Given.Space.value_or(DefaultSet);
  // A combined sampler has to land on its texture.
  char Class =
      First.CombinedImageSampler && Given.Class == 's' ? 't' : Given.Class;

  if (std::optional<VulkanBinding> Mapped = getMapped(Group, Given))
    bind(Group, Mapped->Set, Mapped->Binding);
  else if (AttrRef A = findAttr(Group.Declaration, AttrId::Binding))
    bind(Group, A.getInt(1).value_or(DefaultSet), A.getInt(0).value_or(0));
  else if (Given.Number)
    bind(Group, First.Space,
         *Given.Number + getShift(M.Opts, Class, First.Space));

  AttrRef Counter = findAttr(Group.Declaration, AttrId::CounterBinding);
  if (First.HasCounter && (First.CounterBinding = Counter.getInt()))
    Taken.insert({First.Space, *First.CounterBinding});
}

void VulkanBinder::bindImplicit(const ResourceGroup &Group) {
  Resource &First = getResources(M, Group).front();
  unsigned Count = 0;
  for (const Resource &R : getResources(M, Group))
    Count += countBindings(R);
  if (!First.Binding)
    bind(Group, First.Space,
         findFree(First.Space, getClassLetter(First), Count));
  // Only append and consume buffers have their counter from the start.
  for (unsigned Index : llvm::seq(Group.First, Group.First + Group.Count))
    if (!M.Boundary->Countable.contains(Index))
      bindCounter(M.Interface.Resources[Index]);
}

/// The target places the heaps that no flag binds.
void VulkanBinder::bindHeaps() {
  const EmitOptions &Flags = M.Opts;
  for (const auto &Heap :
       {Flags.ResourceHeap, Flags.SamplerHeap, Flags.CounterHeap})
    if (Heap)
      Taken.insert({Heap->Set, Heap->Binding});
  for (Resource &R : M.Interface.Resources) {
    if (!R.FromHeap)
      continue;
    if (const std::optional<VulkanBinding> &Heap =
            getClassLetter(R) == 's' ? Flags.SamplerHeap : Flags.ResourceHeap) {
      R.Binding = Heap->Binding;
      R.Space = Heap->Set;
    }
    R.CounterSpace = Flags.CounterHeap ? Flags.CounterHeap->Set : 0;
    if (Flags.CounterHeap)
      R.CounterBinding = Flags.CounterHeap->Binding;
  }
}

void VulkanBinder::run() {
  llvm::SetVector<unsigned> Counters = findCounters(M);
  for (unsigned Index : Counters)
    M.Interface.Resources[Index].HasCounter = true;
  for (llvm::shader::SpirvVariable Variable : M.Interface.Inline.Variables)
    if (auto Set = takeDecoration(Variable.Decorations,
                                  spirv::DecorationDescriptorSet))
      Taken.insert({*Set, *takeDecoration(Variable.Decorations,
                                          spirv::DecorationBinding)});
  bindHeaps();
  auto Groups = llvm::make_filter_range(
      M.Boundary->Groups, [&](const ResourceGroup &Group) {
        return M.Interface.Resources[Group.First].hasDescriptor();
      });
  HasStructs = llvm::any_of(
      Groups, [](const ResourceGroup &Group) { return Group.IsStruct; });
  for (const ResourceGroup &Group : Groups)
    bindExplicit(Group);
  for (const ResourceGroup &Group : Groups)
    bindImplicit(Group);
  for (unsigned Index : Counters)
    bindCounter(M.Interface.Resources[Index]);
}

void hlsl::assignBindings(ModuleEmitter &M) {
  if (isVulkan(M))
    return VulkanBinder(M).run();
  for (const ResourceGroup &Group : M.Boundary->Groups)
    assignRegisters(M, Group);
}
