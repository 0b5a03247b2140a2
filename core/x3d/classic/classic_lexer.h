#pragma once

#include "core/x3d/shared/scene_builder.h"

#include <utility>

namespace patina {

/// The words, marks and values of ClassicVRML and VRML97. Faults of syntax go to the builder, which throws.
class ClassicLexer {
public:
    /// A field's value, and where it stood.
    struct ValueText {
        ParsedValue parsed;
        Range inner; ///< Inside any brackets.
        bool bracketed = false;
    };

    ClassicLexer(SceneBuilder& builder, std::size_t start)
        : m_builder(builder), m_text(builder.text()), m_at(start), m_end(start)
    {
    }

    /// Where the next token starts.
    std::size_t next();
    /// Where the last token ended.
    std::size_t end() const { return m_end; }
    bool atEnd() { return next() == m_text.size(); }

    char peek();
    bool accept(char mark);
    void expect(char mark, std::string_view purpose);
    std::string_view peekWord();
    bool acceptWord(std::string_view word);
    std::string_view word(std::string_view what);
    std::string string();
    /// A run of anything up to the next blank, such as a number.
    std::string_view token();

    ValueText value(FieldType type);
    /// The type of the value that comes next, for a field that nothing describes.
    FieldType guessType();

    /// The comments passed since the last call.
    std::vector<Comment> takeComments() { return std::exchange(m_comments, {}); }

    [[noreturn]] void failExpecting(std::string_view what);

private:
    std::string_view take(std::size_t length);
    void skipComment();
    bool nextIsScalar();

    SceneBuilder& m_builder;
    std::string_view m_text;
    std::size_t m_at;
    std::size_t m_end;
    std::vector<Comment> m_comments;
};

} // namespace patina
