id: halfband_analytic_ss
label: Bit-true Analytic Signal
category: '[Half-band]/Bit-true'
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
-   id: fraction_bits
    label: Fraction Bits
    dtype: ${ 'int' if mode in ('spec', 'file') else 'string' }
    default: '17'
    hide: ${ 'none' if mode in ('spec', 'file') else 'all' }
-   id: taps
    label: Taps
    dtype: ${ 'raw' if mode == 'taps' else 'string' }
    default: '[-1, 0, -9, 0, 9, 0, 1]'
    hide: ${ 'none' if mode == 'taps' else 'all' }
-   id: center
    label: Centre
    dtype: ${ 'int' if mode == 'taps' else 'string' }
    default: '16'
    hide: ${ 'none' if mode == 'taps' else 'all' }
-   id: shift
    label: Shift
    dtype: ${ 'int' if mode == 'taps' else 'string' }
    default: '4'
    hide: ${ 'none' if mode == 'taps' else 'all' }
-   id: check
    label: Settings
    dtype: ${ __import__('gnuradio.halfband.grc').halfband.grc.verdict('analytic_ss', globals()) }
    hide: all

inputs:
-   domain: stream
    dtype: short
-   domain: message
    id: taps
    optional: true

outputs:
-   label: i
    domain: stream
    dtype: short
-   label: q
    domain: stream
    dtype: short

templates:
    imports: |-
        from gnuradio import halfband
        from gnuradio.halfband import grc as halfband_grc
    make: |-
        halfband.analytic_ss(*halfband_grc.integer_hilbert({
            'mode': '${mode}',
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'edge': ${edge}, 'attenuation_db': ${attenuation_db},
            'fraction_bits': ${fraction_bits},
        % elif mode == 'preset':
            'preset': ${preset},
        % elif mode == 'file':
            'fraction_bits': ${fraction_bits}, 'file': ${file},
        % else:
            'taps': (${taps}), 'center': ${center}, 'shift': ${shift},
        % endif
        }))
    callbacks:
    - |-
        halfband_grc.retune('${id}', lambda: self.${id}.set_taps(*halfband_grc.integer_hilbert({
            'mode': '${mode}',
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'edge': ${edge}, 'attenuation_db': ${attenuation_db},
            'fraction_bits': ${fraction_bits},
        % elif mode == 'preset':
            'preset': ${preset},
        % elif mode == 'file':
        ## GRC finds the variables in a callback with a scanner that an escaped quote derails.
        <% text = str(file()).encode('unicode_escape').decode().replace("'", r'\x27') %>\
            'fraction_bits': ${fraction_bits},
            'file': ${ f"'{text}'" if file == repr(file()) else file },
        % else:
            'taps': (${taps}), 'center': ${center}, 'shift': ${shift},
        % endif
        })))

documentation: |-
    A Hilbert transformer with its matching delay, on int16 samples exactly as hardware would run \
    it. Each output is the exact sum, plus a half, shifted right and saturated to int16.

    Taps From:
    A specification, from which the filter is designed; a multiplierless preset; a tap file; or a \
    Python expression.

    Sample Rate (Hz):
    The rate at the input and the output.

    Band Edge (Hz):
    The band runs from here to this far below half the sample rate. It must be below a quarter of \
    the rate; halving it about doubles the length.

    Attenuation (dB):
    How far the negative-frequency image of any tone in the band is below the tone. It holds for \
    the rounded taps; rounding the output to int16 adds its own noise.

    Preset:
    Robertson's 7, 11 and 15 taps hold 50 dB of image attenuation over 0.16, 0.24 and 0.30 of the \
    sample rate, around a quarter of it; 3 taps hold it over 0.035. Each comes with its centre \
    gain.

    Tap File:
    Hilbert or half-band integers, which are not rounded again, or other taps of those kinds, \
    which are rounded. Positive frequencies are kept whatever their sign. The format (.coe, .csv, \
    .json, a C array and others) is found from the content.

    Fraction Bits:
    Designed taps, and those of a file that does not hold usable integers, are rounded to this \
    many bits after the binary point, from 1 to 30.

    Taps:
    Hilbert integers of odd length, zeros included.

    Centre:
    The integer that multiplies the delayed input, to match the gain of the taps.

    Shift:
    Each sum is divided by 2 to this power, from 0 to 52.

    Outputs i and q:
    The delayed input and its Hilbert transform.

    Input taps (messages, optional):
    New integers as a vector or a PDU, for the centre and shift that the block has. Wrong ones are \
    logged and the old ones stay.

    Gain:
    1 for a specification. The presets keep their published gains: 1, 0.875, 0.624 and 0.617, and \
    a file's integers get the shift that brings theirs nearest 1.

    Delay:
    (N - 1) / 2 samples for N taps, at both outputs.

    Tags:
    They move with their samples, to both outputs.

    While running:
    A variable retunes the block. An impossible value is logged and the old taps stay.

file_format: 1
