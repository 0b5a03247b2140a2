#include "core/exchange/saving/page_merge.h"

#include "core/base/files.h"
#include "core/x3d/html/page.h"
#include "core/x3d/shared/text_file.h"

namespace patina {

namespace {

/// Splits a page into alternating markup and scenes, so scene n is part 2n + 1.
std::vector<std::string_view> partsOfPage(const SourceText& source)
{
    std::vector<std::string_view> parts;
    std::uint32_t end = 0;
    for (const Page page(source); const Page::Entry& scene : page.scenes()) {
        parts.push_back(source.slice({end, scene.holder->whole.begin}));
        parts.push_back(source.slice(scene.holder->whole));
        end = scene.holder->whole.end;
    }
    parts.push_back(source.text().substr(end));
    return parts;
}

/// Throws FileError.
std::optional<MergedPage> mergeParts(const Document& document, const EncodedScene& own, const QByteArray& base)
{
    const Scene& scene = document.scene();
    const QString& path = document.path();
    const auto ownText = decodeText(own.bytes(), path, scene.chosenCharset);
    const auto fileText = decodeText(readBytes(path), path, scene.chosenCharset);
    const SourceText baseText(base, path, {});
    const std::vector<std::string_view> mine = partsOfPage(*ownText);
    const std::vector<std::string_view> theirs = partsOfPage(*fileText);
    const std::vector<std::string_view> before = partsOfPage(baseText);
    if (mine.size() != theirs.size())
        return std::nullopt;

    const bool hasBase = before.size() == mine.size();
    MergedPage merged;
    for (std::size_t i = 0; i < mine.size(); ++i) {
        const bool isOtherScene = i % 2 == 1 && i / 2 != scene.dialect.sceneIndex;
        const bool takesTheirs = hasBase ? mine[i] == before[i] : isOtherScene;
        const bool losesTheirs = !takesTheirs && theirs[i] != mine[i] && (!hasBase || theirs[i] != before[i]);
        merged.text += QByteArrayView(takesTheirs ? theirs[i] : mine[i]);
        if (i % 2 == 1 && !isOtherScene)
            merged.keepsOwnScene = !takesTheirs || theirs[i] == mine[i];
        merged.hasConflict = merged.hasConflict || losesTheirs;
    }

    // The character set is declared in the first part, so it goes with that.
    const Storage& storage = (merged.text.startsWith(QByteArrayView(theirs.front())) ? fileText : ownText)->storage();
    EncodedScene whole = encodeScene(parseScene(std::make_shared<const SourceText>(merged.text, path, storage),
                                                {.sceneIndex = scene.dialect.sceneIndex}),
                                     {Encoding::Page, storage.gzip});
    merged.encoded = own;
    merged.encoded.content = std::move(whole.content);
    merged.encoded.losses.insert(merged.encoded.losses.end(), whole.losses.begin(), whole.losses.end());
    return merged;
}

} // namespace

std::optional<MergedPage> mergeWithFile(const Document& document, const EncodedScene& own, const QByteArray& base)
{
    try {
        return mergeParts(document, own, base);
    } catch (const FileError&) {
        return std::nullopt;
    }
}

} // namespace patina
