#include "shelf/shelf_model.h"
#include "support/window.h"
#include "viewport/viewport.h"

#include <QDir>
#include <QLineEdit>
#include <QListView>
#include <QTest>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray threeShapes()
{
    const QByteArray shape = "<Shape DEF='%'><Appearance><UnlitMaterial emissiveColor='$'/></Appearance><Box/></Shape>";
    const auto one = [&](const char* name, const char* color) {
        return QByteArray(shape).replace('%', name).replace('$', color);
    };
    return xmlFile(one("A", "1 0 0") + "<Transform translation='3 0 0'>" + one("B", "1 0 0") + one("C", "0 0 1") +
                   "</Transform><Viewpoint/>");
}

Node* materialIn(Document& document, const std::string& shape)
{
    return named(document, shape)->child("appearance")->child("material");
}

QListView& listIn(Window& window)
{
    return showing<QListView>(showing<QWidget>(window.main(), "Materials"));
}

void search(Window& window, const QString& text)
{
    QTest::keyClicks(&window.control("Find a material"), text);
    settle();
}

QPoint firstTile(QListView& list)
{
    return list.visualRect(list.model()->index(0, 0)).center();
}

void applyFirst(Window& window)
{
    QListView& list = listIn(window);
    QTest::mouseClick(list.viewport(), Qt::LeftButton, {}, firstTile(list));
    QTest::keyClick(&list, Qt::Key_Return);
}

} // namespace

class ShelfTest : public QObject {
    Q_OBJECT

private slots:
    void theLibraryIsValidAndDrawnLazily()
    {
        Window window(threeShapes());
        const auto& model = static_cast<const ShelfModel&>(*listIn(window).model());
        QVERIFY(model.rowCount() >= 60);
        QCOMPARE(problemsOf(*model.entryAt(model.index(0)).library), "");
        QTRY_VERIFY_WITH_TIMEOUT(model.hasThumbnail(model.index(0)), 30000);
        QVERIFY(!model.hasThumbnail(model.index(model.rowCount() - 1)));
    }

    void aDraggedMaterialChangesOneObject()
    {
        Window window(threeShapes());
        search(window, "brushed gold");
        const QAbstractItemModel& model = *listIn(window).model();
        QCOMPARE(model.rowCount(), 1);
        const std::unique_ptr<QMimeData> dragged(model.mimeData({model.index(0, 0)}));
        drop(window.viewport(), *dragged, window.viewport().rect().center());
        QCOMPARE(window.lastStep(), "Apply Brushed gold");
        const auto saved = window.saved();
        QVERIFY(materialIn(*saved, "A")->is("PhysicalMaterial"));
        QVERIFY(materialIn(*saved, "B")->is("UnlitMaterial"));
    }

    void hoveringTriesAMaterialOn()
    {
        Window window(threeShapes());
        window.select({"A"});
        search(window, "silver");
        QListView& list = listIn(window);
        dragTo(*list.viewport(), firstTile(list), Qt::NoButton);
        QVERIFY(window.colorAtCentre() != Qt::red);
        QEvent leave(QEvent::Leave);
        QCoreApplication::sendEvent(list.viewport(), &leave);
        QCOMPARE(window.colorAtCentre(), Qt::red);
        QVERIFY(!window.document().isModified());
        applyFirst(window);
        QVERIFY(materialIn(*window.saved(), "A")->is("PhysicalMaterial"));
    }

    void aPersonalMaterialIsAPlainFile()
    {
        Window window(threeShapes());
        window.select({"C"});
        typingIntoDialog("Deep <blue> & co", [&] { window.trigger("saveMaterial"); });
        const QFileInfoList files = QDir(ShelfModel::personalFolder()).entryInfoList(QDir::Files);
        QCOMPARE(files.size(), 1);
        QCOMPARE(problemsOf(*opened(files.front().filePath())), "");
        QCOMPARE(listIn(window).model()->index(0, 0).data().toString(), "Deep <blue> & co");
        window.select({"A"});
        applyFirst(window);
        QCOMPARE(materialIn(*window.saved(), "A")->vec3("emissiveColor"), glm::vec3(0, 0, 1));
    }

    void mergesAndSelectsUsers()
    {
        Window window(threeShapes());
        window.trigger("mergeMaterials");
        const auto saved = window.saved();
        QCOMPARE(materialIn(*saved, "A"), materialIn(*saved, "B"));
        QVERIFY(materialIn(*saved, "A") != materialIn(*saved, "C"));
        window.select({"A"});
        window.trigger("selectUsers");
        QCOMPARE(window.workspace().selection(),
                 (std::vector{pathTo(window.document(), "A"), pathTo(window.document(), "B")}));
        window.clickButton("In the scene");
        QTRY_COMPARE(listIn(window).model()->rowCount(), 2);
    }

    void copiesAndPastesAnAppearance()
    {
        Window window(threeShapes());
        window.select({"C"});
        window.press(Qt::Key_C, Qt::ControlModifier | Qt::AltModifier);
        window.select({"A"});
        window.press(Qt::Key_V, Qt::ControlModifier | Qt::AltModifier);
        QCOMPARE(window.colorAtCentre(), Qt::blue);
        QCOMPARE(materialIn(*window.saved(), "A")->vec3("emissiveColor"), glm::vec3(0, 0, 1));
    }
};

QTEST_MAIN(ShelfTest)
#include "shelf_test.moc"
