include(schema/table_names.cmake)

file(GLOB_RECURSE tracer_sources CONFIGURE_DEPENDS trace/*.cpp)
foreach(inner_loops IN ITEMS bake/atlas bake/texel_sampler sky/air sky/clouds sky/computed_sky sky/hills sky/sky_objects)
    list(APPEND tracer_sources ${CMAKE_CURRENT_SOURCE_DIR}/${inner_loops}.cpp)
endforeach()
patina_library(patina_core ${tracer_sources})
patina_resources(patina_core schema/* library/* page/* shaders/*.* shaders/layers/* shaders/shared/*)
target_link_libraries(patina_core PUBLIC Qt6::Gui glm::glm tsl::robin_map PRIVATE Iconv::Iconv ${TINYEXR_LIBRARY} ${STB_LIBRARY} Qt6::Network OpenGL::GLU pugixml::pugixml readers::gumbo ZLIB::ZLIB meshoptimizer::meshoptimizer)
# Only patina-import calls these, so the linker leaves them out of the editor and its start-up.
# Debian's Draco exports another version of tinygltf under the same names, so the real one must come first.
target_link_libraries(patina_core PRIVATE readers::tinygltf assimp::assimp Qt6::Xml readers::draco readers::zip)
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    target_link_options(patina_core INTERFACE LINKER:--as-needed)
endif()
# For a context without a display.
if(TARGET OpenGL::EGL)
    target_link_libraries(patina_core PRIVATE OpenGL::EGL)
    target_compile_definitions(patina_core PRIVATE PATINA_HAS_EGL)
endif()
target_precompile_headers(patina_core PRIVATE ${PATINA_STANDARD_HEADERS} <QImage> <QUndoStack> <QUrl>
    ${PROJECT_SOURCE_DIR}/core/scene/scene.h)
target_include_directories(patina_core SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR} ${FFMPEG_INCLUDE_DIR} ${STB_INCLUDE_DIR} ${TINYEXR_INCLUDE_DIR})
# Nothing reads errno after a mathematical function, and without it a square root is one instruction.
target_compile_options(patina_core PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-math-errno>)

# The path tracer spends its time in small functions that pass vectors. So it is compiled as one file, with the
# inner loops of baking and of the sky, in which they can be inlined. It has no precompiled header, because GCC would take
# the limits of inlining from that.
add_library(patina_tracer OBJECT ${tracer_sources})
set_target_properties(patina_tracer PROPERTIES UNITY_BUILD_BATCH_SIZE 0)
target_link_libraries(patina_tracer PRIVATE Qt6::Gui glm::glm tsl::robin_map)
target_include_directories(patina_tracer SYSTEM PRIVATE ${EMBREE_INCLUDE_DIR})
target_compile_options(patina_tracer PRIVATE
    $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-math-errno -fno-trapping-math -fno-semantic-interposition $<$<CONFIG:Release>:-O3>>
    $<$<CXX_COMPILER_ID:GNU>:-finline-limit=600 --param=inline-unit-growth=400>)
target_sources(patina_core PRIVATE $<TARGET_OBJECTS:patina_tracer>)

# A large scene is a million small allocations, which this makes in half the time. Sanitizers bring their own.
# Debian 13 has an alpha of version 3, which corrupts its heap while Mesa compiles shaders.
find_package(mimalloc QUIET)
if(mimalloc_FOUND AND mimalloc_VERSION VERSION_LESS 3 AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
    target_link_libraries(patina_core PUBLIC mimalloc)
    target_compile_definitions(patina_core PUBLIC PATINA_HAS_MIMALLOC)
endif()

if(PATINA_FUZZ)
    target_compile_options(patina_core PRIVATE -fsanitize=fuzzer-no-link)
endif()
