#include "core/bake/baker.h"
#include "core/edit/material/shapes.h"
#include "core/edit/material/variants.h"
#include "core/edit/rules/edit_rules.h"
#include "core/edit/structure/arrange_edits.h"
#include "core/edit/structure/prototype_edits.h"
#include "core/edit/structure/structure_edits.h"
#include "core/evaluate/evaluated_scene.h"
#include "core/scene/bake_switch.h"
#include "core/trace/snapshot.h"
#include "tests/support/bakes.h"
#include "tests/support/models.h"

#include <QTest>
#include <glm/gtc/matrix_transform.hpp>

#include <random>

using namespace patina;
using namespace patina::test;

namespace {

/// Nested, shared and textured shapes, with comments, in ClassicVRML.
class RandomWorld {
public:
    explicit RandomWorld(unsigned seed) : m_random(seed) {}

    QByteArray nodes(int depth, const QByteArray& indent)
    {
        QByteArray text;
        for (unsigned count = 1 + m_random() % 3; count > 0; --count)
            text += (m_random() % 5 == 0 ? indent + "# mine\n" : "") + indent + node(depth, indent) + '\n';
        return text;
    }

private:
    QByteArray oneOf(const QByteArrayList& choices)
    {
        return choices[static_cast<qsizetype>(m_random() % choices.size())];
    }

    QByteArray node(int depth, const QByteArray& indent)
    {
        if (!m_names.empty() && m_random() % 4 == 0)
            return "USE " + oneOf(m_names);
        QByteArray text;
        if (depth > 0 && m_random() % 3 > 0) {
            const QByteArray place =
                QByteArray::number(m_random() % 5) + ' ' + QByteArray::number(m_random() % 3) + " 0";
            text = oneOf({"Transform { translation " + place, "Transform { scale -1 2 1", "Group {", "Anchor {"});
            text += " children [\n" + nodes(depth - 1, indent + "  ") + indent + "] }";
        } else {
            text = "Shape { appearance Appearance { " +
                   oneOf({"material Material {}", "material Material { transparency 0.5 }",
                          "material Material {} texture PixelTexture { image 2 1 1 0x40 0xFF } textureTransform "
                          "TextureTransform { scale 3 3 }"});
            text += " } geometry " +
                    oneOf({"Box { size 1 2 1 }", "Cone {}", "Cylinder { top FALSE }",
                           "IndexedFaceSet { solid FALSE coord Coordinate { point [0 0 0 1 0 0 0 1 1] } coordIndex [0 "
                           "1 2] }"}) +
                    " }";
        }
        if (m_random() % 2 == 0)
            return text;
        m_names << "N" + QByteArray::number(m_names.size());
        return "DEF " + m_names.back() + ' ' + text;
    }

    std::mt19937 m_random;
    QByteArrayList m_names;
};

const QByteArray twoBoxes =
    "<DirectionalLight DEF='Sun'/><Transform DEF='Left' translation='-1 0 0'><Shape DEF='Crate'><Appearance DEF='Look'>"
    "<Material DEF='Paint'/></Appearance><Box DEF='Body'/></Shape></Transform>"
    "<Transform translation='1.5 0 0'><Shape><Appearance><Material/></Appearance><Box/></Shape></Transform>";

std::unique_ptr<Document> bakedBoxes(const BakeSettings& settings, const QByteArray& version = "4.0")
{
    auto document = documentOf(xmlFile(twoBoxes, version));
    installEditRules(*document, {});
    bakeInto(*document, settings);
    return document;
}

const DrawItem& firstItemOf(EvaluatedScene& scene)
{
    return scene.flat().items.at(0);
}

} // namespace

class BakeEditsTest : public QObject {
    Q_OBJECT

private slots:
    void removingABakeRestoresTheScene()
    {
        for (unsigned seed = 0; seed < 24; ++seed) {
            const QByteArray nodes = "Shape { appearance Appearance { material Material {} } geometry Box {} }\n" +
                                     RandomWorld(seed).nodes(3, "");
            const QByteArray file = seed % 4 == 0   ? "#VRML V2.0 utf8\n" + nodes
                                    : seed % 4 == 1 ? classicFile(nodes, "3.3")
                                                    : bytesIn(*documentOf(classicFile(nodes)),
                                                              seed % 4 == 2 ? Encoding::Xml : Encoding::Json);
            const auto document = documentOf(file);
            const QString meaning = describe(document->scene());
            bakeInto(*document, {.ground = seed % 2 == 0, .occlusion = seed % 3 != 0, .light = seed % 3 != 1});
            const QByteArray baked = savedBytes(*document);
            document->history().undo();
            QCOMPARE(savedBytes(*document), file);

            const auto reopened = documentOf(baked);
            QCOMPARE(problemsOf(*reopened), problemsOf(*document));
            QCOMPARE(reopened->scene().version(), document->scene().version());
            QCOMPARE(bakeStateOf(*reopened), BakeState::Current);
            removeBake(*reopened);
            QCOMPARE(describe(reopened->scene()), meaning);
            QCOMPARE(savedBytes(*reopened), file);
        }
    }

    void bakingAgainReplacesTheBake()
    {
        const auto document = bakedBoxes({.ground = true, .light = true});
        const QByteArray first = savedBytes(*document);
        bakeInto(*document, {.occlusion = true});
        QCOMPARE(savedBytes(*document).count("data:image"), 1);
        bakeInto(*document, {.ground = true, .light = true});
        QCOMPARE(savedBytes(*document), first);
    }

    void theHeadIsAsBeforeOnceABakeIsRemoved_data()
    {
        QTest::addColumn<QByteArray>("file");
        const QByteArray box = "<Shape><Appearance><Material/></Appearance><Box/></Shape>";
        const auto xml = [](const char* profile, const QByteArray& nodes) -> QByteArray {
            return "<X3D profile='" + QByteArray(profile) + "' version='3.3'>\n  <Scene>\n    " + nodes +
                   "\n  </Scene>\n</X3D>\n";
        };
        const QByteArray classic = "Shape { appearance Appearance { material Material { } } geometry Box { } }\n";
        QTest::newRow("a small profile") << xml("Interchange", box);
        QTest::newRow("too small a profile") << xml("Core", box);
        QTest::newRow("layers") << xml("Full", "<LayerSet order='1'>\n      <Layer>\n        " + box +
                                                   "\n      </Layer>\n    </LayerSet>");
        QTest::newRow("Classic") << QByteArray("#X3D V3.3 utf8\nPROFILE Interchange\n\n" + classic);
        QTest::newRow("no profile") << QByteArray("#X3D V4.0 utf8\n\n" + classic);
    }

    void theHeadIsAsBeforeOnceABakeIsRemoved()
    {
        QFETCH(QByteArray, file);
        auto document = documentOf(file);
        const bool wasValid = problemsOf(*document) == "";
        bakeInto(*document, {.ground = true, .occlusion = true});
        document = documentOf(savedBytes(*document));
        if (wasValid)
            QCOMPARE(problemsOf(*document), "");
        removeBake(*document);
        QCOMPARE(savedBytes(*document), file);
    }

    void aCancelledBakeThrows()
    {
        const auto document = documentOf(xmlFile(twoBoxes));
        for (const float until : {0.F, 0.5F})
            QVERIFY_THROWS_EXCEPTION(
                Cancelled, Baker(*document, {.light = true, .size = 64}, [&](float share) { return share < until; }));
        Baker baker(*document, {.light = true, .size = 64});
        QVERIFY_THROWS_EXCEPTION(Cancelled, baker.finish([](float) { return false; }));
        QCOMPARE(document->history().count(), 0);
    }

    void onlyWhatMattersOutdatesABake()
    {
        const auto changes = [](const BakeSettings& settings, const std::string& name, Id field,
                                std::string_view text) {
            const auto document = bakedBoxes(settings);
            setText(*document, name, field, text);
            const bool isOutdated = bakeStateOf(*document) == BakeState::OutOfDate;
            document->history().undo();
            return isOutdated && bakeStateOf(*document) == BakeState::Current;
        };
        QVERIFY(changes({.occlusion = true}, "Left", "translation", "-1 1 0"));
        QVERIFY(changes({.ground = true}, "Body", "size", "1 1 1"));
        QVERIFY(changes({.ground = true}, "Sun", "direction", "0 -1 0"));
        QVERIFY(changes({.light = true}, "Paint", "diffuseColor", "1 0 0"));
        QVERIFY(!changes({.occlusion = true}, "Sun", "direction", "0 -1 0"));
        QVERIFY(!changes({.ground = true, .occlusion = true}, "Paint", "diffuseColor", "1 0 0"));
    }

    void aMaterialStaysEditableUnderOcclusion()
    {
        for (const char* version : {"4.0", "3.3"}) {
            const auto document = bakedBoxes({.occlusion = true}, version);
            EvaluatedScene scene(*document);
            const std::size_t itemCount = scene.flat().items.size();
            setText(*document, "Paint", "diffuseColor", "1 0 0");
            QCOMPARE(firstItemOf(scene).appearance->get().front.color, glm::vec4(1, 0, 0, 1));
            const NodePtr other = Node::make("Material");
            other->set("diffuseColor", Value(Value::Reals{0, 1, 0}));
            document->edit("Replace", [&] { setChild(*document, named(*document, "Look"), "material", other); });
            QCOMPARE(firstItemOf(scene).appearance->get().front.color, glm::vec4(0, 1, 0, 1));
            QCOMPARE(scene.flat().items.size(), itemCount);
            QCOMPARE(bakeStateOf(*document), BakeState::Current);
            removeBake(*document);
            VERIFY_CONTAINS(savedBytes(*document), "diffuseColor='0 1 0'");
        }
    }

    void anEditThatTheCopyCannotFollowShowsTheOriginal()
    {
        const auto document = bakedBoxes({.light = true});
        EvaluatedScene scene(*document);
        QCOMPARE(firstItemOf(scene).baked, BakedPart::Surface);
        setText(*document, "Body", "size", "1 6 1");
        QCOMPARE(scene.bounds().size().y, 6);
        QCOMPARE(firstItemOf(scene).baked, BakedPart::None);
        QCOMPARE(scene.flat().items.back().baked, BakedPart::Surface);
    }

    void aBakedShapeCanBeDeletedAndDuplicated()
    {
        const auto document = bakedBoxes({.light = true});
        EvaluatedScene scene(*document);
        duplicateNodes(*document, {scene.flat().pathOf(firstItemOf(scene))});
        QCOMPARE(scene.flat().items.size(), 3U);
        document->history().undo();
        removeNodes(*document, {scene.flat().pathOf(firstItemOf(scene))});
        QCOMPARE(scene.flat().items.size(), 1U);
        QVERIFY(named(*document, "Left")->children("children").empty());
    }

    void editsTakeNoNoticeOfTheCopies()
    {
        const auto document = bakedBoxes({.ground = true, .occlusion = true}, "3.3");
        const ShownShapes shown = shownShapesIn({Path(document->content())});
        QCOMPARE(shown.hiddenCount, 0U);
        QCOMPARE(shown.shapes.size(), 2U);
        const Path& crate = shown.shapes.front();
        QCOMPARE(crate.node()->name(), "Crate");
        QCOMPARE(document->useCount(*crate.node()), 1);

        // A move goes to the shape's own Transform, and takes the bake along.
        document->edit("Move", [&] {
            InitialPlacement(*document, wholeObjectOf(*document, crate))
                .change(*document, glm::translate(glm::dmat4(1), {0, 2, 0}));
        });
        QCOMPARE(named(*document, "Left")->vec3("translation"), glm::vec3(-1, 2, 0));
        QCOMPARE(EvaluatedScene(*document).flat().items.size(), 5U);
    }

    void aBakedCopyStandsForItsOriginal()
    {
        const auto document =
            documentOf(xmlFile("<Transform DEF='Pair'>" + twoBoxes +
                                   "</Transform><Transform translation='0 0 5'><Transform USE='Pair'/></Transform>",
                               "3.3"));
        const Box before = boundsOf(*document);
        bakeInto(*document, {.ground = true, .occlusion = true});
        EvaluatedScene scene(*document);
        const FlatScene& flat = scene.flat();
        QCOMPARE(flat.items.size(), 9U);
        for (std::uint32_t index = 0; index < 8; ++index) {
            const Path path = flat.pathOf(flat.items[index]);
            QVERIFY(path.node()->child("geometry")->is("Box"));
            QCOMPARE(flat.itemsAt(path), (std::vector{index / 2 * 2, index / 2 * 2 + 1}));
        }
        QVERIFY(glm::distance(scene.bounds().size(), before.size()) < 0.05F);
    }

    void raysMeetTheSceneAsItWasBeforeTheBake()
    {
        for (const BakeSettings& settings : {BakeSettings{true, true, false}, BakeSettings{true, false, true}}) {
            for (const char* version : {"4.0", "3.3"}) {
                const auto document = bakedBoxes(settings, version);
                EvaluatedScene scene(*document);
                const SceneSnapshot snapshot = snapshotOf(scene, {});
                QVERIFY(snapshot.hasBakedGround);
                QCOMPARE(snapshot.items.size(), 2U);
                QCOMPARE(snapshot.items[0].material->shading, Shading::Phong);
                QVERIFY(snapshot.items[0].material->stages.empty());
            }
        }
    }

    void saysWhatIsLeftOut()
    {
        const Folder folder;
        const QByteArray box = "Shape { appearance Appearance { material Material {} } geometry Box {} }";
        folder.write("other.x3dv", classicFile(box));
        const auto document = opened(folder.write(
            "scene.x3dv",
            classicFile("PROTO Crate [] { " + box + " }\n" + box +
                        " Crate {} DEF Far Inline { url \"other.x3dv\" }\n"
                        "DEF Door Transform { children " +
                        box +
                        " } DEF Swing OrientationInterpolator {}\n"
                        "DEF Gold Shape { appearance Appearance { material PhysicalMaterial {} } geometry Box {} }\n"
                        "ROUTE Swing.value_changed TO Door.rotation")));
        const auto leftOut = [&](const BakeSettings& settings) {
            QStringList messages;
            for (const LeftOut& group : bakeInto(*document, settings).leftOut)
                messages << QString::fromStdString(group.message());
            return messages;
        };
        const QStringList all = leftOut({.light = true});
        QCOMPARE(all.size(), 4);
        QCOMPARE(all[0], "shapes in a prototype cast shadows, but get none: Crate");
        QCOMPARE(all[1], "shapes in an Inline cast shadows, but get none: Far");
        QCOMPARE(all[2], "shapes that move are left out: Door");
        QVERIFY(all[3].startsWith("full light is for matt surfaces") && all[3].endsWith("Gold"));

        unpackInstance(*document, pathAt(*document, {1}).node());
        QCOMPARE(leftOut({.occlusion = true, .light = true, .includesAnimated = true}), QStringList{all[1]});
        QCOMPARE(problemsOf(*documentOf(savedBytes(*document), document->path())), "");
    }

    void onlyAnInstanceThatJustDrawsIsUnpacked()
    {
        const auto document = documentOf(classicFile(
            "PROTO Crate [ inputOutput SFColor tint 0 0 0 ] { Shape { appearance Appearance { material Material { "
            "diffuseColor IS tint } } geometry Box {} } }\n"
            "PROTO Fan [] { DEF T Transform {} DEF O OrientationInterpolator {} ROUTE O.value_changed TO T.rotation }\n"
            "DEF Red Crate { tint 1 0 0 } DEF Spinning Fan {}"));
        unpackInstance(*document, named(*document, "Red"));
        const Node& shape = *named(*document, "Red")->child("children");
        QCOMPARE(shape.child("appearance")->child("material")->vec3("diffuseColor"), glm::vec3(1, 0, 0));
        QCOMPARE(problemsOf(*documentOf(savedBytes(*document))), "");
        QVERIFY_THROWS_EXCEPTION(EditError, unpackInstance(*document, named(*document, "Spinning")));
    }

    void readsVersion1OfTheRecipe()
    {
        const auto withLines = [](const QByteArray& lines) {
            return documentOf(
                "#VRML V2.0 utf8\nSwitch { whichChoice 1 choice [ DEF Vase Shape { geometry Box {} } Shape {} "
                "WorldInfo { info \"patina:baked\" } ] }\nWorldInfo { info [\"patina:bake\" " +
                lines + "] }\n");
        };
        const auto document = withLines(R"("version=1" "ground=true" "light=true" "animated=true" "solidWalls=true" )"
                                        R"("distance=2.5" "size=512" "groundUnder=Vase" "colour=7" "scene=1")");
        const BakeRecipe recipe = BakeRecipe::of(*document->content()).value_or(BakeRecipe());
        QVERIFY(recipe.settings ==
                (BakeSettings{true, false, true, 2.5F, 512, true, true, {named(*document, "Vase")}}));
        QCOMPARE(recipe.faults.size(), 1U);
        QCOMPARE(bakeStateOf(*document), BakeState::OutOfDate);
        removeBake(*document);
        QCOMPARE(savedBytes(*document), "#VRML V2.0 utf8\nDEF Vase Shape { geometry Box {} }\n");

        const auto later = withLines("\"version=2\"");
        QCOMPARE(bakeStateOf(*later), BakeState::TooNew);
        QVERIFY_THROWS_EXCEPTION(EditError, removeBake(*later));
    }

    /// If this fails, a change has marked all users' bakes as out of date, or the sample needs to be baked again.
    void theSamplesBakeIsUpToDate()
    {
        QCOMPARE(bakeStateOf(*opened(PATINA_SOURCE "/resources/samples/courtyard.x3d")), BakeState::Current);
    }

    void aPageForX3domKeepsTheFaintRimOfAShadow()
    {
        const auto document =
            documentOf("<!DOCTYPE html><script src='x3dom.js'></script><x3d><scene><shape><appearance>"
                       "<material></material></appearance><box></box></shape></scene></x3d>",
                       "page.html");
        const QString problems = problemsOf(*document);
        bakeInto(*document, {.ground = true, .occlusion = true});
        const QByteArray page = savedBytes(*document).toLower();
        QCOMPARE(page.count("alphaclipthreshold"), 2);
        QVERIFY(!page.contains("occlusiontexture"));
        QCOMPARE(problemsOf(*documentOf(savedBytes(*document), "page.html")), problems);
    }
};

PATINA_TEST(bake_edits_test, BakeEditsTest, QCoreApplication)
#include "bake_edits_test.moc"
