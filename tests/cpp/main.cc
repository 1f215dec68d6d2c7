// The header-only form, which cross-compiles with no library.
#define BOOST_TEST_MODULE kernels
#include <boost/test/included/unit_test.hpp>

// Loading GNU Radio starts ControlPort's thread pool, whose teardown in Thrift has a race.
// NOLINTNEXTLINE(bugprone-reserved-identifier): ThreadSanitizer looks for this name
extern "C" [[gnu::visibility("default")]] const char* __tsan_default_suppressions()
{
    return "race:apache::thrift::concurrency::Monitor::~Monitor";
}
