#pragma once

#include <QApplication>

namespace patina {

/// Catches any exception that an event handler lets escape. Qt's event loop must never see one, and the user should
/// still be able to save.
class Application : public QApplication {
    Q_OBJECT

public:
    using QApplication::QApplication;

    bool notify(QObject* receiver, QEvent* event) override;

signals:
    void failed(const QString& message);
};

} // namespace patina
