#include "core/base/time_left.h"
#include "tests/support/test_main.h"

#include <QTest>

using namespace patina;
using namespace std::chrono_literals;

class TimeLeftTest : public QObject {
    Q_OBJECT

private slots:
    void preparationDoesNotCountTowardsTheRate()
    {
        const TimeLeft::Clock::time_point start;
        TimeLeft left;
        QCOMPARE(left.update(0, start), "");
        QCOMPARE(left.update(0.25F, start + 1h), "");
        QCOMPARE(left.update(0.5F, start + 1h + 10s), "about 20 s left");
        QCOMPARE(left.update(0.5F, start + 1h + 4min), "about 8 min left");
        QCOMPARE(left.update(0.75F, start + 6h), "about 2 h 30 min left");
        QCOMPARE(left.update(1, start + 7h), "");
    }
};

PATINA_TEST(time_left_test, TimeLeftTest, QCoreApplication)
#include "time_left_test.moc"
