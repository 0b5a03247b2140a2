#include "core/base/files.h"
#include "core/base/text.h"
#include "core/edit/field_edits.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"
#include "tests/support/pictures.h"
#include "tests/support/random_scenes.h"

#include <QTest>

#include <map>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray painted(const char* color)
{
    return square(QByteArray("material UnlitMaterial { emissiveColor ") + color + " }");
}

const QByteArray everything = R"(
PROTO Ball [ inputOutput SFColor tint 1 0 0 initializeOnly SFFloat size 1 ] {
  Shape { appearance Appearance { material Material { diffuseColor IS tint } } geometry Sphere { radius IS size } } }
Background { skyAngle 2 skyColor [0 0 1, 1 1 0] } Fog { visibilityRange 60 } NavigationInfo {}
DirectionalLight { shadows TRUE direction 1 -1 -1 } PointLight { location 0 3 3 }
Transform { translation -2 2 0 children [ Ball {} LocalFog { visibilityRange 30 } ] }
Transform { translation 2 2 0 rotation 1 1 0 1 children Switch { whichChoice 0 children Shape { geometry Box {} appearance Appearance {
  material PhysicalMaterial { normalTexture DEF Pixels PixelTexture { image 2 2 3 0xFF80FF 0x80FFFF 0x8080FF 0x0080FF } }
  texture USE Pixels textureTransform TextureTransform {} fillProperties FillProperties {} } } } }
Transform { translation -2 -2 0 children Shape { geometry Circle2D {} appearance Appearance { lineProperties LineProperties {} } } }
Shape { geometry Polypoint2D { point 2 -2 } appearance Appearance { material UnlitMaterial {} pointProperties PointProperties { pointSizeMaxValue 20 } } })";

} // namespace

class DrawListTest : public PictureTest {
    Q_OBJECT

private slots:
    void aLiveEditDrawsAsTheSavedFileDoes()
    {
        const auto document = documentOf(classicFile(everything));
        DrawList live(*document);
        const QImage first = draw(live);
        RandomEditor random(3);
        std::vector<NodePtr> nodes;
        visitNodes(*document->content(), [&](Node& node) {
            nodes.push_back(node.shared_from_this());
            return true;
        });
        int visibleEdits = 0;
        for (const NodePtr& node : nodes) {
            for (const Field* field : node->fields()) {
                if (!field->isEditable() || field->type.holdsNodes() || field->isUrl())
                    continue;
                const int before = document->history().index();
                assignField(*document, node, *field,
                            field->type == FieldType{BaseType::Bool} ? Value::ofBool(!node->flag(field->id))
                                                                     : random.valueFor(*field));
                const QImage edited = draw(live);
                const auto reloaded = documentOf(savedBytes(*document));
                DrawList fresh(*reloaded);
                QVERIFY2(edited == draw(fresh), (node->type().name + '.' + field->name).c_str());
                visibleEdits += edited != first ? 1 : 0;
                document->history().setIndex(before);
            }
        }
        QCOMPARE(draw(live), first);
        QVERIFY(visibleEdits > 50);
    }

    void aColourEditRebuildsNoMesh()
    {
        const auto document = documentOf(classicFile("DEF T Transform { children Shape { appearance Appearance { "
                                                     "material DEF M Material {} } geometry DEF S Sphere {} } }"));
        DrawList list(*document);
        const MeshPtr mesh = list.flat().items.at(0).drawnMesh();
        setText(*document, "M", "diffuseColor", "1 0 0");
        setText(*document, "T", "translation", "1 0 0");
        QCOMPARE(list.flat().items.at(0).drawnMesh(), mesh);
        setText(*document, "S", "radius", "2");
        QCOMPARE(list.bounds().high, glm::vec3(3, 2, 2));
    }

    void groupsChooseAndTurnTheirChildren()
    {
        const QByteArray two = "children [" + painted("1 0 0") + painted("0 1 0") + "] }";
        COMPARE_COLORS(colorAt(draw("Switch { " + two)), 0);
        COMPARE_COLORS(colorAt(draw("Switch { whichChoice 0 " + two)), 1, 0, 0);
        COMPARE_COLORS(colorAt(draw("LOD { range 11 " + two)), 1, 0, 0);
        COMPARE_COLORS(colorAt(draw("LOD { range 9 " + two)), 0, 1, 0);
        COMPARE_COLORS(
            colorAt(draw("Transform { rotation 0 1 0 2 children Billboard { children " + painted("1 0 0") + "} }"),
                    {3, 3, 0}),
            1, 0, 0);
        COMPARE_COLORS(colorAt(draw("Transform { rotation 1 0 0 2 children Billboard { axisOfRotation 0 0 0 children " +
                                    painted("1 0 0") + "} }"),
                               {3, 3, 0}),
                       1, 0, 0);
        for (const char* group : {"Anchor { children % }", "Collision { children % }", "StaticGroup { children % }",
                                  "CADAssembly { children CADPart { children CADFace { shape % } } }",
                                  "HAnimHumanoid { skeleton HAnimJoint { children HAnimSegment { children % } } }",
                                  "HAnimHumanoid { skin % }"})
            COMPARE_COLORS(colorAt(draw(QByteArray(group).replace("%", painted("1 0 0")))), 1, 0, 0);
    }

    void aClipPlaneCutsOnlyItsSiblings()
    {
        const QImage picture = draw("Transform { translation 1 0 1 children [ ClipPlane { plane 1 0 0 0 }" +
                                    painted("1 0 0") + "] }" + painted("0 1 0"));
        COMPARE_COLORS(colorAt(picture, {1.2, 0, 1}), 1, 0, 0);
        COMPARE_COLORS(colorAt(picture, {0.8, 0, 1}), 0, 1, 0);
    }

    void anOrthoViewpointHasNoPerspective()
    {
        const QImage picture = draw("OrthoViewpoint { position 0 0 900 fieldOfView [0 0 10 10] }" + painted("1 0 0"));
        COMPARE_COLORS(colorAt(picture, pointAt(63, 64)), 1, 0, 0);
        COMPARE_COLORS(colorAt(picture, pointAt(64, 64)), 0);
    }

    void depthFitsAMoleculeAndALandscape()
    {
        for (const char* size : {"1e-9", "1e7"}) {
            const QByteArray scene = "Viewpoint { position 0 0 1% } Transform { scale % % % children [ Transform { "
                                     "translation 0 0 0.01 children " +
                                     painted("1 0 0") + "}" + painted("0 1 0") + "] }";
            COMPARE_COLORS(colorAt(draw(QByteArray(scene)
                                            .replace("1%", QByteArray::number(10 * QByteArray(size).toDouble()))
                                            .replace("%", size))),
                           1, 0, 0);
        }
    }

    void anyBindableCanBeBound()
    {
        const auto document =
            documentOf(classicFile("Background { skyColor 1 0 0 } DEF Second Background { skyColor 0 1 0 }"));
        DrawList list(*document);
        list.bindings().bind(named(*document, "Second"));
        COMPARE_COLORS(colorAt(draw(list)), 0, 1, 0);
        QVERIFY(!document->isModified());
    }
};

PATINA_TEST(draw_list_test, DrawListTest, QGuiApplication)
#include "draw_list_test.moc"
