// Note: "A comment, with 2 numbers: 3"
#ifndef REAL_TAPS_H
#define REAL_TAPS_H

#define REAL_NTAPS 7

static const double real_taps[REAL_NTAPS] = {
    -0.03225806451612903, 0.0, 0.2903225806451613, 0.5161290322580645, 0.2903225806451613, 0.0,
    -0.03225806451612903
};

#endif
