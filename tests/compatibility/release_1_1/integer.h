// Note: "A comment, with 2 numbers: 3"
// Divide the taps by 2^5.
#ifndef INTEGER_TAPS_H
#define INTEGER_TAPS_H

#include <stdint.h>

#define INTEGER_NTAPS 7
#define INTEGER_SHIFT 5

static const int16_t integer_taps[INTEGER_NTAPS] = {
    -1, 0, 9, 16, 9, 0, -1
};

#endif
