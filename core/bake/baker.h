#pragma once

#include "core/bake/bake.h"
#include "core/base/progress.h"

namespace patina {

class Document;

/// Bakes a scene in two steps. It takes long, and may run on any thread that owns the document.
class Baker {
public:
    /// Unwraps the shapes, and sends the first few rays. The document must have no bake, and is not needed afterwards.
    /// Throws EditError if the scene is too large, std::runtime_error if Embree is missing, or Cancelled.
    Baker(Document& document, const BakeSettings& settings, const Progress& proceeds = {});
    ~Baker();

    /// The result so far, which is blotchy. Throws Cancelled.
    Bake rough(const Progress& proceeds = {}) const;
    /// Throws Cancelled.
    Bake finish(const Progress& proceeds = {});

private:
    class Work;
    std::unique_ptr<Work> m_work;
};

} // namespace patina
