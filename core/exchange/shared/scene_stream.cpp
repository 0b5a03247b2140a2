#include "core/exchange/shared/scene_stream.h"

#include "core/base/limits.h"
#include "core/base/translation.h"
#include "core/schema/schema.h"

#include <algorithm>

namespace patina {
namespace {

enum class Record : char { Progress = 'P', Error = 'E', Scene = 'S' };
enum class Content : char { Reals, Integers, Strings, Nodes };

class RecordWriter {
public:
    RecordWriter(const ByteSink& sink, Record kind) : m_sink(sink) { put(kind); }

    template <typename T> void put(const T& plain) { putBytes(&plain, sizeof(T)); }

    template <typename List> void putList(const List& list)
    {
        put(list.size());
        putBytes(list.data(), list.size() * sizeof(list[0]));
    }

    /// A node is sent as its number, and is written in full the first time.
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

    void flush()
    {
        m_sink(m_waiting);
        m_waiting.clear();
    }

private:
    void putBytes(const void* start, std::size_t size)
    {
        constexpr std::size_t maxBuffered = 1 << 16;
        const std::string_view bytes(static_cast<const char*>(start), size);
        if (m_waiting.size() + size > maxBuffered)
            flush();
        if (size > maxBuffered)
            m_sink(bytes);
        else
            m_waiting += bytes;
    }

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

    const ByteSink& m_sink;
    std::string m_waiting;
    NodeMap<std::size_t> m_numbers;
};

struct Damaged {};

/// Throws Damaged.
class RecordReader {
public:
    explicit RecordReader(const ByteSource& source) : m_source(source) {}

    template <typename T> T take()
    {
        T plain{};
        copyTo(&plain, sizeof(T));
        return plain;
    }

    template <typename List> List takeList()
    {
        // The list is read in pieces, so that a damaged count cannot allocate much memory.
        constexpr std::size_t pieceLength = 1 << 15;
        const std::size_t count = takeCount();
        List list;
        list.reserve(count);
        for (std::size_t done = 0; done < count; done = list.size()) {
            list.resize(std::min(done + pieceLength, count));
            copyTo(&list[done], (list.size() - done) * sizeof(list[0]));
        }
        return list;
    }

    QString takeText() { return toQt(takeList<std::string>()); }

    std::size_t takeCount()
    {
        const auto count = take<std::size_t>();
        if (count > limits::fileBytes)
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
        if (!m_source({static_cast<char*>(target), size}))
            throw Damaged();
    }

    Value takeValue()
    {
        const auto content = take<Content>();
        if (content == Content::Reals)
            return Value(takeList<Value::Reals>());
        if (content == Content::Integers)
            return Value(takeList<Value::Integers>());
        if (content == Content::Strings) {
            Value::Strings texts;
            std::generate_n(std::back_inserter(texts), takeCount(), [&] { return takeList<std::string>(); });
            return Value(std::move(texts));
        }
        Value::Nodes nodes;
        std::generate_n(std::back_inserter(nodes), takeCount(), [&] { return takeNode(); });
        return Value(std::move(nodes));
    }

    const ByteSource& m_source;
    Value::Nodes m_nodes;
};

} // namespace

void sendProgress(const ByteSink& sink, float share)
{
    RecordWriter writer(sink, Record::Progress);
    writer.put(share);
    writer.flush();
}

void sendError(const ByteSink& sink, const FileError& error)
{
    RecordWriter writer(sink, Record::Error);
    writer.putList(error.file().toStdString());
    writer.put(error.location());
    writer.putList(std::string_view(error.what()));
    writer.flush();
}

void sendScene(const ByteSink& sink, const Scene& scene)
{
    RecordWriter writer(sink, Record::Scene);
    writer.putNode(*scene.root);
    writer.put(scene.readProblems.size());
    for (const Problem& loss : scene.readProblems) {
        writer.putList(loss.text);
        writer.putList(loss.place().file.toStdString());
    }
    writer.put(static_cast<std::size_t>(scene.sideFiles.size()));
    for (const QString& file : scene.sideFiles)
        writer.putList(file.toStdString());
    writer.flush();
}

std::optional<Scene> receiveScene(const ByteSource& source, const std::function<void(float)>& noteProgress)
{
    try {
        RecordReader reader(source);
        auto kind = reader.take<Record>();
        for (; kind == Record::Progress; kind = reader.take<Record>())
            noteProgress(reader.take<float>());
        if (kind == Record::Error) {
            const QString file = reader.takeText();
            const auto location = reader.take<Location>();
            throw FileError(file, location, reader.takeList<std::string>());
        }
        if (kind != Record::Scene)
            return std::nullopt;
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
