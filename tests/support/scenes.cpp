#include "tests/support/scenes.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/check/checker.h"
#include "core/edit/field_edits.h"
#include "core/exchange/saving/saving.h"
#include "core/scene/graph.h"
#include "core/schema/value_parser.h"
#include "core/schema/value_printer.h"

#include <QDir>
#include <QProcess>

#include <algorithm>
#include <array>
#include <map>
#include <numbers>

namespace patina::test {
namespace {

void describeNode(const Node& node, bool withNames, std::map<const Node*, std::size_t>& seen, const std::string& indent,
                  std::string& out)
{
    const auto [entry, isNew] = seen.try_emplace(&node, seen.size());
    if (!isNew || node.isReference()) {
        out += concat(indent, "USE ", isNew ? node.name() : concat('#', entry->second), '\n');
        return;
    }
    out += concat(indent, node.type().name, ' ', withNames ? node.name() : "", '\n');
    auto fields = node.setFields();
    // Where in its scope a statement stands means nothing, and a writer may have to move it.
    std::erase_if(fields, [](const Node::Slot& slot) { return slot.field->is("statements"); });
    if (node.is("Scene") || node.is("ProtoBody")) {
        Value::Nodes statements;
        for (const Node* holder : nodesInScope(const_cast<Node&>(node)))
            std::ranges::copy(holder->children("statements"), std::back_inserter(statements));
        fields.push_back({node.field("statements"), Value(statements)});
    }
    std::ranges::sort(fields, {}, [](const Node::Slot& slot) { return slot.field->name; });
    for (const auto& [field, value] : fields) {
        if (value == field->defaultValue)
            continue;
        out += concat(indent, ' ', field->name, ' ', printValue(value, field->type), '\n');
        std::vector<std::string> children;
        for (const NodePtr& child : value.nodes()) {
            std::map<const Node*, std::size_t> own;
            describeNode(*child, withNames, child->is("Statement") ? own : seen, indent + "  ",
                         children.emplace_back());
        }
        if (field->is("statements"))
            std::ranges::sort(children);
        out += joined(children, "");
    }
}

} // namespace

QByteArray xmlFile(const QByteArray& nodes, const QByteArray& version)
{
    return "<X3D profile='Full' version='" + version + "'>\n<Scene>\n" + nodes + "\n</Scene>\n</X3D>\n";
}

QByteArray classicFile(const QByteArray& nodes, const QByteArray& version)
{
    return (version == "2.0" ? "#VRML V2.0 utf8\n" : "#X3D V" + version + " utf8\nPROFILE Full\n") + nodes + '\n';
}

std::unique_ptr<Document> documentOf(const QByteArray& file, const QString& path)
{
    return std::make_unique<Document>(parseScene(file, path), path);
}

std::unique_ptr<Document> opened(const QString& path)
{
    return std::make_unique<Document>(readScene(path), path);
}

NodePtr named(Document& document, const std::string& name)
{
    NodePtr found;
    visitNodes(*document.content(), [&](Node& node) {
        if (!found && node.name() == name && !node.isReference())
            found = node.shared_from_this();
        return true;
    });
    return found ? found : throw std::runtime_error("no node is named " + name);
}

Path pathTo(Document& document, const std::string& name)
{
    return Path::find(document.content(), *named(document, name));
}

void setText(Document& document, const std::string& name, Id field, std::string_view text)
{
    const NodePtr node = named(document, name);
    const ParsedValue parsed = parseValue(text, node->field(field)->type);
    if (!parsed.fault.empty())
        throw std::runtime_error(parsed.fault);
    assignField(document, node, *node->field(field), parsed.value);
}

QByteArray savedBytes(const Document& document)
{
    return encodeScene(document.scene(), {document.scene().encoding}).bytes();
}

QByteArray bytesIn(const Document& document, Encoding encoding)
{
    return exportDocument(document, QFileInfo(document.path()).dir().filePath("other." + suffixOf(encoding))).bytes();
}

QString describe(const Scene& scene, bool withNames)
{
    std::string text;
    std::map<const Node*, std::size_t> seen;
    describeNode(scene.content(), withNames, seen, "", text);
    return QString::fromStdString(text);
}

QString problemsOf(Document& document)
{
    std::string text;
    for (const Problem& problem : checkDocument(document))
        text += concat(severityName(problem.severity), ": ", problem.text, '\n');
    return QString::fromStdString(text);
}

QString readError(const QByteArray& file, const QString& path)
{
    try {
        parseScene(file, path);
        return {};
    } catch (const FileError& error) {
        return QString::fromStdString(problemOf(error).line());
    }
}

QString Folder::write(const QString& name, const QByteArray& bytes) const
{
    QDir().mkpath(QFileInfo(path(name)).path());
    writeBytes(path(name), bytes);
    return path(name);
}

QString Folder::writeImage(const QString& name, const QImage& image) const
{
    QDir().mkpath(QFileInfo(path(name)).path());
    return image.save(path(name)) ? path(name) : throw std::runtime_error("the image could not be saved");
}

QByteArray Folder::read(const QString& name) const
{
    return readBytes(path(name));
}

QImage plainImage(QColor color, QImage::Format format, QSize size)
{
    QImage image(size, format);
    image.fill(color);
    return image;
}

bool makeMovie(const Folder& folder, const QString& name)
{
    int number = 0;
    for (const QColor color : {Qt::red, Qt::green, Qt::blue})
        folder.writeImage(QString("%1.png").arg(number++), plainImage(color, QImage::Format_RGB888, {32, 32}));
    return QProcess::execute("ffmpeg", {"-v", "error", "-framerate", "1", "-i", folder.path("%d.png"), "-vf", "fps=25",
                                        "-g", "10", "-bf", name.endsWith("gif") ? "0" : "2", "-pix_fmt",
                                        name.endsWith("gif") ? "rgb8" : "yuv420p", folder.path(name)}) == 0;
}

QByteArray hdrPanorama(int width, const std::function<glm::vec3(glm::vec3)>& radiance)
{
    const int height = width / 2;
    QByteArray file = QString("#?RADIANCE\nFORMAT=32-bit_rle_rgbe\n\n-Y %1 +X %2\n").arg(height).arg(width).toUtf8();
    for (int y = 0; y < height; ++y) {
        for (int x = 0; x < width; ++x) {
            const double around = ((x + 0.5) / height - 1) * std::numbers::pi;
            const double down = (y + 0.5) / height * std::numbers::pi;
            const glm::vec3 light =
                radiance({std::sin(down) * std::sin(around), std::cos(down), -std::sin(down) * std::cos(around)});
            int exponent = 0;
            std::frexp(std::max({light.r, light.g, light.b}), &exponent);
            for (int channel = 0; channel < 3; ++channel)
                file += static_cast<char>(static_cast<uchar>(std::ldexp(light[channel], 8 - exponent)));
            file += static_cast<char>(exponent + 128);
        }
    }
    return file;
}

} // namespace patina::test
