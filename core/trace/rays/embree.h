#pragma once

#if __has_include(<embree4/rtcore.h>)
#include <embree4/rtcore.h>
#else
#include <embree3/rtcore.h>
#endif

namespace patina {

/// The functions of Embree, version 3 or 4, and its one device. The library is large and starts threads, so it is
/// loaded with the first ray.
struct Embree {
    /// Throws std::runtime_error if the library is not installed, or does not run on this processor.
    static const Embree& get();

    /// Throws if a call on this thread has failed since the last check.
    void checkErrors() const;

// NOLINTBEGIN(bugprone-macro-parentheses): the argument is a member's name.
#define PATINA_EMBREE_FUNCTION(name) decltype(&::name) name = reinterpret_cast<decltype(&::name)>(resolve(#name))
    // NOLINTEND(bugprone-macro-parentheses)
    PATINA_EMBREE_FUNCTION(rtcNewDevice);
    PATINA_EMBREE_FUNCTION(rtcGetDeviceError);
    PATINA_EMBREE_FUNCTION(rtcNewScene);
    PATINA_EMBREE_FUNCTION(rtcSetSceneFlags);
    PATINA_EMBREE_FUNCTION(rtcCommitScene);
    PATINA_EMBREE_FUNCTION(rtcReleaseScene);
    PATINA_EMBREE_FUNCTION(rtcNewGeometry);
    PATINA_EMBREE_FUNCTION(rtcSetNewGeometryBuffer);
    PATINA_EMBREE_FUNCTION(rtcSetGeometryInstancedScene);
    PATINA_EMBREE_FUNCTION(rtcSetGeometryTransform);
    PATINA_EMBREE_FUNCTION(rtcCommitGeometry);
    PATINA_EMBREE_FUNCTION(rtcAttachGeometry);
    PATINA_EMBREE_FUNCTION(rtcReleaseGeometry);
    PATINA_EMBREE_FUNCTION(rtcIntersect1);
    PATINA_EMBREE_FUNCTION(rtcOccluded1);
#undef PATINA_EMBREE_FUNCTION

    /// It is never released, because a job may still use it when the program ends.
    RTCDevice device;

private:
    using Function = void (*)();

    Embree();
    static Function resolve(const char* name);
};

} // namespace patina
