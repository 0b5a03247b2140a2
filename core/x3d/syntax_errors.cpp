#include "core/x3d/syntax_errors.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/scene/graph.h"
#include "core/x3d/html/page.h"

#include <QJsonDocument>
#include <QXmlStreamReader>

#include <algorithm>
#include <array>

namespace patina {
namespace {

class SyntaxChecker {
public:
    explicit SyntaxChecker(const Scene& scene) : m_scene(scene), m_text(scene.source->text()) {}

    Problems run()
    {
        const bool isMarkup = m_scene.encoding == Encoding::Xml || m_scene.encoding == Encoding::Page;
        const bool isReported = std::ranges::count(m_scene.readProblems, ProblemCode::SyntaxError, &Problem::code) > 0;
        if (m_scene.dialect.isHtml)
            checkHtml();
        else if (isMarkup && !isReported)
            checkXml();
        else if (m_scene.encoding == Encoding::Json)
            checkJson();
        if (m_scene.encoding == Encoding::Xml && m_scene.dialect.isX3dom)
            add(m_scene.root->source()->whole.begin,
                trMessage("the file's tags are not in the letter case that X3D requires"));
        if (m_scene.encoding != Encoding::Page)
            checkBooleans(isMarkup || m_scene.encoding == Encoding::Json ? "true false" : "TRUE FALSE");
        return folded(std::move(m_problems));
    }

private:
    void add(std::size_t offset, std::string text)
    {
        m_problems.push_back({Severity::Error,
                              ProblemCode::SyntaxError,
                              std::move(text),
                              {m_scene.source->path(), m_scene.source->locate(std::min(offset, m_text.size()))}});
    }

    /// Only the scene is checked, and not the rest of the page.
    void checkHtml()
    {
        const Page page(*m_scene.source);
        const Range whole = page.scenes().at(m_scene.dialect.sceneIndex).holder->whole;
        for (const TagError& fault : page.soup().faults) {
            if (fault.offset >= whole.begin && fault.offset < whole.end)
                add(fault.offset, fault.cause);
        }
    }

    void checkXml()
    {
        // The text is passed as a QString, so that it is not decoded again by its declaration. The reader fetches no
        // DTD.
        const QString text = QString::fromUtf8(m_text.data(), std::ssize(m_text));
        QXmlStreamReader reader(text);
        while (!reader.atEnd())
            reader.readNext();
        if (reader.hasError())
            add(static_cast<std::size_t>(text.left(reader.characterOffset()).toUtf8().size()),
                trMessage("the XML is not well formed: %1", reader.errorString()));
    }

    void checkJson()
    {
        QJsonParseError error;
        QJsonDocument::fromJson(QByteArray::fromRawData(m_text.data(), std::ssize(m_text)), &error);
        if (error.error != QJsonParseError::NoError && error.error != QJsonParseError::DeepNesting)
            add(static_cast<std::size_t>(error.offset),
                trMessage("the JSON is not well formed: %1", error.errorString()));

        // Qt takes anything inside a string, and numbers such as `.5`. RFC 8259, 6 and 7, does not.
        bool isInString = false;
        for (std::size_t at = 0; at + 1 < m_text.size(); ++at) {
            const char c = m_text[at];
            if (c == '"')
                isInString = !isInString;
            else if (isInString && static_cast<unsigned char>(c) < ' ')
                add(at, trMessage("in JSON, write a line break in a string as \\n, and a tab as \\t"));
            else if (isInString && c == '\\' &&
                     std::string_view("\"\\/bfnrtu").find(m_text[at + 1]) == std::string_view::npos)
                add(at, trMessage("this backslash does not start a valid JSON escape"));
            else if (!isInString && c == '.' && !(isDigit(m_text[at - 1]) && isDigit(m_text[at + 1])))
                add(at, trMessage("in JSON, a decimal point needs a digit on each side"));
            at += isInString && c == '\\' ? 1 : 0;
        }
    }

    void checkBooleans(std::string_view spellings)
    {
        const auto checkItem = [&](const SourceItem& item) {
            if (item.kind != SourceItem::Kind::Value || item.field->type != FieldType{BaseType::Bool} ||
                item.field->unknown)
                return;
            const std::string_view word = trimmed(m_scene.source->slice(item.valueRange));
            if (isAmong(lowerCase(word), "true false") && !isAmong(word, spellings))
                add(item.valueRange.begin, trMessage("in this encoding, booleans must be written as %1 and %2",
                                                     words(spellings).front(), words(spellings).back()));
        };
        visitNodes(*m_scene.root, [&](const Node& node) {
            if (node.source() && node.source()->text == m_scene.source)
                node.source()->forEachItem(checkItem);
            return true;
        });
    }

    const Scene& m_scene;
    std::string_view m_text;
    Problems m_problems;
};

} // namespace

bool isSyntaxError(const Problem& problem)
{
    constexpr std::array codes{ProblemCode::SyntaxError,    ProblemCode::UnreadableValue, ProblemCode::MissingHeader,
                               ProblemCode::UnknownVersion, ProblemCode::MisplacedNode,   ProblemCode::OpenTag};
    return std::ranges::count(codes, problem.code) > 0;
}

Problems unreportedSyntaxErrors(const Scene& scene)
{
    return scene.source ? SyntaxChecker(scene).run() : Problems();
}

} // namespace patina
