#pragma once

#include <QWidget>

class QLineEdit;
class QListWidget;
class QTextBrowser;

namespace patina {

/// The pages of docs/, which are built into the program, in a window of their own.
class Manual : public QWidget {
    Q_OBJECT

public:
    explicit Manual(QWidget* parent);

    /// Shows a page by its file's name, such as "materials.md".
    void showPage(const QString& file);

private:
    void restyle();
    /// Lists only the pages that have all the words.
    void search();
    void markMatches();
    void showNextMatch();

    QLineEdit* m_search;
    QListWidget* m_pages;
    QTextBrowser* m_text;
};

} // namespace patina
