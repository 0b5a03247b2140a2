#include "core/source/line_lexer.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/schema/schema.h"

#include <algorithm>

namespace patina {
namespace {

constexpr std::string_view classicKeywords =
    "AS COMPONENT DEF EXPORT EXTERNPROTO FALSE IMPORT IS META NULL PROFILE PROTO "
    "ROUTE TO TRUE UNIT USE eventIn eventOut exposedField field "
    "initializeOnly inputOnly inputOutput outputOnly";
constexpr std::string_view codeKeywords =
    "attribute break case const continue discard do else false for function if in let "
    "new out precision return struct switch true uniform var varying while";
constexpr std::string_view codeTypes =
    "bool float int ivec2 ivec3 ivec4 mat2 mat3 mat4 sampler2D samplerCube vec2 vec3 vec4 void";

bool isNumeral(QStringView text)
{
    return !text.isEmpty() && (text[0].isDigit() || (text.size() > 1 && QStringView(u"+-.").contains(text[0]) &&
                                                     (text[1].isDigit() || text[1] == '.')));
}

QStringList nodeNames()
{
    QStringList names;
    for (const TypePtr& type : Schema::get().nodes())
        names << toQt(type->name);
    return names;
}

QStringList fieldNames(QStringView typeName)
{
    QStringList names;
    if (const TypePtr type = Schema::get().findIgnoringCase(typeName.toString().toStdString())) {
        for (const FieldPtr& field : type->fields) {
            if (field->isEditable() || (type->isStatement() && !field->type.holdsNodes()))
                names << toQt(field->name);
        }
    }
    return names;
}

} // namespace

Syntax syntaxOf(Encoding encoding)
{
    return encoding == Encoding::Json                                      ? Syntax::Json
           : encoding == Encoding::Classic || encoding == Encoding::Vrml97 ? Syntax::Classic
                                                                           : Syntax::Markup;
}

std::vector<LineLexer::Token> LineLexer::read(QStringView line)
{
    m_line = line;
    for (qsizetype at = isUnclosed() ? readEnclosed(0, 0) : 0; at < line.size();)
        at = m_syntax == Syntax::Markup ? readMarkup(at) : readPlain(at);
    // A fold that covers the rest of its line may hide the end of a string or a comment.
    if (line.endsWith(u'›'))
        m_closer = {};
    return std::exchange(m_tokens, {});
}

qsizetype LineLexer::open(qsizetype at, QStringView opener, QStringView closer, Kind kind)
{
    m_closer = closer;
    m_enclosed = kind;
    return readEnclosed(at, at + opener.size());
}

qsizetype LineLexer::readEnclosed(qsizetype begin, qsizetype inner)
{
    const bool hasEscapes = m_syntax != Syntax::Markup && m_enclosed == Kind::Text;
    qsizetype end = inner;
    while (end < m_line.size() && !m_line.sliced(end).startsWith(m_closer))
        end += hasEscapes && m_line[end] == '\\' ? 2 : 1;
    end = end < m_line.size() ? end + std::exchange(m_closer, {}).size() : m_line.size();

    Kind kind = m_enclosed;
    const QStringView content = m_line.sliced(inner, end - inner);
    if (m_syntax == Syntax::Json && m_line.sliced(end).trimmed().startsWith(':'))
        kind = content.front().isUpper() ? Kind::Type : Kind::Field;
    else if (m_isInTag && isNumeral(content.trimmed()))
        kind = Kind::Number;
    m_tokens.push_back({kind, begin, end - begin});
    return end;
}

qsizetype LineLexer::addWord(qsizetype at, Kind kind)
{
    qsizetype end = at;
    const bool takesSigns = kind == Kind::Number || m_syntax == Syntax::Markup;
    while (end < m_line.size() && (m_line[end].isLetterOrNumber() || m_line[end] == '_' ||
                                   (takesSigns && QStringView(u"+-.:").contains(m_line[end]))))
        ++end;
    const bool isPlain = kind != Kind::Number && m_syntax != Syntax::Markup;
    if (end > at)
        m_tokens.push_back({isPlain ? kindOfWord(m_line.sliced(at, end - at)) : kind, at, end - at});
    return end;
}

LineLexer::Kind LineLexer::kindOfWord(QStringView word) const
{
    const std::string text = word.toString().toStdString();
    if (isAmong(text, m_syntax == Syntax::Classic ? classicKeywords : codeKeywords))
        return Kind::Keyword;
    return word.front().isUpper() || (m_syntax == Syntax::Code && isAmong(text, codeTypes)) ? Kind::Type : Kind::Field;
}

qsizetype LineLexer::readMarkup(qsizetype at)
{
    const QStringView rest = m_line.sliced(at);
    if (rest.startsWith(u"<!--"))
        return open(at, u"<!--", u"-->", Kind::Comment);
    if (rest.startsWith(u"<![CDATA["))
        return open(at, u"<![CDATA[", u"]]>", Kind::Text);
    if (rest.startsWith(u"<?") || rest.startsWith(u"<!"))
        return open(at, u"<!", u">", Kind::Comment);
    if (rest.front() == '<') {
        const qsizetype name = at + (rest.startsWith(u"</") ? 2 : 1);
        const qsizetype end = addWord(name, Kind::Type);
        m_isInTag = end > name;
        return end;
    }
    m_isInTag = m_isInTag && rest.front() != '>';
    if (m_isInTag && (rest.front() == '"' || rest.front() == '\''))
        return open(at, u"'", rest.front() == '"' ? u"\"" : u"'", Kind::Text);
    if (m_isInTag && rest.front().isLetter())
        return addWord(at, rest.startsWith(u"DEF") || rest.startsWith(u"USE") ? Kind::Keyword : Kind::Field);
    return at + 1;
}

qsizetype LineLexer::readPlain(qsizetype at)
{
    const QStringView rest = m_line.sliced(at);
    const QChar first = rest.front();
    if (m_syntax == Syntax::Code ? rest.startsWith(u"//") : first == '#') {
        m_tokens.push_back({Kind::Comment, at, rest.size()});
        return m_line.size();
    }
    if (m_syntax == Syntax::Code && rest.startsWith(u"/*"))
        return open(at, u"/*", u"*/", Kind::Comment);
    if (first == '"' || (first == '\'' && m_syntax == Syntax::Code))
        return open(at, u"'", first == '"' ? u"\"" : u"'", Kind::Text);
    if (isNumeral(rest) || first.isLetter() || first == '_')
        return addWord(at, isNumeral(rest) ? Kind::Number : Kind::Field);
    if (first == '{' || first == '}')
        m_tokens.push_back({first == '{' ? Kind::Open : Kind::Close, at, 1});
    return at + 1;
}

QStringList namesAfter(QStringView text, Syntax syntax)
{
    using Kind = LineLexer::Kind;
    LineLexer lexer(syntax);
    std::vector<QStringView> open{{}};
    QStringView type;
    bool takesOwnName = false; // The user is typing a name of their own, such as after DEF or in a comment.
    for (const QStringView line : text.split('\n')) {
        takesOwnName = false;
        for (const LineLexer::Token& token : lexer.read(line)) {
            const QStringView word = line.sliced(token.begin, token.length);
            if (token.kind == Kind::Type)
                type = syntax == Syntax::Json && word.size() > 1 ? word.sliced(1).chopped(1) : word;
            else if (token.kind == Kind::Open)
                open.push_back(std::exchange(type, {}));
            else if (token.kind == Kind::Close && open.size() > 1)
                open.pop_back();
            takesOwnName =
                token.kind == Kind::Comment || (token.kind == Kind::Keyword && word != u"TRUE" && word != u"FALSE");
        }
    }

    if (syntax == Syntax::Json) {
        const bool startsKey = lexer.isUnclosed() && !text.first(text.lastIndexOf('"')).trimmed().endsWith(':');
        return !startsKey                                       ? QStringList()
               : text.endsWith(u"\"@") || text.endsWith(u"\"-") ? fieldNames(open.back())
               : text.endsWith('"')                             ? nodeNames()
                                                                : QStringList();
    }
    if (lexer.isUnclosed() || syntax == Syntax::Code)
        return {};
    if (syntax == Syntax::Classic)
        return takesOwnName ? QStringList() : fieldNames(open.back()) + nodeNames();
    if (text.endsWith('<') || text.endsWith(u"</"))
        return nodeNames() << "ROUTE";
    return lexer.isInTag() ? fieldNames(type) << "DEF" << "USE" << "containerField" : QStringList();
}

} // namespace patina
