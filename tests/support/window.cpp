#include "tests/support/window.h"

#include "ui/shell/scene_files.h"
#include "ui/viewport/viewport.h"
#include "ui/widgets/notice_bar.h"

#include <QAbstractItemView>
#include <QComboBox>
#include <QLineEdit>
#include <QMimeData>
#include <QProgressDialog>
#include <QSettings>
#include <QStandardPaths>
#include <QTest>
#include <QTimer>

namespace patina::test {
namespace {

/// The window survives an exception that nothing expected, and logs it as critical. No test should.
void failOnUnexpectedErrors()
{
    static const QtMessageHandler next =
        qInstallMessageHandler([](QtMsgType type, const QMessageLogContext& context, const QString& text) {
            next(type, context, text);
            if (type == QtCriticalMsg)
                std::abort();
        });
}

} // namespace

Window::Window(const QByteArray& file, const QString& name)
{
    failOnUnexpectedErrors();
    qputenv("XDG_DATA_HOME", m_folder.path("data").toLocal8Bit());
    // Mesa's own cache stays where it is, or every test would compile every shader.
    if (!qEnvironmentVariableIsSet("MESA_SHADER_CACHE_DIR"))
        qputenv("MESA_SHADER_CACHE_DIR",
                QStandardPaths::writableLocation(QStandardPaths::GenericCacheLocation).toLocal8Bit());
    // All windows share their thumbnails, so that each test need not draw the shelf again.
    qputenv("XDG_CACHE_HOME", (QCoreApplication::applicationDirPath() + "/cache").toLocal8Bit());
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

QWidget& Window::row(QAnyStringView field)
{
    settle();
    return showing<QWidget>(*m_main, field);
}

QWidget& Window::control(QAnyStringView name, int skip)
{
    settle();
    for (QWidget* widget : m_main->findChildren<QWidget*>()) {
        if (widget->isVisible() && widget->accessibleName() == name.toString() && skip-- == 0)
            return *widget;
    }
    throw std::runtime_error("no control is called " + name.toString().toStdString());
}

void Window::openSection(const QString& title)
{
    if (auto& heading = showing<QAbstractButton>(row(title + " section"), "heading"); !heading.isChecked())
        click(heading);
}

std::unique_ptr<Document> Window::saved()
{
    m_main->activateWindow();
    if (!QTest::qWaitForWindowActive(m_main.get()))
        throw std::runtime_error("the window lost the focus");
    press(Qt::Key_S, Qt::ControlModifier);
    auto again = opened(document().path());
    if (const QString problems = problemsOf(*again); problems.contains("error") || problems.contains("warning"))
        throw std::runtime_error(problems.toStdString());
    return again;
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
    settle();
    for (QAbstractButton* button : m_main->findChildren<QAbstractButton*>()) {
        if (button->isVisible() && button->text() == text) {
            click(*button);
            QCoreApplication::processEvents();
            return;
        }
    }
    throw std::runtime_error("no button says " + text.toStdString());
}

QString textsIn(const QWidget& parent)
{
    QString all;
    for (const QLabel* label : parent.findChildren<QLabel*>())
        all += label->isVisible() ? label->text() + '\n' : "";
    return all;
}

QColor backdrop()
{
    const glm::ivec3 levels = glm::round(Viewport::backdropColor * 255.F);
    return {levels.r, levels.g, levels.b};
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

void drag(QWidget& widget, QPointF from, QPointF to, Qt::KeyboardModifiers modifiers)
{
    const auto send = [&](QEvent::Type type, QPointF point, Qt::MouseButton button, Qt::MouseButtons held) {
        QMouseEvent event(type, point, widget.mapToGlobal(point), button, held, modifiers);
        QCoreApplication::sendEvent(&widget, &event);
    };
    send(QEvent::MouseButtonPress, from, Qt::LeftButton, Qt::LeftButton);
    send(QEvent::MouseMove, (from + to) / 2, Qt::NoButton, Qt::LeftButton);
    send(QEvent::MouseMove, to, Qt::NoButton, Qt::LeftButton);
    send(QEvent::MouseButtonRelease, to, Qt::LeftButton, Qt::NoButton);
}

void drop(QWidget& widget, const QMimeData& data, QPoint point)
{
    QDragEnterEvent enter(point, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDragMoveEvent move(point, Qt::CopyAction, &data, Qt::LeftButton, {});
    QDropEvent release(point, Qt::CopyAction, &data, Qt::LeftButton, {});
    for (QEvent* event : std::initializer_list<QEvent*>{&enter, &move, &release})
        QCoreApplication::sendEvent(&widget, event);
}

void dropFiles(QWidget& widget, const QStringList& files)
{
    QList<QUrl> urls;
    for (const QString& file : files)
        urls << QUrl::fromLocalFile(file);
    QMimeData data;
    data.setUrls(urls);
    drop(widget, data, widget.rect().center());
}

void pickItem(QComboBox& box, const QString& text)
{
    QTest::keyClick(&box, Qt::Key_F4);
    const int index = box.findText(text);
    if (index < 0)
        throw std::runtime_error("the list has no " + text.toStdString());
    QTest::keyClick(box.view(), Qt::Key_Home);
    for (int i = 0; i < index; ++i)
        QTest::keyClick(box.view(), Qt::Key_Down);
    QTest::keyClick(box.view(), Qt::Key_Return);
}

QWidget* askingDialog()
{
    QWidget* dialog = QApplication::activeModalWidget();
    return qobject_cast<QProgressDialog*>(dialog) ? nullptr : dialog;
}

void typingIntoDialog(const QString& text, const std::function<void()>& act)
{
    QTimer watch;
    watch.callOnTimeout([&] {
        if (const QWidget* dialog = askingDialog()) {
            watch.stop();
            typeInto(showing<QLineEdit>(*dialog), text);
        }
    });
    watch.start(10);
    act();
}

void settle()
{
    // Posted events do that, one level of widgets at a time.
    for (int i = 0; i < 5; ++i)
        QCoreApplication::processEvents();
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
