#include "core/jobs/job.h"
#include "core/jobs/parallel.h"
#include "core/jobs/thread_pool.h"
#include "tests/support/scenes.h"

#include <QTest>
#include <QThread>

#include <atomic>
#include <latch>
#include <numeric>
#include <stdexcept>

using namespace patina;

namespace {

/// A job's work, which goes on until it is cancelled. Copies share their state.
class EndlessWork {
public:
    void operator()(const Progress& proceeds) const
    {
        m_latches->started.count_down();
        while (proceeds(0.5F))
            QThread::yieldCurrentThread();
        m_latches->stopped.count_down();
    }

    void waitUntilStarted() const { m_latches->started.wait(); }
    bool hasStopped() const { return m_latches->stopped.try_wait(); }

private:
    struct Latches {
        std::latch started{1};
        std::latch stopped{1};
    };

    std::shared_ptr<Latches> m_latches = std::make_shared<Latches>();
};

/// The sum of the numbers below side * side, by one parallel loop inside another.
std::size_t nestedSum(std::size_t side)
{
    std::vector<std::size_t> cells(side * side);
    inParallel(side, 1, [&](std::size_t row, std::size_t) {
        inParallel(side, 7, [&](std::size_t begin, std::size_t end) {
            for (std::size_t column = begin; column < end; ++column)
                cells[row * side + column] += row * side + column;
        });
    });
    return std::reduce(cells.begin(), cells.end());
}

} // namespace

class JobTest : public QObject {
    Q_OBJECT

private slots:
    void deliversTheResultOnceOnTheOwnersThread()
    {
        QObject owner;
        QList<QThread*> deliveries;
        Job<std::unique_ptr<QThread*>> job(
            [](const Progress&) { return std::make_unique<QThread*>(QThread::currentThread()); },
            {&owner, [&] { deliveries << QThread::currentThread(); }});
        job.wait();
        QVERIFY(deliveries.isEmpty() && !job.isRunning() && !job.isEmpty());
        QCoreApplication::sendPostedEvents();
        QCoreApplication::sendPostedEvents();
        QCOMPARE(deliveries, QList{owner.thread()});
        QVERIFY(*job.take() != owner.thread());
        QVERIFY(job.isEmpty());
    }

    void takeThrowsWhatTheWorkThrew()
    {
        Job<int> job([](const Progress&) -> int { throw std::range_error("too far"); });
        QVERIFY_THROWS_EXCEPTION(std::range_error, job.take());
        QVERIFY(job.isEmpty());
    }

    void reportsProgress()
    {
        QObject owner;
        float shown = 0;
        const Job<void> job(EndlessWork(), {.owner = &owner, .progressed = [&](float share) { shown = share; }});
        QTRY_COMPARE(shown, 0.5F);
        QVERIFY(job.isRunning());
    }

    void isCancelled_data()
    {
        QTest::addColumn<QString>("cause");
        for (const char* cause : {"cancel", "handle replaced", "handle destroyed", "owner destroyed"})
            QTest::newRow(cause) << cause;
    }

    void isCancelled()
    {
        QFETCH(const QString, cause);
        // One job is still running, and the other's result is already on its way.
        for (const bool hasEnded : {false, true}) {
            const EndlessWork endless;
            int calls = 0;
            auto owner = std::make_unique<QObject>();
            const JobListener listener{owner.get(), [&] { ++calls; }, [&](float) { ++calls; }};
            auto job = hasEnded ? std::make_unique<Job<void>>([](const Progress&) {}, listener)
                                : std::make_unique<Job<void>>(endless, listener);
            hasEnded ? job->wait() : endless.waitUntilStarted();

            if (cause == "cancel")
                job->cancel();
            else if (cause == "handle replaced")
                *job = Job<void>([](const Progress&) {});
            else if (cause == "handle destroyed")
                job.reset();
            else
                owner.reset();
            QTRY_VERIFY(hasEnded || endless.hasStopped());
            drainPool();
            QCoreApplication::sendPostedEvents();
            QCOMPARE(calls, 0);
        }
    }

    void aCallbackMayStartTheNextJob()
    {
        QObject owner;
        Job<int> job;
        int last = 0;
        std::function<void()> startNext = [&] {
            last = job.isEmpty() ? 0 : job.take();
            if (last < 3)
                job = Job<int>([next = last + 1](const Progress&) { return next; }, {&owner, startNext});
        };
        startNext();
        QTRY_COMPARE(last, 3);
    }

    void quittingCancelsAndWaits()
    {
        const EndlessWork work;
        const Job<void> job(work);
        work.waitUntilStarted();
        drainPool();
        QVERIFY(work.hasStopped());
    }

    void blockedJobsHoldUpNoJobOrLoop()
    {
        const int blockedCount = 4 * QThread::idealThreadCount();
        std::latch started(blockedCount);
        std::latch released(1);
        std::vector<Job<void>> blocked(blockedCount);
        for (Job<void>& job : blocked) {
            job = Job<void>([&](const Progress&) {
                started.count_down();
                released.wait();
            });
        }
        started.wait();
        const std::size_t sum = Job<std::size_t>([](const Progress&) { return nestedSum(100); }).take();
        released.count_down();
        for (Job<void>& job : blocked)
            job.take();
        QCOMPARE(sum, std::size_t{10'000} * 9'999 / 2);
    }

    void aWaitingThreadHelpsWithANestedLoop()
    {
        if (QThread::idealThreadCount() < 2)
            QSKIP("One core has no helper.");
        // Every core's thread takes one outer chunk. One of them, not the caller, then runs an inner loop whose chunks
        // can only end together, so the caller must have come to help.
        const int cores = QThread::idealThreadCount();
        const QThread* const caller = QThread::currentThread();
        std::latch outer(cores);
        std::latch inner(cores);
        std::atomic<bool> isNested = false;
        std::atomic<int> chunksOfCaller = 0;
        inParallel(cores, 1, [&](std::size_t, std::size_t) {
            outer.arrive_and_wait();
            if (QThread::currentThread() == caller || isNested.exchange(true))
                return;
            inParallel(cores, 1, [&](std::size_t, std::size_t) {
                chunksOfCaller += QThread::currentThread() == caller ? 1 : 0;
                inner.arrive_and_wait();
            });
        });
        QCOMPARE(chunksOfCaller.load(), 1);
    }

    void aLoopPassesOnAnException()
    {
        const auto failAt70 = [](std::size_t begin, std::size_t) {
            if (begin == 70)
                throw std::range_error("70");
        };
        QVERIFY_THROWS_EXCEPTION(std::range_error,
                                 inParallel(4, 1, [&](std::size_t, std::size_t) { inParallel(100, 10, failAt70); }));
        QCOMPARE(nestedSum(10), std::size_t{100} * 99 / 2);
    }
};

PATINA_TEST(job_test, JobTest, QCoreApplication)
#include "job_test.moc"
