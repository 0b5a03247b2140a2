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

/// The control for a field of nodes: it creates, reuses and clears them, and unfolds a node's own form in place.
class NodeSlot : public QWidget {
    Q_OBJECT

public:
    /// An entry of the list that a click opens.
    struct Choice {
        QIcon icon;
        QString name;
        QString help;
        std::function<void()> choose;
        bool isFirst = false; ///< Above the node types, and not below them.
    };

    NodeSlot(FieldBinding& binding, int depth, const FieldOverrides& overrides);

    FieldBinding& binding() const { return m_binding; }
    void addChoice(Choice choice) { m_choices.push_back(std::move(choice)); }
    /// The tooltip while the field is empty.
    void setEmptyHint(const QString& hint) { m_emptyHint = hint; }
    /// Runs an edit for the field of each node, as one step.
    void forEachOwner(const QString& title, const std::function<void(const Destination&)>& edit);

    /// For the row to put below itself.
    QWidget* below() const { return m_below; }
    bool filter(const QString& text);

private:
    /// The nodes in the field, of all that are being inspected.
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
