#include "tests/support/window.h"
#include "ui/viewport/viewport.h"

#include <QAccessible>
#include <QDockWidget>
#include <QTest>
#include <QToolBar>
#include <QToolButton>

#include <set>

using namespace patina;
using namespace patina::test;

namespace {

/// The showing controls that Tab reaches, and that a screen reader has no name for.
QString unnamedControls(const QWidget& window)
{
    QStringList found;
    for (QWidget* widget : window.findChildren<QWidget*>()) {
        if (!widget->isVisible() || (widget->focusPolicy() & Qt::TabFocus) == 0 || widget->focusProxy() ||
            widget->inherits("QTabBar"))
            continue;
        if (QAccessible::queryAccessibleInterface(widget)->text(QAccessible::Name).isEmpty())
            found << QString("%1 in %2")
                         .arg(widget->metaObject()->className(),
                              widget->parentWidget()->parentWidget()->metaObject()->className());
    }
    found.removeDuplicates();
    return found.join(", ");
}

} // namespace

class UsabilityTest : public QObject {
    Q_OBJECT

private slots:
    void anEmptySceneSaysWhatToDo()
    {
        Window window(xmlFile({}));
        window.clickButton("Add a box");
        VERIFY_CONTAINS(savedBytes(*window.saved()), "<Box");
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, window.clickButton("Add a box"));
    }

    void aNarrowToolbarGivesUpTextAndKeepsItsButtons()
    {
        Window window(xmlFile({}));
        const QToolBar& tools = showing<QToolBar>(window.main(), "Toolbar");
        const auto* last = qobject_cast<QToolButton*>(tools.widgetForAction(tools.actions().last()));
        window.main().resize(1080, 700);
        QTRY_COMPARE(last->toolButtonStyle(), Qt::ToolButtonIconOnly);
        QTRY_VERIFY(last->isVisible());
        window.main().resize(1500, 700);
        QTRY_COMPARE(last->toolButtonStyle(), Qt::ToolButtonTextBesideIcon);
        QTRY_VERIFY(last->isVisible());
    }

    void thePaletteRunsACommand()
    {
        Window window(xmlFile({}));
        window.press(Qt::Key_K, Qt::ControlModifier);
        choose("add spot");
        QVERIFY(window.saved()->content()->child("children")->is("SpotLight"));
    }

    void noShortcutIsTakenTwice()
    {
        Window window(xmlFile({}));
        std::set<QKeySequence> taken;
        for (const QAction* action : window.main().findChildren<QAction*>()) {
            for (const QKeySequence& keys : action->shortcuts())
                QVERIFY2(taken.insert(keys).second, qPrintable(keys.toString()));
        }
        QVERIFY(taken.contains(QKeySequence(QKeySequence::Save)));
    }

    void everyControlHasAName()
    {
        Window window(xmlFile(
            "<Transform DEF='Place'><Shape DEF='Thing'><Appearance><ImageTexture DEF='Map'/></Appearance>"
            "<Text DEF='Words' string='\"a\"'/></Shape></Transform><SpotLight DEF='Lamp'/><Background DEF='Sky'/>"));
        for (const char* name : {"Place", "Thing", "Map", "Words", "Lamp", "Sky"}) {
            window.select({name});
            settle();
            QCOMPARE(unnamedControls(window.main()), "");
        }
        window.trigger("environment");
        settle();
        QCOMPARE(unnamedControls(window.main()), "");
    }

    void theLayoutIsRememberedAndReset()
    {
        Window window(xmlFile({}));
        window.main().findChild<QDockWidget*>("Outline")->close();
        window.main().close();
        MainWindow next;
        next.show();
        QVERIFY(!next.findChild<QDockWidget*>("Outline")->isVisible());
        next.findChild<QAction*>("resetLayout")->trigger();
        QVERIFY(next.findChild<QDockWidget*>("Outline")->isVisible());
    }
};

PATINA_TEST(usability_test, UsabilityTest, QApplication)
#include "usability_test.moc"
