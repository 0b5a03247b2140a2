patina_library(patina_render)
target_link_libraries(patina_render PUBLIC patina_core PRIVATE meshoptimizer::meshoptimizer Qt6::OpenGL)
target_precompile_headers(patina_render PRIVATE ${PATINA_STANDARD_HEADERS} <QImage> <QOpenGLFunctions_3_3_Core> <QUndoStack> <QUrl>)
