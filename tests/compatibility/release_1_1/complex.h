// Note: "A comment, with 2 numbers: 3"
#ifndef COMPLEX_TAPS_H
#define COMPLEX_TAPS_H

#define COMPLEX_NTAPS 3

static const struct complex_tap { double re, im; } complex_taps[COMPLEX_NTAPS] = {
    {-0.0,-0.3333333333333333}, {1.0,0.0}, {0.0,0.3333333333333333}
};

#endif
