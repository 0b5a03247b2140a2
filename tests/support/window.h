#pragma once

#include "tests/support/scenes.h"
#include "ui/shell/main_window.h"

#include <QAbstractButton>
#include <QLabel>
#include <QMessageBox>

#include <functional>

class QComboBox;
class QLineEdit;
class QMimeData;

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
    QWidget& row(QAnyStringView field);
    void trigger(const char* action);
    /// Presses keys in whatever has the focus.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {});
    QColor colorAtCentre();
    /// The texts of the notices over the viewport.
    QString notices();
    /// Clicks the showing button with this text. Throws if there is none.
    void clickButton(const QString& text);
    /// The showing control with this accessible name. Throws if there is none.
    QWidget& control(QAnyStringView name, int skip = 0);
    /// Unfolds a section of a panel.
    void openSection(const QString& title);
    /// The title of the last step.
    QString lastStep() { return document().history().undoText(); }
    /// Presses Ctrl+S and reads the file again. Throws if that has an error or a warning.
    std::unique_ptr<Document> saved();

private:
    Folder m_folder;
    std::unique_ptr<MainWindow> m_main;
};

/// The first showing widget of a type, with a name if one is given. Throws if there is none.
template <typename Widget> Widget& showing(const QWidget& parent, QAnyStringView name = {}, int skip = 0)
{
    for (Widget* widget : parent.findChildren<Widget*>(name.toString())) {
        if (widget->isVisible() && skip-- == 0)
            return *widget;
    }
    throw std::runtime_error(std::string("no ") + Widget::staticMetaObject.className() + ' ' +
                             name.toString().toStdString() + " is showing");
}

/// The first widget of a type with this accessible name or text. Throws if there is none.
template <typename Widget> Widget& controlIn(const QWidget& parent, const QString& name)
{
    for (Widget* widget : parent.findChildren<Widget*>()) {
        if (widget->accessibleName() == name || widget->property("text") == name)
            return *widget;
    }
    throw std::runtime_error("the dialog has no " + name.toStdString());
}
/// The texts of the labels that are showing, a line each.
QString textsIn(const QWidget& parent);

/// What the viewport shows where a scene with no background has nothing.
QColor backdrop();

void click(QWidget& widget);
/// Clicks into a line, replaces its text and presses Enter.
void typeInto(QLineEdit& edit, const QString& text);
/// Moves the mouse with a button held.
void dragTo(QWidget& widget, QPoint point, Qt::MouseButton button = Qt::LeftButton);
/// Presses the left button, moves and lets go.
void drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers = {});
/// Drags something in from elsewhere, and lets go of it.
void drop(QWidget& widget, const QMimeData& data, QPoint point);
void dropFiles(QWidget& widget, const QStringList& files);
/// Opens the list and chooses with the keys.
void pickItem(QComboBox& box, const QString& text);
/// The modal dialog that waits for an answer, or null. One that shows progress opens only on a slow machine.
QWidget* askingDialog();
/// Runs `act`, and types a line into the dialog that it opens.
void typingIntoDialog(const QString& text, const std::function<void()>& act);
/// Lets new widgets be shown and laid out.
void settle();
/// Types into the open node chooser and presses Enter.
void choose(const QString& text);

/// Runs `act`, answers the message box that it opens, and gives that box's text; empty if none opened.
QString answering(QMessageBox::StandardButton button, const std::function<void()>& act);

} // namespace patina::test
