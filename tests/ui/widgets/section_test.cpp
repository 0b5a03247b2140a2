#include "ui/widgets/section.h"

#include "tests/support/window.h"

#include <QSettings>
#include <QTest>
#include <QToolButton>

using namespace patina;
using namespace patina::test;

namespace {

QToolButton& headingOf(const Section& section)
{
    return *section.findChild<QToolButton*>("heading");
}

bool startsOpen(const QString& id, const QString& title, bool opensAtFirst)
{
    return headingOf(Section(id, title, opensAtFirst, [](QVBoxLayout&) {})).isChecked();
}

} // namespace

class SectionTest : public QObject {
    Q_OBJECT

private slots:
    void theFoldIsKeptByIdInAnyLanguage()
    {
        const Window window(xmlFile({}));
        const Section section("maps", "Maps", false, [](QVBoxLayout&) {});
        headingOf(section).click();
        QVERIFY(startsOpen("maps", "Texturen", false));
        QVERIFY(!startsOpen("lines", "Maps", false));
    }

    void settingsOfFormat1AreRead()
    {
        const Window window(xmlFile({}));
        QSettings().setValue("sections/Back side", true);
        QSettings().setValue("sections/Colour", false);
        QVERIFY(startsOpen("backSide", "Rückseite", false));
        QVERIFY(!startsOpen("color", "Farbe", true));

        const Section section("color", "Farbe", true, [](QVBoxLayout&) {});
        headingOf(section).click();
        QVERIFY(startsOpen("color", "Farbe", false));
    }
};

PATINA_TEST(section_test, SectionTest, QApplication)
#include "section_test.moc"
