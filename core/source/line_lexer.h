#pragma once

#include "core/scene/source.h"

#include <QStringList>

namespace patina {

/// Code is GLSL or ECMAScript.
enum class Syntax : std::uint8_t { Markup, Classic, Json, Code };

Syntax syntaxOf(Encoding encoding);

/// Splits text into tokens one line at a time, well enough to colour them. It accepts any text, however broken.
class LineLexer {
public:
    enum class Kind : std::uint8_t { Comment, Type, Field, Keyword, Text, Number, Open, Close };
    struct Token {
        Kind kind;
        qsizetype begin;
        qsizetype length;
    };

    explicit LineLexer(Syntax syntax) : m_syntax(syntax) {}

    /// Returns the tokens of a line. Lines must be passed in order.
    std::vector<Token> read(QStringView line);
    bool isInTag() const { return m_isInTag; }
    /// Whether the last line ended inside of a string or a comment.
    bool isUnclosed() const { return !m_closer.isEmpty(); }

private:
    // Each of these reads from a position in the line, and returns the position after what it read.
    qsizetype readEnclosed(qsizetype begin, qsizetype inner);
    qsizetype readMarkup(qsizetype at);
    qsizetype readPlain(qsizetype at);
    qsizetype open(qsizetype at, QStringView opener, QStringView closer, Kind kind);
    qsizetype addWord(qsizetype at, Kind kind);
    Kind kindOfWord(QStringView word) const;

    Syntax m_syntax;
    bool m_isInTag = false;
    QStringView m_closer; ///< The text that will close the current string or comment. It points to a string literal.
    Kind m_enclosed = Kind::Text;
    QStringView m_line;
    std::vector<Token> m_tokens;
};

/// Returns the names that can complete a text: node types, and the fields of the node that is open at the text's end.
QStringList namesAfter(QStringView text, Syntax syntax);

} // namespace patina
