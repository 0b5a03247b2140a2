#pragma once

#include <QWidget>

#include <functional>
#include <vector>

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
    bool isAboutFile = false; ///< Its choices hold no nodes, so it outlasts a retyping of the scene.
};

/// Shows notices as strips, one under the other.
class NoticeBar : public QWidget {
    Q_OBJECT

public:
    NoticeBar();

    /// A notice with an owner shows only while that is in front.
    void post(const Notice& notice, const QObject* owner);
    void withdraw(const QString& topic, const QObject* owner);
    void withdrawAll(const QObject* owner, bool sparesThoseAboutFile);
    void setFront(const QObject* owner);

private:
    struct Strip {
        QString topic;
        const QObject* owner;
        bool isAboutFile;
        QWidget* widget;
    };

    void withdrawIf(const std::function<bool(const Strip&)>& goes);

    QVBoxLayout* m_layout;
    std::vector<Strip> m_strips;
    const QObject* m_front = nullptr;
};

} // namespace patina
