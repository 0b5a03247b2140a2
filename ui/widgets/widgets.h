#pragma once

#include "core/base/translation.h"

#include <QBoxLayout>
#include <QLabel>
#include <QLineEdit>
#include <QToolButton>

class QDialog;
class QDialogButtonBox;
class QProgressBar;

namespace patina {

/// Keeps a user's text from being read as markup in a tooltip, or as a mnemonic in a button or menu.
QString asToolTip(const QString& text);
QString asButtonText(QString text);

/// Turns a core message, which starts in lower case and has no full stop, into a sentence.
QString asSentence(std::string_view message);

/// Whether the text has each of the words, in any order and letter case.
bool hasWords(const QString& text, const QString& words);

/// A label that never takes its text for markup. `role` picks its appearance in the style sheet.
QLabel* plainLabel(const QString& text = {}, const char* role = nullptr);
/// Dim text that wraps.
QLabel* hintLabel(const QString& text);
/// Gives a control with no label of its own a tooltip, and a name for screen readers and tests.
void describe(QWidget& widget, const QString& name);
/// The pattern that stands for "transparent".
void paintChequers(QPainter& painter, const QRect& area, int squareSide);
QToolButton* iconButton(const char* iconName, const QString& toolTip);
/// A checkable arrow that unfolds something.
QToolButton* foldButton(const QString& toolTip);
QLineEdit* searchBox(const QString& placeholder);

/// A thin bar of a thousand steps. It starts hidden, and keeps its place while it is.
QProgressBar* slimProgressBar();
/// A dialog's buttons, connected to it: first one with this text that accepts, and then Cancel.
QDialogButtonBox* cancelAndAccept(QDialog& dialog, const QString& text);

/// Changes a property that the style sheet selects by.
void setStyleFlag(QWidget& widget, const char* name, bool value);

/// Layouts with no margins.
QHBoxLayout* row(std::initializer_list<QWidget*> widgets, QWidget* owner = nullptr, int spacing = 3);
QVBoxLayout* column(QWidget* owner, int spacing = 3);

/// Hides a widget at once, and deletes it when its signals have been handled.
void discard(QWidget* widget);

} // namespace patina
