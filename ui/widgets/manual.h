#pragma once

#include <QWidget>

class QListWidget;
class QTextBrowser;

namespace patina {

/// The pages of docs/, which are built into the program, in a window of their own.
class Manual : public QWidget {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

    /// By its file's name, such as "materials.md".
    void showPage(const QString& file);

private:
    void restyle();

    QListWidget* m_pages;
    QTextBrowser* m_text;
};

} // namespace patina
