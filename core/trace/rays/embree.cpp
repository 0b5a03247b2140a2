#include "core/trace/rays/embree.h"

#include "core/base/text.h"
#include "core/base/translation.h"
#include "core/platform/shared_library.h"

#include <stdexcept>

namespace patina {

namespace {

// Embree's threads are oneTBB's, whose locks the thread sanitizer cannot see.
#ifdef __SANITIZE_THREAD__
constexpr const char* deviceSettings = "threads=1";
#else
constexpr const char* deviceSettings = nullptr;
#endif

} // namespace

const Embree& Embree::get()
{
    static const Embree functions;
    return functions;
}

Embree::Embree() : device(rtcNewDevice(deviceSettings))
{
    if (!device)
        throw std::runtime_error(trMessage("the Embree library does not run on this processor"));
}

void Embree::checkErrors() const
{
    const RTCError error = rtcGetDeviceError(device);
    if (error == RTC_ERROR_OUT_OF_MEMORY)
        throw std::bad_alloc();
    if (error != RTC_ERROR_NONE)
        throw std::runtime_error(trMessage("the Embree library failed with error %1", static_cast<int>(error)));
}

Embree::Function Embree::resolve(const char* name)
{
    const std::string library = concat("embree", RTC_VERSION_MAJOR);
    if (const Function function = findLibraryFunction(library.c_str(), RTC_VERSION_MAJOR, name))
        return function;
    throw std::runtime_error(trMessage(
        "picking and tracing need version %1 of the Embree library, which is not installed", RTC_VERSION_MAJOR));
}

} // namespace patina
