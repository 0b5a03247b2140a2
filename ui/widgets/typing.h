#pragma once

#include <QPlainTextEdit>

namespace patina {

/// Text of several lines that, like a QLineEdit, says when it is time to take it.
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
    QString m_givenRaw; ///< As Qt's document holds it.
};

/// Has the control with the focus pass on what has been typed into it. Its text and cursor stay, so typing can go on.
/// Any control that holds text back must therefore enter it on editingFinished().
void enterTypedText();

/// Tells of typing, in whichever control has the focus.
class TypingWatcher : public QObject {
    Q_OBJECT

public:
    TypingWatcher();

signals:
    /// Half a number or name would make a poor edit, but text of several lines can be taken at any time.
    void typed(bool isOneLine);

private:
    QMetaObject::Connection m_connection;
};

} // namespace patina
