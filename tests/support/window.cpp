#include "support/window.h"

#include "files/scene_files.h"
#include "viewport/viewport.h"

#include <QLabel>
#include <QLineEdit>
#include <QPushButton>
#include <QSettings>
#include <QTest>
#include <QTimer>

namespace patina::test {

Window::Window(const QByteArray& file, const QString& name)
{
    qputenv("XDG_DATA_HOME", m_folder.path("data").toLocal8Bit());
    QSettings::setPath(QSettings::NativeFormat, QSettings::UserScope, m_folder.path("settings"));
    QCoreApplication::setOrganizationName("patina");
    QCoreApplication::setApplicationName("patina");
    m_main = std::make_unique<MainWindow>();
    m_main->resize(1100, 760);
    m_main->files().open(m_folder.write(name, file));
    m_main->show();
    m_main->activateWindow();
    if (!QTest::qWaitForWindowActive(m_main.get()))
        throw std::runtime_error("the window did not come up");
}

Viewport& Window::viewport()
{
    return showing<Viewport>(*m_main);
}

void Window::select(std::initializer_list<std::string> names)
{
    std::vector<Path> paths;
    for (const std::string& name : names)
        paths.push_back(pathTo(document(), name));
    workspace().select(paths);
}

QWidget& Window::row(const QString& field)
{
    // New widgets are shown and laid out by posted events, one level of them at a time.
    for (int i = 0; i < 4; ++i)
        QCoreApplication::processEvents();
    return showing<QWidget>(showing<QWidget>(*m_main, "Inspector"), field);
}

void Window::trigger(const char* action)
{
    m_main->findChild<QAction*>(action)->trigger();
}

void Window::press(Qt::Key key, Qt::KeyboardModifiers modifiers)
{
    QTest::keyClick(m_main->windowHandle(), key, modifiers);
}

QColor Window::colorAtCentre()
{
    const QImage picture = viewport().grabFramebuffer();
    return picture.pixelColor(picture.width() / 2 + 9, picture.height() / 2 - 9);
}

QString Window::notices()
{
    QCoreApplication::processEvents();
    QString text;
    for (const QLabel* label : m_main->findChild<NoticeBar*>()->findChildren<QLabel*>())
        text += label->isVisible() ? label->text() + '\n' : "";
    return text;
}

void Window::clickButton(const QString& text)
{
    QCoreApplication::processEvents();
    for (QPushButton* button : m_main->findChildren<QPushButton*>()) {
        if (button->isVisible() && button->text() == text) {
            click(*button);
            QCoreApplication::processEvents();
            return;
        }
    }
    throw std::runtime_error("no button says " + text.toStdString());
}

void click(QWidget& widget)
{
    QTest::mouseClick(&widget, Qt::LeftButton, {}, QPoint(std::min(widget.width() / 2, 8), widget.height() / 2));
}

void typeInto(QLineEdit& edit, const QString& text)
{
    click(edit);
    QTest::keyClick(&edit, Qt::Key_A, Qt::ControlModifier);
    QTest::keyClicks(&edit, text);
    QTest::keyClick(&edit, Qt::Key_Return);
}

void dragTo(QWidget& widget, QPoint point, Qt::MouseButton button)
{
    QMouseEvent move(QEvent::MouseMove, point, widget.mapToGlobal(point), Qt::NoButton, button, {});
    QCoreApplication::sendEvent(&widget, &move);
}

void choose(const QString& text)
{
    const QWidget* popup = QApplication::activePopupWidget();
    if (!popup)
        throw std::runtime_error("no list is open");
    auto& search = showing<QLineEdit>(*popup);
    QTest::keyClicks(&search, text);
    QTest::keyClick(&search, Qt::Key_Return);
}

QString answering(QMessageBox::StandardButton button, const std::function<void()>& act)
{
    QString text;
    QTimer watch;
    watch.callOnTimeout([&] {
        if (auto* box = qobject_cast<QMessageBox*>(QApplication::activeModalWidget())) {
            text += box->text();
            box->button(button)->click();
        }
    });
    watch.start(10);
    act();
    return text;
}

} // namespace patina::test
