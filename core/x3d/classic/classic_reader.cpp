#include "core/x3d/classic/classic_reader.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/schema/schema.h"
#include "core/schema/value_parser.h"
#include "core/x3d/classic/classic_lexer.h"

#include <algorithm>

namespace patina {
namespace {

using ClassicKind = SourceItem::Kind;

/// A file that lacks more closing brackets than this at its end has been cut off.
constexpr int maxMissingMarks = 2;

class ClassicReader {
public:
    explicit ClassicReader(SceneBuilder& builder)
        : m_builder(builder), m_header(headerOf(builder.text())), m_lexer(builder.text(), m_header.end)
    {
    }

    NodePtr read()
    {
        try {
            return readFile();
        } catch (const SyntaxError& error) {
            m_builder.fail(error.offset(), error.what());
        }
    }

private:
    /// A list or a body that is being read.
    struct Block {
        char closing; ///< The closing bracket, or 0 for the file itself.
        const Node* node = nullptr; ///< The node whose body this is, if any.
    };

    NodePtr readFile()
    {
        PendingNode root = begin("X3D", 0);
        readHeader(root);
        const auto add = [&](Id field, const NodePtr& node) {
            root.source->body.items.push_back(childItem(*root.node->field(field), node, false, node->source()->whole));
        };
        if (const NodePtr head = readHead())
            add("head", head);

        PendingNode scene = begin("Scene", m_lexer.end());
        scene.source->body = readStatements(scene, '\0');
        add("Scene", finish(scene, m_builder.text().size()));
        return m_builder.finish(root, m_builder.text().size());
    }

    static Range headerOf(std::string_view text)
    {
        const std::size_t begin = text.find_first_not_of(blanks);
        if (!equalIgnoringCase(text.substr(begin, 4), "#X3D") && !equalIgnoringCase(text.substr(begin, 5), "#VRML"))
            return {};
        return {begin, std::min(text.find_first_of("\r\n", begin), text.size())};
    }

    PendingNode begin(Id type, std::size_t at) { return m_builder.begin(Schema::get().find(type), at); }

    /// Gives the node the comments that have been read so far and that come before an offset.
    void claimComments(PendingNode& pending, std::size_t before)
    {
        std::ranges::move(m_lexer.takeComments(), std::back_inserter(m_comments));
        const auto later = std::ranges::find_if(m_comments, [&](const Comment& c) { return c.offset >= before; });
        std::move(m_comments.begin(), later, std::back_inserter(pending.source->comments));
        m_comments.erase(m_comments.begin(), later);
    }

    NodePtr finish(PendingNode& pending, std::size_t end)
    {
        claimComments(pending, end);
        return m_builder.finish(pending, end);
    }

    /// Sets one part of a statement, which has just been read.
    void setPart(PendingNode& pending, Id id, std::string_view text, Range range = {})
    {
        const Field& field = *pending.node->field(id);
        pending.source->attributes.items.push_back(
            m_builder.setValue(pending, field, parseValue(text, field.type), range, range));
    }

    Range rangeOf(std::string_view inText) const
    {
        const auto offset = static_cast<std::size_t>(inText.data() - m_builder.text().data());
        return {offset, offset + inText.size()};
    }

    void readPart(PendingNode& pending, Id id, const char* what)
    {
        const std::string_view word = m_lexer.word(what);
        setPart(pending, id, word, rangeOf(word));
    }

    void readHeader(PendingNode& root)
    {
        const auto parts = words(m_builder.text().substr(m_header.begin, m_header.end - m_header.begin));
        if (m_header.empty()) {
            const Version assumed = m_builder.encoding() == Encoding::Vrml97 ? vrml97 : x3d40;
            m_builder.readVersion(assumed.text(), 0);
            m_builder.report(ProblemCode::MissingHeader, Severity::Warning, 0,
                             trMessage("the file has no header line, so it is read as %1", assumed.title()));
        } else if (parts.size() < 2 || parts[1].size() < 2) {
            m_builder.fail(m_header.begin, trMessage("the header line has no version"));
        } else {
            const std::string_view version = parts[1].substr(1);
            m_builder.readVersion(version, m_header.begin);
            setPart(root, "version", version, rangeOf(version));
        }
        root.source->attributes.inner = m_header;
        if (m_lexer.acceptWord("PROFILE")) {
            readPart(root, "profile", QT_TRANSLATE_NOOP("patina", "the name of a profile"));
            root.source->attributes.inner.end = static_cast<std::uint32_t>(m_lexer.end());
            claimComments(root, m_lexer.end());
        }
    }

    bool atHeadStatement()
    {
        const std::string_view word = m_lexer.peekWord();
        return word == "COMPONENT" || word == "UNIT" || word == "META";
    }

    NodePtr readHead()
    {
        if (!atHeadStatement())
            return nullptr;
        const std::size_t start = m_lexer.end();
        PendingNode head = begin("head", start);
        while (atHeadStatement()) {
            claimComments(head, m_lexer.next());
            readOrSkip(head.source->body, [&] {
                const NodePtr statement = readHeadStatement();
                head.source->body.items.push_back(
                    childItem(*head.node->field(statement->kind()), statement, false, statement->source()->whole));
            });
        }
        head.source->body.inner = {start, m_lexer.end()};
        return finish(head, m_lexer.end());
    }

    NodePtr readHeadStatement()
    {
        const std::size_t start = m_lexer.next();
        const std::string_view keyword = m_lexer.word(QT_TRANSLATE_NOOP("patina", "a statement"));
        PendingNode pending = begin(keyword == "META"   ? Id("meta")
                                    : keyword == "UNIT" ? Id("unit")
                                                        : Id("component"),
                                    start);
        if (keyword == "META") {
            setPart(pending, "name", m_lexer.string());
            setPart(pending, "content", m_lexer.string());
        } else if (keyword == "UNIT") {
            readPart(pending, "category", QT_TRANSLATE_NOOP("patina", "the category of a unit"));
            readPart(pending, "name", QT_TRANSLATE_NOOP("patina", "the name of a unit"));
            setPart(pending, "conversionFactor", m_lexer.token());
        } else {
            // White space is allowed on either side of the colon.
            std::string text(m_lexer.word(QT_TRANSLATE_NOOP("patina", "the name of a component")));
            while (text.ends_with(':') || text.find(':') == std::string::npos)
                text += m_lexer.word(QT_TRANSLATE_NOOP("patina", "a colon and the component's level"));
            const auto parts = split(text, ":");
            setPart(pending, "name", parts[0]);
            setPart(pending, "level", parts[1]);
        }
        return finish(pending, m_lexer.end());
    }

    bool atStatement()
    {
        return isAmong(m_lexer.peekWord(), "ROUTE PROTO EXTERNPROTO IMPORT EXPORT COMPONENT UNIT META");
    }

    /// Whether reading can resume here after a syntax error.
    bool canResumeHere()
    {
        const Node* node = m_blocks.empty() ? nullptr : m_blocks.back().node;
        return m_lexer.atEnd() || m_lexer.peek() == ']' || m_lexer.peek() == '}' || atStatement() ||
               parseAccess(m_lexer.peekWord()) || m_lexer.nextIsNode() ||
               (node && node->fieldNamed(m_lexer.peekWord()) && m_lexer.peekWord() != "IS");
    }

    /// Calls `read` to add one item to the list. After a syntax error, the text up to the next field or node is kept
    /// unread.
    template <typename Read> void readOrSkip(SourceList& list, Read read)
    {
        const std::size_t start = m_lexer.next();
        const SceneBuilder::Depth depth = m_builder.depth();
        const std::size_t blocks = m_blocks.size();
        try {
            read();
        } catch (const SyntaxError& error) {
            if (m_lexer.atEnd() && isCutShort())
                throw;
            m_builder.reportSyntax(error.offset(), error.what(),
                                   trMessage("the text up to the next field or node is skipped"));
            m_builder.abandonTo(depth);
            m_blocks.resize(blocks);
            std::erase_if(m_comments, [&](const Comment& comment) { return comment.offset >= start; });
            m_lexer.rewind(start);
            do
                m_lexer.skip();
            while (!canResumeHere());
            list.items.push_back(keptItem({start, m_lexer.end()}));
        }
    }

    /// A file that stops in the middle of a node is incomplete, whereas a file that ends like a node only lacks a
    /// brace.
    bool isCutShort()
    {
        const std::string_view text = m_builder.text().substr(0, m_lexer.end());
        const std::string_view lastLine = trimmed(text.substr(text.find_last_of("\r\n") + 1));
        const bool endsWell = text.ends_with('}') || text.ends_with(']') || lastLine.starts_with("ROUTE");
        return !endsWell || m_lexer.surplusOf('}') + m_lexer.surplusOf(']') < -maxMissingMarks;
    }

    /// Whether the next item belongs outside the innermost block, whose closing bracket must then be missing.
    bool isPastMissingEnd()
    {
        const Block& block = m_blocks.back();
        const char next = m_lexer.peek();
        if (next == ']' || next == '}')
            return m_lexer.surplusOf(block.closing) < 0 && std::ranges::count(m_blocks, next, &Block::closing) > 0;
        const std::string_view word = m_lexer.peekWord();
        if ((block.node && block.node->fieldNamed(word)) || m_lexer.nextIsNode() || atStatement() || parseAccess(word))
            return block.node && m_lexer.nextIsNode() && m_lexer.surplusOf('}') < 0;
        const auto hasField = [&](const Block& outer) { return outer.node && outer.node->fieldNamed(word); };
        return std::ranges::any_of(m_blocks, hasField) && m_lexer.surplusOf(block.closing) < 0;
    }

    /// Calls `read` for each item up to the block's closing bracket. The opening bracket has just been read.
    template <typename Read> void readBlock(SourceList& list, char closing, const Node* node, Read read)
    {
        const std::size_t start = m_lexer.end();
        m_blocks.push_back({closing, node});
        while (closing ? m_lexer.peek() != closing : !m_lexer.atEnd()) {
            if (m_lexer.atEnd() && isCutShort())
                m_lexer.failExpecting(concat(closing));
            if (closing && (m_lexer.atEnd() || isPastMissingEnd())) {
                m_builder.reportSyntax(start - 1, trMessage("the closing %1 is missing", closing),
                                       trMessage("Patina assumes it where the text needs it"));
                m_builder.implyEnd(start, concat(' ', closing));
                ++m_lexer.surplusOf(closing);
                list.inner = {start, m_lexer.end()};
                m_blocks.pop_back();
                return;
            }
            if (const char mark = m_lexer.peek(); mark == ']' || mark == '}')
                skipStrayMark(list, mark);
            else
                readOrSkip(list, read);
        }
        list.inner = {start, m_lexer.next()};
        m_lexer.accept(closing);
        m_blocks.pop_back();
    }

    void skipStrayMark(SourceList& list, char mark)
    {
        m_builder.reportSyntax(m_lexer.next(), trMessage("this %1 has no opening bracket", mark),
                               trMessage("it is skipped"));
        --m_lexer.surplusOf(mark);
        m_lexer.accept(mark);
        list.items.push_back(keptItem({m_lexer.end() - 1, m_lexer.end()}));
    }

    /// Reads nodes and statements up to a closing bracket, or to the end of the file if `closing` is 0.
    SourceList readStatements(PendingNode& parent, char closing, const Field* into = nullptr)
    {
        SourceList list;
        readBlock(list, closing, nullptr, [&] {
            if (auto statement = readStatement(parent))
                list.items.push_back(std::move(*statement));
            else
                list.items.push_back(readChild(parent, into ? into : parent.node->field("children")));
        });
        return list;
    }

    std::optional<SourceItem> readStatement(PendingNode& parent)
    {
        const std::size_t start = m_lexer.next();
        claimComments(parent, start);
        NodePtr node;
        const bool misplaced = atHeadStatement();
        if (misplaced)
            node = readHeadStatement();
        else if (m_lexer.acceptWord("ROUTE"))
            node = readRoute(start);
        else if (m_lexer.acceptWord("PROTO"))
            node = readPrototype(start);
        else if (m_lexer.acceptWord("EXTERNPROTO"))
            node = readExternalPrototype(start);
        else if (m_lexer.peekWord() == "IMPORT" || m_lexer.peekWord() == "EXPORT")
            node = readImportOrExport(start);
        else
            return std::nullopt;

        const Field* statements = parent.node->field("statements");
        if (statements && !misplaced)
            return childItem(*statements, node, false, node->source()->whole);
        m_builder.report(ProblemCode::MisplacedNode, Severity::Error, start,
                         trMessage("a %1 statement is not allowed here", node->type().name));
        return keptItem(node->source()->whole);
    }

    NodePtr readRoute(std::size_t start)
    {
        PendingNode route = begin("ROUTE", start);
        readPart(route, "fromNode", QT_TRANSLATE_NOOP("patina", "the node that a ROUTE starts at"));
        m_lexer.expect('.', QT_TRANSLATE_NOOP("patina", "\".\" between a node and its field"));
        readPart(route, "fromField", QT_TRANSLATE_NOOP("patina", "a field name"));
        if (!m_lexer.acceptWord("TO"))
            m_lexer.failExpecting("TO");
        readPart(route, "toNode", QT_TRANSLATE_NOOP("patina", "the node that a ROUTE ends at"));
        m_lexer.expect('.', QT_TRANSLATE_NOOP("patina", "\".\" between a node and its field"));
        readPart(route, "toField", QT_TRANSLATE_NOOP("patina", "a field name"));
        return finish(route, m_lexer.end());
    }

    NodePtr readImportOrExport(std::size_t start)
    {
        const bool isImport = m_lexer.word(QT_TRANSLATE_NOOP("patina", "a statement")) == "IMPORT";
        PendingNode pending = begin(isImport ? Id("IMPORT") : Id("EXPORT"), start);
        readPart(pending, isImport ? Id("inlineDEF") : Id("localDEF"), QT_TRANSLATE_NOOP("patina", "a node name"));
        if (isImport) {
            m_lexer.expect('.', QT_TRANSLATE_NOOP("patina", "\".\" between an Inline and the name it exports"));
            readPart(pending, "importedDEF", QT_TRANSLATE_NOOP("patina", "an exported name"));
        }
        if (m_lexer.acceptWord("AS"))
            readPart(pending, "AS", QT_TRANSLATE_NOOP("patina", "a name"));
        return finish(pending, m_lexer.end());
    }

    NodePtr readPrototype(std::size_t start)
    {
        PendingNode prototype = begin("ProtoDeclare", start);
        readPart(prototype, "name", QT_TRANSLATE_NOOP("patina", "the name of the prototype"));
        const auto add = [&](PendingNode& part) {
            const NodePtr node = finish(part, m_lexer.end());
            prototype.source->body.items.push_back(
                childItem(*prototype.node->field(node->kind()), node, false, node->source()->whole));
        };
        PendingNode interface = begin("ProtoInterface", m_lexer.next());
        interface.source->body = readInterface(interface, true);
        add(interface);

        PendingNode body = begin("ProtoBody", m_lexer.next());
        m_lexer.expect('{', QT_TRANSLATE_NOOP("patina", "\"{\" to open the prototype's body"));
        body.source->body = readStatements(body, '}');
        add(body);
        return finish(prototype, m_lexer.end());
    }

    NodePtr readExternalPrototype(std::size_t start)
    {
        PendingNode prototype = begin("ExternProtoDeclare", start);
        readPart(prototype, "name", QT_TRANSLATE_NOOP("patina", "the name of the prototype"));
        prototype.source->body = readInterface(prototype, false);
        prototype.source->attributes.items.push_back(
            readValue(prototype, *prototype.node->field("url"), m_lexer.next()));
        return finish(prototype, m_lexer.end());
    }

    SourceList readInterface(PendingNode& owner, bool withValues)
    {
        m_lexer.expect('[', QT_TRANSLATE_NOOP("patina", "\"[\" to open the prototype's interface"));
        SourceList list;
        readBlock(list, ']', nullptr, [&] { readDeclaration(owner, list, withValues); });
        return list;
    }

    void readDeclaration(PendingNode& owner, SourceList& list, bool withValue)
    {
        const std::size_t start = m_lexer.next();
        claimComments(owner, start);
        const auto access = parseAccess(m_lexer.peekWord());
        if (!access)
            m_lexer.failExpecting(trMessage("a field declaration"));
        m_lexer.word(QT_TRANSLATE_NOOP("patina", "an access type"));
        const std::size_t typeStart = m_lexer.next();
        const std::string_view type = m_lexer.word(QT_TRANSLATE_NOOP("patina", "a field type"));
        if (!FieldType::parse(type))
            throw SyntaxError(typeStart, trMessage("\"%1\" is not a field type", type));
        PendingNode pending = m_builder.begin(m_builder.declarationType(type, typeStart), start);
        readPart(pending, "name", QT_TRANSLATE_NOOP("patina", "a field name"));
        setPart(pending, "type", type);
        setPart(pending, "accessType", accessName(*access));

        NodePtr connection;
        const bool takesValue = *access == Access::InputOutput || *access == Access::InitializeOnly;
        if (owner.node->field("IS") && m_lexer.acceptWord("IS"))
            connection = readConnection(pending.node->string("name"), start);
        else if (m_lexer.peekWord() == "IS")
            pending.source->body.items.push_back(readConnectionAsDefault(pending));
        else if (takesValue && (withValue || nextIsStrayDefault()))
            pending.source->body.items.push_back(readValue(pending, *pending.node->field("value"), m_lexer.next()));

        const NodePtr declaration = finish(pending, m_lexer.end());
        SourceItem item = childItem(SceneBuilder::fieldOrUnknown(*owner.node, "field", {BaseType::Node, true}),
                                    declaration, false, declaration->source()->whole);
        if (connection)
            item.nested.items.push_back(childItem(connectField(), connection, false, item.range));
        list.items.push_back(std::move(item));
    }

    /// Reads an IS in place of a default value, which worlds made for blaxxun's browser have in nested prototypes.
    SourceItem readConnectionAsDefault(PendingNode& declaration)
    {
        const std::size_t start = m_lexer.next();
        m_lexer.acceptWord("IS");
        m_lexer.word(QT_TRANSLATE_NOOP("patina", "a name after IS"));
        const Range range(start, m_lexer.end());
        return m_builder.setValue(
            declaration, *declaration.node->field("value"),
            {{}, trMessage("a prototype's default value cannot be an IS, so the field has no default"), 0, true}, range,
            range);
    }

    /// An EXTERNPROTO may not give defaults, but Cortona's own do.
    bool nextIsStrayDefault() { return m_lexer.peek() != ']' && !parseAccess(m_lexer.peekWord()); }

    static const Field& connectField() { return *Schema::get().find("IS")->field("connect"); }

    NodePtr readConnection(std::string_view nodeField, std::size_t start)
    {
        PendingNode connection = begin("connect", start);
        setPart(connection, "nodeField", nodeField);
        readPart(connection, "protoField", QT_TRANSLATE_NOOP("patina", "the name of one of the prototype's fields"));
        return m_builder.finish(connection, m_lexer.end());
    }

    /// Guesses the field of a node that has no field name before it. Null if no field is likely.
    static const Field* likelyField(const Node& parent, const NodeType& child)
    {
        const Field* usual = parent.fieldNamed((child.primaryType ? *child.primaryType : child).container);
        return usual && usual->accepts(child) ? usual : onlyFieldFor(parent, child);
    }

    SourceItem placed(const Node& parent, const Field* field, NodePtr node, Range range, Range useName = {})
    {
        if (!field) {
            field = likelyField(parent, node->type());
            m_builder.reportSyntax(range.begin, trMessage("%1 has no field name before it", node->type().name),
                                   field ? trMessage("it is read as %1.%2", parent.type().name, field->name)
                                         : trMessage("it is ignored"),
                                   field ? Severity::Warning : Severity::Error);
        }
        if (field)
            return childItem(*field, std::move(node), !useName.empty(), range, useName);
        SourceItem kept = keptItem(range);
        kept.node = useName.empty() ? std::move(node) : nullptr;
        return kept;
    }

    /// `field` is null where the file names none.
    SourceItem readChild(PendingNode& parent, const Field* field)
    {
        const std::size_t start = m_lexer.next();
        claimComments(parent, start);
        if (m_lexer.acceptWord("USE")) {
            const std::string_view name = m_lexer.word(QT_TRANSLATE_NOOP("patina", "a name after USE"));
            return placed(*parent.node, field, m_builder.use(std::string(name), nullptr, start), {start, m_lexer.end()},
                          rangeOf(name));
        }
        if (m_lexer.acceptWord("NULL"))
            return keptItem({start, m_lexer.end()});

        const std::string_view name = m_lexer.acceptWord("DEF") ? m_lexer.token() : std::string_view();
        const std::string_view typeName = m_lexer.word(QT_TRANSLATE_NOOP("patina", "a node"));
        TypePtr type = m_builder.declaredType(typeName);
        if (!type)
            type = m_builder.standardType(typeName);
        if (type->isStatement() || (type->is("ProtoInstance") && !type->isPrototype()))
            throw SyntaxError(start, trMessage("%1 is not a node", typeName));
        if (!m_lexer.accept('{'))
            m_lexer.failExpecting(trMessage("\"{\" after %1", typeName));
        PendingNode pending = m_builder.begin(type, start);
        if (!name.empty())
            m_builder.name(pending, std::string(name), rangeOf(name));
        pending.source->attributes.inner = rangeOf(typeName);

        readBlock(pending.source->body, '}', pending.node.get(), [&] { readMember(pending); });
        return placed(*parent.node, field, finish(pending, m_lexer.end()), {start, m_lexer.end()});
    }

    void readMember(PendingNode& pending)
    {
        SourceList& body = pending.source->body;
        if (auto statement = readStatement(pending)) {
            body.items.push_back(std::move(*statement));
            return;
        }
        const bool mayDeclare =
            pending.node->type().field("field") || pending.node->type().origin == NodeType::Origin::Unknown;
        if (mayDeclare && parseAccess(m_lexer.peekWord())) {
            readDeclaration(pending, body, true);
            return;
        }

        const std::size_t start = m_lexer.next();
        const char first = m_lexer.peek();
        if (m_lexer.peekWord().empty() || m_lexer.peekWord() == "IS" || isDigit(first) || first == '-')
            m_lexer.failExpecting(trMessage("a field of %1 or }", pending.node->type().name));
        if (!pending.node->fieldNamed(m_lexer.peekWord()) && m_lexer.nextIsNode()) {
            body.items.push_back(readChild(pending, nullptr));
            return;
        }
        const std::string_view name = m_lexer.word(QT_TRANSLATE_NOOP("patina", "a field"));
        if (m_lexer.acceptWord("IS")) {
            const NodePtr connection = readConnection(name, start);
            body.items.push_back(childItem(connectField(), connection, false, connection->source()->whole));
            return;
        }
        const Field* field = pending.node->fieldNamed(name);
        if (!field)
            field = &SceneBuilder::fieldOrUnknown(*pending.node, name, m_lexer.guessType(),
                                                  pending.node->type().isPrototype());
        body.items.push_back(readValue(pending, *field, start));
    }

    SourceItem readValue(PendingNode& pending, const Field& field, std::size_t start)
    {
        if (!field.type.holdsNodes()) {
            const ClassicLexer::ValueText value = m_lexer.value(field.type);
            SourceItem item = m_builder.setValue(pending, field, value.parsed, {start, m_lexer.end()}, value.inner);
            item.bracketed = value.bracketed;
            if (value.isLeftOpen) {
                m_builder.reportSyntax(value.inner.begin - 1, trMessage("the closing ] is missing"),
                                       trMessage("Patina assumes it where the text needs it"));
                m_builder.implyEnd(value.inner.begin, " ]");
            }
            return item;
        }
        SourceItem item;
        item.kind = ClassicKind::Container;
        item.field = &field;
        item.bracketed = m_lexer.accept('[');
        if (item.bracketed) {
            item.nested = readStatements(pending, ']', &field);
        } else {
            item.nested.items.push_back(readChild(pending, &field));
            item.nested.inner = item.nested.items.front().range;
        }
        item.range = {start, m_lexer.end()};
        return item;
    }

    SceneBuilder& m_builder;
    Range m_header;
    ClassicLexer m_lexer;
    std::vector<Block> m_blocks; ///< The open blocks, outermost first.
    std::vector<Comment> m_comments; ///< Comments that have been read, but not yet given to a node.
};

} // namespace

NodePtr readClassic(SceneBuilder& builder)
{
    return ClassicReader(builder).read();
}

bool startsWithNode(std::string_view text)
{
    std::string_view word = takeToken(text);
    if (word == "DEF") {
        takeToken(text);
        word = takeToken(text);
    }
    const std::size_t brace = word.find('{');
    return Schema::get().find(Id::of(word.substr(0, brace))) &&
           (brace != std::string_view::npos || trimmed(text).starts_with('{'));
}

} // namespace patina
