#include "core/base/text.h"
#include "core/schema/schema.h"
#include "core/schema/value_parser.h"
#include "core/schema/value_printer.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;

namespace {

template <std::size_t Size> struct Literal {
    constexpr Literal(const char (&name)[Size]) { std::ranges::copy(name, text.begin()); }
    std::array<char, Size> text{};
};

template <Literal Name>
concept CompilesAsId = requires { typename std::integral_constant<std::uint64_t, Id(Name.text.data())>; };

} // namespace

class SchemaTest : public QObject {
    Q_OBJECT

private slots:
    void hasEveryNodeAndFieldType()
    {
        QCOMPARE(Schema::get().nodes().size(), 280);
        QCOMPARE(FieldType::all().size(), 44);
        for (const FieldType type : FieldType::all())
            QVERIFY(FieldType::parse(type.name()) == type);
    }

    void isConsistent()
    {
        for (const TypePtr& type : Schema::get().nodes()) {
            QVERIFY2(type->is("X3DNode") && type->field("metadata") && type->level > 0, type->name.c_str());
            for (const FieldPtr& field : type->fields) {
                const std::string where = concat(type->name, '.', field->name);
                QVERIFY2(!field->isEditable() || field->objectionTo(field->defaultValue).empty(), where.c_str());
                for (const std::string& allowed : field->takes)
                    QVERIFY2(Schema::get().find(Id::of(allowed)), where.c_str());
            }
        }
    }

    void aMisspeltNameDoesNotCompile()
    {
        QVERIFY(CompilesAsId<"diffuseColor">);
        QVERIFY(CompilesAsId<"PhysicalMaterial">);
        QVERIFY(!CompilesAsId<"diffuseColour">);
        QVERIFY(!CompilesAsId<"physicalMaterial">);
    }

    void knowsWhatGoesWhere()
    {
        const auto takes = [](Id parent, Id field, Id child) {
            return Schema::get().find(parent)->field(field)->accepts(*Schema::get().find(child));
        };
        QVERIFY(takes("Appearance", "material", "PhysicalMaterial"));
        QVERIFY(takes("MultiTextureTransform", "textureTransform", "TextureTransform"));
        QVERIFY(takes("MultiTexture", "texture", "ComposedCubeMapTexture"));
        QVERIFY(!takes("Material", "diffuseTexture", "MultiTexture"));
        QVERIFY(!takes("Transform", "children", "Box"));
    }

    void readsNumbersAsPeopleWriteThem()
    {
        QVERIFY(parseValue(",.5, +1 ,1E-3,", {BaseType::Vec3f}).value == Value(Value::Reals{0.5, 1, 0.001}));
        QVERIFY(parseValue("0xFF +2 -1 3.0", {BaseType::Int32, true}).value == Value(Value::Integers{255, 2, -1, 3}));
        QVERIFY(parseValue("TRUE false", {BaseType::Bool, true}).value == Value(Value::Integers{1, 0}));
        QVERIFY(parseValue("a b.png", {BaseType::String, true}).value == Value::ofString("a b.png"));
        QVERIFY(parseValue("\"a\\\"b\", \"c\\\\d\" \"e\\f\"", {BaseType::String, true}).value ==
                Value(Value::Strings{"a\"b", "c\\d", "e\\f"}));
    }

    void namesWhatIsWrongWithAValue()
    {
        const auto fault = [](std::string_view text, FieldType type) {
            return QString::fromStdString(parseValue(text, type).fault);
        };
        VERIFY_CONTAINS(fault("0,5", {BaseType::Float}), "X3D needs decimal points");
        VERIFY_CONTAINS(fault("1 nan 2", {BaseType::Vec3f}), "\"nan\" is not a number");
        VERIFY_CONTAINS(fault("1 2 3 4", {BaseType::Vec3f, true}), "groups of 3");
        VERIFY_CONTAINS(fault("2 2 1 0xFF", {BaseType::Image}), "needs 4 pixels");
        VERIFY_CONTAINS(fault("1.5", {BaseType::Int32}), "whole number");
    }

    void writesNumbersInTheirShortestExactForm()
    {
        QCOMPARE(printValue(Value(Value::Reals{0.1, 100000, 1e-9, 1 / 3.0}), {BaseType::Vec4d}),
                 "0.1 100000 1e-09 0.3333333333333333");
        QCOMPARE(printValue(parseValue("1 1 4 0xFF0000FF", {BaseType::Image}).value, {BaseType::Image}),
                 "1 1 4 0xFF0000FF");
    }
};

PATINA_TEST(schema_test, SchemaTest, QCoreApplication)
#include "schema_test.moc"
