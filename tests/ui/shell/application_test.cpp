#include "tests/support/test_main.h"
#include "ui/shell/application.h"

#include <QSignalSpy>
#include <QTest>
#include <QTimer>

class ApplicationTest : public QObject {
    Q_OBJECT

private slots:
    void whatAnEventThrowsIsReportedAndTheLoopGoesOn()
    {
        auto* application = qobject_cast<patina::Application*>(QCoreApplication::instance());
        const QSignalSpy failures(application, &patina::Application::failed);
        QEventLoop loop;
        QTimer::singleShot(0, &loop, [] { throw std::runtime_error("the disk is gone"); });
        QTimer::singleShot(0, &loop, [&loop] { loop.exit(7); });
        QCOMPARE(loop.exec(), 7);
        QCOMPARE(failures.size(), 1);
        QVERIFY(failures.front().front().toString().contains("disk is gone"));
    }
};

PATINA_TEST(application_test, ApplicationTest, patina::Application)
#include "application_test.moc"
