#pragma once

#include "ui/widgets/notices.h"

#include <QPointer>
#include <QWidget>

#include <map>
#include <memory>

class QVBoxLayout;

namespace patina {

/// Shows notices as strips, one under the other.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    NoticeBar();

    /// Shows the notices of these lists from now on.
    void setSources(const QList<Notices*>& sources);

private:
    void refresh();
    QWidget* makeStrip(Notices& source, const Notice& notice);

    QVBoxLayout* m_layout;
    QList<QPointer<Notices>> m_sources;
    std::map<std::shared_ptr<const Notice>, QWidget*> m_strips;
};

} // namespace patina
