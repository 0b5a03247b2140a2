#include "core/base/resource.h"
#include "core/edit/field_edits.h"
#include "core/exchange/saving/saving.h"
#include "core/scene/graph.h"
#include "tests/support/random_scenes.h"
#include "tests/support/window.h"
#include "ui/panels/source/source_view.h"
#include "ui/shell/scene_files.h"
#include "ui/viewport/viewport.h"

#include <QAbstractButton>
#include <QAbstractItemView>
#include <QDialog>
#include <QLineEdit>
#include <QMenu>
#include <QMenuBar>
#include <QMessageBox>
#include <QPointer>
#include <QRegularExpression>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

/// Uses the window at random, as only a user could: through what is showing and enabled.
class Monkey {
public:
    Monkey(Window& window, unsigned seed) : m_window(window), m_random(seed), m_editor(seed)
    {
        // Whatever waits for an answer is dismissed, and unsaved work is given up.
        m_dismisser.callOnTimeout([] {
            QWidget* modal = QApplication::activeModalWidget();
            const auto* question = qobject_cast<QMessageBox*>(modal);
            if (question && question->button(QMessageBox::Discard))
                question->button(QMessageBox::Discard)->click();
            else if (modal && !modal->inherits("QProgressDialog"))
                modal->close();
            else if (auto* menu = qobject_cast<QMenu*>(QApplication::activePopupWidget()))
                menu->close();
        });
        m_dismisser.start(20);
    }

    void act()
    {
        const std::size_t choice = below(100);
        if (choice < 16)
            selectAnyNode();
        else if (choice < 38)
            runAnyCommand();
        else if (choice < 54)
            clickAnyButton();
        else if (choice < 72)
            dragAnywhere();
        else if (choice < 77)
            typeAnywhere();
        else if (choice < 82)
            typeInSource();
        else if (choice < 89)
            m_editor.edit(m_window.document());
        else if (choice < 97)
            m_window.trigger(
                std::array{"undo", "undo", "redo", "play", "copy", "paste", "delete", "nextTab"}.at(below(8)));
        else
            m_window.main().files().open(m_window.folder().path(below(2) == 0 ? "scene.x3d" : "events.x3dv"));
        answerPopups();
        QCoreApplication::sendPostedEvents(nullptr, QEvent::DeferredDelete);
        QCoreApplication::processEvents();
    }

private:
    std::size_t below(std::size_t count) { return m_random() % count; }

    template <typename Widget> Widget* anyShowing()
    {
        QList<Widget*> widgets = m_window.main().findChildren<Widget*>();
        widgets.removeIf([](const Widget* widget) {
            return !widget->isVisible() || !widget->isEnabled() || widget->size().isEmpty();
        });
        return widgets.isEmpty() ? nullptr : widgets[static_cast<qsizetype>(below(widgets.size()))];
    }

    QPoint pointIn(const QWidget& widget)
    {
        return {static_cast<int>(below(widget.width())), static_cast<int>(below(widget.height()))};
    }

    void selectAnyNode()
    {
        const NodePtr content = m_window.document().content();
        std::vector<const Node*> nodes;
        visitNodes(*content, [&](const Node& node) { return nodes.emplace_back(&node) != nullptr; });
        std::vector<Path> paths = below(4) == 0 ? m_window.workspace().selection() : std::vector<Path>();
        if (const Path path = Path::find(content, *nodes[below(nodes.size())]); std::ranges::count(paths, path) == 0)
            paths.push_back(path);
        m_window.workspace().select(paths);
    }

    void runAnyCommand()
    {
        QList<QAction*> actions;
        for (const QMenu* menu : m_window.main().menuBar()->findChildren<QMenu*>())
            actions += menu->actions();
        const QStringList spared{"quit", "manual", "controls", "view/lightTheme"};
        actions.removeIf([&](const QAction* action) {
            return !action->isEnabled() || action->menu() || action->text().endsWith(u'…') ||
                   spared.contains(action->objectName());
        });
        actions[static_cast<qsizetype>(below(actions.size()))]->trigger();
    }

    void clickAnyButton()
    {
        if (auto* button = anyShowing<QAbstractButton>(); button && !button->toolTip().startsWith("Close this panel"))
            QTest::mouseClick(button, Qt::LeftButton);
    }

    void dragAnywhere()
    {
        const QPointer<QWidget> widget = below(3) == 0 ? &m_window.viewport() : anyShowing<QWidget>();
        // A drag out of a list would wait for the real mouse.
        const bool isList = qobject_cast<QAbstractItemView*>(widget->parentWidget()) != nullptr;
        if (widget->isWindow() || qobject_cast<QAbstractButton*>(widget) || widget->inherits("QMenuBar") ||
            widget->inherits("QDockWidget") || widget->inherits("QMainWindowTabBar"))
            return;
        const QPoint from = pointIn(*widget);
        const QPoint to = isList ? from : pointIn(*widget);
        QTest::mousePress(widget, Qt::LeftButton, {}, from);
        for (const QPoint point : {(from + to) / 2, to}) {
            if (widget && !isList)
                dragTo(*widget, point);
        }
        if (below(8) == 0)
            m_window.trigger("undo");
        if (widget)
            QTest::mouseRelease(widget, Qt::LeftButton, {}, to);
    }

    void typeAnywhere()
    {
        const QStringList texts{"0", "1", "0,5", "-3", "1e30", "", "red", "#12ab9f", "a b", "<&\">", "Name"};
        if (auto* edit = anyShowing<QLineEdit>())
            typeInto(*edit, texts[static_cast<qsizetype>(below(texts.size()))]);
    }

    void typeInSource()
    {
        if (!anyShowing<SourceView>())
            m_window.trigger("source");
        auto* view = anyShowing<SourceView>();
        if (!view)
            return;
        view->setFocus();
        view->showPosition(static_cast<int>(below(view->document()->characterCount())));
        QTest::keyClick(
            view, std::array{Qt::Key_Down, Qt::Key_Return, Qt::Key_Space, Qt::Key_2, Qt::Key_A, Qt::Key_Backspace}.at(
                      below(6)));
        // Broken text refuses all other edits, so it is mostly taken back.
        enterTypedText();
        if (m_window.document().scene().fault && below(5) > 0)
            m_window.trigger("undo");
    }

    void answerPopups()
    {
        for (int depth = 0; QWidget* popup = QApplication::activePopupWidget(); ++depth) {
            const QPointer<QWidget> target = popup->focusWidget() ? popup->focusWidget() : popup;
            const bool chooses =
                depth < 2 && !qobject_cast<QMenu*>(popup) && target->accessibleName() != "Find a command";
            for (std::size_t steps = below(6); chooses && steps > 0; --steps)
                QTest::keyClick(target, Qt::Key_Down);
            if (chooses)
                QTest::keyClick(target, Qt::Key_Return);
            else
                popup->close();
        }
    }

    Window& m_window;
    std::mt19937 m_random;
    RandomEditor m_editor;
    QTimer m_dismisser;
};

} // namespace

/// PATINA_ACTIONS and PATINA_SEED choose a longer run, or another.
class MonkeyTest : public QObject {
    Q_OBJECT

private slots:
    void whateverIsDoneTheSceneSavesAndReloads()
    {
        Window window(QByteArray::fromStdString(readResource("samples/courtyard.x3d")));
        QFile::copy(PATINA_SOURCE "/tests/fuzz/seeds/events.x3dv", window.folder().path("events.x3dv"));
        Monkey monkey(window, qEnvironmentVariableIntValue("PATINA_SEED"));
        const int actions =
            qEnvironmentVariableIsSet("PATINA_ACTIONS") ? qEnvironmentVariableIntValue("PATINA_ACTIONS") : 300;
        // Qt warns of a bare system's missing folders too.
        if (qEnvironmentVariableIsSet("PATINA_ACTIONS"))
            QTest::failOnWarning(QRegularExpression("^(?!QStandardPaths)"));
        for (int done = 1; done <= actions; ++done) {
            monkey.act();
            if (done % 50 != 0)
                continue;
            const Document& document = window.document();
            if (const auto* view = window.main().findChild<SourceView*>(); !view->text().isEmpty()) {
                enterTypedText();
                QTRY_COMPARE(view->text(), savedText(document));
            }
            if (document.scene().fault)
                continue;
            const EncodedScene saved = encodeScene(document.scene(), {document.scene().encoding});
            // What the encoding cannot hold may be lost, as long as the save says so.
            if (std::ranges::count(saved.losses, ProblemCode::LostInEncoding, &Problem::code) > 0)
                continue;
            // As lists, so that a failure shows the line that differs.
            const QStringList reloaded = describe(documentOf(saved.bytes())->scene(), false).split('\n');
            const QStringList open = describe(document.scene(), false).split('\n');
            const qsizetype same = std::ranges::mismatch(reloaded, open).in1 - reloaded.begin();
            const qsizetype from = std::max<qsizetype>(same - 3, 0);
            QCOMPARE(reloaded.mid(from, 7).join('|'), open.mid(from, 7).join('|'));
        }
    }
};

PATINA_TEST(monkey_test, MonkeyTest, QApplication)
#include "monkey_test.moc"
