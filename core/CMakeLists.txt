include(schema/table_names.cmake)

patina_library(patina_core)
patina_resources(patina_core schema/* library/*)
target_link_libraries(patina_core PUBLIC Qt6::Gui glm::glm tsl::robin_map PRIVATE Iconv::Iconv ${TINYEXR_LIBRARY} ${STB_LIBRARY} Qt6::Network OpenGL::GLU pugixml::pugixml readers::gumbo ZLIB::ZLIB)
# Only patina-import calls these, so the linker leaves them out of the editor and its start-up.
# Debian's Draco exports another version of tinygltf under the same names, so the real one must come first.
target_link_libraries(patina_core PRIVATE readers::tinygltf assimp::assimp meshoptimizer::meshoptimizer Qt6::Xml readers::draco readers::zip)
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
target_include_directories(patina_core SYSTEM PRIVATE ${EMBREE_INCLUDE_DIR} ${FAST_FLOAT_INCLUDE_DIR} ${FFMPEG_INCLUDE_DIR} ${STB_INCLUDE_DIR} ${TINYEXR_INCLUDE_DIR})
# Nothing reads errno after a mathematical function, and without it a square root is one instruction.
target_compile_options(patina_core PRIVATE $<$<CXX_COMPILER_ID:GNU,Clang>:-fno-math-errno>)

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
