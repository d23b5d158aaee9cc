// DEFINE: %{dxil} = %clang_dxc -T ps_6_0 %s
// DEFINE: %{marked} = grep "createHandle.*i1 true"
// RUN: %{dxil} -E returned | %{marked}
// RUN: %{dxil} -E selected | %{marked}
// RUN: %{dxil} -E field | %{marked}
// RUN: %{dxil} -E constantSlot | %{marked}
// RUN: %{dxil} -E structuredSlot | %{marked}
// RUN: %{dxil} -E settled | not %{marked}
// RUN: %{dxil} -E counted | not %{marked}
// RUN: %{dxil} -E madeUniform | not %{marked}
// RUN: %{dxil} -spirv -E returned | grep " NonUniform$" | count 3
// RUN: %{dxil} -spirv -E structuredSlot | grep " NonUniform$" | count 3
Texture2D Textures[4];
SamplerState S;
cbuffer Constants { uint4 Slots[16]; };
StructuredBuffer<uint> Table;
struct Input { nointerpolation uint I : INDEX; float2 UV : UV; };
struct Material { Texture2D Albedo; };

// The source has no index here that it could mark.
Texture2D pick(uint K) {
  if (K == 7)
    return Textures[0];
  return Textures[2];
}
float4 returned(Input In) : SV_Target { return pick(In.I).Sample(S, In.UV); }
float4 selected(Input In) : SV_Target {
  return (In.I ? Textures[1] : Textures[3]).Sample(S, In.UV);
}
float4 field(Input In) : SV_Target {
  Material M = {Textures[0]};
  if (In.I)
    M.Albedo = Textures[1];
  return M.Albedo.Sample(S, In.UV);
}

// A mark outlasts a load.
float4 constantSlot(Input In) : SV_Target {
  return Textures[Slots[NonUniformResourceIndex(In.I)].x].Sample(S, In.UV);
}
float4 structuredSlot(Input In) : SV_Target {
  return Textures[Table[NonUniformResourceIndex(In.I)]].Sample(S, In.UV);
}

float4 settled(Input In) : SV_Target {
  bool UsesIndex = true;
  return (UsesIndex ? Textures[Slots[0].x] : Textures[0]).Sample(S, In.UV);
}
float4 counted(Input In) : SV_Target {
  float4 Sum = 0;
  for (uint I = 0; I != Slots[0].x; ++I) {
    Material M = {Textures[I]};
    Sum += M.Albedo.Sample(S, In.UV);
  }
  return Sum;
}
float4 madeUniform(Input In) : SV_Target {
  return Textures[WaveReadLaneFirst(NonUniformResourceIndex(In.I))].Sample(S, In.UV);
}
