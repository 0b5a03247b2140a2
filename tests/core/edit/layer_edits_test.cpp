#include "core/check/checker.h"
#include "core/edit/material/layer_edits.h"
#include "core/edit/material/library.h"
#include "core/edit/material/mapping_edits.h"
#include "core/edit/material/material_kinds.h"
#include "core/edit/material/material_sharing.h"
#include "core/edit/structure/animation_edits.h"
#include "core/edit/version/version_edits.h"
#include "core/exchange/model_export.h"
#include "core/exchange/model_import.h"
#include "core/material/layers.h"
#include "core/material/patterns.h"
#include "core/scene/graph.h"
#include "tests/support/scenes.h"

#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray shapeWith(const QByteArray& material)
{
    return "DEF S Shape { geometry Box {} appearance Appearance { material DEF M " + material + " } }\n";
}

std::unique_ptr<Document> withLayers(const QByteArray& layers, const QByteArray& more = {})
{
    return documentOf(classicFile("COMPONENT X_ITE:1\n" +
                                  shapeWith("PhysicalMaterial { metallic 0 roughness 0 extensions [" + layers + "] }") +
                                  more));
}

const QByteArray greenGlass = "TransmissionMaterialExtension { transmission 1 } VolumeMaterialExtension { thickness 2 "
                              "attenuationDistance 2 attenuationColor 0.2 1 0.2 } ";

} // namespace

class LayerEditsTest : public QObject {
    Q_OBJECT

private slots:
    void eachLayerIsAddedAndRemovedWithoutATrace()
    {
        const QByteArray file =
            classicFile(shapeWith("PhysicalMaterial { metallic 0 roughness 0 emissiveColor 0.1 0 0 }"));
        for (const MaterialLayer& layer : materialLayers()) {
            const auto document = documentOf(file);
            addMaterialLayer(*document, {pathTo(*document, "S")}, layer, {});
            QVERIFY2(!layerIn(*named(*document, "M"), layer.type)->setFields().empty(), layer.label);
            QCOMPARE(document->history().count(), 1);
            for (const Encoding encoding : {Encoding::Xml, Encoding::Classic, Encoding::Json}) {
                const auto saved = documentOf(bytesIn(*document, encoding));
                QCOMPARE(describe(saved->scene()), describe(document->scene()));
                QVERIFY2(!problemsOf(*saved).contains("warning") && !problemsOf(*saved).contains("error"), layer.label);
            }
            VERIFY_CONTAINS(savedBytes(*document), "X_ITE");

            const MaterialLayer* first = materialLayerOf(named(*document, "M")->children("extensions").front()->kind());
            removeMaterialLayer(*document, {pathTo(*document, "S")}, *first);
            QCOMPARE(savedBytes(*document), file);
        }
    }

    void aNewLayerGetsWhatItNeedsToShow()
    {
        const auto document =
            documentOf(classicFile(shapeWith("Material { specularTexture PixelTexture {} transparency 0.5 }")));
        const QStringList lost = addMaterialLayer(*document, {pathTo(*document, "S")},
                                                  *materialLayerOf("DispersionMaterialExtension"), {40, 0.04F});
        QCOMPARE(lost, QStringList{"Specular map"});
        const NodePtr material = named(*document, "M");
        QCOMPARE(material->children("extensions").size(), 3);
        QCOMPARE(material->real("metallic") + material->real("transparency"), 0.F);
        QCOMPARE(material->real("roughness"), 0.1F);
        const Node& volume = *layerIn(*material, "VolumeMaterialExtension");
        QCOMPARE(volume.real("thickness"), 40.F);
        QCOMPARE(volume.real("attenuationDistance"), 0.04F);
    }

    void anotherKindSaysWhatIsLostAndImitatesGlass()
    {
        const auto document = withLayers(greenGlass + "DEF C ClearcoatMaterialExtension {}",
                                         "DEF T TimeSensor {} ROUTE T.fraction_changed TO C.clearcoat");
        QCOMPARE(changeMaterialKind(*document, {pathTo(*document, "S")}, "Material"),
                 (QStringList{"Glass", "Solid glass", "Clear coat"}));
        QVERIFY(named(*document, "M")->real("transparency") > 0.4F);
        QVERIFY(named(*document, "M")->vec3("diffuseColor").r < 0.5F);
        QCOMPARE(problemsOf(*document), "");
        QVERIFY(!savedBytes(*document).contains("X_ITE"));
    }

    void anOlderVersionSaysWhatIsLost()
    {
        const auto document = withLayers(greenGlass);
        QString told;
        for (const Problem& loss : changeVersion(*document, x3d33))
            told += QString::fromStdString(loss.text) + '\n';
        VERIFY_CONTAINS(told, "TransmissionMaterialExtension; transparency is used instead");
        VERIFY_CONTAINS(told, "VolumeMaterialExtension; it is left out");
        QVERIFY(named(*document, "M")->real("transparency") > 0.4F);
        QVERIFY(!savedBytes(*document).contains("X_ITE"));
    }

    void aUniqueMaterialHasLayersOfItsOwn()
    {
        const auto document = withLayers(greenGlass, "DEF Other Shape { appearance Appearance { material USE M } }");
        separateMaterials(*document, {pathTo(*document, "Other")});
        const Id volume = "VolumeMaterialExtension";
        const Node* own = layerInAppearance(named(*document, "Other")->child("appearance"), volume);
        QVERIFY(own != layerIn(*named(*document, "M"), volume));
        QCOMPARE(own->real("thickness"), 2.F);
    }

    void aLayersMapCanHaveCoordinatesOfItsOwn()
    {
        const auto document =
            withLayers("DEF C ClearcoatMaterialExtension { clearcoatTexture PixelTexture { image 1 1 1 9 } }");
        const NodePtr faces = Node::make("IndexedFaceSet");
        document->edit({}, [&] { setChild(*document, named(*document, "S"), "geometry", faces); });
        setText(*document, "C", "clearcoatTextureMapping", "lost");
        VERIFY_CONTAINS(problemsOf(*document), "no texture coordinates have the mapping \"lost\"");
        assignMapping(*document, {pathTo(*document, "C")}, "clearcoatTextureMapping", "coat");
        QVERIFY(mappingNamesFor(*document, {pathTo(*document, "C")}).contains("coat"));
        QVERIFY(!problemsOf(*document).contains("mapping"));
    }

    void aLayersFieldCanBeAnimated()
    {
        const auto document = withLayers("DEF C ClearcoatMaterialExtension {}");
        const Field& field = named(*document, "C")->requiredField("clearcoat");
        QVERIFY(canAnimate(document->scene(), *named(*document, "C"), field));
        animateField(*document, pathTo(*document, "C"), field);
        VERIFY_CONTAINS(savedBytes(*document), "TO C.");
        QCOMPARE(problemsOf(*document), "");
    }

    void problemsNameWhatDoesNothing()
    {
        VERIFY_CONTAINS(problemsOf(*withLayers("DispersionMaterialExtension {}")),
                        "does nothing without VolumeMaterialExtension");
        VERIFY_CONTAINS(problemsOf(*withLayers("IORMaterialExtension {} IORMaterialExtension {}")),
                        "this second one is not drawn");
        VERIFY_CONTAINS(problemsOf(*documentOf(classicFile(shapeWith("SpecularGlossinessMaterial {}")))),
                        "does not declare: X_ITE 1");

        const auto document = withLayers(greenGlass);
        QCOMPARE(differencesIn(*document, Viewer::Castle).size(), 1);
        const Problems problems = checkDocument(*document);
        QCOMPARE(problems.size(), 1);
        QVERIFY(problems.front().code == ProblemCode::UnlitGlass);
        problems.front().fix.value_or(Problem::Fix()).apply(*document);
        QCOMPARE(problemsOf(*document), "");
    }

    void layersGoThroughGltf()
    {
        const Folder folder;
        const auto document =
            withLayers(greenGlass + "AnisotropyMaterialExtension { anisotropyRotation 0.5 } SpecularMaterialExtension "
                                    "{ specularColor 1 0.5 0 specularStrength 4 } ClearcoatMaterialExtension { "
                                    "clearcoat 0.75 clearcoatRoughnessTexture PixelTexture { image 1 1 3 0xFF } }");
        writeExport(*document, planModel(*document, folder.path("glass.gltf")));
        const QJsonDocument model = QJsonDocument::fromJson(folder.read("glass.gltf"));
        const QJsonValue layers = model["materials"][0]["extensions"];
        QCOMPARE(model["extensionsUsed"].toArray().size(), 5);
        QCOMPARE(layers["KHR_materials_anisotropy"]["anisotropyRotation"].toDouble(), -0.5);
        QCOMPARE(layers["KHR_materials_specular"]["specularColorFactor"].toArray(), (QJsonArray{4, 2, 0}));

        const Scene scene = importModel(folder.path("glass.gltf"));
        std::map<std::string, const Node*> found;
        for (const Node* node : nodesInScope(scene.content()))
            found[node->type().name] = node;
        QCOMPARE(found.at("TransmissionMaterialExtension")->real("transmission"), 1.F);
        QCOMPARE(found.at("VolumeMaterialExtension")->vec3("attenuationColor"), glm::vec3(0.2, 1, 0.2));
        QCOMPARE(found.at("ClearcoatMaterialExtension")->real("clearcoat"), 0.75F);
        QVERIFY(found.at("ClearcoatMaterialExtension")->child("clearcoatRoughnessTexture"));
    }

    void theLibraryHasAnExampleOfEachLayer()
    {
        const std::shared_ptr<Document> library = readMaterialLibrary();
        QVERIFY(materialsInScene(library->content()).size() >= 100);
        for (const MaterialLayer& layer : materialLayers())
            QVERIFY2(layerIn(*named(*library, std::string(layer.example)), layer.type), layer.label);
    }

    void everyPatternTilesAndMakesItsMaps()
    {
        const std::shared_ptr<Document> library = readMaterialLibrary();
        int count = 0;
        for (const SceneMaterial& entry : materialsInScene(library->content())) {
            Node& appearance = *entry.appearance.node();
            if (!appearance.child("metadata"))
                continue;
            ++count;
            const char* name = entry.material->name().c_str();
            const Pattern pattern = patternNamed(appearance.child("metadata")->string("value"));
            QVERIFY2(pattern, name);
            // Just inside one edge, against just past the opposite one. A pattern may have steps, so a few may differ.
            int seams = 0;
            for (int i = 0; i < 50; ++i) {
                const float along = (static_cast<float>(i) + 0.37F) / 50;
                for (const glm::vec2 step : {glm::vec2(1, 0), glm::vec2(0, 1)}) {
                    const glm::vec2 at = 0.004F * step + along * (1.F - step);
                    seams += std::abs(pattern(at).shade - pattern(at + step).shade) > 0.02F ? 1 : 0;
                }
            }
            QVERIFY2(seams <= 2, name);

            generateMaps(appearance, 16);
            QVERIFY(!appearance.child("metadata"));
            for (const Id map : {Id("baseTexture"), Id("normalTexture"), Id("metallicRoughnessTexture")})
                QCOMPARE(library->expansion().assets().image(*entry.material->child(map), "url").content->size.width(),
                         16);
        }
        QVERIFY(count >= 30);
    }
};

PATINA_TEST(layer_edits_test, LayerEditsTest, QCoreApplication)
#include "layer_edits_test.moc"
