//===----------------------------------------------------------------------===//
//
// Part of clang-hlsl, under the Apache License v2.0 with LLVM Exceptions.
// SPDX-License-Identifier: Apache-2.0 WITH LLVM-exception
//
//===----------------------------------------------------------------------===//
///
/// \file
/// Draws spheres.hlsl with Vulkan and saves the picture as a PNG file.
///
//===----------------------------------------------------------------------===//

#include "Gpu.h"
#include "PixelShader.h"
#include "VertexShader.h"
#include <cstdio>
#include <cstring>
#include <png.h>

constexpr uint32_t Width = 480, Height = 240;

template <typename Array>
static std::vector<uint32_t> toWords(const Array &Binary) {
  std::vector<uint32_t> Words(sizeof(Binary) / sizeof(uint32_t));
  std::memcpy(Words.data(), Binary, sizeof(Binary));
  return Words;
}

static bool savePicture(const char *Path, const void *Pixels) {
  png_image Picture = {};
  Picture.version = PNG_IMAGE_VERSION;
  Picture.width = Width;
  Picture.height = Height;
  Picture.format = PNG_FORMAT_RGBA;
  if (png_image_write_to_file(&Picture, Path, 0, Pixels, 0, nullptr))
    return true;
  std::fprintf(stderr, "cannot write %s: %s\n", Path, Picture.message);
  return false;
}

int main(int Argc, char **Argv) {
  if (Argc != 2) {
    std::fprintf(stderr, "usage: render PICTURE.png\n");
    return 1;
  }
  gpu::Device Device;
  gpu::Job Job(Device);

  gpu::ImageShape Shape;
  Shape.Extent = {Width, Height, 1};
  std::vector<uint32_t> Black(size_t{Width} * Height);
  gpu::Image Target = Job.createImage(
      Shape, VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT,
      Job.createBuffer(Black.data(), Black.size() * Shape.TexelSize));

  Job.draw({{VK_SHADER_STAGE_VERTEX_BIT, "vertexMain", toWords(VertexShader)},
            {VK_SHADER_STAGE_FRAGMENT_BIT, "pixelMain", toWords(PixelShader)}},
           /*Vertices=*/3, Target);
  Job.readBack(Target);
  Job.submit();
  return savePicture(Argv[1], Target.Staging.Data) ? 0 : 1;
}
