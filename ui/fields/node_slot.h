#pragma once

#include "core/edit/structure/placement.h"
#include "ui/fields/field_overrides.h"

#include <QIcon>
#include <QWidget>

#include <functional>

class QPushButton;
class QToolButton;

namespace patina {

class NodeForm;

/// The control for a field that holds nodes. It creates, reuses and clears nodes, and unfolds a node's own form in
/// place.
class NodeSlot : public QWidget {
    Q_OBJECT

public:
    /// An entry of the list that a click opens.
    struct Choice {
        QIcon icon;
        QString name;
        QString help;
        std::function<void()> choose;
        bool isFirst = false; ///< The entry is listed above the node types instead of below them.
    };

    NodeSlot(FieldBinding& binding, int depth, const FieldOverrides& overrides);

    FieldBinding& binding() const { return m_binding; }
    void addChoice(Choice choice) { m_choices.push_back(std::move(choice)); }
    /// Sets the tooltip that is shown while the field is empty.
    void setEmptyHint(const QString& hint) { m_emptyHint = hint; }
    /// Runs an edit on this field of each inspected node, as one undo step.
    void forEachOwner(const QString& title, const std::function<void(const Destination&)>& edit);

    /// Returns the widget that the FieldRow places below itself.
    QWidget* below() const { return m_below; }
    bool filter(const QString& text);

private:
    /// Returns the nodes that this field holds, across all inspected nodes.
    std::vector<Path> held() const;
    void refreshButton();
    void refreshUnfolded();
    QWidget* makeLinks(const std::vector<Path>& paths);
    void showChoices();
    void create(const TypePtr& type);

    FieldBinding& m_binding;
    const FieldOverrides& m_overrides;
    std::vector<Choice> m_choices;
    QString m_emptyHint;
    int m_depth;
    QPushButton* m_button;
    QToolButton* m_fold;
    QWidget* m_below;
    QWidget* m_content = nullptr;
    std::vector<NodePtr> m_contentNodes;
    QString m_filter;
};

} // namespace patina
