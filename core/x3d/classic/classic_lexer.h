#pragma once

#include "core/scene/source.h"
#include "core/schema/value_parser.h"

#include <utility>

namespace patina {

/// Reports text that the grammar does not allow. A reader can recover from it and continue.
class SyntaxError : public std::runtime_error {
public:
    SyntaxError(std::size_t offset, const std::string& cause) : std::runtime_error(cause), m_offset(offset) {}

    std::size_t offset() const { return m_offset; }

private:
    std::size_t m_offset;
};

/// Reads the words, punctuation and values of ClassicVRML, VRML97 and VRML 1.0. It throws SyntaxError.
/// An `expected` argument describes the token for that error, and is translated only if the error occurs.
class ClassicLexer {
public:
    /// A field's value, and its place in the text.
    struct ValueText {
        ParsedValue parsed;
        Range inner; ///< The value's text without its brackets.
        bool bracketed = false;
        bool isLeftOpen = false; ///< The closing bracket is missing.
    };

    ClassicLexer(std::string_view text, std::size_t start) : m_text(text), m_at(start), m_end(start) {}

    /// Where the next token starts.
    std::size_t next();
    /// Where the last token ended.
    std::size_t end() const { return m_end; }
    bool atEnd() { return next() == m_text.size(); }
    char peek();
    /// Returns a lexer at the same position, for looking ahead.
    ClassicLexer ahead();
    /// Goes back to the start of an earlier token. Comments after that token will be read again.
    void rewind(std::size_t offset);

    bool accept(char mark);
    void expect(char mark, const char* expected);
    std::string_view peekWord();
    bool acceptWord(std::string_view word);
    std::string_view word(const char* expected);
    std::string string();
    /// Reads everything up to the next white space, such as a number.
    std::string_view token();
    /// Skips one token of any kind, or a pair of brackets or braces with everything between them.
    void skip();

    bool nextIsScalar();
    /// Whether DEF, USE or a word and a brace come next.
    bool nextIsNode();
    ValueText value(FieldType type);
    /// Guesses the type of the next value, for a field that is not in the node table.
    FieldType guessType();

    /// Returns how many more of a closing bracket, ] or }, the whole text has than it needs; negative if some are
    /// missing. The reader uses this to tell a stray bracket from a missing one.
    int& surplusOf(char closing);

    /// Returns the comments that were skipped since the last call.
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
    /// Returns the length of the string that starts here, with its quotes, or nothing if the closing quote is missing.
    std::optional<std::size_t> stringLength();
    Balance& balance();
    void passNumberList();
    /// Skips the scalars. If a name follows the last one with no space between, returns the name's offset.
    std::optional<std::size_t> passScalars();

    std::string_view m_text;
    std::size_t m_at;
    std::size_t m_end;
    std::vector<Comment> m_comments;
    std::optional<Balance> m_balance; ///< The brackets are counted only at the first sign of a syntax error.
};

} // namespace patina
