#include "core/scene/source.h"

#include <algorithm>

namespace patina {
namespace {

constexpr std::size_t blockBytes = 1024;

std::size_t charactersIn(std::string_view utf8)
{
    return static_cast<std::size_t>(std::ranges::count_if(utf8, [](char c) { return (c & 0xC0) != 0x80; }));
}

} // namespace

SourceText::SourceText(QByteArray text, QString path, Storage storage)
    : m_text(std::move(text)), m_path(std::move(path)), m_storage(std::move(storage)), m_lineStarts{0}
{
    const std::string_view all = this->text();
    const char lineEnd = all.find('\n') == std::string::npos ? '\r' : '\n';
    for (auto at = all.find(lineEnd); at != std::string::npos; at = all.find(lineEnd, at + 1))
        m_lineStarts.push_back(static_cast<std::uint32_t>(at + 1));
}

std::size_t SourceText::lineOf(std::size_t offset) const
{
    return static_cast<std::size_t>(std::ranges::upper_bound(m_lineStarts, offset) - m_lineStarts.begin() - 1);
}

std::size_t SourceText::charactersBefore(std::size_t offset) const
{
    std::call_once(m_counted, [this] {
        std::size_t count = 0;
        for (std::size_t at = 0; at <= text().size(); at += blockBytes) {
            m_blockStarts.push_back(static_cast<std::uint32_t>(count));
            count += charactersIn(text().substr(at, blockBytes));
        }
    });
    return m_blockStarts[offset / blockBytes] + charactersIn(slice({offset - offset % blockBytes, offset}));
}

Location SourceText::locate(std::size_t offset) const
{
    offset = std::min(offset, text().size());
    const std::size_t line = lineOf(offset);
    const std::size_t start = m_lineStarts[line];
    // A whole scene may stand on one line, with thousands of problems.
    const std::size_t before = offset - start > 4 * blockBytes ? charactersBefore(offset) - charactersBefore(start)
                                                               : charactersIn(slice({start, offset}));
    return {static_cast<int>(line + 1), static_cast<int>(before + 1)};
}

std::string_view SourceText::indentAt(std::size_t offset) const
{
    const std::string_view line = slice({m_lineStarts[lineOf(offset)], offset});
    return line.substr(0, line.find_first_not_of(" \t"));
}

const SourceItem* NodeSource::itemFor(const Field& field) const
{
    const SourceItem* found = nullptr;
    forEachItem([&](const SourceItem& item) {
        if (item.field == &field && (item.kind == SourceItem::Kind::Value || item.kind == SourceItem::Kind::Container))
            found = &item;
    });
    return found;
}

} // namespace patina
