#include "core/material/surface.h"
#include "core/schema/schema.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace patina;

namespace {

const MaterialKind& kindNamed(Id type)
{
    return *materialKindOf(*Schema::get().find(type));
}

} // namespace

class MaterialTableTest : public QObject {
    Q_OBJECT

private slots:
    void hasARowForEachFieldOfEachMaterial()
    {
        for (const TypePtr& type : Schema::get().nodes()) {
            const MaterialPart* kind = materialPartOf(*type);
            const bool isDrawnLayer =
                type->is("X3DMaterialExtensionNode") && !type->is("VolumeScatterMaterialExtension");
            QCOMPARE(kind != nullptr, type->is("X3DMaterialNode") || isDrawnLayer);
            if (!kind)
                continue;
            for (const FieldPtr& field : type->fields) {
                const bool isOfAnyNode = Schema::get().find("WorldInfo")->field(field->id) != nullptr;
                const bool hasRow = kind->parameterOf(field->id) || kind->slotOf(field->id);
                QVERIFY2(hasRow || isOfAnyNode || field->is("separateBackColor") || field->is("extensions"),
                         field->name.c_str());
            }
        }
    }

    void namesOnlyFieldsThatTheNodeHas()
    {
        std::vector<MaterialPart> parts(materialKinds().begin(), materialKinds().end());
        parts.insert(parts.end(), materialLayers().begin(), materialLayers().end());
        for (const MaterialPart& kind : parts) {
            const NodeType& type = *Schema::get().find(kind.type);
            for (const MaterialParameter& parameter : kind.parameters)
                QVERIFY2(type.field(parameter.field) && !type.field(parameter.field)->type.holdsNodes(), kind.label);
            for (const TextureSlot& slot : kind.textures) {
                QVERIFY2(type.field(slot.field) && type.field(slot.mapping), slot.label);
                QVERIFY2(type.field(slot.field)->accepts(*Schema::get().find("ImageTexture")), slot.label);
                QCOMPARE(slot.channels.empty(), slot.use != TextureSlot::Use::Multiply);
                for (const TextureSlot::Channels& channels : slot.channels)
                    QVERIFY2(kind.parameterOf(channels.parameter), slot.label);
            }
        }
    }

    void saysWhatStandsForAFieldInAnotherKind()
    {
        const MaterialKind& phong = kindNamed("Material");
        const MaterialKind& physical = kindNamed("PhysicalMaterial");
        const MaterialKind& unlit = kindNamed("UnlitMaterial");
        QVERIFY(phong.counterpartIn(physical, "diffuseColor") == Id("baseColor"));
        QVERIFY(phong.counterpartIn(physical, "diffuseTextureMapping") == Id("baseTextureMapping"));
        QVERIFY(physical.counterpartIn(phong, "normalTexture") == Id("normalTexture"));
        QVERIFY(unlit.counterpartIn(phong, "emissiveTexture") == Id("diffuseTexture"));
        QVERIFY(!phong.counterpartIn(unlit, "emissiveTexture"));
        QVERIFY(!physical.counterpartIn(phong, "metallic"));
    }

    void aSurfaceHoldsOneSidesValues()
    {
        const NodePtr material = Node::make("TwoSidedMaterial");
        material->set("shininess", Value::ofReal(0.25));
        material->set("backShininess", Value::ofReal(0.75));
        material->set("backTransparency", Value::ofReal(0.25));
        const Surface front = Surface::of(*material, kindNamed("TwoSidedMaterial"));
        const Surface back = Surface::of(*material, kindNamed("TwoSidedMaterial"), true);
        QCOMPARE(front.real("shininess"), 0.25F);
        QCOMPARE(front.color.a, 1.F);
        QCOMPARE(back.real("shininess"), 0.75F);
        QCOMPARE(back.color.a, 0.75F);
    }
};

PATINA_TEST(material_table_test, MaterialTableTest, QCoreApplication)
#include "material_table_test.moc"
