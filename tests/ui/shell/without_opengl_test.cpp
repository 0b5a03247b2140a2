#include "tests/support/window.h"
#include "ui/fields/number_box.h"

#include <QLabel>
#include <QTest>

using namespace patina;
using namespace patina::test;

class WithoutOpenGlTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { qputenv("QT_XCB_GL_INTEGRATION", "none"); }

private slots:
    void saysSoAndStillEdits()
    {
        Window window(xmlFile("<Fog DEF='f'/>"));
        VERIFY_CONTAINS(showing<QLabel>(window.main(), "noViewport").text(), "OpenGL 3.3");
        window.select({"f"});
        typeInto(showing<NumberBox>(window.row("visibilityRange")), "12");
        window.trigger("save");
        QCOMPARE(window.folder().read("scene.x3d"), xmlFile("<Fog DEF='f' visibilityRange='12'/>"));
    }
};

PATINA_TEST(without_opengl_test, WithoutOpenGlTest, QApplication)
#include "without_opengl_test.moc"
