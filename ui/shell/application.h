#pragma once

#include <QApplication>

namespace patina {

/// Commands and edits catch what they throw. This catches whatever else an event handler does, as Qt's event loop must
/// never see an exception, and the user should get to save.
class Application : public QApplication {
    Q_OBJECT

public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

signals:
    void failed(const QString& message);
};

} // namespace patina
