patina_library(patina_ui)
patina_resources(patina_ui help/* icons/* samples/* style.qss)
target_link_libraries(patina_ui PUBLIC patina_render Qt6::OpenGLWidgets Qt6::Widgets PRIVATE Qt6::Network Qt6::Svg)
# The window's time goes into Qt, core and render, so its own code is compiled more quickly instead.
# At that level GCC takes a comparison with an empty std::optional for a use of its value.
target_compile_options(patina_ui PRIVATE $<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU,Clang>>:-O1> $<$<CXX_COMPILER_ID:GNU>:-Wno-maybe-uninitialized>)
target_precompile_headers(patina_ui PRIVATE ${PATINA_STANDARD_HEADERS} <QAction> <QApplication> <QBoxLayout> <QKeyEvent> <QLabel> <QLineEdit>
    <QMenu> <QPainter> <QPushButton> <QTimer> <QToolButton> <QTreeView> <QUrl> ${PROJECT_SOURCE_DIR}/core/document/document.h)

file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*)
qt_add_resources(patina_ui patina_manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
