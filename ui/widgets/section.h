#pragma once

#include <QWidget>

#include <functional>

class QToolButton;
class QVBoxLayout;

namespace patina {

/// A part of a panel that a search can narrow.
class Searchable {
public:
    virtual ~Searchable() = default;
    /// Shows only the parts that contain the text, and returns whether there are any.
    virtual bool filter(const QString& text) = 0;
};

/// Filters a layout's widgets. A widget that is not Searchable is hidden while there is a search text.
bool filterWidgets(const QLayout& layout, const QString& text);

/// A heading that folds away its content. The content is made when it is first needed, and the fold is remembered by
/// the id.
class Section : public QWidget, public Searchable {
    Q_OBJECT

public:
    using Fill = std::function<void(QVBoxLayout&)>;

    /// A search for its title or for the keywords shows all of it.
    Section(const QString& id, const QString& title, bool opensAtFirst, Fill fill, const QString& keywords = {});

    void setOpen(bool open);
    bool filter(const QString& text) override;

private:
    void fillOnce();

    QToolButton* m_heading;
    QWidget* m_body;
    Fill m_fill;
    QString m_words;
};

} // namespace patina
