#include "ui/widgets/progress_dialog.h"

#include "ui/widgets/idle_step.h"
#include "ui/widgets/widgets.h"

#include <QLabel>
#include <QProgressBar>
#include <QProgressDialog>

#include <exception>

namespace patina {
namespace {

constexpr int progressSteps = 100;

} // namespace

ProgressDialog::ProgressDialog(QWidget* window, QString text) : m_window(window), m_text(std::move(text)) {}

ProgressDialog::~ProgressDialog() = default;

bool ProgressDialog::runInSlices(const std::function<bool(QDeadlineTimer)>& slice)
{
    if (slice(QDeadlineTimer(workSlice)))
        return true;
    std::exception_ptr error;
    IdleStep next([&] {
        try {
            if (!slice(QDeadlineTimer(workSlice))) {
                next.request();
                return;
            }
        } catch (...) {
            error = std::current_exception();
        }
        end();
    });
    next.request();
    const bool hasEnded = waitForEnd();
    if (error)
        std::rethrow_exception(error);
    return hasEnded;
}

JobListener ProgressDialog::listener()
{
    // The bar is set directly, because QProgressDialog::setValue would process events.
    const auto showProgress = [this](float share) {
        if (m_bar)
            m_bar->setValue(qRound(share * progressSteps));
    };
    return {&m_loop, [this] { end(); }, showProgress};
}

void ProgressDialog::open()
{
    m_dialog = std::make_unique<QProgressDialog>(QString(), tr("Cancel"), 0, progressSteps, m_window);
    m_dialog->setWindowTitle("Patina");
    m_dialog->setMinimumWidth(m_dialog->fontMetrics().averageCharWidth() * 56);
    m_dialog->setLabel(plainLabel(m_text));
    m_bar = m_dialog->findChild<QProgressBar*>();
    m_dialog->setModal(true);
    QObject::connect(m_dialog.get(), &QProgressDialog::canceled, &m_loop, &QEventLoop::quit);
    QObject::connect(m_dialog.get(), &QDialog::rejected, &m_loop, &QEventLoop::quit);
    m_dialog->show();
}

bool ProgressDialog::waitForEnd()
{
    m_hasEnded = false;
    if (!m_dialog)
        open();
    m_loop.exec(QEventLoop::DialogExec);
    return m_hasEnded && !m_dialog->wasCanceled();
}

void ProgressDialog::end()
{
    m_hasEnded = true;
    m_loop.quit();
}

} // namespace patina
