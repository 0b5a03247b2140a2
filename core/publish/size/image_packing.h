#pragma once

#include "core/publish/size/demand.h"
#include "core/publish/size/detail.h"

namespace patina {

/// Embeds the images of a draft's copies, each shrunk and compressed for a detail.
class ImagePacker {
public:
    /// A browser also gets WebP. All viewers read PNG and JPEG.
    ImagePacker(Draft& draft, const Demand& demand, bool isForBrowser);

    struct Result {
        qint64 bytes = 0; ///< The size of all images together, each counted once.
        int shrunkCount = 0;
    };
    /// Throws Cancelled.
    Result pack(Node& content, const Detail& detail, const Progress& proceeds);

private:
    struct Packed {
        std::string url;
        qint64 bytes = 0;
        bool isShrunk = false;
    };

    Packed packed(const ImagePtr& image, const Detail& detail, bool mayShrink) const;
    void leaveOut(const UrlField& found, const Loaded<Image>& loaded);

    Draft& m_draft;
    const Demand& m_demand;
    bool m_isForBrowser;
    std::map<std::pair<ImagePtr, std::array<int, 2>>, Packed> m_packed; ///< By image and detail.
};

} // namespace patina
