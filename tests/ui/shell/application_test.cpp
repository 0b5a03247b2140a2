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

int main(int argc, char** argv)
{
    const patina::Application application(argc, argv);
    ApplicationTest test;
    return QTest::qExec(&test, argc, argv);
}

#include "application_test.moc"
