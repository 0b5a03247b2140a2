patina_library(patina_core)
patina_resources(patina_core schema/*)
target_link_libraries(patina_core PUBLIC Qt6::Gui glm::glm tsl::robin_map PRIVATE assimp::assimp Qt6::Network OpenGL::GLU pugixml::pugixml ZLIB::ZLIB)
target_precompile_headers(patina_core PRIVATE ${PATINA_STANDARD_HEADERS} <QImage> <QUndoStack> <QUrl>)
target_include_directories(patina_core SYSTEM PRIVATE ${FAST_FLOAT_INCLUDE_DIR} ${FFMPEG_INCLUDE_DIR})

# A large scene is a million small allocations, which this makes in half the time. Sanitizers bring their own.
find_package(mimalloc QUIET)
if(mimalloc_FOUND AND NOT CMAKE_CXX_FLAGS MATCHES "sanitize")
    target_link_libraries(patina_core PUBLIC mimalloc)
    target_compile_definitions(patina_core PUBLIC PATINA_HAS_MIMALLOC)
endif()

if(PATINA_FUZZ)
    target_compile_options(patina_core PRIVATE -fsanitize=fuzzer-no-link)
endif()
