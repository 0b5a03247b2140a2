#pragma once

#include "core/scene/source.h"

#include <QStringList>

namespace patina {

/// Code is GLSL or ECMAScript.
enum class Syntax : std::uint8_t { Markup, Classic, Json, Code };

Syntax syntaxOf(Encoding encoding);

/// Tells the parts of a text apart, a line at a time, well enough to colour them. It takes any text, however broken.
class LineLexer {
public:
    enum class Kind : std::uint8_t { Comment, Type, Field, Keyword, Text, Number, Open, Close };
    struct Token {
        Kind kind;
        qsizetype begin;
        qsizetype length;
    };

    explicit LineLexer(Syntax syntax) : m_syntax(syntax) {}

    /// The lines must come in their order.
    std::vector<Token> read(QStringView line);
    bool isInTag() const { return m_isInTag; }
    /// Whether the last line ended inside of a string or a comment.
    bool isUnclosed() const { return !m_closer.isEmpty(); }

private:
    // Each reads from a place in the line, and gives where it has come to.
    qsizetype readEnclosed(qsizetype begin, qsizetype inner);
    qsizetype readMarkup(qsizetype at);
    qsizetype readPlain(qsizetype at);
    qsizetype open(qsizetype at, QStringView opener, QStringView closer, Kind kind);
    qsizetype addWord(qsizetype at, Kind kind);
    Kind kindOfWord(QStringView word) const;

    Syntax m_syntax;
    bool m_isInTag = false;
    QStringView m_closer; ///< Of a literal.
    Kind m_enclosed = Kind::Text;
    QStringView m_line;
    std::vector<Token> m_tokens;
};

/// The names from the node table that can follow a text: those of nodes, and of the fields of the node that it ends in.
QStringList namesAfter(QStringView text, Syntax syntax);

} // namespace patina
