#include "core/exchange/shared/scene_stream.h"

#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/scene/graph.h"
#include "core/schema/schema.h"

#include <cstring>
#include <span>

namespace patina {
namespace {

enum class Record : char { Progress = 'P', Error = 'E', Scene = 'S' };
enum class Content : char { Reals, Integers, Strings, Nodes };

class RecordWriter {
public:
    explicit RecordWriter(Record kind) { put(kind); }

    template <typename T> void put(const T& plain) { m_bytes.append(reinterpret_cast<const char*>(&plain), sizeof(T)); }

    template <typename List> void putList(const List& list)
    {
        put(list.size());
        m_bytes.append(reinterpret_cast<const char*>(list.data()), std::ssize(list) * qsizetype{sizeof(list[0])});
    }

    /// A node goes by its number, and is written out where that first comes.
    void putNode(const Node& node)
    {
        const auto [entry, isNew] = m_numbers.try_emplace(&node, m_numbers.size());
        put(entry->second);
        if (!isNew)
            return;
        put(node.kind());
        putList(node.name());
        put(node.setFields().size());
        for (const auto& [field, value] : node.setFields()) {
            put(field->id);
            putValue(value, field->type);
        }
    }

    void reserve(std::size_t size) { m_bytes.reserve(static_cast<qsizetype>(size)); }
    QByteArray bytes() && { return std::move(m_bytes); }

private:
    void putValue(const Value& value, FieldType type)
    {
        if (type.holdsNodes()) {
            put(Content::Nodes);
            put(value.size());
            for (const NodePtr& child : value.nodes())
                putNode(*child);
        } else if (type.holdsStrings()) {
            put(Content::Strings);
            put(value.size());
            for (const std::string& text : value.strings())
                putList(text);
        } else if (value.reals().empty() && value != Value(Value::Reals())) {
            put(Content::Integers);
            putList(value.integers());
        } else {
            put(Content::Reals);
            putList(value.reals());
        }
    }

    QByteArray m_bytes;
    NodeMap<std::size_t> m_numbers;
};

struct Damaged {};

/// Throws Damaged.
class RecordReader {
public:
    explicit RecordReader(const QByteArray& bytes) : m_rest(bytes.constData(), bytes.size()) {}

    template <typename T> T take()
    {
        T plain{};
        copyTo(&plain, sizeof(T));
        return plain;
    }

    template <typename List> List takeList()
    {
        List list(takeCount(), {});
        copyTo(list.data(), list.size() * sizeof(list[0]));
        return list;
    }

    QString takeText() { return toQt(takeList<std::string>()); }

    std::size_t takeCount()
    {
        const auto count = take<std::size_t>();
        if (count > m_rest.size())
            throw Damaged();
        return count;
    }

    NodePtr takeNode()
    {
        if (const auto number = take<std::size_t>(); number < m_nodes.size())
            return m_nodes[number];
        const TypePtr type = Schema::get().find(take<Id>());
        if (!type)
            throw Damaged();
        NodePtr node = m_nodes.emplace_back(std::make_shared<Node>(type));
        node->setName(takeList<std::string>());
        for (std::size_t count = takeCount(); count > 0; --count) {
            const Field* field = node->field(take<Id>());
            if (!field)
                throw Damaged();
            node->set(*field, takeValue());
        }
        return node;
    }

private:
    void copyTo(void* target, std::size_t size)
    {
        if (size > m_rest.size())
            throw Damaged();
        std::copy_n(m_rest.data(), size, static_cast<char*>(target));
        m_rest.remove_prefix(size);
    }

    Value takeValue()
    {
        const auto content = take<Content>();
        if (content == Content::Reals)
            return Value(takeList<Value::Reals>());
        if (content == Content::Integers)
            return Value(takeList<Value::Integers>());
        if (content == Content::Strings) {
            Value::Strings texts(takeCount());
            std::ranges::generate(texts, [&] { return takeList<std::string>(); });
            return Value(std::move(texts));
        }
        Value::Nodes nodes(takeCount());
        std::ranges::generate(nodes, [&] { return takeNode(); });
        return Value(std::move(nodes));
    }

    std::string_view m_rest;
    Value::Nodes m_nodes;
};

} // namespace

QByteArray progressRecord(float share)
{
    RecordWriter writer(Record::Progress);
    writer.put(share);
    return std::move(writer).bytes();
}

QByteArray errorRecord(const FileError& error)
{
    RecordWriter writer(Record::Error);
    writer.putList(error.file().toStdString());
    writer.put(error.location());
    writer.putList(std::string_view(error.what()));
    return std::move(writer).bytes();
}

QByteArray sceneRecord(const Scene& scene)
{
    RecordWriter writer(Record::Scene);
    // Making room first saves copying a large model again and again.
    std::size_t size = 1 << 16;
    visitNodes(*scene.root, [&](const Node& node) {
        constexpr std::size_t bytesPerField = 64;
        for (const auto& [field, value] : node.setFields()) {
            size += bytesPerField + std::span(value.reals()).size_bytes() + std::span(value.integers()).size_bytes();
            for (const std::string& text : value.strings())
                size += text.size();
        }
        return true;
    });
    writer.reserve(size);
    writer.put(size);
    writer.putNode(*scene.root);
    writer.put(scene.readProblems.size());
    for (const Problem& loss : scene.readProblems) {
        writer.putList(loss.text);
        writer.putList(loss.place().file.toStdString());
    }
    writer.put(static_cast<std::size_t>(scene.sideFiles.size()));
    for (const QString& file : scene.sideFiles)
        writer.putList(file.toStdString());
    return std::move(writer).bytes();
}

std::optional<float> takeProgress(QByteArray& bytes)
{
    constexpr qsizetype size = 1 + sizeof(float);
    std::optional<float> share;
    for (; bytes.size() >= size && static_cast<Record>(bytes.front()) == Record::Progress; bytes.remove(0, size))
        std::memcpy(&share.emplace(), bytes.constData() + 1, sizeof(float));
    return share;
}

void makeRoomForRecord(QByteArray& start)
{
    if (std::cmp_less_equal(start.size(), sizeof(std::size_t)) || static_cast<Record>(start.front()) != Record::Scene)
        return;
    std::size_t size = 0;
    std::memcpy(&size, start.constData() + 1, sizeof(size));
    if (std::cmp_greater(size, start.capacity()) && size <= limits::fileBytes)
        start.reserve(static_cast<qsizetype>(size));
}

std::optional<Scene> sceneOfRecord(const QByteArray& bytes)
{
    try {
        RecordReader reader(bytes);
        const auto kind = reader.take<Record>();
        if (kind == Record::Error) {
            const QString file = reader.takeText();
            const auto location = reader.take<Location>();
            throw FileError(file, location, reader.takeList<std::string>());
        }
        if (kind != Record::Scene)
            return std::nullopt;
        reader.take<std::size_t>();
        Scene scene = Scene::empty();
        scene.root = reader.takeNode();
        for (std::size_t count = reader.takeCount(); count > 0; --count) {
            auto text = reader.takeList<std::string>();
            scene.readProblems.push_back(
                {Severity::Warning, ProblemCode::LostInImport, std::move(text), {reader.takeText()}});
        }
        for (std::size_t count = reader.takeCount(); count > 0; --count)
            scene.sideFiles << reader.takeText();
        return scene;
    } catch (const Damaged&) {
        return std::nullopt;
    }
}

} // namespace patina
