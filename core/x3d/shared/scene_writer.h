#pragma once

#include "core/scene/node_marks.h"
#include "core/scene/scene.h"
#include "core/x3d/shared/list_splicer.h"

#include <functional>
#include <set>
#include <unordered_map>
#include <unordered_set>

namespace patina {

/// Names to write in place of nodes' own, where a USE would otherwise find the wrong node or none.
using Renames = std::unordered_map<const Node*, std::string>;

struct WriteJob {
    const Scene& scene;
    Encoding encoding;

    const Renames& renames;
    bool keepsEarlyUses = true; ///< A USE that came before its DEF in the source stays there.
};

struct WrittenText {
    PiecedBytes text; ///< The text is UTF-8.
    Problems losses; ///< What the encoding cannot hold.
    bool lacksDefinition = false; ///< An early USE was kept but its DEF is gone, so the text must be written again.
    /// If this is not empty, the text is wrong, and must be written again with these nodes renamed.
    std::vector<const Node*> misnamed;
};

WrittenText writeXml(const WriteJob& job);
/// Writes ClassicVRML or VRML97.
WrittenText writeClassic(const WriteJob& job);
WrittenText writeJson(const WriteJob& job);

/// What the writers of all encodings share. A writer walks the scene as it is now, and keeps no record of edits.
///
/// For each node it lists what must be written (WriteItem) and pairs each with the stretch of source that it was read
/// from (SourceItem). A value that still equals what was read is copied as text, any other is printed, and ListSplicer
/// supplies the text in between. So an edit that is undone by hand leaves no trace either. A new node, or a file in
/// another encoding, has no source, and the same code then prints everything.
///
/// DEF and USE follow from the walk: the first time that a node is met it is written out, and later as a USE.
class SceneWriter {
public:
    explicit SceneWriter(const WriteJob& job);
    SceneWriter(const SceneWriter&) = delete;
    SceneWriter& operator=(const SceneWriter&) = delete;
    virtual ~SceneWriter() = default;

    WrittenText write();

protected:
    virtual void writeFile() = 0;
    virtual void writeDefinition(const WriteItem& child, const Node& parent) = 0;
    virtual void writeUse(const WriteItem& child, const Node& parent) = 0;
    /// Writes any item that is not a child node.
    virtual void writeItem(const WriteItem& entry, const Node& owner) = 0;

    void writeList(const Node& owner, const SourceList* list, const WriteItems& items, ListStyle style);
    void writeChild(const WriteItem& child, const Node& parent);
    /// Returns the node's children, and also its comments if its source is not being copied.
    WriteItems contentOf(const Node& node);

    Output& out() { return m_out; }
    const WriteJob& job() const { return m_job; }
    Version version() const { return m_version; }
    /// The node's source, if it is in the text being spliced.
    const NodeSource* sourceOf(const Node& node) const;
    /// Returns an entry's item in the source, if the owner is in the text being spliced.
    const SourceItem* itemOf(const WriteItem& entry, const Node& owner) const
    {
        return sourceOf(owner) ? entry.item : nullptr;
    }
    const std::string& nameOf(const Node& node) const;
    bool isUnchanged(const WriteItem& value, const Node& owner) const;
    /// Whether the field has another name in the version being written than in the one that was read.
    bool isRenamed(const Field& field) const
    {
        return field.nameIn(m_version) != field.nameIn(m_job.scene.versionRead);
    }

    /// Returns a field's value in the file's units, and its type. The type of an unknown field is guessed.
    std::pair<Value, FieldType> written(const Node& owner, const Field& field) const;
    bool spliceNumbers(const WriteItem& value, const Node& owner, const NumberStyle& style);
    /// If the source lacks the closing brackets or tags of the item from `start` to `end`, passes them to
    /// Output::leaveOpen and returns true.
    bool leavesOpen(std::size_t start, std::size_t end);
    void lose(const Node& node, const Field* field, const std::string& what);

private:
    struct Scope {
        std::unordered_map<std::string, std::vector<const Node*>> names;
        WriteItems deferred;
    };

    bool mustWait(const Node& statement) const;
    void collectUndeclared(const Node& node, WriteItems& found, std::set<const void*>& within);
    bool useFindsNode(const Node& node) const;
    void noteKept(const Node& node);
    void noteKept(const SourceItem& item);
    bool canCopyWhole(const WriteItem& child, const Node& parent);
    bool isAsRead(const Node& node) const;

    const WriteJob& m_job;
    Version m_version;
    Output m_out;
    WrittenText m_result;
    std::vector<Scope> m_scopes;
    NodeMarks m_written;
    std::vector<const Node*> m_usedEarly;
    std::set<const void*> m_declared;
    const SourceItem* m_lastCopiable = nullptr;
};

} // namespace patina
