#pragma once

#include <QFrame>

#include <functional>

class QLabel;
class QLineEdit;
class QListWidget;

namespace patina {

/// A pop-up list to choose from, narrowed by typing. It deletes itself when it closes.
class Chooser : public QFrame {
    Q_OBJECT

public:
    Chooser(const QString& prompt, QWidget* parent);

    void addChoice(const QIcon& icon, const QString& name, const QString& help, std::function<void()> choose);
    /// Makes room for pictures beside the choices. The pictures may arrive later.
    void setPictureSide(int side);
    void setPicture(int choice, const QIcon& picture);
    /// Shows the list below the point, or as near as the screen allows.
    void popUp(QPoint global);

protected:
    bool eventFilter(QObject* watched, QEvent* event) override;

private:
    void narrow(const QString& text);
    void chooseCurrent();

    QLineEdit* m_search;
    QListWidget* m_list;
    QLabel* m_help;
    std::vector<std::function<void()>> m_choices;
};

} // namespace patina
