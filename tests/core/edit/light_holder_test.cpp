#include "core/check/checker.h"
#include "core/edit/embedded_images.h"
#include "core/edit/environment/atmospheres.h"
#include "core/edit/environment/environment_light.h"
#include "core/edit/material/shapes.h"
#include "core/edit/structure/structure_edits.h"
#include "core/edit/structure/upright.h"
#include "core/edit/version/version_edits.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/exchange/model_export.h"
#include "core/scene/light_holder.h"
#include "tests/support/models.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

class LightHolderTest : public QObject {
    Q_OBJECT

    const QByteArray m_nodes =
        "DEF Sky Background { skyColor 0 1 0 }\nShape { appearance Appearance { material Material {} "
        "texture PixelTexture { image 1 1 3 0xFF0000 } } geometry Box {} }\n";

    std::unique_ptr<Document> litScene()
    {
        auto document = documentOf(classicFile(m_nodes, "4.1"));
        keepLightInStepWithSky(*document);
        setEnvironmentLight(*document, LightSource::Sky);
        return document;
    }

    /// With the light at the top, as earlier releases wrote it.
    std::unique_ptr<Document> olderScene()
    {
        const auto lit = litScene();
        const Path light = environmentLightOf(*lit);
        moveNodes(*lit, {light}, {Path(lit->content())});
        setText(*lit, "Environment", "global", "true");
        auto document = documentOf(savedBytes(*lit));
        keepLightInStepWithSky(*document);
        return document;
    }

    static void verifyHeld(Document& document)
    {
        const Path light = environmentLightOf(document);
        QCOMPARE(heldLight(*light.parent().node()), light.node());
        QCOMPARE(nodesOfType(document, "PointSet").size(), 1);
        QVERIFY(!savedBytes(document).contains("global"));
        QCOMPARE(problemsOf(document), "");
    }

    static QRgb firstFaceColor(Document& document)
    {
        return document.expansion().assets().still(*nodesOfType(document, "ImageTexture").at(0))->pixels().pixel(0, 0);
    }

private slots:
    void theLightHasAGroupWhoseShapeIsNoObject()
    {
        const auto document = documentOf(savedBytes(*litScene()));
        verifyHeld(*document);
        QCOMPARE(shapesIn({Path(document->content())}).size(), 1);
        EvaluatedScene scene(*document);
        QCOMPARE(scene.flat().items.size(), 1);
        QVERIFY(environmentLightIn(scene.flat(), scene.flat().items.front().scope) != nowhere);
        const Folder folder;
        for (const Problem& loss : planModel(*document, folder.path("out.obj")).problems)
            QVERIFY2(loss.text.find("points") == std::string::npos, loss.text.c_str());
    }

    void itFollowsTheSkyInEitherPlace()
    {
        for (const auto& document : std::array{litScene(), olderScene()}) {
            QCOMPARE(firstFaceColor(*document), qRgb(0, 255, 0));
            setText(*document, "Sky", "skyColor", "1 0 0");
            QCOMPARE(firstFaceColor(*document), qRgb(255, 0, 0));
        }
    }

    void anOlderLightGetsItsGroup()
    {
        auto document = olderScene();
        const Problems problems = checkDocument(*document);
        QCOMPARE(problems.size(), 1);
        QVERIFY(problems.front().severity == Severity::Note);
        problems.front().fix.value_or(Problem::Fix()).apply(*document);
        verifyHeld(*document);

        document = olderScene();
        setEnvironmentLight(*document, LightSource::Window);
        verifyHeld(*document);
    }

    void removingOrReplacingItLeavesNothing()
    {
        const auto document = litScene();
        // Without its metadata it is someone else's, and so is replaced whole.
        document->edit({}, [&] { document->setField(named(*document, "Environment"), "metadata", {}); });
        setEnvironmentLight(*document, LightSource::SoftBoxes);
        verifyHeld(*document);

        removeNodes(*document, {environmentLightOf(*document)});
        QCOMPARE(document->content()->children("children").size(), 2);
        document->history().undo();
        verifyHeld(*document);
    }

    void anOlderVersionDropsTheGroupWithTheLight()
    {
        const auto document = documentOf(savedBytes(*litScene()));
        QCOMPARE(sceneObjects(*document).size(), 1);
        QCOMPARE(changeVersion(*document, x3d40).size(), 1);
        QCOMPARE(document->content()->children("children").size(), 2);
    }

    void aPresetTakesTheLightFromItsGroup()
    {
        const auto studio = litScene();
        setEnvironmentLight(*studio, LightSource::Window);
        for (const QByteArray& preset :
             {atmosphereFileOf(*studio, firstParts(*studio, 10), "Mine"), savedBytes(*studio)}) {
            const auto document = documentOf(classicFile(m_nodes, "4.1"));
            applyAtmosphere(*document, firstParts(*document, 10), {"Mine", preset});
            verifyHeld(*document);
            QVERIFY(sourceOf(*environmentLightOf(*document).node()) == LightSource::Window);
        }
    }

    void aStoredPresetsImagesGetHeadersOfTheirOwn()
    {
        const Folder folder;
        const auto urlOf = [&](QColor color) {
            folder.writeImage("a.png", plainImage(color));
            return QByteArray("\"data:image/png;base64," + folder.read("a.png").toBase64() + '"');
        };
        const auto document = documentOf(classicFile({}, "4.1"));
        applyAtmosphere(
            *document, firstParts(*document, 10),
            {"Old", classicFile("Background { frontUrl " + urlOf(Qt::red) + " backUrl " + urlOf(Qt::blue) + " }")});
        const Node& sky = onlyNode(*document, "Background");
        QVERIFY(embeddedHeaderOf(sky.string("frontUrl")) != embeddedHeaderOf(sky.string("backUrl")));
    }
};

PATINA_TEST(light_holder_test, LightHolderTest, QCoreApplication)
#include "light_holder_test.moc"
