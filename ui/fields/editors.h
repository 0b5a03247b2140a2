#pragma once

#include "ui/fields/field_binding.h"

#include <functional>

class QAbstractButton;
class QLineEdit;

namespace patina {

/// The control for a field: a part that stands beside the label, and one that may unfold below at full width.
struct Editor {
    QWidget* beside;
    QWidget* below = nullptr;
};

/// The control that fits a field without nodes.
Editor makeValueEditor(FieldBinding& binding);

Editor makeNumberEditor(FieldBinding& binding);
/// Vectors and matrices.
Editor makeVectorEditor(FieldBinding& binding);
Editor makeRotationEditor(FieldBinding& binding);
Editor makeColorEditor(FieldBinding& binding);
Editor makeArrayEditor(FieldBinding& binding);
Editor makeUrlEditor(FieldBinding& binding);
Editor makeImageEditor(FieldBinding& binding);

/// A line of text that shows what `shown` gives, and passes on what is typed.
QLineEdit* boundLineEdit(FieldBinding& binding, const std::function<QString()>& shown,
                         const std::function<void(const QString&)>& enter);

/// Runs `refresh` now, and whenever the field changes while `owner` lives.
void keepCurrent(FieldBinding& binding, QObject* owner, const std::function<void()>& refresh);

/// A hidden place for what is made by `make` when the button is first checked.
QWidget* unfoldedBy(QAbstractButton* button, const std::function<QWidget*()>& make);

/// Asks for a file that suits a url field, and gives its URL from the scene. Empty if cancelled.
std::string chooseFileUrl(QWidget* parent, Document& document, const NodeType& owner);

} // namespace patina
