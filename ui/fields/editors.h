#pragma once

#include "ui/fields/field_binding.h"

#include <functional>

class QAbstractButton;
class QLineEdit;

namespace patina {

/// The control for a field: one widget beside the label, and optionally a second that unfolds below at full width.
struct Editor {
    QWidget* beside;
    QWidget* below = nullptr;
};

/// Makes the control that suits the type of a field that holds no nodes.
Editor makeValueEditor(FieldBinding& binding);

Editor makeNumberEditor(FieldBinding& binding);
/// Makes the control for a vector or a matrix.
Editor makeVectorEditor(FieldBinding& binding);
Editor makeRotationEditor(FieldBinding& binding);
Editor makeColorEditor(FieldBinding& binding);
Editor makeArrayEditor(FieldBinding& binding);
Editor makeUrlEditor(FieldBinding& binding);
Editor makeImageEditor(FieldBinding& binding);

/// Makes a line edit that displays the text that `shown` returns, and passes typed text to `enter`.
QLineEdit* boundLineEdit(FieldBinding& binding, const std::function<QString()>& shown,
                         const std::function<void(const QString&)>& enter);

/// Runs `refresh` now, and whenever the field changes while `owner` lives.
void keepCurrent(FieldBinding& binding, QObject* owner, const std::function<void()>& refresh);

/// Makes a hidden container, which `make` fills when the button is first checked.
QWidget* unfoldedBy(QAbstractButton* button, const std::function<QWidget*()>& make);

/// Asks for a file that suits a url field, and returns its URL relative to the scene. Empty if cancelled.
std::string chooseFileUrl(QWidget* parent, Document& document, const NodeType& owner);

} // namespace patina
