#include "tests/fuzz/exercise.h"

#include "core/base/files.h"
#include "tests/support/scenes.h"

#include <QDirIterator>
#include <QTest>

/// Replays the fuzzers' seeds, and the inputs with which they once found a fault.
class FindingsTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { qputenv("QT_QPA_PLATFORM", "offscreen"); }

private slots:
    void convertsWhatItCanAndRefusesTheRest()
    {
        using namespace patina::test;
        VERIFY_CONTAINS(
            bytesIn(*opened(PATINA_SOURCE "/tests/fuzz/seeds/names-that-xml-forbids.x3dj"), patina::Encoding::Xml),
            "<A_b c_d=");
        const auto misplaced = documentOf(xmlFile("<ProtoDeclare name=\"P\"><ProtoInterface><Box "
                                                  "containerField=\"field\"/></ProtoInterface></ProtoDeclare>"));
        QVERIFY_THROWS_EXCEPTION(patina::FileError, bytesIn(*misplaced, patina::Encoding::Classic));
    }

    void aRefusalIsNoPass() { QVERIFY(!patina::test::exercise("no scene", "notes.x3d")); }

    void keepsItsPromises_data()
    {
        QTest::addColumn<QString>("path");
        for (QDirIterator files(PATINA_SOURCE "/tests/fuzz/seeds", QDir::Files); files.hasNext();) {
            const QFileInfo file = files.nextFileInfo();
            QTest::newRow(qPrintable(file.fileName())) << file.filePath();
        }
    }

    void keepsItsPromises()
    {
        QFETCH(const QString, path);
        QVERIFY(patina::test::exercise(patina::readBytes(path), QFileInfo(path).fileName()));
    }
};

PATINA_TEST(findings_test, FindingsTest, QGuiApplication)
#include "findings_test.moc"
