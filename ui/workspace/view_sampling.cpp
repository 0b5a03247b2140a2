#include "ui/workspace/view_sampling.h"

#include "ui/widgets/notices.h"

#include <utility>

namespace patina {

void ViewSampling::start(const QString& prompt, Taker take)
{
    m_take = std::move(take);
    // The refusal of an earlier click is no longer news, and would push the picture down.
    m_notices.withdraw("refusal");
    m_notices.post({"sample", prompt, {{tr("Cancel"), [this] { stop(); }}}});
    emit changed();
}

void ViewSampling::stop()
{
    if (!isOn())
        return;
    m_take = nullptr;
    m_notices.withdraw("sample");
    emit changed();
}

void ViewSampling::finish(const ViewSample& sample)
{
    const Taker take = m_take;
    stop();
    if (take)
        take(sample);
}

} // namespace patina
