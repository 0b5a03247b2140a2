#include "core/edit/structure/structure_edits.h"
#include "core/exchange/saving/saving.h"
#include "core/exchange/saving/typed_text.h"
#include "tests/support/scenes.h"

#include <QSignalSpy>

#include <random>

using namespace patina;
using namespace patina::test;

namespace {

QByteArray fogAmongShapes(int range, int shapes)
{
    return xmlFile("<Fog DEF='F' visibilityRange='" + QByteArray::number(range) + "'/>\n" +
                   QByteArray("<Shape><Box size='1 2 3'/></Shape>\n").repeated(shapes));
}

/// A value of this many doubles, which differs for each number.
Value longList(std::size_t count, int number)
{
    return Value(Value::Reals(count, number));
}

} // namespace

class HistoryTest : public QObject {
    Q_OBJECT

private slots:
    void aTypedStepKeepsOnlyWhatWasTyped()
    {
        const auto document = documentOf(fogAmongShapes(0, 2000), "a.x3d");
        const std::weak_ptr<Node> first = named(*document, "F");
        const std::weak_ptr<const SourceText> firstText = document->scene().source;
        for (int range = 1; range <= 10; ++range) {
            takeTypedText(*document, fogAmongShapes(range, 2000).replace("<Fog", "<Fog <"));
            QVERIFY(document->scene().fault);
            takeTypedText(*document, fogAmongShapes(range, 2000));
        }
        QVERIFY(first.expired() && firstText.expired());
        // Twenty steps together take less than one copy of the text.
        QVERIFY(document->historyMemory() < static_cast<std::size_t>(fogAmongShapes(0, 2000).size()));

        document->history().setIndex(7);
        QVERIFY(document->scene().fault);
        QCOMPARE(named(*document, "F")->real("visibilityRange"), 3);
        document->history().setIndex(0);
        QCOMPARE(savedBytes(*document), fogAmongShapes(0, 2000));
    }

    void typingAndEditsUndoInAnyMix()
    {
        for (unsigned seed = 0; seed < 30; ++seed) {
            std::mt19937 random(seed);
            const auto document = documentOf(fogAmongShapes(0, 3), "a.x3d");
            QUndoStack& history = document->history();
            QByteArrayList texts{savedText(*document)};
            for (int number = 1; number < 40; ++number) {
                const auto action = random() % 5;
                if (action == 0) {
                    history.setIndex(static_cast<int>(random() % texts.size()));
                    QCOMPARE(savedText(*document), texts[history.index()]);
                    continue;
                }
                texts.resize(history.index() + 1);
                if (action == 1 && !document->scene().fault)
                    setText(*document, "F", "visibilityRange", std::to_string(number));
                else
                    takeTypedText(*document,
                                  fogAmongShapes(number, number % 4).replace("<Fog", action == 2 ? "<Fog <" : "<Fog"));
                texts << savedText(*document);
            }
            for (int index = history.count(); index >= 0; --index) {
                history.setIndex(index);
                QCOMPARE(savedText(*document), texts[index]);
            }
        }
    }

    void theOldestStepsGoAtTheLimit()
    {
        // Each step holds 80,000 bytes, so three fit.
        const auto document = documentOf(xmlFile("<LOD DEF='L'/>"));
        document->setHistoryLimit(280'000);
        const NodePtr node = named(*document, "L");
        const QSignalSpy drops(document.get(), &Document::stepsDropped);
        for (int number = 1; number <= 8; ++number) {
            document->edit(QString::number(number),
                           [&] { document->setField(node, "range", longList(10'000, number)); });
            if (number == 6)
                document->markSaved("a.x3d");
        }
        QVERIFY(!drops.isEmpty());
        QCOMPARE(document->history().count(), 3);
        QCOMPARE(document->history().text(0), "6");
        QVERIFY(document->isModified());
        document->history().setIndex(1);
        QVERIFY(!document->isModified() && node->value("range") == longList(10'000, 6));
        document->history().undo();
        QVERIFY(document->isModified() && node->value("range") == longList(10'000, 5));
    }

    void deletedNodesAndEditedScenesCountAndAreFreed()
    {
        const auto document = documentOf(fogAmongShapes(0, 500), "a.x3d");
        document->setHistoryLimit(100'000);
        const std::weak_ptr<Node> content = document->content();
        removeNodes(*document, {pathTo(*document, "F")});
        takeTypedText(*document, fogAmongShapes(1, 500));
        // The newest step stays although it is over the limit.
        QCOMPARE(document->history().count(), 1);
        takeTypedText(*document, fogAmongShapes(2, 500));
        QCOMPARE(document->history().count(), 1);
        QVERIFY(content.expired());
        document->history().undo();
        QVERIFY(document->isModified());

        const auto other =
            documentOf(xmlFile("<Group DEF='G'><LOD range='" + QByteArray("1 ").repeated(10'000) + "'/></Group>"));
        removeNodes(*other, {pathTo(*other, "G")});
        QVERIFY(other->historyMemory() > 10'000 * sizeof(double));
    }
};

PATINA_TEST(history_test, HistoryTest, QCoreApplication)
#include "history_test.moc"
