// RUN: %clang_cc1 -triple spirv-unknown-vulkan1.3-library -x hlsl -fsyntax-only -verify %s

struct S { [[vk::offset(16)]] float X; };
[[vk::binding(1, 2), vk::counter_binding(3)]] RWStructuredBuffer<S> Counted;
[[vk::push_constant]] S Pushed;
[[vk::image_format("rgba8")]] RWTexture2D<float4> Image;
[[vk::input_attachment_index(0)]] SubpassInput Input;

[[vk::binding(0)]] float Data; // expected-error {{'vk::binding' needs a resource or a constant buffer}}
[[vk::push_constant]] float4 Vector; // expected-error {{needs a struct or a ConstantBuffer}}
[[vk::counter_binding(0)]] Texture2D Texture; // expected-error {{needs a writable structured buffer}}
[[vk::image_format("rgb")]] RWTexture2D<float4> Odd; // expected-error {{cannot be "rgb"}}
SubpassInput NoIndex; // expected-warning {{needs 'vk::input_attachment_index'}}
[[vk::location(0)]] float Global; // expected-error {{does not apply to this declaration}}
[[vk::ext_type_def(0, 21)]] void olderType(); // expected-error {{'vk::ext_type_def' is not supported}}

[[vk::constant_id(0)]] const float2 Pair = 1; // expected-error {{must be a scalar}}
[[vk::constant_id(1)]] static const int Static = 1; // expected-error {{must not be 'static'}}
[[vk::constant_id(2)]] const int NoDefault; // expected-error {{must have a constant initializer}}
