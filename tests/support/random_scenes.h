#pragma once

#include "core/document/document.h"

#include <random>

namespace patina::test {

/// Seeded scenes and edits, drawn from the whole node table.
class RandomEditor {
public:
    explicit RandomEditor(unsigned seed, Version version = x3d40) : m_random(seed), m_version(version) {}

    /// A new scene of about this many edits.
    std::unique_ptr<Document> makeScene(int edits);
    /// One edit of any kind. It may be refused, and then changes nothing.
    void edit(Document& document);
    /// A value that the field allows.
    Value valueFor(const Field& field);

private:
    std::size_t below(std::size_t count) { return m_random() % count; }
    template <typename List> const auto& oneOf(const List& list) { return list[below(list.size())]; }
    double realIn(const Bounds& bounds);
    std::string text();
    void setAnyField(Document& document, const NodePtr& node);

    std::mt19937 m_random;
    Version m_version;
};

} // namespace patina::test
