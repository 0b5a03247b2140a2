cmake_minimum_required(VERSION 3.22)
project(Patina VERSION 0.1.0 LANGUAGES CXX)

option(PATINA_WARNINGS_AS_ERRORS "Stop at any compiler warning" OFF)
option(PATINA_TESTS "Build the tests" ON)
option(PATINA_FUZZ "Build the fuzzers, which need Clang" OFF)

if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
string(REPLACE "-O3" "-O2" CMAKE_CXX_FLAGS_RELEASE "${CMAKE_CXX_FLAGS_RELEASE}")

find_package(Qt6 6.4 REQUIRED COMPONENTS Concurrent Gui Network OpenGL OpenGLWidgets Svg Widgets)
find_package(OpenGL REQUIRED COMPONENTS OpenGL OPTIONAL_COMPONENTS EGL)
find_package(assimp 5.2 REQUIRED)
find_package(glm REQUIRED)
find_package(meshoptimizer REQUIRED)
find_package(pugixml REQUIRED)
find_package(tsl-robin-map REQUIRED)
find_path(FAST_FLOAT_INCLUDE_DIR fast_float/fast_float.h REQUIRED)
find_package(ZLIB REQUIRED)
# Only the headers: the libraries are loaded with the first movie.
find_path(FFMPEG_INCLUDE_DIR libavformat/avformat.h REQUIRED)

add_compile_definitions(QT_NO_FOREACH QT_DISABLE_DEPRECATED_BEFORE=0x060400)
if(NOT MSVC)
    add_compile_options(-Wall -Wextra $<$<BOOL:${PATINA_WARNINGS_AS_ERRORS}>:-Werror>)
endif()

# Makes a library of the current folder. Only what links to it can include its headers,
# so an include against the direction app -> ui -> render -> core does not compile.
function(patina_library name)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp *.h)
    add_library(${name} STATIC ${sources})
    target_include_directories(${name} PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
    set_target_properties(${name} PROPERTIES AUTOMOC ON)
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
