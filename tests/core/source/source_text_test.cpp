#include "core/base/text.h"
#include "core/source/folded_text.h"
#include "core/source/line_lexer.h"
#include "core/source/node_places.h"
#include "tests/support/scenes.h"

#include <QTest>

#include <random>
#include <ranges>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray numberList(int count, const QByteArray& between)
{
    QByteArrayList numbers;
    for (int i = 0; i < count; ++i)
        numbers << QByteArray::number(i);
    return numbers.join(between);
}

/// With an editor's text beside it, which takes each splice.
struct Shown {
    FoldedText folded;
    QString editor;

    void apply(const FoldedText::Splice& splice) { editor.replace(splice.position, splice.removed, splice.added); }
    void set(const QByteArray& text)
    {
        apply(folded.setText(text, Difference::between(folded.view(), text.toStdString())));
    }
    bool type(const FoldedText::Splice& splice)
    {
        const bool isTaken = folded.type(splice);
        if (isTaken)
            apply(splice);
        return isTaken;
    }
};

std::size_t longestCommonLength(const std::vector<std::string_view>& a, const std::vector<std::string_view>& b)
{
    std::vector best(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
    for (std::size_t i = 0; i < a.size(); ++i) {
        for (std::size_t j = 0; j < b.size(); ++j)
            best[i + 1][j + 1] = a[i] == b[j] ? best[i][j] + 1 : std::max(best[i][j + 1], best[i + 1][j]);
    }
    return best.back().back();
}

} // namespace

class SourceTextTest : public QObject {
    Q_OBJECT

private slots:
    void hunksAreTheFewestThatMakeOneTextTheOther()
    {
        for (unsigned seed = 0; seed < 500; ++seed) {
            std::mt19937 random(seed);
            std::array<std::string, 2> texts;
            for (std::string& text : texts) {
                for (auto count = random() % 14; count > 0; --count)
                    text += "ab\n\n"[random() % 4];
            }
            auto patched = split(texts[0], "\n");
            const auto wanted = split(texts[1], "\n");
            const std::size_t fewest = patched.size() + wanted.size() - 2 * longestCommonLength(patched, wanted);
            std::size_t changes = 0;
            for (const Hunk& hunk : diffLines(texts[0], texts[1])) {
                const auto at =
                    patched.erase(patched.begin() + hunk.newLine, patched.begin() + hunk.newLine + hunk.oldCount);
                patched.insert(at, wanted.begin() + hunk.newLine, wanted.begin() + hunk.newLine + hunk.newCount);
                changes += hunk.oldCount + hunk.newCount;
            }
            QVERIFY2(patched == wanted && changes == fewest, qPrintable(QString::number(seed)));
        }
    }

    void aLineIsFollowedThroughTheHunks()
    {
        const std::vector<Hunk> hunks = diffLines("a\r\nb\r\nc\r\nd\r\ne", "new\r\na\r\nB\r\nc\r\ne");
        QCOMPARE(lineAfter(hunks, 0), 1);
        QCOMPARE(lineAfter(hunks, 1), 2);
        QCOMPARE(lineAfter(hunks, 3), std::nullopt);
        QCOMPARE(lineAfter(hunks, 4), 4);
    }

    void typingChangesOnlyItsOwnBytes()
    {
        const QByteArray list = numberList(100, "\r\n");
        const QByteArray text = "é😀\r\na [ " + list + " ]\nb\u2029 [ " + numberList(100, ", ") + " ]\rc 1 2 3";
        Shown shown;
        shown.set(text);
        QCOMPARE(shown.editor, "é😀\na [ ‹100 numbers› ]\nb\uFFFD [ ‹100 numbers› ]\nc 1 2 3");
        QCOMPARE(shown.folded.lineEndsFoldedBefore(shown.editor.indexOf('c')), 99);
        QCOMPARE(shown.folded.offsetOfLine(102, 2), text.indexOf("c 1") + 2);

        QVERIFY(shown.type({shown.editor.indexOf('c'), 1, "x\ny"}));
        QCOMPARE(shown.folded.text(), QByteArray(text).replace("c", "x\r\ny"));
        const qsizetype label = shown.editor.indexOf(u'‹');
        QVERIFY(!shown.type({label + 1, 0, "7"}));
        QVERIFY(!shown.type({label - 1, 3, ""}));
        // The two labels read alike, but it is the first list that goes.
        QVERIFY(shown.type({label, shown.editor.lastIndexOf(u'‹') - label, ""}));
        QCOMPARE(shown.folded.text(), "é😀\r\na [ " + numberList(100, ", ") + " ]\rx\r\ny 1 2 3");
    }

    void anEmbeddedImageIsFoldedInsideItsQuotes()
    {
        Shown shown;
        shown.set("<a url='data:image/png;base64," + QByteArray("AAA/").repeated(500) + "' b='1'/>");
        QVERIFY(shown.editor.startsWith("<a url='data:image/png;base64,‹2") && shown.editor.endsWith("›' b='1'/>"));
    }

    void aVeryLongLineIsShownInParts()
    {
        const QByteArray text = QByteArray("<a/>").repeated(20'000) + "<b/>" + QByteArray("<a/>").repeated(20'000);
        Shown shown;
        shown.set(text);
        const qsizetype offset = text.indexOf("<b");
        shown.apply(shown.folded.unfold(offset));
        QCOMPARE(shown.editor.indexOf("<b"), shown.folded.positionOf(offset));
        QVERIFY(shown.editor.size() < 8000);
    }

    void whatIsShownKeepsUpWithTheText()
    {
        const QByteArrayList parts{"a", " ", "\r\n", "é", "😀", "1 ", numberList(70, " "), numberList(1500, "\r\n")};
        for (unsigned seed = 0; seed < 20; ++seed) {
            std::mt19937 random(seed);
            const auto below = [&](qsizetype count) { return static_cast<qsizetype>(random() % count); };
            QByteArrayList pieces{"\r\n"};
            Shown shown;
            for (int step = 0; step < 40; ++step) {
                const qsizetype place = 1 + below(pieces.size());
                pieces.remove(place, std::min(below(2), pieces.size() - place));
                pieces.insert(place, parts[below(parts.size())]);
                shown.set(pieces.join());
                shown.apply(shown.folded.unfold(below(shown.folded.text().size())));

                QString whole = shown.editor;
                for (const FoldedText::Fold& fold : shown.folded.folds() | std::views::reverse) {
                    QCOMPARE(whole.mid(fold.position, fold.label.size()), fold.label);
                    whole.replace(fold.position, fold.label.size(),
                                  QString::fromStdString(replaced(
                                      shown.folded.view().substr(fold.begin, fold.end - fold.begin), "\r\n", "\n")));
                }
                QCOMPARE(whole, QString(pieces.join()).replace("\r\n", "\n"));
            }
        }
    }

    void nodesAndTheirTextsAreFoundFromEachOther()
    {
        const auto original = documentOf(
            xmlFile("<Transform DEF='Outer'><Shape DEF='Inner'><Box/></Shape><Shape USE='Inner'/></Transform>"));
        for (const Encoding encoding : {Encoding::Xml, Encoding::Classic, Encoding::Json, Encoding::Vrml97}) {
            const QByteArray text = bytesIn(*original, encoding);
            NodePlaces places(documentOf(text)->content());
            const Path inner = pathTo(*original, "Inner");
            const Path use = inner.parent().child(*inner.place().field, 1);
            QCOMPARE(places.pathAt(text.indexOf("Box"), original->content()).node()->type().name, "Box");
            QVERIFY(places.pathAt(text.indexOf("Inner"), original->content()) == inner);
            QVERIFY(places.pathAt(text.indexOf("USE"), original->content()) == use);
            const std::size_t offset = places.offsetOf(use).value_or(0);
            QVERIFY(std::cmp_greater(offset, text.indexOf("Box")) && std::cmp_less_equal(offset, text.indexOf("USE")));
            places.follow({0, 0, 7});
            QCOMPARE(places.offsetOf(use), offset + 7);
        }
    }

    void namesCompleteByTheirPlace_data()
    {
        QTest::addColumn<Syntax>("syntax");
        QTest::addColumn<QString>("text");
        QTest::addColumn<QString>("offered");
        QTest::addColumn<QString>("withheld");
        QTest::newRow("tag") << Syntax::Markup << "<Shape>\n<" << "Appearance" << "geometry";
        QTest::newRow("attribute") << Syntax::Markup << "<material shininess='1'\n " << "diffuseColor" << "Box";
        QTest::newRow("value") << Syntax::Markup << "<Material DEF='" << "" << "diffuseColor";
        QTest::newRow("field") << Syntax::Classic << "Shape { geometry Box { size 1 1 1 } # }\n"
                               << "appearance" << "size";
        QTest::newRow("own name") << Syntax::Classic << "Group { children DEF " << "" << "Shape";
        QTest::newRow("member") << Syntax::Json << QString("{ 'Box': { '@solid': true, '@").replace('\'', '"') << "size"
                                << "Box";
        QTest::newRow("type") << Syntax::Json << QString("'-children': [ { '").replace('\'', '"') << "Shape"
                              << "children";
    }

    void namesCompleteByTheirPlace()
    {
        QFETCH(Syntax, syntax);
        QFETCH(QString, text);
        QFETCH(QString, offered);
        QFETCH(QString, withheld);
        const QStringList names = namesAfter(text, syntax);
        QVERIFY(offered.isEmpty() ? names.isEmpty() : names.contains(offered));
        QVERIFY(!names.contains(withheld));
    }
};

PATINA_TEST(source_text_test, SourceTextTest, QCoreApplication)
#include "source_text_test.moc"
