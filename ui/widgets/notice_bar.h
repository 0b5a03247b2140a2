#pragma once

#include <QWidget>

#include <functional>
#include <map>

class QVBoxLayout;

namespace patina {

/// Something to tell or ask the user without stopping them.
struct Notice {
    struct Choice {
        QString label;
        std::function<void()> act;
    };

    QString topic; ///< A notice replaces any other on its topic.
    QString text;
    std::vector<Choice> choices = {}; ///< With none, the notice goes by itself after a while.
    std::function<void()> onDismissed = {};
};

/// Shows notices as strips, one under the other.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    NoticeBar();

    void post(const Notice& notice);
    void withdraw(const QString& topic);

private:
    QVBoxLayout* m_layout;
    std::map<QString, QWidget*> m_strips;
};

} // namespace patina
