// The header-only form, which cross-compiles with no library.
#define BOOST_TEST_MODULE kernels
#include <boost/test/included/unit_test.hpp>
