#include "core/edit/environment/relighting.h"
#include "render/picking/view_survey.h"
#include "tests/support/pictures.h"

#include <QGuiApplication>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// A square of ground, 100 wide and 2 below the camera. Its corners are 70.7 away.
const QByteArray park = "Transform { translation 0 -2.5 0 children Shape { appearance Appearance { material Material "
                        "{} } geometry Box { size 100 1 100 } } }\n";
const Camera atOrigin{glm::mat4(1)};

} // namespace

class ViewSurveyTest : public PictureTest {
    Q_OBJECT

private slots:
    void oneFarShapeDoesNotSetTheDepth()
    {
        const auto document =
            documentOf(classicFile(park + "Transform { translation 0 300 -4000 children Shape { geometry Box {} } }"));
        DrawList list(*document);
        const ViewSurvey survey = surveyOf(list, atOrigin);
        QVERIFY2(survey.depth > 15 && survey.depth < 71, qPrintable(QString::number(survey.depth)));
        QVERIFY(std::abs(survey.groundHeight.value_or(0) + 2) < 1e-3);
        QVERIFY(survey.skyShapes.empty());
    }

    void aPaintedSkyIsFoundAndCanBeHidden_data()
    {
        QTest::addColumn<QByteArray>("appearance");
        QTest::newRow("unlit") << QByteArray("NULL");
        QTest::newRow("lit and textured") << "Appearance { material Material {} texture " + texel("8080FF") + " }";
    }

    void aPaintedSkyIsFoundAndCanBeHidden()
    {
        QFETCH(const QByteArray, appearance);
        const auto document = documentOf(classicFile(park + "DEF Dome Shape { appearance " + appearance +
                                                     " geometry Sphere { radius 200 solid FALSE } }"));
        DrawList list(*document);
        const ViewSurvey survey = surveyOf(list, atOrigin);
        QVERIFY(survey.depth < 71);
        QCOMPARE(survey.skyShapes.size(), 1);
        QCOMPARE(survey.skyShapes.front().node()->name(), "Dome");

        relight(*document, relightingOf(*document, survey.skyShapes));
        QVERIFY(surveyOf(list, atOrigin).skyShapes.empty());
        QVERIFY(relightingOf(*document, {}).isEmpty());
    }

    void aRoomIsNoSky()
    {
        const auto document =
            documentOf(classicFile("Shape { geometry Box { size 12 5 12 solid FALSE } }"
                                   "Transform { translation 0 -1.5 -4 children Shape { geometry Box {} } }"));
        DrawList list(*document);
        QVERIFY(surveyOf(list, atOrigin).skyShapes.empty());
    }
};

PATINA_TEST(view_survey_test, ViewSurveyTest, QGuiApplication)
#include "view_survey_test.moc"
