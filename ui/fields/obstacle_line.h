#pragma once

#include <QWidget>

namespace patina {

class FieldBinding;

/// Under a field's row: why the field has no effect, with the remedy. It is hidden while the field works.
class ObstacleLine : public QWidget {
    Q_OBJECT

public:
    explicit ObstacleLine(FieldBinding& binding);

private:
    void refresh();
    void remedy();

    FieldBinding& m_binding;
    QString m_shown;
    QWidget* m_content = nullptr;
};

} // namespace patina
