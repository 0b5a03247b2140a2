#pragma once

#include "main_window.h"
#include "support/scenes.h"

#include <QMessageBox>

#include <functional>

class QLineEdit;

namespace patina {
class Viewport;
}

namespace patina::test {

/// The real window on the screen, with settings and a folder of its own.
class Window {
public:
    /// Opens a file with this content.
    explicit Window(const QByteArray& file, const QString& name = "scene.x3d");

    MainWindow& main() { return *m_main; }
    Workspace& workspace() { return m_main->workspace(); }
    Document& document() { return workspace().document(); }
    Viewport& viewport();
    const Folder& folder() const { return m_folder; }

    void select(std::initializer_list<std::string> names);
    /// The inspector's row for a field, in any unfolded form. Throws if it is not showing.
    QWidget& row(const QString& field);
    void trigger(const char* action);
    /// Presses keys in whatever has the focus.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    QColor colorAtCentre();
    /// The texts of the notices over the viewport.
    QString notices();
    /// Clicks the showing button with this text. Throws if there is none.
    void clickButton(const QString& text);

private:
    Folder m_folder;
    std::unique_ptr<MainWindow> m_main;
};

/// The first showing widget of a type, with a name if one is given. Throws if there is none.
template <typename Widget> Widget& showing(const QWidget& parent, const QString& name = {}, int skip = 0)
{
    for (Widget* widget : parent.findChildren<Widget*>(name)) {
        if (widget->isVisible() && skip-- == 0)
            return *widget;
    }
    throw std::runtime_error(std::string("no ") + Widget::staticMetaObject.className() + ' ' + name.toStdString() +
                             " is showing");
}

void click(QWidget& widget);
/// Clicks into a line, replaces its text and presses Enter.
void typeInto(QLineEdit& edit, const QString& text);
/// Moves the mouse with a button held.
void dragTo(QWidget& widget, QPoint point, Qt::MouseButton button = Qt::LeftButton);
/// Types into the open node chooser and presses Enter.
void choose(const QString& text);

/// Runs `act`, answers the message box that it opens, and gives that box's text; empty if none opened.
QString answering(QMessageBox::StandardButton button, const std::function<void()>& act);

} // namespace patina::test
