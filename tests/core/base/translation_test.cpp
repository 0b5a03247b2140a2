#include "core/base/translation.h"
#include "tests/support/scenes.h"

#include <QTest>
#include <QTranslator>

using namespace patina;

namespace {

/// Translates one message, with its arguments in the other order.
class SwappingTranslator : public QTranslator {
public:
    bool isEmpty() const override { return false; }

    QString translate(const char* /*context*/, const char* text, const char* /*disambiguation*/,
                      int /*count*/) const override
    {
        return std::string_view(text) == "%1 cannot hold %2" ? "%2 passt nicht in %1" : QString();
    }
};

} // namespace

class TranslationTest : public QObject {
    Q_OBJECT

private slots:
    void argumentsMayBeTextOrNumbers()
    {
        QCOMPARE(trMessage("%1, %2, %3 and %4", QString("a"), std::string("b"), 3, 0.5), "a, b, 3 and 0.5");
    }

    void aPercentSignInAnArgumentIsKept()
    {
        QCOMPARE(trMessage("%1 is not %2, 100%", "my%20file%2", "here"), "my%20file%2 is not here, 100%");
    }

    void anArgumentNeedNotBeUtf8() { QCOMPARE(trMessage("<%1>", "\xE9"), "<\xE9>"); }

    void aTranslationMayReorderTheArguments()
    {
        SwappingTranslator translator;
        QVERIFY(QCoreApplication::installTranslator(&translator));
        QCOMPARE(trMessage("%1 cannot hold %2", "Box", "Fog"), "Fog passt nicht in Box");
    }
};

PATINA_TEST(translation_test, TranslationTest, QCoreApplication)
#include "translation_test.moc"
