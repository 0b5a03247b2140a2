#pragma once

#include <QPlainTextEdit>

namespace patina {

/// A text editor for several lines that, like a QLineEdit, emits editingFinished.
class TextArea : public QPlainTextEdit {
    Q_OBJECT

public:
    using QPlainTextEdit::QPlainTextEdit;

    // setPlainText and toPlainText turn no-break spaces into blanks, and every line end into LF. These two do not.
    void setExactText(const QString& text);
    QString exactText() const;

signals:
    void editingFinished();

protected:
    void focusOutEvent(QFocusEvent* event) override;
    QMimeData* createMimeDataFromSelection() const override;

private:
    QString withLineEnds(QString raw) const;

    QString m_given;
    QString m_givenRaw; ///< The given text as Qt's document holds it.
};

/// Makes the control with the focus pass on what has been typed into it. Its text and cursor stay, so typing can
/// continue. Any control that holds text back must therefore enter it on editingFinished().
void enterTypedText();

/// Reports typing in whichever control has the focus.
class TypingWatcher : public QObject {
    Q_OBJECT

public:
    TypingWatcher();

signals:
    /// A half-typed number or name should not be committed, but text of several lines can be committed at any time.
    void typed(bool isOneLine);

private:
    QMetaObject::Connection m_connection;
};

} // namespace patina
