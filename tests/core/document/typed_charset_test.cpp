#include "core/exchange/saving/saving.h"
#include "core/exchange/saving/typed_text.h"
#include "tests/support/scenes.h"

using namespace patina;
using namespace patina::test;

namespace {

QByteArray declaring(const QByteArray& charset, const QByteArray& nodes)
{
    return "<?xml version='1.0' encoding='" + charset + "'?>\n<X3D version='4.0' profile='Full'><Scene>" + nodes +
           "</Scene></X3D>\n";
}

QByteArray titled(const QByteArray& charset, const QByteArray& title)
{
    return declaring(charset, "<WorldInfo DEF='W' title='" + title + "'/>");
}

QByteArray pageIn(const QByteArray& charset, const QByteArray& markup)
{
    return "<!DOCTYPE html><html><meta charset=\"" + charset + "\">" + markup + "<x3d><scene></scene></x3d></html>";
}

QByteArray inUtf16(const QByteArray& ascii)
{
    QByteArray bytes = "\xFF\xFE";
    for (const char c : ascii)
        bytes.append(c).append('\0');
    return bytes;
}

} // namespace

/// What is typed into the source is saved in the character set that it declares, and no character is lost.
class TypedCharsetTest : public QObject {
    Q_OBJECT

private slots:
    void theBytesFollowTheText_data()
    {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QByteArray>("typed");
        QTest::addColumn<QByteArray>("saved");
        const QByteArray latin = titled("ISO-8859-1", "\xE9");
        QTest::newRow("to UTF-8") << latin << titled("UTF-8", "é") << titled("UTF-8", "é");
        QTest::newRow("from UTF-8") << titled("UTF-8", "é") << titled("ISO-8859-1", "é") << latin;
        QTest::newRow("the mark goes") << "\xEF\xBB\xBF" + titled("UTF-8", "é") << titled("ISO-8859-1", "é") << latin;
        QTest::newRow("between legacy sets")
            << titled("windows-1251", "\xE6") << titled("KOI8-R", "ж") << titled("KOI8-R", "\xD6");
        QTest::newRow("to UTF-16") << titled("UTF-8", "a") << titled("UTF-16", "a") << inUtf16(titled("UTF-16", "a"));
        QTest::newRow("from UTF-16") << inUtf16(titled("UTF-16", "a")) << titled("UTF-8", "a") << titled("UTF-8", "a");
        const QByteArray undeclared = titled("", "é").replace(" encoding=''", "");
        QTest::newRow("no declaration") << latin << undeclared << undeclared;
        QTest::newRow("a guess is put right")
            << titled("UTF-8", "\xE6") << titled("windows-1251", "æ") << titled("windows-1251", "\xE6");
        QTest::newRow("a value") << latin << titled("ISO-8859-1", "éж") << titled("ISO-8859-1", "\xE9&#1078;");
        for (const char* nodes : {"<!-- 'é ж' -->", "<Script><![CDATA[ecmascript: a = 'éж';]]></Script>"})
            QTest::newRow(nodes) << latin << declaring("ISO-8859-1", nodes) << declaring("UTF-8", nodes);
        const QByteArray page = pageIn("windows-1252", "\xE9");
        QTest::newRow("a page to UTF-8") << page << pageIn("utf-8", "é") << pageIn("utf-8", "é");
        QTest::newRow("a page's text") << page << pageIn("windows-1252", "<p>it's ж</p>")
                                       << pageIn("windows-1252", "<p>it's &#1078;</p>");
        QTest::newRow("a page's script") << page << pageIn("windows-1252", "<SCRIPT>a = '</b>ж'</SCRIPT>")
                                         << pageIn("UTF-8", "<SCRIPT>a = '</b>ж'</SCRIPT>");
    }

    void theBytesFollowTheText()
    {
        QFETCH(QByteArray, file);
        QFETCH(QByteArray, typed);
        const auto document = documentOf(file, file.contains("<html>") ? "a.html" : "a.x3d");
        takeTypedText(*document, typed);
        QVERIFY(!document->scene().fault);
        QTEST(savedBytes(*document), "saved");
        document->history().undo();
        QCOMPARE(savedBytes(*document), file);
    }

    void aHalfTypedNameIsAnErrorUntilItIsWhole()
    {
        const auto document = documentOf(titled("ISO-8859-1", "\xE9"), "a.x3d");
        for (const char* title : {"é", "éé"}) {
            takeTypedText(*document, titled("ISO-88", title));
            VERIFY_CONTAINS(problemsOf(*document), "no character set named \"ISO-88\"");
        }
        takeTypedText(*document, titled("ISO-8859-15", "€"));
        QCOMPARE(savedBytes(*document), titled("ISO-8859-15", "\xA4"));
    }
};

PATINA_TEST(typed_charset_test, TypedCharsetTest, QCoreApplication)
#include "typed_charset_test.moc"
