patina_library(patina_core)
patina_resources(patina_core schema/*)
target_link_libraries(patina_core PUBLIC Qt6::Gui glm::glm PRIVATE assimp::assimp Qt6::Network OpenGL::GLU pugixml::pugixml ZLIB::ZLIB)
target_precompile_headers(patina_core PRIVATE ${PATINA_STANDARD_HEADERS} <QImage> <QUndoStack> <QUrl>)
