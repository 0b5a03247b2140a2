#include "core/base/files.h"
#include "core/base/translation.h"
#include "core/schema/schema.h"
#include "core/viewers/page_viewer.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

std::unique_ptr<Document> pageWith(const QByteArray& element, const QByteArray& nodes)
{
    const QByteArray scene = "<x3d><scene>" + nodes + "</scene></x3d>";
    return documentOf("<html><body>" + (element.isEmpty() ? scene : '<' + element + '>' + scene + "</" + element + '>'),
                      "page.html");
}

} // namespace

class ViewerTableTest : public QObject {
    Q_OBJECT

private slots:
    void theManualShowsEveryRow()
    {
        const QString manual = readBytes(QString(PATINA_SOURCE) + "/docs/viewers.md");
        const QStringList words{"No", "Differs", "Yes"};
        for (std::size_t index = 0; index < featureRows().size(); ++index) {
            const FeatureRow& row = featureRows()[index];
            QCOMPARE(static_cast<std::size_t>(row.feature), index);
            QString line = "| " + toQt(row.name);
            for (const Support support : row.support)
                line += " | " + words[static_cast<int>(support)];
            QVERIFY2(manual.contains(line + " |\n"), qPrintable(line));
        }
    }

    void theColumnOfVrml97AgreesWithTheNodeTable()
    {
        for (const FeatureRow& row : featureRows()) {
            if (row.types.empty())
                continue;
            const bool isOldEnough = std::ranges::any_of(Schema::get().nodes(), [&](const TypePtr& type) {
                return type->is(row.types.front()) && type->since == vrml97 &&
                       (row.fields.empty() || type->field(row.fields.front())->since == vrml97);
            });
            QVERIFY2(draws(Viewer::Vrml97, row.feature) == isOldEnough, qPrintable(toQt(row.name)));
        }
    }

    void aPageIsOfferedOnlyWhatItsViewerDraws()
    {
        const NodePtr lines = Node::make("LineProperties");
        const auto offers = [&](const Document& document) {
            const Scene& scene = document.scene();
            return QList{mayUse(scene, *Schema::get().find("MultiTexture")),
                         isOnOffer(scene, *lines, lines->requiredField("linetype")),
                         isOnOffer(scene, *lines, lines->requiredField("linewidthScaleFactor")),
                         mayUse(scene, Feature::Scripts)};
        };
        QCOMPARE(offers(*pageWith("", "")), QList({false, false, true, false}));
        QCOMPARE(offers(*pageWith("x3d-canvas", "")), QList({true, true, true, false}));
        QCOMPARE(offers(*documentOf(xmlFile(""))), QList({true, true, true, true}));
    }

    void problemsSaysWhatX3domDoesNotDraw()
    {
        const QByteArray shape = "<shape><appearance><multitexture></multitexture><lineproperties linetype='2'>"
                                 "</lineproperties></appearance><box></box></shape>";
        const QString problems = problemsOf(*pageWith("", shape));
        VERIFY_CONTAINS(problems, "X3DOM does not draw MultiTexture");
        VERIFY_CONTAINS(problems, "X3DOM ignores LineProperties.linetype");
        QVERIFY(!problemsOf(*pageWith("x3d-canvas", shape)).contains("X3DOM"));
    }
};

PATINA_TEST(viewer_table_test, ViewerTableTest, QCoreApplication)
#include "viewer_table_test.moc"
