#pragma once

#include "core/scene/source.h"
#include "core/schema/value_parser.h"

#include <utility>

namespace patina {

/// Text that the grammar does not allow. A reader can go on after it.
class SyntaxError : public std::runtime_error {
public:
    SyntaxError(std::size_t offset, const std::string& cause) : std::runtime_error(cause), m_offset(offset) {}

    std::size_t offset() const { return m_offset; }

private:
    std::size_t m_offset;
};

/// The words, marks and values of ClassicVRML, VRML97 and VRML 1.0. It throws SyntaxError.
class ClassicLexer {
public:
    /// A field's value, and where it stood.
    struct ValueText {
        ParsedValue parsed;
        Range inner; ///< Inside any brackets.
        bool bracketed = false;
        bool isLeftOpen = false; ///< It lacks its closing bracket.
    };

    ClassicLexer(std::string_view text, std::size_t start) : m_text(text), m_at(start), m_end(start) {}

    /// Where the next token starts.
    std::size_t next();
    /// Where the last token ended.
    std::size_t end() const { return m_end; }
    bool atEnd() { return next() == m_text.size(); }
    char peek();
    /// A lexer that starts where this one is, to look ahead with.
    ClassicLexer ahead();
    /// Goes back to where a token started. The comments after that are passed again.
    void rewind(std::size_t offset);

    bool accept(char mark);
    void expect(char mark, const char* expected);
    std::string_view peekWord();
    bool acceptWord(std::string_view word);
    std::string_view word(const char* expected);
    std::string string();
    /// A run of anything up to the next blank, such as a number.
    std::string_view token();
    /// Passes one token of any kind, or a pair of brackets or braces with all between them.
    void skip();

    bool nextIsScalar();
    /// Whether DEF, USE or a word and a brace come next.
    bool nextIsNode();
    ValueText value(FieldType type);
    /// The type of the value that comes next, for a field that nothing describes.
    FieldType guessType();

    /// How many more of a closing mark, ] or }, the whole text has than it needs; negative if it lacks some. This tells
    /// a stray mark from one that follows a missing one.
    int& surplusOf(char closing);

    /// The comments passed since the last call.
    std::vector<Comment> takeComments() { return std::exchange(m_comments, {}); }

    [[noreturn]] void failExpecting(std::string_view what);

private:
    struct Balance {
        int brackets = 0;
        int braces = 0;
        bool lacksQuote = false;
    };

    std::string_view take(std::size_t length);
    void skipComment();
    void skipToken();
    /// The length of the string that starts here, with its quotes; nothing if it lacks the closing one.
    std::optional<std::size_t> stringLength();
    Balance& balance();
    void passNumberList();
    /// Gives where a name touches the last of them, if one does.
    std::optional<std::size_t> passScalars();

    std::string_view m_text;
    std::size_t m_at;
    std::size_t m_end;
    std::vector<Comment> m_comments;
    std::optional<Balance> m_balance; ///< Counted at the first sign of a fault.
};

} // namespace patina
