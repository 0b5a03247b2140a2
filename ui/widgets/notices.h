#pragma once

#include <QObject>
#include <QString>

#include <functional>
#include <memory>
#include <vector>

namespace patina {

/// Something to tell or ask the user without stopping them.
struct Notice {
    struct Choice {
        QString label;
        std::function<void()> act;
    };

    QString topic; ///< A notice replaces any other on its topic.
    QString text;
    std::vector<Choice> choices = {}; ///< A notice with no choices disappears after a few seconds.
    std::function<void()> onDismissed = {};
    bool isAboutFile = false; ///< Its choices refer to no nodes, so it stays when typed text replaces the scene.
};

/// The open notices of one scene, or of the window. A NoticeBar shows them.
class Notices : public QObject {
    Q_OBJECT

public:
    void post(Notice notice);
    void withdraw(const QString& topic);
    void withdrawIf(const std::function<bool(const Notice&)>& matches);
    /// The oldest comes first.
    const std::vector<std::shared_ptr<const Notice>>& all() const { return m_notices; }

signals:
    void changed();

private:
    std::vector<std::shared_ptr<const Notice>> m_notices;
};

} // namespace patina
