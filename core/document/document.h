#pragma once

#include "core/resolve/expansion.h"

#include <QObject>
#include <QUndoStack>

#include <functional>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace patina {

class SceneIndex;

/// What an edit, or its undoing, has just changed.
struct Change {
    enum class Kind : std::uint8_t {
        Value, ///< A field that holds no nodes.
        Children, ///< A field that holds nodes.
        Name,
        Includes, ///< Prototypes, Inlines or images must be read again; there is no node.
    };

    Kind kind;
    NodePtr node = {};
    const Field* field = nullptr;
};

/// A field that an edit has changed, with the value that it had.
struct FieldEdit {
    NodePtr node;
    const Field* field;
    Value before;
};

/// Turns edits of animated fields into keys of their animations. The editor has one, which follows its timeline.
class Keyer {
public:
    virtual ~Keyer() = default;

    /// The value that the field's animation has at the time that is being keyed. No value if it is not being keyed.
    virtual Value keyedValue(const Node& node, const Field& field) const = 0;
    /// Makes a key for a field that is being keyed. Returns true if the key is the one at the start of the animation,
    /// whose value the field itself must take too.
    virtual bool setKey(const Node& node, const Field& field, const Value& value) = 0;
};

/// Thrown to refuse an edit. The message gives the reason to the user.
class EditError : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
    explicit EditError(const char* reason) : std::runtime_error(reason) {}
    explicit EditError(const QString& reason) : std::runtime_error(reason.toStdString()) {}
};

/// The open scene. Every edit goes through setField or setName, inside an undo step.
class Document : public QObject {
    Q_OBJECT

public:
    explicit Document(Scene scene = Scene::empty(), QString path = {});
    ~Document() override;

    const Scene& scene() const { return m_scene; }
    NodePtr content() const { return m_scene.content().shared_from_this(); }
    /// The path is empty until a new scene is saved.
    const QString& path() const { return m_path; }
    QString folder() const;
    void markSaved(const QString& path);
    bool isModified() const { return !m_history.isClean(); }
    QUndoStack& history() { return m_history; }
    /// Estimates the memory that the undo steps hold, in bytes.
    std::size_t historyMemory() const;
    /// When a new step takes the history past this, the oldest steps are dropped. The newest always stays.
    void setHistoryLimit(std::size_t bytes) { m_historyLimit = bytes; }
    Expansion& expansion() { return m_expansion; }

    /// Returns the value that was set, or else the default. An instance's default comes from its prototype.
    Value valueOf(const Node& node, const Field& field);
    /// Returns how many fields of the scene hold the node, apart from those of baked copies. The index counts those
    /// too.
    int useCount(const Node& node);
    /// The reference is valid until the scene is replaced.
    const SceneIndex& index();

    /// Runs `edits` as one undo step, or as part of the step that is open. If it throws, nothing has changed.
    void edit(const QString& title, const std::function<void()>& edits);
    /// Makes `edits` a part of an earlier step, by its place in the history from 0, so that undoing that undoes them.
    /// An edit of a field that a later step has changed too joins that one instead.
    void amend(int step, const std::function<void()>& edits);

    /// Has `rule` called at the end of each edit, to make further edits that belong to the same step.
    using EditRule = std::function<void(const std::vector<FieldEdit>&)>;
    void addRule(EditRule rule) { m_rules.push_back(std::move(rule)); }
    /// Works like edit(), but animated fields are set themselves, and no key is made.
    void editWithoutKeys(const QString& title, const std::function<void()>& edits);
    /// Works like edit(), with neither keys nor rules, for edits that change how the scene is written and not what it
    /// shows.
    void editWithoutRules(const QString& title, const std::function<void()>& edits);
    /// Runs edits without making an undo step. They may only put equal values in another form, so that every step works
    /// with or without them.
    void editUnrecorded(const std::function<void()>& edits);

    /// A gesture is a drag. Its edits show at once, and become one undo step, or none, when it ends.
    void beginGesture(const QString& title);
    void endGesture();
    void cancelGesture();
    bool isInGesture() const { return m_open != nullptr; }

    /// No value restores the default. If the field is being keyed, the value goes into a key of its animation.
    void setField(const NodePtr& node, const Field& field, Value value);
    void setField(const NodePtr& node, Id field, Value value)
    {
        setField(node, node->requiredField(field), std::move(value));
    }
    void setName(const NodePtr& node, std::string name);
    /// Replaces the scene, as a separate undo step. While the new scene has a `fault`, other edits are refused.
    void replaceScene(const QString& title, Scene scene);

    /// Without a keyer, an animated field is edited like any other.
    void setKeyer(std::unique_ptr<Keyer> keyer) { m_keyer = std::move(keyer); }
    /// As Keyer::keyedValue.
    Value keyedValue(const Node& node, const Field& field) const;
    /// The value that an edit would replace: the keyed value if the field is being keyed, and otherwise valueOf().
    Value shownValue(const Node& node, const Field& field);

    /// Reloads everything that comes from other files.
    void refreshIncludes();

signals:
    void changed(const patina::Change& change);
    /// Emitted after the last change of an edit, an undo or a redo. Listeners that are slow to follow many changes wait
    /// for this.
    void settled(bool structureChanged);
    void pathChanged();
    void aboutToReplace();
    /// The scene has been replaced, so all its nodes are new.
    void replaced();
    /// The oldest steps have been dropped, so the indices of the other steps are lower by `count`.
    void stepsDropped(int count);

private:
    class Step;
    struct Swap;

    void record(Swap swap);
    void apply(Swap& swap);
    Swap exchangeScene(Scene other, bool isUnedited);
    void push(std::unique_ptr<Step> step);
    void dropOldSteps();
    void announce(const NodePtr& node, const Field& field);
    void rollBack(std::size_t keep);
    void applyRules(std::size_t firstSwap);
    void settle();

    Scene m_scene;
    QString m_path;
    Expansion m_expansion;
    std::unique_ptr<SceneIndex> m_index; ///< The index is made on first use.
    std::set<std::weak_ptr<Node>, std::owner_less<>> m_regrouped; ///< The nodes whose children have been edited.
    NodePtr m_replacedRoot;
    bool m_isUnedited; ///< The nodes still match their text, and no undo step refers to one.
    std::size_t m_historyLimit;
    /// The commands that m_history owns, in its order, which it lends only as const. Each step removes itself from this
    /// list when it is destroyed, so the list is declared before m_open and m_history.
    std::vector<Step*> m_steps;
    std::unique_ptr<Step> m_open;
    int m_editDepth = 0;
    bool m_structureChanged = false;
    std::vector<EditRule> m_rules;
    std::unique_ptr<Keyer> m_keyer;
    bool m_makesKeys = true;
    QUndoStack m_history{this};
};

} // namespace patina
