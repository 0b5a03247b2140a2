#pragma once

#include "core/base/charset.h"
#include "core/base/file_error.h"
#include "core/schema/node_type.h"

#include <QByteArray>
#include <QString>

#include <mutex>

namespace patina {

/// A Page is HTML or XHTML with a scene in it.
enum class Encoding : std::uint8_t { Xml, Classic, Json, Vrml97, Page };

/// How a text is stored as bytes.
struct Storage {
    Charset charset = {};
    bool byteOrderMark = false;
    bool gzip = false;
    bool isGuessed = false; ///< Neither the file nor the user has said what the charset is.
};

struct Range {
    std::uint32_t begin = 0;
    std::uint32_t end = 0;

    Range() = default;
    Range(std::size_t from, std::size_t to)
        : begin(static_cast<std::uint32_t>(from)), end(static_cast<std::uint32_t>(to))
    {
    }
    bool empty() const { return begin == end; }
};

/// The text of a file as it was read, in UTF-8.
class SourceText {
public:
    SourceText(QByteArray text, QString path, Storage storage);

    std::string_view text() const { return {m_text.constData(), static_cast<std::size_t>(m_text.size())}; }
    std::string_view slice(Range range) const { return text().substr(range.begin, range.end - range.begin); }
    const QString& path() const { return m_path; }
    const Storage& storage() const { return m_storage; }
    Location locate(std::size_t offset) const;
    /// Returns the white space at the start of the line that holds this offset.
    std::string_view indentAt(std::size_t offset) const;

private:
    std::size_t lineOf(std::size_t offset) const;
    std::size_t charactersBefore(std::size_t offset) const;

    QByteArray m_text;
    QString m_path;
    Storage m_storage;
    std::vector<std::uint32_t> m_lineStarts;
    // The number of characters before each block of the text. Only a file with long lines needs these counts.
    mutable std::once_flag m_counted;
    mutable std::vector<std::uint32_t> m_blockStarts;
};

struct SourceItem;

/// A range of the source that holds items. The text between the items is layout and comments.
struct SourceList {
    Range inner;
    std::vector<SourceItem> items;
};

struct SourceItem {
    enum class Kind : std::uint8_t {
        Kept, ///< Copied as it is, and otherwise ignored.
        Name, ///< DEF.
        Placement, ///< XML's containerField.
        Value,
        Definition, ///< A child node, written out.
        Use,
        Container, ///< A field whose nodes are in `nested`.
        Group, ///< JSON's "fieldValue" array.
    };

    Kind kind = Kind::Kept;
    bool bracketed = false; ///< A container, or a Classic or JSON value, is in brackets.
    bool isEarly = false; ///< A Use comes before its DEF.
    Range range;
    Range valueRange; ///< The value without its brackets or XML's quotes. For a Use, the name.
    const Field* field = nullptr;
    Value value; ///< The value as it was read.
    NodePtr node;
    SourceList nested;

    bool isChild() const { return kind == Kind::Definition || kind == Kind::Use; }
};

struct Comment {
    std::uint32_t offset = 0;
    std::string text;
};

/// The places of a node's parts in the text that it was read from.
struct NodeSource {
    std::shared_ptr<const SourceText> text;
    Range whole;
    std::string name; ///< The DEF name as it was read.
    Range nameRange;
    const Field* placedIn = nullptr;
    SourceList attributes; ///< XML's attributes, or the parts of a statement in Classic.
    SourceList body;
    bool selfClosing = false;
    std::vector<Comment> comments; ///< The comments in the node but not in its children.

    /// Calls `visit` for each item, at any depth of containers, in the order of the text.
    template <typename Visit> void forEachItem(Visit visit) const
    {
        walk(attributes, visit);
        walk(body, visit);
    }

    /// Returns the item that gave a field its value or its nodes, or null if there is none.
    const SourceItem* itemFor(const Field& field) const;

private:
    template <typename Visit> static void walk(const SourceList& list, Visit& visit)
    {
        for (const SourceItem& item : list.items) {
            visit(item);
            if (item.kind != SourceItem::Kind::Kept)
                walk(item.nested, visit);
        }
    }
};

} // namespace patina
