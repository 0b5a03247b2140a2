#include "core/material/layers.h"
#include "tests/support/window.h"
#include "ui/panels/library/shelf_model.h"
#include "ui/viewport/viewport.h"
#include "ui/workspace/thumbnailer.h"

#include <QComboBox>
#include <QDir>
#include <QLineEdit>
#include <QListView>
#include <QTest>
#include <QTreeView>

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
    QWidget& box = window.control("Find a material");
    QTest::keyClick(&box, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&box, text);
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
        QVERIFY(model.rowCount() >= 100);
        QCOMPARE(problemsOf(*model.entryAt(model.index(0)).library),
                 "note: X_ITE draws glass opaque in a scene with no EnvironmentLight\n");
        QTRY_VERIFY_WITH_TIMEOUT(model.hasThumbnail(model.index(0)), 30000);
        QVERIFY(!model.hasThumbnail(model.index(model.rowCount() - 1)));
    }

    void theCommonMaterialsComeFirst()
    {
        Window window(xmlFile({}));
        QStringList names;
        for (int row = 0; row < 9; ++row)
            names << listIn(window).model()->index(row, 0).data().toString();
        QCOMPARE(names.join(", "), "Polished gold, Black plastic, Brushed steel, White plastic, Chrome, Clear glass, "
                                   "Rubber, Oak, Brushed gold");
    }

    void aThumbnailIsKeptForTheNextRun()
    {
        const Window window(threeShapes());
        qputenv("XDG_CACHE_HOME", window.folder().path("cache").toLocal8Bit());
        const QByteArray scene = xmlFile("<Background skyColor='1 0 0'/>");
        const auto thumbnail = [&] {
            Thumbnailer thumbnailer;
            QImage made;
            connect(&thumbnailer, &Thumbnailer::ready, this,
                    [&](std::size_t /*key*/, const QImage& picture) { made = picture; });
            thumbnailer.request({1, scene, {}, {8, 8}, false, true});
            return QTest::qWaitFor([&] { return !made.isNull(); }, 30000) ? made.pixelColor(4, 4) : QColor();
        };
        QCOMPARE(thumbnail(), Qt::red);
        QCOMPARE(ThumbnailStore().find(scene, {8, 8}).pixelColor(4, 4), Qt::red);
        ThumbnailStore().keep(scene, plainImage(Qt::green, QImage::Format_RGB888, {8, 8}));
        QCOMPARE(thumbnail(), Qt::green);
    }

    void aCategoryNarrowsTheListAndASearchLooksEverywhere()
    {
        Window window(threeShapes());
        const QAbstractItemModel& model = *listIn(window).model();
        pickItem(static_cast<QComboBox&>(window.control("Category")), "Wood");
        QCOMPARE(model.index(0, 0).data().toString(), "Oak");
        QVERIFY(model.rowCount() < 20);
        search(window, "sheen red");
        QCOMPARE(model.index(0, 0).data().toString(), "Red velvet");
    }

    void generatedMapsAreSavedOnce()
    {
        Window window(threeShapes());
        search(window, "red brick");
        for (const char* shape : {"A", "C"}) {
            window.select({shape});
            applyFirst(window);
        }
        const auto saved = window.saved();
        QVERIFY(materialIn(*saved, "A")->child("normalTexture"));
        QCOMPARE(materialIn(*saved, "A")->child("normalTexture"), materialIn(*saved, "C")->child("normalTexture"));
        QCOMPARE(window.folder().read("scene.x3d").count("data:image/jpeg"), 3);
    }

    void solidGlassIsAsThickAsItsShape()
    {
        Window window(
            xmlFile("<Transform scale='0.01 0.01 0.01'><Shape DEF='A'><Box size='300 80 200'/></Shape></Transform>"));
        window.select({"A"});
        search(window, "bottle glass");
        applyFirst(window);
        const auto saved = window.saved();
        const Node& volume = *layerIn(*materialIn(*saved, "A"), "VolumeMaterialExtension");
        QCOMPARE(volume.real("thickness"), 40.F);
        QCOMPARE(volume.real("attenuationDistance"), 0.4F);
        VERIFY_CONTAINS(window.folder().read("scene.x3d"), "EnvironmentLight");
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

    void aMaterialDroppedOnTheOutlinePaintsAWholeGroup()
    {
        Window window(xmlFile("<Group><Shape DEF='A'><Box/></Shape><Shape DEF='B'><Cone/></Shape></Group>"
                              "<Shape DEF='C'><Sphere/></Shape>"));
        const QAbstractItemModel& model = *listIn(window).model();
        const std::unique_ptr<QMimeData> dragged(model.mimeData({model.index(0, 0)}));
        const auto& tree = static_cast<QTreeView&>(window.control("Outline"));
        drop(*tree.viewport(), *dragged, tree.visualRect(tree.model()->index(0, 0)).center());
        const auto saved = window.saved();
        QVERIFY(materialIn(*saved, "A")->is("PhysicalMaterial"));
        QCOMPARE(materialIn(*saved, "B"), materialIn(*saved, "A"));
        QVERIFY(!named(*saved, "C")->child("appearance"));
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

    void aVrml97FileGetsTheNearestPhongMaterial()
    {
        Window window(classicFile("DEF A Shape { geometry Box {} }", "2.0"), "part.wrl");
        window.select({"A"});
        search(window, "polished gold");
        applyFirst(window);
        const auto saved = window.saved();
        const glm::vec3 highlight = materialIn(*saved, "A")->vec3("specularColor");
        QCOMPARE(saved->scene().version(), vrml97);
        QVERIFY(highlight.r > highlight.g && highlight.g > highlight.b);

        window.clickButton("Raise to X3D 4 and use the original");
        QVERIFY(materialIn(window.document(), "A")->is("PhysicalMaterial"));
        QCOMPARE(window.document().scene().version(), x3d41);
        QCOMPARE(window.document().history().count(), 1);
    }

    void aProductShotBringsBackTheOriginalsOfStandIns()
    {
        Window window(classicFile("DEF A Shape { geometry Box {} } DEF B Shape { geometry Cone {} } "
                                  "DEF C Shape { geometry Sphere {} }",
                                  "2.0"),
                      "part.wrl");
        for (const auto& [shape, material] : {std::pair{"A", "polished gold"}, {"B", "oak"}, {"C", "chrome"}}) {
            window.select({shape});
            search(window, material);
            applyFirst(window);
        }
        setText(window.document(), "Chrome", "diffuseColor", "1 0 0");
        window.trigger("productShot");
        QVERIFY(materialIn(window.document(), "A")->is("PhysicalMaterial"));
        QVERIFY(materialIn(window.document(), "B")->is("PhysicalMaterial"));
        QCOMPARE(materialIn(window.document(), "C")->vec3("diffuseColor"), glm::vec3(1, 0, 0));
        window.document().history().undo();
        QVERIFY(materialIn(window.document(), "A")->is("Material"));
    }

    void aPageOfX3domGetsTheNearestPhongLook()
    {
        const QByteArray start = "<!DOCTYPE html><h1>Mine</h1><x3d><scene><shape id=A>";
        Window window(start + "<appearance><material id=paint></material></appearance><sphere "
                              "lit=false></sphere></shape></scene></x3d>",
                      "page.html");
        window.select({"A"});
        search(window, "gold");
        applyFirst(window);
        VERIFY_CONTAINS(window.notices(), "the closest Phong material, which X3DOM can draw");
        QCOMPARE(materialIn(*window.saved(), "A")->string("id"), "paint");
        const QByteArray page = window.folder().read("page.html");
        QVERIFY2(page.startsWith(start) && page.contains("<material ") && page.contains("<sphere>") &&
                     !page.contains("light"),
                 page.constData());
    }
};

PATINA_TEST(shelf_test, ShelfTest, QApplication)
#include "shelf_test.moc"
