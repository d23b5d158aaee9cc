# add_hlsl_shader(<target> SOURCE <file> PROFILE <profile> [ENTRY <name>] [SPIRV]
#                 [OUTPUT <file>] [HEADER <file> [VARIABLE <name>]]
#                 [DEFINES <macro>...] [INCLUDE_DIRECTORIES <folder>...]
#                 [OPTIONS <flag>...] [LAUNCHER <command>...])
#
# Adds <target>, which compiles one shader, and again whenever the source, a file
# that it includes or the compiler has changed. The binary is <target>.dxil or
# <target>.spv in the current build folder unless OUTPUT names another; the
# target's property HLSL_OUTPUT holds its path.
#
# LAUNCHER, or else CLANG_HLSL_COMPILER_LAUNCHER, is a program such as ccache or
# distcc through which the compiler runs.
#
# The commands of all shaders go to compile_commands.json in the top build
# folder, or in its folder hlsl/ where CMake writes a file of that name itself.

cmake_policy(VERSION 3.21)

function(_hlsl_write_compile_commands)
  set(folder ${CMAKE_BINARY_DIR})
  get_property(languages GLOBAL PROPERTY ENABLED_LANGUAGES)
  list(REMOVE_ITEM languages NONE)
  get_property(exports GLOBAL PROPERTY HLSL_SEES_EXPORTED_COMMANDS)
  if(languages AND (exports OR CMAKE_EXPORT_COMPILE_COMMANDS))
    string(APPEND folder /hlsl)
  endif()
  # There is one file, so of several configurations it has the first.
  set(condition 1)
  get_property(has_several GLOBAL PROPERTY GENERATOR_IS_MULTI_CONFIG)
  if(has_several)
    list(GET CMAKE_CONFIGURATION_TYPES 0 first)
    set(condition $<CONFIG:${first}>)
  endif()
  get_property(entries GLOBAL PROPERTY HLSL_COMPILE_COMMANDS)
  file(GENERATE OUTPUT ${folder}/compile_commands.json
    CONTENT "[${entries}\n]\n" CONDITION ${condition})
endfunction()

function(_hlsl_add_compile_command source)
  set(words ${CMAKE_CURRENT_BINARY_DIR} ${source} clang-dxc ${ARGN} ${source})
  list(TRANSFORM words REPLACE "[\\\"]" "\\\\\\0")
  list(POP_FRONT words folder file)
  list(JOIN words "\", \"" arguments)

  get_property(has_entries GLOBAL PROPERTY HLSL_COMPILE_COMMANDS SET)
  set(separator ",")
  if(NOT has_entries)
    set(separator "")
    cmake_language(DEFER DIRECTORY ${CMAKE_SOURCE_DIR}
      CALL _hlsl_write_compile_commands)
  endif()
  if(CMAKE_EXPORT_COMPILE_COMMANDS)
    set_property(GLOBAL PROPERTY HLSL_SEES_EXPORTED_COMMANDS ON)
  endif()
  set_property(GLOBAL APPEND_STRING PROPERTY HLSL_COMPILE_COMMANDS "${separator}
  {
    \"directory\": \"${folder}\",
    \"file\": \"${file}\",
    \"arguments\": [\"${arguments}\"]
  }")
endfunction()

# A launcher takes only what looks like a compile of C, with one output. `form`
# is empty for the binary.
function(_hlsl_add_launched_command output form launcher source)
  set(stand_in ${CMAKE_BINARY_DIR}/CMakeFiles/hlsl-shader.c)
  file(CONFIGURE OUTPUT ${stand_in} CONTENT "")
  set(words ${ARGN} ${source})
  list(TRANSFORM words PREPEND -Wdxc=)
  cmake_path(GET output PARENT_PATH folder)
  cmake_path(GET output FILENAME name)
  add_custom_command(OUTPUT ${output}
    COMMAND ${CMAKE_COMMAND} -E make_directory ${folder}
    COMMAND ${launcher} $<TARGET_FILE:ClangHLSL::clang-dxc> ${words} ${form}
      -MD -MF ${output}.d -MT ${output} -c ${stand_in} -o ${output}
    DEPENDS ${source} $<TARGET_FILE:ClangHLSL::clang-dxc>
    DEPFILE ${output}.d
    COMMENT "Compiling shader ${name}" VERBATIM)
endfunction()

function(add_hlsl_shader target)
  cmake_parse_arguments(PARSE_ARGV 1 ARG SPIRV
    "SOURCE;PROFILE;ENTRY;OUTPUT;HEADER;VARIABLE"
    "DEFINES;INCLUDE_DIRECTORIES;OPTIONS;LAUNCHER")
  if(ARG_UNPARSED_ARGUMENTS)
    message(FATAL_ERROR
      "add_hlsl_shader: unknown arguments: ${ARG_UNPARSED_ARGUMENTS}")
  elseif(NOT ARG_SOURCE OR NOT ARG_PROFILE)
    message(FATAL_ERROR "add_hlsl_shader: SOURCE and PROFILE are required")
  endif()

  set(flags -T ${ARG_PROFILE})
  set(extension dxil)
  if(ARG_SPIRV)
    list(APPEND flags -spirv)
    set(extension spv)
  endif()
  if(ARG_ENTRY)
    list(APPEND flags -E ${ARG_ENTRY})
  endif()
  foreach(macro IN LISTS ARG_DEFINES)
    list(APPEND flags -D ${macro})
  endforeach()
  foreach(folder IN LISTS ARG_INCLUDE_DIRECTORIES)
    if(NOT folder MATCHES "^\\$<")
      cmake_path(ABSOLUTE_PATH folder)
    endif()
    list(APPEND flags -I ${folder})
  endforeach()

  set(header_flags "")
  set(name_flags "")
  if(ARG_VARIABLE)
    set(name_flags -Vn ${ARG_VARIABLE})
  endif()
  if(NOT ARG_LAUNCHER)
    set(ARG_LAUNCHER ${CLANG_HLSL_COMPILER_LAUNCHER})
  endif()

  cmake_path(ABSOLUTE_PATH ARG_SOURCE)
  if(NOT ARG_OUTPUT)
    set(ARG_OUTPUT ${target}.${extension})
  endif()
  cmake_path(ABSOLUTE_PATH ARG_OUTPUT BASE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
  if(ARG_HEADER)
    cmake_path(ABSOLUTE_PATH ARG_HEADER BASE_DIRECTORY ${CMAKE_CURRENT_BINARY_DIR})
    set(header_flags -Fh ${ARG_HEADER})
  endif()
  set(outputs ${ARG_OUTPUT} ${ARG_HEADER})
  list(TRANSFORM outputs REPLACE "/[^/]*$" "" OUTPUT_VARIABLE folders)

  if(ARG_LAUNCHER)
    _hlsl_add_launched_command(${ARG_OUTPUT} "" "${ARG_LAUNCHER}" ${ARG_SOURCE}
      ${flags} ${ARG_OPTIONS})
    if(ARG_HEADER)
      _hlsl_add_launched_command(${ARG_HEADER} -Wdxc-header "${ARG_LAUNCHER}"
        ${ARG_SOURCE} ${flags} ${name_flags} ${ARG_OPTIONS})
    endif()
  else()
    add_custom_command(OUTPUT ${outputs}
      COMMAND ${CMAKE_COMMAND} -E make_directory ${folders}
      COMMAND ClangHLSL::clang-dxc ${flags} ${header_flags} ${name_flags}
        ${ARG_OPTIONS} -MF ${ARG_OUTPUT}.d -Fo ${ARG_OUTPUT} ${ARG_SOURCE}
      DEPENDS ${ARG_SOURCE} $<TARGET_FILE:ClangHLSL::clang-dxc>
      DEPFILE ${ARG_OUTPUT}.d
      COMMENT "Compiling shader ${target}" VERBATIM)
  endif()
  _hlsl_add_compile_command(${ARG_SOURCE} ${flags} ${ARG_OPTIONS})
  add_custom_target(${target} ALL DEPENDS ${outputs})
  set_target_properties(${target} PROPERTIES HLSL_OUTPUT ${ARG_OUTPUT})
endfunction()
