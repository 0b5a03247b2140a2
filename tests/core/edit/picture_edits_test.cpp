#include "core/edit/picture_edits.h"
#include "core/exchange/saving/saving.h"
#include "tests/support/scenes.h"

#include <QTest>

using namespace patina;
using namespace patina::test;

class PictureEditsTest : public QObject {
    Q_OBJECT

    const PictureSettings m_bright{{1.5F, ToneMapping::Curve::Aces}, true};

    static QByteArray fileWith(const QByteArray& lines)
    {
        return classicFile("WorldInfo { metadata MetadataString { name \"patina:picture\" value [" + lines + "] } }\n");
    }

private slots:
    void settingsAreSavedAndLeaveNoTrace_data()
    {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QString>("holder");
        QTest::newRow("XML 4.0") << xmlFile("<!-- A box. -->\n<Shape><Box/></Shape>\n") << "MetadataString";
        QTest::newRow("XML 3.0") << xmlFile("<Shape><Box/></Shape>\n", "3.0") << "MetadataString";
        QTest::newRow("Classic") << classicFile("Shape { geometry Box {} }\n", "3.3") << "MetadataString";
        QTest::newRow("VRML97") << QByteArray("#VRML V2.0 utf8\nShape { geometry Box {} }\n") << "info";
    }

    void settingsAreSavedAndLeaveNoTrace()
    {
        QFETCH(QByteArray, file);
        QFETCH(QString, holder);
        const auto document = documentOf(file);
        const Version version = document->scene().version();
        setPictureSettings(*document, m_bright);
        QCOMPARE(document->history().count(), 1);
        VERIFY_CONTAINS(savedBytes(*document), holder);
        VERIFY_CONTAINS(savedBytes(*document), "version=1");

        const auto reopened = documentOf(savedBytes(*document));
        QVERIFY(pictureSettingsOf(reopened->scene()) == m_bright);
        QVERIFY(reopened->scene().version() == version);
        QCOMPARE(problemsOf(*reopened), "");
        setPictureSettings(*reopened, {});
        QCOMPARE(savedBytes(*reopened), file);

        document->history().undo();
        QCOMPARE(savedBytes(*document), file);
    }

    void settingsSurviveAConversionToVrml97()
    {
        const auto document = documentOf(xmlFile("<Shape><Box/></Shape>", "3.3"));
        setPictureSettings(*document, m_bright);
        const Folder folder;
        EncodedScene encoded = exportDocument(*document, folder.path("old.wrl"), {});
        QVERIFY(encoded.losses.empty());
        writeScene(*document, folder.path("old.wrl"), encoded);
        QVERIFY(pictureSettingsOf(opened(folder.path("old.wrl"))->scene()) == m_bright);
    }

    void badLinesAreReportedAndKept()
    {
        const auto document = documentOf(fileWith(R"("version=1" "exposure=99" "toneMap=neutral" "grain=3")"));
        QVERIFY((pictureSettingsOf(document->scene()) == PictureSettings{{0, ToneMapping::Curve::Neutral}}));
        VERIFY_CONTAINS(problemsOf(*document), "\"exposure=99\" cannot be read");
        VERIFY_CONTAINS(problemsOf(*document), "\"grain=3\" cannot be read");
        setPictureSettings(*document, {});
        VERIFY_CONTAINS(savedBytes(*document), "exposure=99");
        VERIFY_CONTAINS(savedBytes(*document), "grain=3");
        QVERIFY(!savedBytes(*document).contains("toneMap"));
    }

    void aLaterVersionIsReportedAndNotOverwritten()
    {
        const QByteArray file = fileWith(R"("exposure=2" "version=2")");
        const auto document = documentOf(file);
        QVERIFY(pictureSettingsOf(document->scene()) == PictureSettings());
        VERIFY_CONTAINS(problemsOf(*document), "a later release");
        QVERIFY_THROWS_EXCEPTION(EditError, setPictureSettings(*document, m_bright));
        QCOMPARE(savedBytes(*document), file);
    }

    void aTitleOutlastsTheSettings()
    {
        const auto document = documentOf("#VRML V2.0 utf8\nWorldInfo { title \"Vase\" info [\"patina:picture\" "
                                         "\"version=1\" \"groundShadow=true\"] }\n");
        QVERIFY(pictureSettingsOf(document->scene()).groundShadow);
        setPictureSettings(*document, {});
        VERIFY_CONTAINS(savedBytes(*document), "Vase");
        QVERIFY(!savedBytes(*document).contains("patina:"));
    }
};

PATINA_TEST(picture_edits_test, PictureEditsTest, QCoreApplication)
#include "picture_edits_test.moc"
