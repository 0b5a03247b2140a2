#pragma once

#include "core/play/wiring.h"

#include <QWidget>

class QToolButton;

namespace patina {

class FieldBinding;

/// Under a field that a route drives: its live value, a link to its source, and the keys of a colour.
/// It is hidden for other fields.
class DriveLine : public QWidget {
    Q_OBJECT

public:
    static constexpr int markSide = 16;

    /// Adds the button that animates the field, or marks it as driven, to the right end of `label`.
    DriveLine(FieldBinding& binding, QWidget& label);

private:
    const Wiring::Link* driver() const;
    void rebuild();
    QWidget* makeContent(const Wiring::Link& link);
    /// Or, if it is driven, goes to its source.
    void animate();

    FieldBinding& m_binding;
    QToolButton* m_mark;
    QWidget* m_content = nullptr;
    QString m_source; ///< Its name; empty if the field is not driven.
};

} // namespace patina
