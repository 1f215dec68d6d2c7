id: halfband_image_probe_c
label: Image Probe
category: '[Half-band]/Measurement'
flags: [show_id, python]

# A hidden parameter is text, which cannot fail to evaluate.
parameters:
-   id: samp_rate
    label: Sample Rate (Hz)
    dtype: real
    default: samp_rate
-   id: tone
    label: Tone
    dtype: enum
    default: strongest
    options: [strongest, given]
    option_labels: [Strongest, Given Frequency]
-   id: frequency
    label: Frequency (Hz)
    dtype: ${ 'real' if tone == 'given' else 'string' }
    default: samp_rate / 8
    hide: ${ 'none' if tone == 'given' else 'all' }
-   id: fft_size
    label: FFT Size
    dtype: int
    default: '4096'
    hide: part
-   id: averages
    label: Averages
    dtype: int
    default: '16'
    hide: part
-   id: check
    label: Settings
    dtype: ${ __import__('gnuradio.halfband.grc').halfband.grc.verdict('image_probe_c', globals()) }
    hide: all

inputs:
-   domain: stream
    dtype: complex

outputs:
-   domain: message
    id: measurement
    optional: true

templates:
    imports: |-
        from gnuradio import halfband
        from gnuradio.halfband import grc as halfband_grc
    make: |-
        halfband.image_probe_c(
            ${samp_rate}, ${fft_size}, ${averages}, ${ frequency if tone == 'given' else None })
    callbacks:
    - |-
        halfband_grc.retune('${id}', lambda: self.${id}.tune(
            ${samp_rate}, ${ frequency if tone == 'given' else None }))

documentation: |-
    Measures how far the mirror image of a tone lies below the tone. To show the figure, give this \
    block's ID and the function attenuation_db to a Function Probe, and that variable to a QT GUI \
    Label.

    Sample Rate (Hz):
    The rate at the input.

    Tone:
    Measure the strongest tone away from 0 Hz and half the rate, or the one at a given frequency.

    Frequency (Hz):
    The wanted tone, of either sign. Its image is at the opposite frequency.

    FFT Size:
    A larger size lowers the noise, and reaches nearer to 0 Hz and half the rate. It cannot change \
    while running.

    Averages:
    More give a steadier reading, less often. It cannot change while running.

    Output measurement (messages, optional):
    A dictionary of frequency (Hz), wanted_db, image_db, noise_db, attenuation_db, lower_bound, \
    gain_error_db and phase_error_deg. lower_bound is true when the image is lost in the noise, so \
    that the true attenuation is at least the one given.

    Gain:
    Levels are in dB relative to amplitude 1.

    Delay:
    There is a reading for every FFT Size * Averages samples, and NaN before the first.

    While running:
    A variable retunes the rate and the frequency. An impossible value is logged and the old one \
    stays.

file_format: 1
