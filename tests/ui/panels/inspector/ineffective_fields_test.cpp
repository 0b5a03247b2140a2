#include "tests/support/window.h"
#include "ui/fields/obstacle_line.h"

#include <QPushButton>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray shapeOf(const QByteArray& appearance, const QByteArray& geometry = "Box {}",
                   const QByteArray& version = "4.0")
{
    return classicFile(
        "Viewpoint {} DEF S Shape { appearance Appearance { " + appearance + " } geometry " + geometry + " }", version);
}

} // namespace

class IneffectiveFieldsTest : public QObject {
    Q_OBJECT

private slots:
    void anIdleFieldSaysWhyAndIsFixedByOneClick_data()
    {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QString>("field");
        QTest::addColumn<QString>("reason");
        QTest::addColumn<QString>("fixed");
        const QByteArray points = "coord Coordinate { point [0 0 0, 1 0 0, 0 1 0] } ";
        const QByteArray red = " PixelTexture { image 1 1 3 0xFF0000 } ";
        QTest::newRow("point size") << shapeOf("pointProperties PointProperties { pointSizeScaleFactor 6 }",
                                               "PointSet { " + points + "}")
                                    << "pointSizeScaleFactor" << "maximum size" << "pointSizeMaxValue 6";
        QTest::newRow("unlit lines") << shapeOf("material Material { diffuseColor 0 1 0 }",
                                                "IndexedLineSet { coordIndex [0 1] " + points + "}")
                                     << "diffuseColor" << "not lit" << "emissiveColor 0 1 0";
        QTest::newRow("a replacing texture") << shapeOf("material Material {} texture" + red, "Box {}", "3.3")
                                             << "diffuseColor" << "texture replaces this value" << "V4.0";
        QTest::newRow("two colour maps") << shapeOf("material Material { diffuseTexture PixelTexture {} } texture" +
                                                    red)
                                         << "texture" << "colour map is used" << "Material { }";
        QTest::newRow("mesh colours") << shapeOf("material Material {}",
                                                 "TriangleSet { " + points +
                                                     "color Color { color [1 0 0, 1 0 0, 1 0 0] } }")
                                      << "diffuseColor" << "colours replace this value" << "0 1 0] } }";
        QTest::newRow("opaque") << shapeOf("alphaMode \"OPAQUE\" material Material { transparency 0.5 }")
                                << "transparency" << "OPAQUE" << "Appearance { material";
        QTest::newRow("cutoff") << shapeOf("alphaCutoff 0.2") << "alphaCutoff" << "MASK" << "\"MASK\"";
        QTest::newRow("a map on black") << shapeOf("material Material { emissiveTexture" + red + "}")
                                        << "emissiveTexture" << "emissiveColor" << "emissiveColor 1 1 1";
        QTest::newRow("shadows") << classicFile("DEF S SpotLight { shadowIntensity 0.5 }") << "shadowIntensity" << "off"
                                 << "shadows TRUE";
    }

    void anIdleFieldSaysWhyAndIsFixedByOneClick()
    {
        QFETCH(const QByteArray, file);
        QFETCH(const QString, field);
        QFETCH(const QString, reason);
        QFETCH(const QString, fixed);
        Window window(file, "scene.x3dv");
        window.select({"S"});
        if (field.startsWith("point"))
            window.openSection("Points");
        const QLabel& label = showing<QLabel>(window.row(field), "obstacle");
        VERIFY_CONTAINS(label.text(), reason);
        click(showing<QPushButton>(*label.parentWidget()));
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, showing<QPushButton>(showing<ObstacleLine>(window.row(field))));
        VERIFY_CONTAINS(savedBytes(*window.saved()).simplified(), fixed);
    }

    void aPlainMaterialHasNone()
    {
        Window window(shapeOf("material Material { diffuseColor 1 0 0 } texture PixelTexture { image 1 1 3 0xFF }"),
                      "scene.x3dv");
        window.select({"S"});
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, showing<QLabel>(*window.row("diffuseColor").window(), "obstacle"));
    }

    void aPrototypesDefaultIsNamedAndCanBeCopied()
    {
        Window window(classicFile("PROTO Brick [ inputOutput SFNode paint Material { diffuseColor 1 0 0 } ] { Shape { "
                                  "appearance Appearance { material IS paint } geometry Box {} } } DEF One Brick {}"),
                      "scene.x3dv");
        window.select({"One"});
        auto& slot = showing<QPushButton>(window.row("paint"), "slot");
        QCOMPARE(slot.text(), "Material (default)");
        click(slot);
        choose("copy the default");
        const auto saved = window.saved();
        const NodePtr one = named(*saved, "One");
        QCOMPARE(one->stored(*one->fieldNamed("paint")).nodes().at(0)->vec3("diffuseColor"), glm::vec3(1, 0, 0));
    }
};

PATINA_TEST(ineffective_fields_test, IneffectiveFieldsTest, QApplication)
#include "ineffective_fields_test.moc"
