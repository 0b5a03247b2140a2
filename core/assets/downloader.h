#pragma once

#include "core/assets/url_resolver.h"
#include "core/base/limits.h"

#include <atomic>
#include <chrono>
#include <map>
#include <set>

namespace patina {

struct DownloadLimits {
    std::size_t bytes = limits::downloadBytes;
    std::chrono::milliseconds time = std::chrono::seconds(limits::downloadSeconds);
};

/// Fetches http(s) URLs side by side and waits for them all, so the editor calls it on a worker thread.
/// Setting `cancelled` from any thread ends it early.
std::map<QUrl, Download> downloadAll(const std::set<QUrl>& urls, DownloadLimits limits = {},
                                     const std::atomic<bool>* cancelled = nullptr);

} // namespace patina
