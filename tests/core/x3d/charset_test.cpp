#include "core/exchange/saving/saving.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <random>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray declaring(const QByteArray& charset, const QByteArray& title)
{
    return "<?xml version='1.0' encoding='" + charset +
           "'?>\n<X3D profile='Full' version='4.0'><Scene><WorldInfo DEF='W' title='" + title + "'/></Scene></X3D>";
}

/// 正面 in Shift_JIS.
const QByteArray front = "\x90\xB3\x96\xCA";
const QByteArray japanese =
    "#VRML V2.0 utf8\nDEF V Viewpoint { description \"" + front + "\" }\nDEF W WorldInfo { title \"\" }\n";

ReadOptions inShiftJis()
{
    return {Charset::named("Shift_JIS")};
}

} // namespace

class CharsetTest : public QObject {
    Q_OBJECT

private slots:
    void aDeclaredSetIsReadAndWritten_data()
    {
        QTest::addColumn<QByteArray>("bytes");
        QTest::addColumn<QString>("text");
        QTest::newRow("windows-1251") << QByteArray("\xE4\xF3\xE1") << "дуб";
        QTest::newRow("KOI8-R") << QByteArray("\xC4\xD5\xC2") << "дуб";
        QTest::newRow("ISO-8859-2") << QByteArray("\xB3\xB1") << "łą";
        QTest::newRow("windows-1255") << QByteArray("\xF9\xEC") << "של";
        QTest::newRow("Shift_JIS") << QByteArray("\x95\x5C\\") << "表\\";
        QTest::newRow("GB2312") << QByteArray("\xD6\xD0\xCE\xC4") << "中文";
        QTest::newRow("gbk") << QByteArray("\xCD\xA8") << "通"; // Also valid UTF-8.
        QTest::newRow("EUC-KR") << QByteArray("\xC7\xD1") << "한";
        QTest::newRow("Big5") << QByteArray("\xA4\xA4") << "中";
    }

    void aDeclaredSetIsReadAndWritten()
    {
        const QFETCH(QByteArray, bytes);
        const QFETCH(QString, text);
        const QByteArray charset = QTest::currentDataTag();
        const auto document = documentOf(declaring(charset, bytes));
        QCOMPARE(named(*document, "W")->string("title"), text.toStdString());
        QCOMPARE(problemsOf(*document), "");
        setText(*document, "W", "title", "😀" + text.toStdString());
        QCOMPARE(savedBytes(*document), declaring(charset, "&#128512;" + bytes));
    }

    void utf8OutranksADeclarationThatWasLeftBehind()
    {
        QCOMPARE(named(*documentOf(declaring("windows-1251", "дуб")), "W")->string("title"), "дуб");
    }

    void anyBytesSurviveInAnySet()
    {
        std::mt19937 random(1); // NOLINT(cert-msc32-c,cert-msc51-cpp)
        std::string bytes(4000, ' ');
        std::ranges::generate(bytes, [&] { return static_cast<char>(random()); });
        for (const char* name : {"latin1", "windows-1258", "Shift_JIS", "EUC-JP", "GB18030", "Big5-HKSCS", "EUC-KR"}) {
            const Charset charset = Charset::named(name).value_or(Charset());
            QVERIFY2(charset.isLegacy() && charset.encode(charset.decode(bytes)).bytes == bytes, name);
        }
    }

    void aSetThatCannotBeReadIsSaid()
    {
        for (const char* name : {"ISO-2022-JP", "IBM037", "Klingon"})
            VERIFY_CONTAINS(problemsOf(*documentOf(declaring(name, "a"))), "guessed Windows-1252");
    }

    void aGuessNeverRewritesBytes()
    {
        const auto document = documentOf(japanese, "a.wrl");
        VERIFY_CONTAINS(problemsOf(*document), "guessed Windows-1252");
        setText(*document, "V", "description", named(*document, "V")->string("description") + "!");
        QCOMPARE(savedBytes(*document), QByteArray(japanese).replace(front, front + '!'));
        QCOMPARE(exportDocument(*document, "b.x3d").losses.front().code, ProblemCode::GuessedCharset);
        setText(*document, "W", "title", "机");
        QVERIFY_THROWS_EXCEPTION(CharsetError, savedBytes(*document));
    }

    void choosingTheSetKeepsTheEdits()
    {
        const auto guessed = documentOf(japanese, "a.wrl");
        setText(*guessed, "W", "title", "机");
        Document document(rereadIn(guessed->scene(), inShiftJis().charset.value_or(Charset())), "a.wrl");
        QCOMPARE(named(document, "V")->string("description"), "正面");
        QCOMPARE(problemsOf(document), "");
        QCOMPARE(savedBytes(document), QByteArray(japanese).replace("\"\"", "\"\x8A\xF7\""));
    }

    void aKnownSetGivesWayToUtf8()
    {
        Document document(parseScene(japanese, "a.wrl", inShiftJis()), "a.wrl");
        setText(document, "W", "title", "😀");
        QCOMPARE(savedBytes(document), QByteArray(japanese).replace(front, "正面").replace("\"\"", "\"😀\""));
    }

    void halfACharacterMayLookLikeABackslash()
    {
        const QByteArray file = "#VRML V2.0 utf8\nDEF W WorldInfo { title \"\x95\x5C\" }";
        QVERIFY_THROWS_EXCEPTION(CharsetError, parseScene(file, "a.wrl"));
        QCOMPARE(parseScene(file, "a.wrl", inShiftJis()).content().child("children")->string("title"), "表");
    }

    void theChoiceHoldsForIncludedFiles()
    {
        const Folder folder;
        folder.write("part.wrl", japanese);
        const QString path = folder.write("scene.wrl", classicFile("Inline { url \"part.wrl\" }", "2.0"));
        VERIFY_CONTAINS(problemsOf(*opened(path)), "the character set of part.wrl is not known");
        Document document(readScene(path, inShiftJis()), path);
        QCOMPARE(problemsOf(document), "");
    }
};

PATINA_TEST(charset_test, CharsetTest, QCoreApplication)
#include "charset_test.moc"
