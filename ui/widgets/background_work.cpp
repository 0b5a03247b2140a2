#include "ui/widgets/background_work.h"

#include "ui/widgets/widgets.h"

#include <QFutureWatcher>
#include <QLabel>
#include <QProgressDialog>
#include <QSemaphore>
#include <QtConcurrent/QtConcurrentRun>

namespace patina {

bool runWithProgress(QWidget* window, const QString& text, const std::function<void(const Progress&)>& work)
{
    constexpr int steps = 100;
    constexpr int millisecondsUnseen = 50;
    struct Outcome {
        QSemaphore done;
        std::exception_ptr error;
    };
    const auto outcome = std::make_shared<Outcome>();
    QFutureWatcher<void> watcher;
    watcher.setFuture(QtConcurrent::run([work, outcome](QPromise<void>& promise) {
        promise.setProgressRange(0, steps);
        try {
            work([&](float share) {
                promise.setProgressValue(qRound(share * steps));
                return !promise.isCanceled();
            });
        } catch (...) {
            outcome->error = std::current_exception();
        }
        outcome->done.release();
    }));

    if (!outcome->done.tryAcquire(1, millisecondsUnseen)) {
        QProgressDialog dialog({}, tr("Cancel"), 0, steps + 1, window);
        dialog.setWindowTitle("Patina");
        dialog.setMinimumWidth(dialog.fontMetrics().averageCharWidth() * 56);
        dialog.setLabel(plainLabel(text));
        // Queued, as a modal dialog handles events while it takes a value.
        QObject::connect(&watcher, &QFutureWatcherBase::progressValueChanged, &dialog, &QProgressDialog::setValue,
                         Qt::QueuedConnection);
        QObject::connect(&watcher, &QFutureWatcherBase::finished, &dialog, &QDialog::accept, Qt::QueuedConnection);
        if (dialog.exec() != QDialog::Accepted) {
            watcher.cancel();
            return false;
        }
        outcome->done.acquire();
    }
    if (outcome->error)
        std::rethrow_exception(outcome->error);
    return true;
}

} // namespace patina
