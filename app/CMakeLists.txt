file(GLOB sources CONFIGURE_DEPENDS *.cpp *.h)
add_executable(patina ${sources})
target_link_libraries(patina PRIVATE patina_ui)
target_compile_definitions(patina PRIVATE PATINA_VERSION="${PROJECT_VERSION}")
patina_unite_folders(patina)
set_target_properties(patina PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

# Models are read by a program of their own. core/exchange/shared/import_process.cpp knows where it lies.
add_executable(patina-import importer/main.cpp)
target_link_libraries(patina-import PRIVATE patina_core)
set_target_properties(patina-import PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/libexec/patina)
add_dependencies(patina patina-import)

include(packaging.cmake)
