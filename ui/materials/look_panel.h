#pragma once

#include "common/section.h"
#include "edit/subject.h"
#include "workspace.h"

#include <functional>

namespace patina {

/// The whole Appearance of the shapes at or under some nodes. It lays out the inspector's own rows, grouped
/// as an artist thinks of them.
class LookPanel : public QWidget, public Searchable {
    Q_OBJECT

public:
    LookPanel(Workspace& workspace, std::vector<Path> roots);

    bool filter(const QString& text) override;

private:
    void rebuildIfOutdated();
    void addHead(QVBoxLayout& layout);
    void addMaterialSections(QVBoxLayout& layout);
    void addStyleSections(QVBoxLayout& layout);
    /// A row for each of the fields that any of the subjects has.
    void addRows(QVBoxLayout& layout, const Subjects& subjects, std::initializer_list<Id> fields);
    void fillMaps(QVBoxLayout& layout);
    void fillBackSide(QVBoxLayout& layout);
    void fillShaders(QVBoxLayout& layout);
    QWidget* makeKindChoice();
    QWidget* makeSharingNote();
    /// A line of text and a button, shown while `text` gives any.
    QWidget* makeOffer(const std::function<QString()>& text, const QString& label, const std::function<void()>& act);
    Subjects inAppearances(Id field, Id type) const;
    std::vector<Path> shapes() const;

    Workspace& m_workspace;
    std::vector<Path> m_roots;
    std::vector<Path> m_shapes;
    Subjects m_appearances;
    Subjects m_materials;
    std::vector<const void*> m_layoutKey; ///< All that decides which rows there are.
    QWidget* m_content = nullptr;
    QString m_filter;
};

} // namespace patina
