//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Prints every field that reflection has, and checks that a look-up by name
/// finds what the one by index found.
///
//===----------------------------------------------------------------------===//

#include "Client.h"

/// A field that is zero is left out.
static void showField(const char *Name, uint64_t Value) {
  if (Value)
    printf(Value > 0xffff ? " %s=0x%lx" : " %s=%lu", Name, Value);
}
#define SHOW(Field) showField(#Field, Desc.Field)

/// The descriptions start out as garbage, so that a field that is not written
/// shows.
template <typename T> static T makeGarbage() {
  T Desc;
  memset(&Desc, 1, sizeof(Desc));
  return Desc;
}

static void showType(ID3D12ShaderReflectionType *Type, const char *Name,
                     int Depth) {
  auto Desc = makeGarbage<D3D12_SHADER_TYPE_DESC>();
  require(Type->GetDesc(&Desc));
  printf("%*s%s: %s", 2 * Depth, "", Name, Desc.Name ? Desc.Name : "(null)");
  SHOW(Class), SHOW(Type), SHOW(Rows), SHOW(Columns), SHOW(Elements);
  SHOW(Members), SHOW(Offset);
  puts("");
  for (UINT Index = 0; Index != Desc.Members; ++Index) {
    const char *Member = Type->GetMemberTypeName(Index);
    require(Type->GetMemberTypeByName(Member) ? S_OK : E_FAIL);
    showType(Type->GetMemberTypeByIndex(Index), Member, Depth + 1);
  }
}

template <typename Scope>
static void showBuffer(Scope *In,
                       ID3D12ShaderReflectionConstantBuffer *Buffer) {
  auto Desc = makeGarbage<D3D12_SHADER_BUFFER_DESC>();
  require(Buffer->GetDesc(&Desc));
  printf("buffer %s:", Desc.Name);
  SHOW(Type), SHOW(Variables), SHOW(Size), SHOW(uFlags);
  puts(In->GetConstantBufferByName(Desc.Name) == Buffer ? "" : " not by name");
  for (UINT Index = 0, Count = Desc.Variables; Index != Count; ++Index) {
    ID3D12ShaderReflectionVariable *Variable =
        Buffer->GetVariableByIndex(Index);
    auto Desc = makeGarbage<D3D12_SHADER_VARIABLE_DESC>();
    require(Variable->GetDesc(&Desc));
    printf("  variable %s:", Desc.Name);
    SHOW(StartOffset), SHOW(Size), SHOW(uFlags), SHOW(StartTexture);
    SHOW(TextureSize), SHOW(StartSampler), SHOW(SamplerSize);
    SHOW(DefaultValue != nullptr);
    puts(Buffer->GetVariableByName(Desc.Name)->GetBuffer() == Buffer
             ? ""
             : " not by name");
    showType(Variable->GetType(), "type", 2);
    require(In->GetVariableByName(Desc.Name)->GetDesc(&Desc));
  }
}

template <typename Scope>
static void showResources(Scope *In, UINT Bindings, UINT Buffers) {
  auto Desc = makeGarbage<D3D12_SHADER_INPUT_BIND_DESC>();
  for (UINT Index = 0; Index != Bindings; ++Index) {
    require(In->GetResourceBindingDesc(Index, &Desc));
    printf("binding %s:", Desc.Name);
    SHOW(Type), SHOW(BindPoint), SHOW(BindCount), SHOW(uFlags),
        SHOW(ReturnType);
    SHOW(Dimension), SHOW(NumSamples), SHOW(Space), SHOW(uID);
    puts("");
    require(In->GetResourceBindingDescByName(Desc.Name, &Desc));
  }
  for (UINT Index = 0; Index != Buffers; ++Index)
    showBuffer(In, In->GetConstantBufferByIndex(Index));
  D3D12_SHADER_TYPE_DESC Type;
  printf("missing: %x %x %x\n", In->GetResourceBindingDesc(Bindings, &Desc),
         In->GetResourceBindingDescByName("?", &Desc),
         In->GetConstantBufferByName("?")
             ->GetVariableByIndex(0)
             ->GetType()
             ->GetDesc(&Type));
}

static void showSignature(const char *Kind, ID3D12ShaderReflection *Shader,
                          HRESULT (ID3D12ShaderReflection::*Get)(
                              UINT, D3D12_SIGNATURE_PARAMETER_DESC *)) {
  auto Desc = makeGarbage<D3D12_SIGNATURE_PARAMETER_DESC>();
  for (UINT Index = 0; SUCCEEDED((Shader->*Get)(Index, &Desc)); ++Index) {
    printf("%s %s:", Kind, Desc.SemanticName);
    SHOW(SemanticIndex), SHOW(Register), SHOW(SystemValueType),
        SHOW(ComponentType);
    SHOW(Mask), SHOW(ReadWriteMask), SHOW(Stream), SHOW(MinPrecision);
    puts("");
  }
}

template <typename T> static void showCounts(const T &Desc) {
  SHOW(InstructionCount), SHOW(TempRegisterCount), SHOW(TempArrayCount);
  SHOW(DefCount), SHOW(DclCount), SHOW(TextureNormalInstructions);
  SHOW(TextureLoadInstructions), SHOW(TextureCompInstructions);
  SHOW(TextureBiasInstructions), SHOW(TextureGradientInstructions);
  SHOW(FloatInstructionCount), SHOW(IntInstructionCount),
      SHOW(UintInstructionCount);
  SHOW(StaticFlowControlCount), SHOW(DynamicFlowControlCount);
  SHOW(MacroInstructionCount), SHOW(ArrayInstructionCount);
}

static void showShader(ID3D12ShaderReflection *Shader) {
  auto Desc = makeGarbage<D3D12_SHADER_DESC>();
  require(Shader->GetDesc(&Desc));
  printf("creator %s\nshader:", Desc.Creator);
  SHOW(Version), SHOW(Flags), SHOW(ConstantBuffers), SHOW(BoundResources);
  SHOW(InputParameters), SHOW(OutputParameters), SHOW(GSOutputTopology);
  SHOW(GSMaxOutputVertexCount), SHOW(InputPrimitive),
      SHOW(PatchConstantParameters);
  SHOW(cGSInstanceCount), SHOW(cControlPoints), SHOW(HSOutputPrimitive);
  SHOW(HSPartitioning), SHOW(TessellatorDomain);
  UINT X, Y, Z;
  if (UINT Threads = Shader->GetThreadGroupSize(&X, &Y, &Z))
    printf(" Threads=%ux%ux%u=%u", X, Y, Z, Threads);
  D3D_FEATURE_LEVEL Level;
  require(Shader->GetMinFeatureLevel(&Level));
  showField("Level", Level);
  showField("Requires", Shader->GetRequiresFlags());
  showField("GSInput", Shader->GetGSInputPrimitive());
  showField("PerSample", Shader->IsSampleFrequencyShader());
  printf("\ncounts:");
  showCounts(Desc);
  SHOW(CutInstructionCount), SHOW(EmitInstructionCount),
      SHOW(cBarrierInstructions);
  SHOW(cInterlockedInstructions), SHOW(cTextureStoreInstructions);
  puts("");
  showSignature("input", Shader,
                &ID3D12ShaderReflection::GetInputParameterDesc);
  showSignature("output", Shader,
                &ID3D12ShaderReflection::GetOutputParameterDesc);
  showSignature("patch", Shader,
                &ID3D12ShaderReflection::GetPatchConstantParameterDesc);
  showResources(Shader, Desc.BoundResources, Desc.ConstantBuffers);
}

static void showLibrary(ID3D12LibraryReflection *Library) {
  auto Whole = makeGarbage<D3D12_LIBRARY_DESC>();
  require(Library->GetDesc(&Whole));
  printf("library: %u functions\n", Whole.FunctionCount);
  for (UINT Index = 0; Index != Whole.FunctionCount; ++Index) {
    ID3D12FunctionReflection *Function = Library->GetFunctionByIndex(Index);
    auto Desc = makeGarbage<D3D12_FUNCTION_DESC>();
    require(Function->GetDesc(&Desc));
    printf("function %s:", Desc.Name + (*Desc.Name == '\1'));
    SHOW(Version), SHOW(Flags), SHOW(ConstantBuffers), SHOW(BoundResources);
    SHOW(MinFeatureLevel), SHOW(RequiredFeatureFlags),
        SHOW(FunctionParameterCount);
    SHOW(HasReturn), SHOW(Has10Level9VertexShader),
        SHOW(Has10Level9PixelShader);
    showCounts(Desc);
    puts("");
    showResources(Function, Desc.BoundResources, Desc.ConstantBuffers);
  }
}

void reflect(const Strings &Files) {
  auto Utils = create<IDxcUtils>(CLSID_DxcUtils);
  for (const std::string &File : Files) {
    if (Files.size() > 1)
      printf("file %s\n", File.c_str());
    Owned<ID3D12ShaderReflection> Shader;
    Owned<ID3D12LibraryReflection> Library;
    Owned<IDxcBlobEncoding> Blob = loadFile(File);
    DxcBuffer Buffer = {Blob->GetBufferPointer(), Blob->GetBufferSize(), 0};
    HRESULT Status = Utils->CreateReflection(&Buffer, ASK_FOR(Shader));
    if (Status == E_NOINTERFACE)
      Status = Utils->CreateReflection(&Buffer, ASK_FOR(Library));
    // Reflection must not need the file any more.
    Blob.out();
    if (FAILED(Status))
      show("CreateReflection", Status);
    else if (Shader)
      showShader(Shader);
    else
      showLibrary(Library);
  }
}
