patina_library(patina_ui)
patina_resources(patina_ui help/* icons/* samples/* style.qss)
target_link_libraries(patina_ui PUBLIC patina_render Qt6::OpenGLWidgets Qt6::Widgets PRIVATE Qt6::Concurrent Qt6::Network Qt6::Svg)
target_precompile_headers(patina_ui PRIVATE ${PATINA_STANDARD_HEADERS} <QAction> <QApplication> <QBoxLayout> <QKeyEvent> <QLabel> <QLineEdit>
    <QMenu> <QPainter> <QPushButton> <QTimer> <QToolButton> <QTreeView> <QUndoStack> <QUrl>)

file(GLOB manual CONFIGURE_DEPENDS ${PROJECT_SOURCE_DIR}/docs/*)
qt_add_resources(patina_ui patina_manual PREFIX / BASE ${PROJECT_SOURCE_DIR} FILES ${manual})
