title: gr-halfband
version: 1.2.0
brief: Half-band filters and Hilbert transformers, designed from a specification
tags:
  - filter
  - half-band
  - hilbert
  - resampling
  - ssb
author:
  - The gr-halfband contributors
copyright_owner:
  - The gr-halfband contributors
license: GPL-3.0-or-later
gr_supported_version:
  - "3.10"
description: |-
  Decimators, interpolators, resamplers, Hilbert transformers and real-to-IQ converters. State a
  band and an attenuation, and get a filter that meets them, on SIMD kernels. The blocks work in
  GNU Radio Companion, Python and C++, and a command designs taps and converts recordings.
file_format: 1
