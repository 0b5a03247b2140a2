find_package(Qt6 REQUIRED COMPONENTS Test)

# The tests' own code need not be fast, and is built sooner without optimisation.
set(unoptimised $<$<CXX_COMPILER_ID:GNU,Clang>:-O0>)

# Helpers for the tests of one part. A test links only the part that its folder names, and those below it.
function(patina_test_support part)
    cmake_parse_arguments(support "" "" "SOURCES;LIBRARIES;HEADERS" ${ARGN})
    set(name patina_${part}_test_support)
    list(TRANSFORM support_SOURCES PREPEND support/)
    add_library(${name} STATIC ${support_SOURCES})
    target_link_libraries(${name} PUBLIC ${support_LIBRARIES})
    target_compile_options(${name} PRIVATE ${unoptimised})
    target_precompile_headers(${name} PRIVATE ${PATINA_STANDARD_HEADERS} <QTemporaryDir> <QTest>
        ${PROJECT_SOURCE_DIR}/core/document/document.h ${support_HEADERS})
    patina_unite_folders(${name})
endfunction()

patina_test_support(core SOURCES bakes.cpp loopback_server.cpp models.cpp published.cpp random_scenes.cpp scenes.cpp LIBRARIES patina_core Qt6::Network Qt6::Test)
patina_test_support(render SOURCES browser.cpp pictures.cpp LIBRARIES patina_render patina_core_test_support Qt6::OpenGL)
patina_test_support(ui SOURCES handles.cpp window.cpp LIBRARIES patina_ui patina_render_test_support HEADERS <QApplication>)
target_compile_definitions(patina_core_test_support PUBLIC PATINA_PROGRAM="$<TARGET_FILE:patina>" PATINA_SOURCE="${PROJECT_SOURCE_DIR}"
    PATINA_VIEWERS="${PROJECT_BINARY_DIR}/viewers/node_modules")

# Windows on one display would take the focus from each other. So each window test gets a display of its own, or, where
# Xvfb is missing, waits for its turn on the desktop.
find_program(XVFB_RUN xvfb-run)
function(patina_add_test name program test label)
    set(environment PATINA_GL_DEBUG=1 ${ARGN})
    set(launcher "")
    set(lock "")
    if(label MATCHES "^ui" AND XVFB_RUN)
        # xvfb-run looks for a free number from this one on. Tests that start together must not find the same.
        get_directory_property(added TESTS)
        list(LENGTH added count)
        math(EXPR display "200 + 5 * ${count}")
        set(launcher ${XVFB_RUN} -n ${display} -a -s "-screen 0 1920x1200x24")
        list(APPEND environment QT_QPA_PLATFORM=xcb)
    elseif(label MATCHES "^ui")
        set(lock display)
    endif()
    add_test(NAME ${name} COMMAND ${launcher} $<TARGET_FILE:${program}> ${test})
    set_tests_properties(${name} PROPERTIES TIMEOUT 600 LABELS "${label}" ENVIRONMENT "${environment}" RESOURCE_LOCK "${lock}")
endfunction()

# Makes one program of the tests that match the patterns. Its first argument says which of them to run.
function(patina_test_program part)
    set(program ${part}_tests)
    file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR} ${ARGN})
    set(names "")
    foreach(source IN LISTS sources)
        cmake_path(GET source STEM name)
        cmake_path(GET source PARENT_PATH folder)
        list(APPEND names ${name})
        patina_add_test(${name} ${program} ${name} "${folder}")
    endforeach()
    create_test_sourcelist(unused ${program}_main.cpp ${names})

    add_executable(${program} ${sources})
    patina_unite_folders(${program})
    target_sources(${program} PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/${program}_main.cpp)
    target_link_libraries(${program} PRIVATE patina_${part}_test_support)
    target_compile_options(${program} PRIVATE ${unoptimised})
    target_precompile_headers(${program} REUSE_FROM patina_${part}_test_support)
    set_target_properties(${program} PROPERTIES AUTOMOC ON)
    add_dependencies(${program} patina-import)
endfunction()

patina_test_program(core core/*_test.cpp app/*_test.cpp fuzz/*_test.cpp folder_order_test.cpp)
patina_test_program(render render/*_test.cpp)
patina_test_program(ui ui/*_test.cpp)
target_sources(core_tests PRIVATE fuzz/exercise.cpp)
set_property(TEST ineffective_fields_test real_meshes_test common_tasks_test APPEND PROPERTY LABELS real-meshes)
set_property(TEST source_test tabs_test APPEND PROPERTY LABELS source)

# One call from a unit that the editor links would load a model reader's library at every start.
if(CMAKE_SYSTEM_NAME STREQUAL Linux)
    add_test(NAME editor_links_no_model_reader COMMAND ${CMAKE_READELF} --dynamic $<TARGET_FILE:patina>)
    set_tests_properties(editor_links_no_model_reader PROPERTIES LABELS app FAIL_REGULAR_EXPRESSION "lib(assimp|draco|tinygltf|zip)")
endif()

# Picking must not depend on the screen's scaling.
foreach(scale 1.25 1.5)
    patina_add_test(viewport_test_at_${scale} ui_tests viewport_test ui/viewport QT_SCALE_FACTOR=${scale})
endforeach()

file(GLOB bench CONFIGURE_DEPENDS bench/*.cpp bench/*.h)
add_executable(patina_bench ${bench})
target_link_libraries(patina_bench PRIVATE patina_ui_test_support)
patina_unite_folders(patina_bench)

# Without libFuzzer a target is still compiled, so that it is linted and cannot fall behind.
foreach(suffix x3d x3dv x3dj html htm iv tga)
    if(PATINA_FUZZ)
        add_executable(fuzz_${suffix} fuzz/fuzzer.cpp fuzz/exercise.cpp)
        target_link_options(fuzz_${suffix} PRIVATE -fsanitize=fuzzer)
    elseif(suffix STREQUAL x3d)
        add_library(fuzz_${suffix} OBJECT fuzz/fuzzer.cpp)
    else()
        break()
    endif()
    target_link_libraries(fuzz_${suffix} PRIVATE patina_core)
endforeach()
