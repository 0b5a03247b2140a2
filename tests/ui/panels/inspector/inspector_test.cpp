#include "core/base/color.h"
#include "core/schema/schema.h"
#include "tests/support/window.h"
#include "ui/fields/color_picker.h"
#include "ui/fields/number_box.h"
#include "ui/shell/scene_files.h"

#include <QCheckBox>
#include <QComboBox>
#include <QLabel>
#include <QTableView>
#include <QTest>

#include <algorithm>
#include <map>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray twoMaterials = xmlFile(R"(
<Shape DEF='Left'><Appearance><Material DEF='A' shininess='0.5' diffuseColor='1 0 0'/></Appearance></Shape>
<Shape DEF='Right'><Appearance><Material DEF='B' shininess='0.7' diffuseColor='1 0 0'/></Appearance></Shape>
<Transform DEF='T' translation='1 2 3'/><Transform DEF='U' translation='4 2 6'/>)");

/// A place for a node of any of the two components, with % where it goes.
QByteArray surroundingsFor(const NodeType& type)
{
    if (type.is("X3DChildNode"))
        return "%";
    if (type.is("FogCoordinate"))
        return "<Shape><PointSet>%</PointSet></Shape>";
    return type.is("Appearance") ? "<Shape>%</Shape>" : "<Shape><Appearance>%</Appearance></Shape>";
}

void typeIntoTable(QWidget& row, const QStringList& cells)
{
    click(showing<QWidget>(row, "fold"));
    QCoreApplication::processEvents();
    auto& table = showing<QTableView>(row);
    if (table.model()->rowCount() == 0)
        click(showing<QWidget>(row, "add"));
    for (int column = 0; column < cells.size(); ++column) {
        table.setCurrentIndex(table.model()->index(0, column));
        QTest::keyClick(&table, Qt::Key_F2);
        typeInto(showing<QLineEdit>(table), cells[column]);
        QCoreApplication::processEvents();
    }
}

/// Works the field's control as a user would, and gives the value that it should then have.
Value operate(QWidget& row, const Node& node, const Field& field)
{
    if (field.isUrl()) {
        typeInto(showing<QLineEdit>(row), "a \"b\".png");
        return Value::ofString("a \"b\".png");
    }
    if (field.type.multi) {
        typeIntoTable(row, field.type.isColor() ? QStringList{"0.1", "0,2", "0.3"}
                                                : QStringList{field.quantity == Quantity::Angle ? "45" : "0.25"});
        return Value(field.type.isColor() ? Value::Reals{0.1, 0.2, 0.3}
                                          : Value::Reals{field.quantity == Quantity::Angle ? 0.785398 : 0.25});
    }
    if (field.type.isColor()) {
        typeInto(showing<QLineEdit>(row, "hex"), "#3366cc");
        const auto stored = [&](double shown) {
            return node.is("PhysicalMaterial") ? roundedTo(5, toLinear(shown)) : shown;
        };
        return Value(Value::Reals{stored(0.2), stored(0.4), stored(0.8)});
    }
    if (field.type.base == BaseType::Bool) {
        click(showing<QCheckBox>(row));
        return Value::ofBool(field.defaultValue == Value::ofBool(false));
    }
    if (!field.choices.empty()) {
        const bool isFirst = field.defaultValue.strings().front() == field.choices.front();
        QTest::keyClick(&showing<QComboBox>(row), isFirst ? Qt::Key_End : Qt::Key_Home);
        return Value::ofString(isFirst ? field.choices.back() : field.choices.front());
    }
    if (field.type.holdsStrings()) {
        const char* text = field.isWord ? "uv-2" : "<a> & 'b'";
        typeInto(showing<QLineEdit>(row), text);
        return Value::ofString(text);
    }
    const double number = field.bounds.contains(3) ? 3 : 0.375;
    for (std::size_t i = 0; i < field.type.width(); ++i)
        typeInto(showing<NumberBox>(row, {}, static_cast<int>(i)), QString::number(number));
    return field.type.holdsIntegers() ? Value::ofInteger(3) : Value(Value::Reals(field.type.width(), number));
}

} // namespace

class InspectorTest : public QObject {
    Q_OBJECT

private slots:
    void everyFieldOfShapeAndEnvironmentIsEditedAndSaved()
    {
        Window window(xmlFile(""));
        int nodeCount = 0;
        for (const TypePtr& type : Schema::get().nodes()) {
            if (type->component != "Shape" && type->component != "EnvironmentalEffects")
                continue;
            ++nodeCount;
            const QByteArray name = QByteArray::fromStdString(type->name);
            const QString path = window.folder().write(
                name + ".x3d", xmlFile(surroundingsFor(*type).replace("%", '<' + name + " DEF='n'/>")));
            QVERIFY(window.main().files().open(path));
            window.select({"n"});
            QCoreApplication::processEvents();
            const NodePtr node = named(window.document(), "n");

            std::map<const Field*, Value> values;
            std::map<const Field*, TypePtr> children;
            for (const FieldPtr& field : type->fields) {
                if (!field->isEditable())
                    continue;
                showing<QLineEdit>(showing<QWidget>(window.main(), "Inspector"), "search")
                    .setText(QString::fromStdString(field->name));
                // A search also shows rows of that name in unfolded nodes; the node's own is a child of its form.
                window.row(QString::fromStdString(field->name));
                QWidget& row = ownRow(window, *field);

                if (field->type.holdsNodes()) {
                    children[field.get()] = *std::ranges::find_if(Schema::get().nodes(),
                                                                  [&](const TypePtr& t) { return field->accepts(*t); });
                    click(showing<QWidget>(row, "slot"));
                    choose(QString::fromStdString(children[field.get()]->name));
                    click(showing<QWidget>(row, "fold"));
                } else {
                    values[field.get()] = operate(row, *node, *field);
                }
            }

            QVERIFY(window.main().files().save());
            const auto reloaded = opened(path);
            const NodePtr saved = named(*reloaded, "n");
            for (const auto& [field, value] : values)
                QVERIFY2(saved->value(*field) == value && value != field->defaultValue,
                         (type->name + '.' + field->name).c_str());
            for (const auto& [field, childType] : children)
                QVERIFY2(saved->child(field->id) && saved->child(field->id)->sharedType() == childType,
                         (type->name + '.' + field->name).c_str());
        }
        QCOMPARE(nodeCount, 15);
    }

    void everyNodeHasARowForEveryField()
    {
        QByteArray nodes;
        for (const TypePtr& type : Schema::get().nodes())
            nodes += type->is("ProtoInstance") ? "" : QString("DEF %1 %1 {}\n").arg(type->name.c_str()).toUtf8();
        Window window(classicFile(nodes));
        const auto& inspector = showing<QWidget>(window.main(), "Inspector");
        for (const NodePtr& node : window.document().content()->children("children")) {
            window.select({node->name()});
            QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
            inspector.findChild<QAbstractButton*>("more")->setChecked(true);
            for (const FieldPtr& field : node->type().fields)
                QVERIFY2(!field->isEditable() || inspector.findChild<QWidget*>(field->name.c_str()),
                         (node->name() + '.' + field->name).c_str());
        }
    }

    void takesACommaAndRefusesWhatIsOutOfRange()
    {
        Window window(twoMaterials);
        window.select({"A"});
        QWidget& row = window.row("shininess");
        typeInto(showing<NumberBox>(row), "0,25");
        QCOMPARE(named(window.document(), "A")->real("shininess"), 0.25F);
        typeInto(showing<NumberBox>(row), "7");
        QCOMPARE(showing<QLabel>(row, "refusal").text(), "7 is out of range: 0 to 1.");
        QCOMPARE(showing<NumberBox>(row).text(), "0.25");
        QCOMPARE(window.document().history().count(), 1);
    }

    void marksAChangedValueAndResetsIt()
    {
        Window window(twoMaterials);
        window.select({"A"});
        QVERIFY(!window.row("transparency").findChild<QWidget*>("reset")->isVisible());
        click(showing<QWidget>(window.row("shininess"), "reset"));
        QCOMPARE(savedBytes(window.document()), QByteArray(twoMaterials).replace(" shininess='0.5'", ""));
    }

    void escapeCancelsADrag()
    {
        Window window(twoMaterials);
        window.select({"A"});
        click(showing<QWidget>(window.row("diffuseColor"), "swatch"));
        for (QWidget* control : std::initializer_list<QWidget*>{&showing<NumberBox>(window.row("shininess")),
                                                                &showing<ColorPicker>(window.row("diffuseColor"))}) {
            QTest::mousePress(control, Qt::LeftButton, {}, {5, 5});
            dragTo(*control, {40, 15});
            QVERIFY(savedBytes(window.document()) != twoMaterials);
            QTest::keyClick(control, Qt::Key_Escape);
            dragTo(*control, {60, 15});
            QTest::mouseRelease(control, Qt::LeftButton, {}, {60, 15});
            QCOMPARE(savedBytes(window.document()), twoMaterials);
        }
        QCOMPARE(window.document().history().count(), 0);
    }

    void severalNodesShowWhatIsMixed()
    {
        Window window(twoMaterials);
        window.select({"Left", "Right"});
        QCOMPARE(showing<QLineEdit>(window.row("diffuseColor"), "hex").text(), "#ff0000");
        QCOMPARE(showing<NumberBox>(window.row("shininess")).placeholderText(), "mixed");
        typeInto(showing<NumberBox>(window.row("shininess")), "1");
        QCOMPARE(savedBytes(window.document()).count("shininess='1'"), 2);

        window.select({"T", "U"});
        QCOMPARE(showing<NumberBox>(window.row("translation"), {}, 1).text(), "2");
        typeInto(showing<NumberBox>(window.row("translation"), {}, 2), "9");
        QCOMPARE(named(window.document(), "U")->vec3("translation"), glm::vec3(4, 2, 9));
        click(window.control("Show the axis and angle that are stored in the file"));
        typeInto(showing<NumberBox>(window.row("rotation"), {}, 6), "90");
        QCOMPARE(named(window.document(), "T")->reals("rotation")[3], 1.570796);
    }

    void aSlotReusesAndClears()
    {
        Window window(twoMaterials);
        window.select({"Right"});
        click(showing<QWidget>(window.row("material"), "slot"));
        choose("Use A");
        QCOMPARE(window.document().useCount(*named(window.document(), "A")), 2);
        QCOMPARE(showing<NumberBox>(window.row("shininess")).text(), "0.5");
        click(showing<QWidget>(window.row("material"), "slot"));
        choose("Clear");
        QVERIFY(!named(window.document(), "Right")->child("appearance")->child("material"));
    }

    void aPrototypedMaterialUpdatesLive()
    {
        Window window(
            classicFile(R"(PROTO Glow [ inputOutput SFColor tint 1 0 0 ] { UnlitMaterial { emissiveColor IS tint } }
DEF Thing Shape { appearance Appearance { material Glow {} } geometry Box {} })"),
            "scene.x3dv");
        QCOMPARE(window.colorAtCentre(), Qt::red);
        window.select({"Thing"});
        typeInto(showing<QLineEdit>(window.row("tint"), "hex"), "00f");
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        VERIFY_CONTAINS(savedBytes(window.document()), "Glow { tint 0 0 1 }");
    }

private:
    static QWidget& ownRow(Window& window, const Field& field)
    {
        const auto depthOf = [](const QWidget* widget) {
            int depth = 0;
            for (; widget; widget = widget->parentWidget())
                ++depth;
            return depth;
        };
        auto rows = showing<QWidget>(window.main(), "Inspector").findChildren<QWidget*>(field.name.c_str());
        rows.removeIf([](const QWidget* row) { return !row->isVisible(); });
        return **std::ranges::min_element(rows, {}, depthOf);
    }
};

PATINA_TEST(inspector_test, InspectorTest, QApplication)
#include "inspector_test.moc"
