#include "tests/support/random_scenes.h"
#include "tests/support/window.h"
#include "ui/panels/outline/outline_model.h"
#include "ui/shell/scene_files.h"

#include <QAbstractItemModelTester>
#include <QClipboard>
#include <QLineEdit>
#include <QListWidget>
#include <QMimeData>
#include <QTest>
#include <QTreeView>

using namespace patina;
using namespace patina::test;

namespace {

const QByteArray family = classicFile(R"(
DEF A Group { children [ DEF B Group { children DEF Thing Shape { geometry Box {} } } DEF Mist Fog {} ] }
DEF C Group { children USE Thing })");

/// The rows as text, with those below a row in brackets.
QString rowsOf(const QAbstractItemModel& model, const QModelIndex& parent = {})
{
    QStringList rows;
    for (int i = 0; i < model.rowCount(parent); ++i) {
        const QModelIndex index = model.index(i, 0, parent);
        rows << index.data().toString() + (model.hasChildren(index) ? '[' + rowsOf(model, index) + ']' : "");
    }
    return rows.join(' ');
}

} // namespace

class OutlineTest : public QObject {
    Q_OBJECT

    std::unique_ptr<Window> m_window;
    QTreeView* m_tree = nullptr;
    OutlineModel* m_model = nullptr;

    QModelIndex indexOf(const std::string& name) { return m_model->indexOf(pathTo(m_window->document(), name)); }

    void clickRow(const std::string& name, Qt::KeyboardModifiers modifiers = {})
    {
        m_tree->scrollTo(indexOf(name));
        QTest::mouseClick(m_tree->viewport(), Qt::LeftButton, modifiers, m_tree->visualRect(indexOf(name)).center());
    }

    bool drop(const std::string& name, const QModelIndex& parent, int row)
    {
        const std::unique_ptr<QMimeData> data(m_model->mimeData({indexOf(name)}));
        return m_model->dropMimeData(data.get(), Qt::MoveAction, row, 0, parent);
    }

private slots:
    void init()
    {
        m_window = std::make_unique<Window>(family, "scene.x3dv");
        m_tree = &showing<QTreeView>(showing<QWidget>(m_window->main(), "Outline"));
        m_model = qobject_cast<OutlineModel*>(m_tree->model());
        new QAbstractItemModelTester(m_model, QAbstractItemModelTester::FailureReportingMode::QtTest, m_model);
    }

    void cleanup() { m_window.reset(); }

    void showsTheSceneWithUseCounts()
    {
        QCOMPARE(rowsOf(*m_model), "A[B[Thing[Box]] Mist] C[Thing[Box]]");
        QCOMPARE(indexOf("Thing").data(OutlineModel::UseCountRole), 2);
    }

    void followsRandomEditsAndTheirUndoing()
    {
        RandomEditor editor(7);
        for (int i = 0; i < 120; ++i) {
            editor.edit(m_window->document());
            QCOMPARE(rowsOf(*m_model), rowsOf(OutlineModel(m_window->main().currentWorkspace())));
        }
        m_window->document().history().setIndex(0);
        QCOMPARE(rowsOf(*m_model), "A[B[Thing[Box]] Mist] C[Thing[Box]]");
    }

    void filtersAsOneTypes()
    {
        QTest::keyClicks(&showing<QLineEdit>(*m_tree->parentWidget()), "fog");
        QCOMPARE(rowsOf(*m_model), "A[Mist]");
        QVERIFY(m_tree->isExpanded(indexOf("A")));
    }

    void selectionGoesBothWays()
    {
        clickRow("Mist");
        clickRow("C", Qt::ControlModifier);
        QCOMPARE(m_window->workspace().selection().size(), 2);
        m_window->select({"Thing"});
        QCOMPARE(m_tree->selectionModel()->selectedIndexes(), QModelIndexList{indexOf("Thing")});
    }

    void addOffersOnlyWhatIsAllowed()
    {
        clickRow("Thing");
        m_window->trigger("addNode");
        const auto& list = showing<QListWidget>(*QApplication::activePopupWidget());
        QVERIFY(list.findItems("Transform", Qt::MatchExactly).isEmpty());
        choose("sph");
        QCOMPARE(rowsOf(*m_model), "A[B[Thing[Sphere]] Mist] C[Thing[Sphere]]");
    }

    void editsByKeyboard()
    {
        clickRow("Mist");
        m_window->press(Qt::Key_D, Qt::ControlModifier);
        m_window->press(Qt::Key_F2);
        typeInto(showing<QLineEdit>(*m_tree), "Haze");
        QTRY_COMPARE(rowsOf(*m_model), "A[B[Thing[Box]] Mist Haze] C[Thing[Box]]");

        m_window->press(Qt::Key_X, Qt::ControlModifier);
        VERIFY_CONTAINS(QApplication::clipboard()->text(), "<Fog DEF='Haze'/>");
        clickRow("C");
        m_window->press(Qt::Key_V, Qt::ControlModifier);
        clickRow("B");
        m_window->press(Qt::Key_C, Qt::ControlModifier);
        m_window->press(Qt::Key_V, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(rowsOf(*m_model), "A[B[Thing[Box]] B[Thing[Box]] Mist] C[Thing[Box] Haze]");
        m_window->trigger("makeUnique");
        clickRow("B");
        m_window->press(Qt::Key_Delete);
        QCOMPARE(rowsOf(*m_model), "A[B_2[Thing_2[Box]] Mist] C[Thing[Box] Haze]");
        QCOMPARE(problemsOf(*documentOf(savedBytes(m_window->document()))), "");
    }

    void anInlineIsShownReadOnlyUntilItIsEmbedded()
    {
        m_window->folder().write("part.x3dv", classicFile("DEF Part Shape { geometry Box {} }"));
        m_window->main().files().open(m_window->folder().write("whole.x3dv", classicFile("DEF I Inline {}")));
        setText(m_window->document(), "I", "url", "part.x3dv");
        QCOMPARE(rowsOf(*m_model), "I[Part[Box]]");
        QVERIFY(!m_model->index(0, 0, indexOf("I"))
                     .flags()
                     .testAnyFlags(Qt::ItemIsEditable | Qt::ItemIsDragEnabled | Qt::ItemIsDropEnabled));

        clickRow("I");
        m_window->clickButton("Embed");
        QVERIFY(indexOf("Part").flags().testFlag(Qt::ItemIsEditable));
        m_window->document().history().undo();
        clickRow("I");
        answering(QMessageBox::Discard, [&] { m_window->clickButton("Open this file"); });
        QCOMPARE(rowsOf(*m_model), "Part[Box]");
    }

    void dropsMoveNodesWhereTheyMayGo()
    {
        QVERIFY(!drop("A", indexOf("B"), -1));
        QVERIFY(!drop("Mist", indexOf("Thing"), -1));
        QVERIFY(drop("Mist", indexOf("A"), 0));
        QVERIFY(drop("A", {}, 2));
        QVERIFY(drop("B", indexOf("C"), -1));
        QCOMPARE(rowsOf(*m_model), "C[Thing[Box] B[Thing[Box]]] A[Mist]");
        QCOMPARE(m_tree->selectionModel()->selectedIndexes(), QModelIndexList{indexOf("B")});
    }
};

PATINA_TEST(outline_test, OutlineTest, QApplication)
#include "outline_test.moc"
