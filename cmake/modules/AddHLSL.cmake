# The functions that declare libraries, tools and unit tests.
#
# A program links `hlsl-llvm` (everything under llvm/) or `hlsl-clang` (that and
# everything under clang/). lld takes from an archive only what is used, in
# whatever order the archives are listed.

set(CMAKE_CXX_STANDARD 17)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/bin)
set(CMAKE_ARCHIVE_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib)

# The programs and the shared library are linked from the same objects.
add_compile_options(-fno-exceptions -fPIC -fvisibility=hidden
  -ffunction-sections -fdata-sections
  -Wall -Wextra -Wno-unused-parameter $<$<BOOL:${HLSL_ENABLE_WERROR}>:-Werror>)
add_link_options(-B${LLVM_TOOLS_DIR} -fuse-ld=lld LINKER:--gc-sections
  $<$<STREQUAL:$<TARGET_PROPERTY:TYPE>,EXECUTABLE>:-no-pie>)
if(HLSL_ENABLE_ASSERTIONS)
  # This follows the build type's -DNDEBUG on the command line.
  add_compile_options(-UNDEBUG)
endif()
if(HLSL_SANITIZERS)
  # Upstream's archives are not instrumented, so their vtables go unchecked.
  add_compile_options(-fsanitize=${HLSL_SANITIZERS} -fno-sanitize=vptr
    -fno-sanitize-recover=all)
  add_link_options(-fsanitize=${HLSL_SANITIZERS})
endif()
include_directories(${PROJECT_SOURCE_DIR}/llvm/include)
include_directories(SYSTEM ${LLVM_INCLUDE_DIR})

add_library(hlsl-llvm INTERFACE)
add_library(hlsl-clang INTERFACE)

# Each header in cmake/pch is compiled once, by a target that all others share.
foreach(layer LLVM Clang)
  set(source ${PROJECT_BINARY_DIR}/pch/${layer}.cpp)
  file(CONFIGURE OUTPUT ${source} CONTENT "")
  add_library(hlsl-pch-${layer} OBJECT EXCLUDE_FROM_ALL ${source})
  target_precompile_headers(hlsl-pch-${layer} PRIVATE
    ${PROJECT_SOURCE_DIR}/cmake/pch/${layer}.h)
endforeach()

function(glob_hlsl_sources variable directory)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${directory}/*.cpp)
  set(${variable} ${sources} PARENT_SCOPE)
endfunction()

function(set_hlsl_layer target is_clang)
  if(is_clang)
    target_include_directories(${target} PRIVATE
      ${PROJECT_SOURCE_DIR}/clang/include ${PROJECT_BINARY_DIR}/clang/include)
    target_precompile_headers(${target} REUSE_FROM hlsl-pch-Clang)
  else()
    target_precompile_headers(${target} REUSE_FROM hlsl-pch-LLVM)
  endif()
endfunction()

# add_hlsl_library(<name> <directory> [CLANG])
# A static library of all the sources under <directory>.
function(add_hlsl_library name directory)
  cmake_parse_arguments(ARG CLANG "" "" ${ARGN})
  cmake_path(ABSOLUTE_PATH directory)
  glob_hlsl_sources(sources ${directory})
  if(NOT sources)
    return()
  endif()
  add_library(${name} STATIC ${sources})
  target_include_directories(${name} PRIVATE ${directory})
  set_hlsl_layer(${name} ${ARG_CLANG})
  if(ARG_CLANG)
    target_link_libraries(hlsl-clang INTERFACE ${name})
  else()
    target_link_libraries(hlsl-llvm INTERFACE ${name})
  endif()
endfunction()

# add_hlsl_tool(<name> [CLANG | UPSTREAM] [SOURCES <file>...]
#               [LINK_LIBS <library>...])
# A program in bin/, by default of all the sources under the current directory.
# With UPSTREAM it links LLVM as Debian has it, and nothing of the compiler.
# The target test-tools builds all of these.
function(add_hlsl_tool name)
  cmake_parse_arguments(ARG "CLANG;UPSTREAM" "" "SOURCES;LINK_LIBS" ${ARGN})
  if(NOT ARG_SOURCES)
    glob_hlsl_sources(ARG_SOURCES ${CMAKE_CURRENT_SOURCE_DIR})
  endif()
  add_executable(${name} ${ARG_SOURCES})
  set_hlsl_layer(${name} ${ARG_CLANG})
  if(ARG_UPSTREAM)
    set(layer ${LLVM_ARCHIVES} ${HLSL_SPIRV_TOOLS} ${HLSL_ZLIB} ${HLSL_ZSTD})
  elseif(ARG_CLANG)
    set(layer hlsl-clang)
  else()
    set(layer hlsl-llvm)
  endif()
  target_link_libraries(${name} PRIVATE ${ARG_LINK_LIBS} ${layer})
  add_dependencies(test-tools ${name})
endfunction()

# A static program starts faster, and needs no other package. A sanitizer's
# runtime cannot be linked so.
function(link_hlsl_statically name)
  if(NOT HLSL_SANITIZERS)
    target_link_options(${name} PRIVATE -static -Wno-unused-command-line-argument)
  endif()
endfunction()

# add_hlsl_unittests(<name> <directory> [CLANG])
# A GoogleTest program in unittests/. It may include private headers by their
# path under lib/.
function(add_hlsl_unittests name directory)
  cmake_path(ABSOLUTE_PATH directory)
  glob_hlsl_sources(sources ${directory})
  if(NOT sources)
    return()
  endif()
  add_hlsl_tool(${name} ${ARGN} SOURCES ${sources}
    LINK_LIBS gtest_main gmock gtest)
  target_include_directories(${name} PRIVATE ${directory} ${directory}/../lib)
  set_target_properties(${name} PROPERTIES EXCLUDE_FROM_ALL ON
    RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/unittests)
endfunction()

# Adds each folder of <directory> that has a CMakeLists.txt.
function(add_hlsl_subdirectories directory)
  file(GLOB lists CONFIGURE_DEPENDS ${directory}/*/CMakeLists.txt)
  foreach(list IN LISTS lists)
    cmake_path(GET list PARENT_PATH folder)
    add_subdirectory(${folder})
  endforeach()
endfunction()
