cmake_minimum_required(VERSION 3.22)
project(Patina VERSION 0.2.0 LANGUAGES CXX)

option(PATINA_WARNINGS_AS_ERRORS "Stop at any compiler warning" OFF)
option(PATINA_ASSERTIONS "Check the invariants that the code states" OFF)
option(PATINA_TESTS "Build the tests" ON)
option(PATINA_FUZZ "Build the fuzzers, which need Clang" OFF)
option(CMAKE_UNITY_BUILD "Compile each folder as one file" ON)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
# Otherwise no file of a part is compiled until the part below is linked.
set(CMAKE_AUTOGEN_ORIGIN_DEPENDS OFF)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

find_package(Qt6 6.4 REQUIRED COMPONENTS Gui Network OpenGL OpenGLWidgets Svg Widgets Xml)
find_package(OpenGL REQUIRED COMPONENTS OpenGL OPTIONAL_COMPONENTS EGL)
# Assimp's own version file takes only a request of the same major version.
find_package(assimp REQUIRED)
if(assimp_VERSION VERSION_LESS 5.2)
    message(FATAL_ERROR "Patina needs Assimp 5.2 or later, but this is ${assimp_VERSION}.")
endif()
find_package(glm REQUIRED)
find_package(Iconv REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(pugixml REQUIRED)
find_package(tsl-robin-map REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
find_path(STB_INCLUDE_DIR stb/stb_image.h REQUIRED)
find_library(STB_LIBRARY stb REQUIRED)
find_path(TINYEXR_INCLUDE_DIR tinyexr.h REQUIRED)
find_library(TINYEXR_LIBRARY tinyexr REQUIRED)
find_package(ZLIB REQUIRED)
# Readers of other formats. Not all of them come with a CMake file.
foreach(library IN ITEMS draco:draco/compression/decode.h gumbo:gumbo.h tinygltf:tiny_gltf.h zip:zip.h)
    string(REPLACE ":" ";" library ${library})
    list(POP_FRONT library name header)
    find_path(${name}_INCLUDE_DIR ${header} REQUIRED)
    find_library(${name}_LIBRARY ${name} REQUIRED)
    add_library(readers::${name} UNKNOWN IMPORTED)
    set_target_properties(readers::${name} PROPERTIES IMPORTED_LOCATION ${${name}_LIBRARY} INTERFACE_INCLUDE_DIRECTORIES ${${name}_INCLUDE_DIR})
endforeach()
# Only the headers: the libraries are loaded with the first movie.
find_path(FFMPEG_INCLUDE_DIR libavformat/avformat.h REQUIRED)
# The same holds for Embree, which is loaded with the first ray.
find_path(EMBREE_INCLUDE_DIR NAMES embree4/rtcore.h embree3/rtcore.h REQUIRED)

include_directories(${PROJECT_SOURCE_DIR} ${PROJECT_BINARY_DIR}/generated)
add_compile_definitions($<$<BOOL:${PATINA_ASSERTIONS}>:QT_FORCE_ASSERTS> QT_NO_FOREACH QT_DISABLE_DEPRECATED_BEFORE=0x060400)
# Sanitizers reserve more address space than the model reader's limit on memory allows.
if(CMAKE_CXX_FLAGS MATCHES "sanitize")
    add_compile_definitions(PATINA_IS_SANITIZED)
endif()
if(NOT MSVC)
    add_compile_options(-Wall -Wextra $<$<BOOL:${PATINA_WARNINGS_AS_ERRORS}>:-Werror>)
endif()
# In a unity build GCC takes each source for a header, where a member of a local type would be a fault.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
# GCC's garbage collector walks the whole precompiled header and frees little. Starting it at 1 GiB saves a tenth of the time.
add_compile_options($<$<CXX_COMPILER_ID:GNU>:--param=ggc-min-heapsize=1048576>)

find_program(CCACHE ccache)
if(CCACHE AND NOT CMAKE_CXX_COMPILER_LAUNCHER)
    # Without this sloppiness, ccache passes over every file that uses a precompiled header.
    set(CMAKE_CXX_COMPILER_LAUNCHER ${CMAKE_COMMAND} -E env CCACHE_DEPEND=1 CCACHE_SLOPPINESS=pch_defines,time_macros ${CCACHE})
endif()

# Has a unity build compile each folder of a target's sources as one file.
function(patina_unite_folders target)
    set_target_properties(${target} PROPERTIES UNITY_BUILD_MODE GROUP)
    get_target_property(sources ${target} SOURCES)
    foreach(source IN LISTS sources)
        cmake_path(ABSOLUTE_PATH source)
        cmake_path(GET source PARENT_PATH folder)
        cmake_path(RELATIVE_PATH folder BASE_DIRECTORY ${PROJECT_SOURCE_DIR})
        string(MAKE_C_IDENTIFIER ${folder} group)
        set_source_files_properties(${source} PROPERTIES UNITY_GROUP ${group})
    endforeach()
endfunction()

# Makes a library of the current folder. Further arguments are sources to leave out.
function(patina_library name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
    list(REMOVE_ITEM sources "" ${ARGN})
    add_library(${name} STATIC ${sources})
    set_target_properties(${name} PROPERTIES AUTOMOC ON)
    patina_unite_folders(${name})
endfunction()

# Builds the files that match the patterns, under resources/, into a target.
function(patina_resources target)
    list(TRANSFORM ARGN PREPEND ${PROJECT_SOURCE_DIR}/resources/)
    file(GLOB files CONFIGURE_DEPENDS ${ARGN})
    qt_add_resources(${target} ${target}_resources PREFIX / BASE ${PROJECT_SOURCE_DIR}/resources FILES ${files})
endfunction()

set(PATINA_STANDARD_HEADERS <algorithm> <functional> <map> <memory> <optional> <ranges> <set> <string> <unordered_map> <unordered_set> <variant> <vector> <glm/glm.hpp> <tsl/robin_map.h> <tsl/robin_set.h>)

add_subdirectory(core)
add_subdirectory(render)
add_subdirectory(ui)
add_subdirectory(app)

if(PATINA_TESTS)
    enable_testing()
    add_subdirectory(tests)
endif()
