id: halfband_sideband_fc
label: Single-sideband Filter
category: '[Half-band]/Hilbert'
flags: [python]

# A hidden parameter is text, which cannot fail to evaluate.
parameters:
-   id: mode
    label: Taps From
    dtype: enum
    default: spec
    options: [spec, preset, file, taps]
    option_labels: [Specification, Multiplierless Preset, Tap File, Taps Expression]
-   id: samp_rate
    label: Sample Rate (Hz)
    dtype: ${ 'real' if mode == 'spec' else 'string' }
    default: samp_rate
    hide: ${ 'none' if mode == 'spec' else 'all' }
-   id: edge
    label: Band Edge (Hz)
    dtype: ${ 'real' if mode == 'spec' else 'string' }
    default: 0.02 * samp_rate
    hide: ${ 'none' if mode == 'spec' else 'all' }
-   id: attenuation_db
    label: Attenuation (dB)
    dtype: ${ 'real' if mode == 'spec' else 'string' }
    default: '80'
    hide: ${ 'none' if mode == 'spec' else 'all' }
-   id: preset
    label: Preset
    dtype: enum
    default: '15'
    options: ['3', '7', '11', '15']
    option_labels: [3 taps, 7 taps, 11 taps, 15 taps]
    hide: ${ 'none' if mode == 'preset' else 'all' }
-   id: file
    label: Tap File
    dtype: file_open
    hide: ${ 'none' if mode == 'file' else 'all' }
-   id: taps
    label: Taps
    dtype: ${ 'raw' if mode == 'taps' else 'string' }
    default: '[-1j/16, 0, -9j/16, 1, 9j/16, 0, 1j/16]'
    hide: ${ 'none' if mode == 'taps' else 'all' }
-   id: check
    label: Settings
    dtype: ${ __import__('gnuradio.halfband.grc').halfband.grc.verdict('sideband_fc', globals()) }
    hide: all

inputs:
-   domain: stream
    dtype: float
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: complex

templates:
    imports: |-
        from gnuradio import halfband
        from gnuradio.halfband import grc as halfband_grc
    make: |-
        halfband.sideband_fc(halfband_grc.sideband_taps_for({
            'mode': '${mode}',
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'edge': ${edge}, 'attenuation_db': ${attenuation_db},
        % elif mode == 'preset':
            'preset': ${preset},
        % elif mode == 'file':
            'file': ${file},
        % else:
            'taps': (${taps}),
        % endif
        }))
    callbacks:
    - |-
        halfband_grc.retune('${id}', lambda: self.${id}.set_taps(halfband_grc.sideband_taps_for({
            'mode': '${mode}',
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'edge': ${edge}, 'attenuation_db': ${attenuation_db},
        % elif mode == 'preset':
            'preset': ${preset},
        % elif mode == 'file':
        ## GRC finds the variables in a callback with a scanner that an escaped quote derails.
        <% text = str(file()).encode('unicode_escape').decode().replace("'", r'\x27') %>\
            'file': ${ f"'{text}'" if file == repr(file()) else file },
        % else:
            'taps': (${taps}),
        % endif
        })))

documentation: |-
    A complex filter that keeps the positive frequencies of a real signal. Designed from a \
    specification, it also rejects the negative frequencies outside the band, which Analytic \
    Signal does not, at the price of more taps.

    Taps From:
    A specification, from which the filter is designed; a multiplierless preset; a tap file; or a \
    Python expression.

    Sample Rate (Hz):
    The rate at the input and the output.

    Band Edge (Hz):
    The band runs from here to this far below half the sample rate. It must be below a quarter of \
    the rate; halving it about doubles the length.

    Attenuation (dB):
    How far the negative-frequency image of any tone in the band is below the tone. The design is \
    equiripple, with a passband ripple ten times that of the stop band.

    Preset:
    Robertson's 7, 11 and 15 taps hold 50 dB of image attenuation over 0.16, 0.24 and 0.30 of the \
    sample rate, around a quarter of it; 3 taps hold it over 0.035. Its centre gain becomes the \
    real part.

    Tap File:
    Complex taps or even-length Hilbert taps, at the scale they have; or odd-length Hilbert or \
    half-band taps, which are brought to unit gain. The format (.coe, .csv, .json, a C array and \
    others) is found from the content.

    Taps:
    Complex linear-phase taps of any length.

    Input taps (messages, optional):
    New taps as a vector or a PDU. Wrong ones are logged and the old ones stay.

    Gain:
    2, so a real tone of amplitude 1 becomes a complex tone of amplitude 1. The presets keep their \
    published gains: 1, 0.875, 0.624 and 0.617 times that.

    Delay:
    (N - 1) / 2 samples for N taps.

    Tags:
    They move with their samples.

    While running:
    A variable retunes the block. An impossible value is logged and the old taps stay.

file_format: 1
