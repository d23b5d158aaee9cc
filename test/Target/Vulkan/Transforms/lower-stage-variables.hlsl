// RUN: %clang_dxc -spirv -T vs_6_0 -E vertex -fvk-invert-y -fvk-support-nonzero-base-instance %s | FileCheck %s --check-prefix=VS
// RUN: %clang_dxc -spirv -T ps_6_0 -E pixel -fvk-use-dx-position-w %s | FileCheck %s --check-prefix=PS
struct Varyings {
  float4 Position : SV_Position;
  float2 Far : SV_ClipDistance1;
  float Near : SV_ClipDistance0;
  bool Flag : FLAG;
  noperspective centroid float2x3 Basis : BASIS;
};

// VS-DAG: OpDecorate %gl_InstanceIndex BuiltIn InstanceIndex
// VS-DAG: OpDecorate [[BASE:%[a-zA-Z_0-9]+]] BuiltIn BaseInstance
// VS-DAG: %gl_ClipDistance = OpVariable %_ptr_Output__arr_float_uint_3 Output
// VS-DAG: %out_var_FLAG = OpVariable %_ptr_Output_uint Output
// VS-DAG: %out_var_BASIS = OpVariable %_ptr_Output_mat2v3float Output
// VS-NOT: UNUSED
// VS: OpLoad %uint [[BASE]]
// VS: OpISub
// VS: OpFNegate
// VS: OpStore %gl_Position
// VS: [[FAR:%[0-9]+]] = OpAccessChain %_ptr_Output_float %gl_ClipDistance %uint_1
// VS: OpStore [[FAR]] %float_5
// VS: [[NEAR:%[0-9]+]] = OpAccessChain %_ptr_Output_float %gl_ClipDistance %uint_0
// VS: OpStore [[NEAR]] %float_7
Varyings vertex(float4 Position : POSITION, float Unused : UNUSED,
                uint Instance : SV_InstanceID) {
  Varyings Out = {Position, 5, 6, 7, Instance > 2, 1, 2, 3, 4, 5, 6};
  return Out;
}

// PS-DAG: OpExecutionMode %pixel DepthGreater
// PS-DAG: OpDecorate %in_var_FLAG Flat
// PS-DAG: OpDecorate %in_var_BASIS NoPerspective
// PS-DAG: OpDecorate %in_var_BASIS Centroid
// PS-DAG: %gl_FrontFacing = OpVariable %_ptr_Input_bool Input
// PS-DAG: %gl_SampleMask = OpVariable %_ptr_Output__arr_uint_uint_1 Output
// PS: OpLoad %v4float %gl_FragCoord
// PS: OpFDiv %float %float_1
// PS: InterpolateAtSample
float pixel(Varyings In, bool Front : SV_IsFrontFace, out uint Mask : SV_Coverage)
    : SV_DepthGreaterEqual {
  Mask = Front && In.Flag;
  return In.Position.w + EvaluateAttributeAtSample(In.Basis[1], 2).x;
}
