#include "core/exchange/vrml1/inventor_file.h"

#include "core/base/files.h"
#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/exchange/shared/imported_scene.h"
#include "core/x3d/classic/classic_lexer.h"
#include "core/x3d/shared/text_file.h"

namespace patina {
namespace {

/// The fields that are read, or that only tune a renderer. VRML 1.0's 36 nodes come first.
const std::map<std::string_view, std::string_view>& knownFields()
{
    static const std::map<std::string_view, std::string_view> fields{
        {"AsciiText", "string spacing justification width"},
        {"Cone", "parts bottomRadius height"},
        {"Coordinate3", "point"},
        {"Cube", "width height depth"},
        {"Cylinder", "parts radius height"},
        {"DirectionalLight", "on intensity color direction"},
        {"FontStyle", "size family style"},
        {"Group", ""},
        {"IndexedFaceSet", "coordIndex materialIndex normalIndex textureCoordIndex vertexProperty"},
        {"IndexedLineSet", "coordIndex materialIndex normalIndex textureCoordIndex vertexProperty"},
        {"Info", "string"},
        {"LOD", "range center"},
        {"Material", "ambientColor diffuseColor specularColor emissiveColor shininess transparency"},
        {"MaterialBinding", "value"},
        {"MatrixTransform", "matrix"},
        {"Normal", "vector"},
        {"NormalBinding", "value"},
        {"OrthographicCamera",
         "position orientation focalDistance height nearDistance farDistance aspectRatio viewportMapping"},
        {"PerspectiveCamera",
         "position orientation focalDistance heightAngle nearDistance farDistance aspectRatio viewportMapping"},
        {"PointLight", "on intensity color location"},
        {"PointSet", "startIndex numPoints vertexProperty"},
        {"Rotation", "rotation"},
        {"Scale", "scaleFactor"},
        {"Separator", "renderCulling renderCaching boundingBoxCaching pickCulling"},
        {"ShapeHints", "vertexOrdering shapeType faceType creaseAngle"},
        {"Sphere", "radius"},
        {"SpotLight", "on intensity color location direction dropOffRate cutOffAngle"},
        {"Switch", "whichChild"},
        {"Texture2", "filename image wrapS wrapT"},
        {"Texture2Transform", "translation rotation scaleFactor center"},
        {"TextureCoordinate2", "point"},
        {"Transform", "translation rotation scaleFactor scaleOrientation center"},
        {"TransformSeparator", ""},
        {"Translation", "translation"},
        {"WWWAnchor", "name description map"},
        {"WWWInline", "name bboxSize bboxCenter"},
        {"BaseColor", "rgb"},
        {"DrawStyle", "style lineWidth pointSize"},
        {"FaceSet", "startIndex numVertices vertexProperty"},
        {"File", "name"},
        {"IndexedTriangleStripSet", "coordIndex materialIndex normalIndex textureCoordIndex vertexProperty"},
        {"Label", "label"},
        {"LightModel", "model"},
        {"LineSet", "startIndex numVertices vertexProperty"},
        {"PackedColor", "orderedRGBA"},
        {"QuadMesh", "startIndex verticesPerColumn verticesPerRow vertexProperty"},
        {"RotationXYZ", "axis angle"},
        {"TriangleStripSet", "startIndex numVertices vertexProperty"},
        {"VertexProperty", "vertex normal texCoord orderedRGBA materialBinding normalBinding"}};
    return fields;
}

/// Returns the type of a numeric field. The field's name is enough to tell.
FieldType numberTypeOf(const InventorNode& node, std::string_view field)
{
    if (field == "image")
        return {BaseType::Image};
    if (field.ends_with("Index") || field.starts_with("verticesPer") ||
        isAmong(field, "numVertices numPoints whichChild orderedRGBA"))
        return {BaseType::Int32, true};
    if (field == "texCoord" || (field == "point" && node.type == "TextureCoordinate2"))
        return {BaseType::Vec2f, true};
    return {field.ends_with("Color") || isAmong(field, "point vector vertex normal rgb") ? BaseType::Vec3f
                                                                                         : BaseType::Float,
            true};
}

class InventorParser {
public:
    InventorParser(InventorFile& file, ImportLosses& losses)
        : m_file(file), m_losses(losses), m_lexer(file.source->text(), 0)
    {
    }

    void read()
    {
        while (!m_lexer.atEnd())
            readMemberOrSkip(m_file.root, 0);
    }

private:
    void lose(std::size_t offset, const std::string& what)
    {
        constexpr int most = 20;
        if (++m_faults <= most)
            m_losses.insert(m_file.placeOf(offset) + plainText(what));
        else
            m_losses.insert(trMessage("the file has more errors than the %1 that are listed", most));
    }

    static bool hasField(const InventorNode& node, std::string_view field)
    {
        const auto known = knownFields().find(node.type);
        return known != knownFields().end() && isAmong(field, known->second);
    }

    void readMemberOrSkip(InventorNode& node, std::size_t depth)
    {
        const std::size_t start = m_lexer.next();
        try {
            if (!hasField(node, m_lexer.peekWord()) && m_lexer.nextIsNode())
                node.children.push_back(readNode(depth + 1));
            else if (depth == 0)
                m_lexer.failExpecting(trMessage("a node"));
            else
                readField(node, depth);
        } catch (const SyntaxError& error) {
            // An unknown node's fields are not used, and the node is reported as a whole.
            if (depth == 0 || isKnownInventorType(node.type))
                lose(error.offset(), trMessage("%1; the text up to the next field or node is skipped", error.what()));
            if (m_lexer.end() <= start)
                m_lexer.skip();
            while (!m_lexer.atEnd() && m_lexer.peek() != '}' && !m_lexer.nextIsNode() &&
                   !hasField(node, m_lexer.peekWord()))
                m_lexer.skip();
        }
        m_lexer.takeComments();
    }

    const InventorNode* readNode(std::size_t depth)
    {
        checkNesting(depth, m_file.source->path());
        const std::size_t start = m_lexer.next();
        if (m_lexer.acceptWord("USE")) {
            const auto named = m_named.find(readName());
            if (named == m_named.end())
                throw SyntaxError(start, trMessage("this USE names a node that is missing, or that contains the USE"));
            return named->second;
        }
        std::string name = m_lexer.acceptWord("DEF") ? readName() : "";
        const std::string_view type = m_lexer.word(QT_TRANSLATE_NOOP("patina", "a node"));
        if (!m_lexer.accept('{'))
            m_lexer.failExpecting(trMessage("\"{\" after %1", type));
        InventorNode& node = m_file.nodes.emplace_back(InventorNode{std::string(type), std::move(name), start});
        while (!m_lexer.accept('}')) {
            if (m_lexer.atEnd()) {
                m_losses.insert(trMessage("the file ends before its nodes are closed, and may be cut short"));
                break;
            }
            readMemberOrSkip(node, depth);
        }
        if (const InventorNode*& latest = m_named[node.name]; !latest || latest->offset < start)
            latest = &node;
        return &node;
    }

    std::string readName() { return m_lexer.peek() == '"' ? m_lexer.string() : std::string(m_lexer.token()); }

    void readField(InventorNode& node, std::size_t depth)
    {
        const std::size_t start = m_lexer.next();
        if (m_lexer.nextIsScalar() || m_lexer.peekWord().empty())
            m_lexer.failExpecting(trMessage("a field of %1 or }", node.type));
        const std::string_view field = m_lexer.word(QT_TRANSLATE_NOOP("patina", "a field"));
        if (!hasField(node, field) && field != "fields" && isKnownInventorType(node.type))
            m_losses.insert(plainText(trMessage("%1.%2 is not imported", node.type, field)));
        if (m_lexer.peekWord() == "=") {
            skipConnection(depth);
            return;
        }
        if (m_lexer.nextIsNode()) {
            const InventorNode* held = readNode(depth + 1);
            node.vertexProperty = field == "vertexProperty" ? held : node.vertexProperty;
            return;
        }
        ClassicLexer ahead = m_lexer.ahead();
        const bool isList = ahead.accept('[');
        const bool isNumbers = ahead.nextIsScalar() ? !isLetter(ahead.peek()) || isNonFinite(ahead.peekWord())
                                                    : isList && ahead.peek() == ']' && field != "string";
        if (!isNumbers) {
            node.fields[std::string(field)] = Value(readWords());
        } else {
            const ParsedValue parsed = m_lexer.value(numberTypeOf(node, field)).parsed;
            if (!parsed.fault.empty() && hasField(node, field))
                lose(start, concat(node.type, '.', field, ": ", parsed.fault));
            node.fields[std::string(field)] = parsed.value;
        }
        // In Inventor, a tilde marks a field that is to be ignored.
        if (m_lexer.acceptWord("~"))
            node.fields.erase(std::string(field));
        if (m_lexer.peekWord() == "=")
            skipConnection(depth);
    }

    /// Skips a connection such as `= ElapsedTime {} . timeOut`.
    void skipConnection(std::size_t depth)
    {
        m_lexer.acceptWord("=");
        if (!m_lexer.nextIsNode())
            m_lexer.failExpecting(trMessage("a node after ="));
        m_losses.insert(trMessage(
            "connections between fields are not imported, so nothing moves; the fields keep the values in the file"));
        readNode(depth + 1);
        m_lexer.expect('.', QT_TRANSLATE_NOOP("patina", "\".\" before the name of a field"));
        m_lexer.word(QT_TRANSLATE_NOOP("patina", "the name of a field"));
    }

    Value::Strings readWords()
    {
        Value::Strings words;
        const bool isList = m_lexer.accept('[');
        do {
            if (isList && m_lexer.accept(']'))
                break;
            std::string& word = words.emplace_back(readWord());
            while (word.starts_with('(') && !word.ends_with(')'))
                word += readWord();
        } while (isList);
        return words;
    }

    /// A string needs quotes only if it contains white space.
    std::string readWord()
    {
        if (m_lexer.peek() == '"')
            return m_lexer.string();
        std::string word(m_lexer.token());
        if (word.empty())
            m_lexer.failExpecting(trMessage("a value"));
        return word;
    }

    InventorFile& m_file;
    ImportLosses& m_losses;
    ClassicLexer m_lexer;
    std::map<std::string, const InventorNode*> m_named;
    int m_faults = 0;
};

} // namespace

const Value& InventorNode::value(std::string_view field) const
{
    static const Value none;
    const auto found = fields.find(field);
    return found == fields.end() ? none : found->second;
}

double InventorNode::real(std::string_view field, double otherwise) const
{
    return value(field).reals().empty() ? otherwise : value(field).reals().front();
}

int InventorNode::integer(std::string_view field, int otherwise) const
{
    return value(field).integers().empty() ? otherwise : value(field).integers().front();
}

glm::dvec3 InventorNode::vec3(std::string_view field, glm::dvec3 otherwise) const
{
    const Value::Reals& numbers = value(field).reals();
    for (int i = 0; i < 3 && i < std::ssize(numbers); ++i)
        otherwise[i] = numbers[i];
    return otherwise;
}

glm::dvec4 InventorNode::rotation(std::string_view field) const
{
    const Value::Reals& numbers = value(field).reals();
    return numbers.size() < 4 ? glm::dvec4(0, 0, 1, 0) : glm::dvec4(vec3(field, {}), numbers[3]);
}

std::string InventorNode::word(std::string_view field, std::string_view otherwise) const
{
    return value(field).strings().empty() ? std::string(otherwise) : value(field).strings().front();
}

std::string InventorFile::placeOf(std::size_t offset) const
{
    return trMessage("line %1: ", source->locate(offset).line);
}

bool isKnownInventorType(std::string_view type)
{
    return knownFields().contains(type);
}

InventorFile readInventorFile(const QString& path, ImportLosses& losses)
{
    InventorFile file{decodeText(readBytes(path), path)};
    if (!isInventorText(file.source->text()))
        throw FileError(path, {1, 1}, trMessage("this is not Open Inventor: it does not start with #Inventor"));
    const std::string header = lowerCase(lines(trimmed(file.source->text()).substr(0, 80)).front());
    if (header.find("binary") != std::string::npos)
        throw FileError(path, {1, 1},
                        trMessage("this is binary Open Inventor, which Patina does not read; save it as ASCII"));
    file.isInventor = header.starts_with("#inventor");
    InventorParser(file, losses).read();
    return file;
}

} // namespace patina
