#include "core/play/player.h"
#include "render/picking/sensors.h"
#include "tests/support/pictures.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

struct Showing {
    explicit Showing(const QByteArray& nodes, const QString& path = "scene")
        : document(documentOf(classicFile(nodes), path)), player(*document), list(*document, &player)
    {
    }

    DrawList& at(double time)
    {
        player.seek(time);
        return list;
    }

    std::unique_ptr<Document> document;
    Player player;
    DrawList list;
};

} // namespace

class AnimationTest : public PictureTest {
    Q_OBJECT

private slots:
    void drawsThePlayedValues()
    {
        Showing scene(
            "DEF X Transform { children " + square("material DEF M UnlitMaterial { emissiveColor 0 0 1 }") +
            "} DEF T TimeSensor { cycleInterval 2 } DEF C ColorInterpolator { key [0 1] keyValue [1 0 0, 0 1 0] } "
            "DEF P PositionInterpolator { key [0.5 1] keyValue [0 0 0, 7 0 0] } ROUTE T.fraction_changed TO "
            "C.set_fraction "
            "ROUTE T.fraction_changed TO P.set_fraction ROUTE C.value_changed TO M.emissiveColor ROUTE P.value_changed "
            "TO X.translation");
        COMPARE_COLORS(colorAt(draw(scene.list)), 0, 0, 1);
        COMPARE_COLORS(colorAt(draw(scene.at(0.5))), 1, 0.5, 0);
        const MeshPtr mesh = scene.list.flat().items.front().mesh->get();
        COMPARE_COLORS(colorAt(draw(scene.at(2))), 0, 0, 0);
        COMPARE_COLORS(colorAt(draw(scene.list), {3, 0, 0}), 0, 1, 0);
        QCOMPARE(scene.list.flat().items.front().mesh->get(), mesh);
        scene.player.stop();
        COMPARE_COLORS(colorAt(draw(scene.list)), 0, 0, 1);
    }

    void aRouteSwitchesAndColorsTheSky()
    {
        Showing scene("Background { skyColor 1 0 0 } DEF B Background {} DEF T TimeSensor { startTime 1 } "
                      "ROUTE T.isActive TO B.set_bind");
        setText(*scene.document, "B", "skyColor", "0 0 1");
        COMPARE_COLORS(colorAt(draw(scene.at(0.5))), 1, 0, 0);
        COMPARE_COLORS(colorAt(draw(scene.at(1.5))), 0, 0, 1);
        setText(*scene.document, "B", "skyColor", "0 1 1");
        COMPARE_COLORS(colorAt(draw(scene.list)), 0, 1, 1);
        COMPARE_COLORS(colorAt(draw(scene.at(2.5))), 1, 0, 0);
    }

    void proximityIsSensed()
    {
        Showing scene(
            "DEF P ProximitySensor { size 30 30 30 } DEF X Transform {} ROUTE P.position_changed TO X.translation");
        senseViewer(scene.at(0), scene.player, Camera(), 1);
        QCOMPARE(scene.player.values().of(*named(*scene.document, "X")).vec3("translation"), glm::vec3(0, 0, 10));
    }

    void playsMovies_data()
    {
        QTest::addColumn<QString>("file");
        for (const char* file : {"m.mpg", "m.m1v", "m.mp4", "m.webm", "m.gif"})
            QTest::newRow(file) << file;
    }

    void playsMovies()
    {
        QFETCH(const QString, file);
        const Folder folder;
        QVERIFY(makeMovie(folder, file));
        const auto movie = [&](const QByteArray& fields) {
            return "MovieTexture { url \"" + file.toUtf8() + "\" " + fields + "}";
        };
        Showing loop(square("texture " + movie("loop TRUE")), folder.path("s.x3dv"));
        COMPARE_COLORS(colorAt(draw(loop.list)), 1, 0, 0);
        COMPARE_COLORS(colorAt(draw(loop.at(2.02))), 0, 0, 1);
        COMPARE_COLORS(colorAt(draw(loop.at(3.98))), 1, 0, 0);
        COMPARE_COLORS(colorAt(draw(loop.at(4.02))), 0, 1, 0);

        Showing once(square("material UnlitMaterial { emissiveTexture " + movie("speed 2 startTime 1") + "}"),
                     folder.path("s.x3dv"));
        COMPARE_COLORS(colorAt(draw(once.at(1.75))), 0, 1, 0);
        COMPARE_COLORS(colorAt(draw(once.at(9))), 0, 0, 1);

        Showing backwards("TextureBackground { frontTexture " + movie("speed -1 stopTime 1.5") + "}",
                          folder.path("s.x3dv"));
        COMPARE_COLORS(colorAt(draw(backwards.at(0.5))), 0, 0, 1);
        COMPARE_COLORS(colorAt(draw(backwards.at(9))), 0, 1, 0);
    }

    void aPlaylistIsNoMovie()
    {
        const Folder folder;
        QVERIFY(makeMovie(folder, "m.mpg"));
        folder.write("list.mpg", "ffconcat version 1.0\nfile m.mpg\n");
        Showing scene(square("texture MovieTexture { url \"list.mpg\" }"), folder.path("s.x3dv"));
        VERIFY_CONTAINS(problemsOf(*scene.document), "list.mpg: it is not a movie of a known format");
    }
};

PATINA_TEST(animation_test, AnimationTest, QGuiApplication)
#include "animation_test.moc"
