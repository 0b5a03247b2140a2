#include "fuzz/exercise.h"

#include "io/storage.h"
#include "platform.h"

#include <QDirIterator>
#include <QTest>

/// Replays the fuzzers' seeds, and the inputs with which they once found a fault.
class FindingsTest : public QObject {
    Q_OBJECT

public:
    static void initMain() { patina::prepareForNoDisplay(); }

private slots:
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
        QVERIFY_THROWS_NO_EXCEPTION(patina::test::exercise(patina::readBytes(path), QFileInfo(path).fileName()));
    }
};

QTEST_MAIN(FindingsTest)
#include "findings_test.moc"
