#include "ui/widgets/typing.h"

#include <QAbstractItemView>
#include <QApplication>
#include <QComboBox>
#include <QLineEdit>
#include <QMimeData>
#include <QPointer>

namespace patina {

namespace {

QLineEdit* lineEditOf(QWidget* widget)
{
    const auto* box = qobject_cast<QComboBox*>(widget);
    return box ? box->lineEdit() : qobject_cast<QLineEdit*>(widget);
}

/// The table or tree whose cell the widget edits, or null.
QAbstractItemView* viewEditedBy(const QWidget& widget)
{
    const QWidget* parent = widget.parentWidget();
    auto* view = parent ? qobject_cast<QAbstractItemView*>(parent->parentWidget()) : nullptr;
    return view && view->viewport() == parent ? view : nullptr;
}

} // namespace

void TextArea::setExactText(const QString& text)
{
    setPlainText(text);
    m_given = text;
    m_givenRaw = document()->toRawText();
}

QString TextArea::exactText() const
{
    const QString raw = document()->toRawText();
    return raw == m_givenRaw ? m_given : withLineEnds(raw);
}

QString TextArea::withLineEnds(QString raw) const
{
    // Shift+Enter types a line separator.
    if (!m_given.contains(QChar::LineSeparator))
        raw.replace(QChar::LineSeparator, QChar::ParagraphSeparator);
    return raw.replace(QChar::ParagraphSeparator, m_given.contains("\r\n") ? "\r\n" : "\n");
}

QMimeData* TextArea::createMimeDataFromSelection() const
{
    auto* data = new QMimeData;
    data->setText(withLineEnds(textCursor().selectedText()));
    return data;
}

void TextArea::focusOutEvent(QFocusEvent* event)
{
    QPlainTextEdit::focusOutEvent(event);
    emit editingFinished();
}

void enterTypedText()
{
    QWidget* const focused = QApplication::focusWidget();
    const QPointer<QLineEdit> line = lineEditOf(focused);
    const QPointer<QPlainTextEdit> area = qobject_cast<QPlainTextEdit*>(focused);
    if (!area && !(line && line->isModified()))
        return;

    // A control shows the value that it has entered in its own form, such as 0.5 for ",50".
    const QString text = line ? line->text() : area->toPlainText();
    const int cursor = line ? line->cursorPosition() : area->textCursor().position();
    if (QAbstractItemView* view = viewEditedBy(*focused))
        QMetaObject::invokeMethod(view, "commitData", Q_ARG(QWidget*, focused));
    else if (line)
        emit line->editingFinished();
    else if (auto* own = qobject_cast<TextArea*>(focused))
        emit own->editingFinished();

    if (line) {
        line->setText(text);
        line->setCursorPosition(cursor);
    } else if (area && area->toPlainText() == text && area->textCursor().position() != cursor) {
        QTextCursor restored = area->textCursor();
        restored.setPosition(cursor);
        area->setTextCursor(restored);
    }
}

TypingWatcher::TypingWatcher()
{
    connect(qApp, &QApplication::focusChanged, this, [this](QWidget* /*old*/, QWidget* focused) {
        disconnect(m_connection);
        if (const QLineEdit* line = lineEditOf(focused))
            m_connection = connect(line, &QLineEdit::textEdited, this, [this] { emit typed(true); });
        else if (const auto* area = qobject_cast<QPlainTextEdit*>(focused))
            m_connection = connect(area, &QPlainTextEdit::textChanged, this, [this] { emit typed(false); });
    });
}

} // namespace patina
