#include "ui/widgets/notices.h"

#include <QTimer>

#include <chrono>
#include <utility>

namespace patina {

void Notices::post(Notice notice)
{
    std::erase_if(m_notices, [&](const auto& open) { return open->topic == notice.topic; });
    const auto posted = std::make_shared<const Notice>(std::move(notice));
    m_notices.push_back(posted);
    if (posted->choices.empty()) {
        QTimer::singleShot(std::chrono::seconds(7), this,
                           [this, posted] { withdrawIf([&](const Notice& open) { return &open == posted.get(); }); });
    }
    emit changed();
}

void Notices::withdraw(const QString& topic)
{
    withdrawIf([&](const Notice& open) { return open.topic == topic; });
}

void Notices::withdrawIf(const std::function<bool(const Notice&)>& matches)
{
    if (std::erase_if(m_notices, [&](const auto& open) { return matches(*open); }) > 0)
        emit changed();
}

} // namespace patina
