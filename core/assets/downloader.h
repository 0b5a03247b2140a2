#pragma once

#include "core/assets/url_resolver.h"
#include "core/base/limits.h"
#include "core/base/progress.h"

#include <chrono>
#include <map>
#include <set>

namespace patina {

struct DownloadLimits {
    std::size_t bytes = limits::downloadBytes;
    std::chrono::milliseconds time = std::chrono::seconds(limits::downloadSeconds);
};

/// Fetches http(s) URLs side by side and waits for them all, so the editor calls it in a Job. If `proceeds` returns
/// false, the unfinished downloads end with a fault.
std::map<QUrl, Download> downloadAll(const std::set<QUrl>& urls, DownloadLimits limits = {},
                                     const Progress& proceeds = {});

} // namespace patina
