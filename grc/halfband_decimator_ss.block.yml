id: halfband_decimator_ss
label: Bit-true Decimator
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
    label: Input Rate (Hz)
    dtype: ${ 'real' if mode == 'spec' else 'string' }
    default: samp_rate
    hide: ${ 'none' if mode == 'spec' else 'all' }
-   id: passband
    label: Passband Edge (Hz)
    dtype: ${ 'real' if mode == 'spec' else 'string' }
    default: 0.2 * samp_rate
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
    default: '[-1, 0, 9, 16, 9, 0, -1]'
    hide: ${ 'none' if mode == 'taps' else 'all' }
-   id: shift
    label: Shift
    dtype: ${ 'int' if mode == 'taps' else 'string' }
    default: '5'
    hide: ${ 'none' if mode == 'taps' else 'all' }
-   id: check
    label: Settings
    dtype: ${ __import__('gnuradio.halfband.grc').halfband.grc.verdict('decimator_ss', globals()) }
    hide: all

inputs:
-   domain: stream
    dtype: short
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: short

templates:
    imports: |-
        from gnuradio import halfband
        from gnuradio.halfband import grc as halfband_grc
    make: |-
        halfband.decimator_ss(*halfband_grc.integer_halfband({
            'mode': '${mode}',
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'passband': ${passband},
            'attenuation_db': ${attenuation_db}, 'fraction_bits': ${fraction_bits},
        % elif mode == 'preset':
            'preset': ${preset},
        % elif mode == 'file':
            'fraction_bits': ${fraction_bits}, 'file': ${file},
        % else:
            'taps': (${taps}), 'shift': ${shift},
        % endif
        }))
    callbacks:
    - |-
        halfband_grc.retune('${id}', lambda: self.${id}.set_taps(*halfband_grc.integer_halfband({
            'mode': '${mode}',
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'passband': ${passband},
            'attenuation_db': ${attenuation_db}, 'fraction_bits': ${fraction_bits},
        % elif mode == 'preset':
            'preset': ${preset},
        % elif mode == 'file':
        ## GRC finds the variables in a callback with a scanner that an escaped quote derails.
        <% text = str(file()).encode('unicode_escape').decode().replace("'", r'\x27') %>\
            'fraction_bits': ${fraction_bits},
            'file': ${ f"'{text}'" if file == repr(file()) else file },
        % else:
            'taps': (${taps}), 'shift': ${shift},
        % endif
        })))

documentation: |-
    Halves the rate of int16 samples exactly as hardware would. Each output is the exact sum, plus \
    a half, shifted right and saturated to int16.

    Taps From:
    A specification, from which the filter is designed; a multiplierless preset; a tap file; or a \
    Python expression.

    Input Rate (Hz):
    The sample rate at the input.

    Passband Edge (Hz):
    Frequencies from 0 Hz up to this are kept free of aliases. It must be below a quarter of the \
    input rate.

    Attenuation (dB):
    How far down everything is that would alias into the passband. It holds for the rounded taps; \
    rounding the output to int16 adds its own noise.

    Preset:
    Robertson's 3, 7, 11 and 15 taps hold 50 dB for a passband edge of 0.017, 0.078, 0.12 and \
    0.149 of the filter's higher rate.

    Tap File:
    Half-band integers, which run as they are, or any other half-band or Hilbert taps, which are \
    rounded. The format (.coe, .csv, .json, a C array and others) is found from the content.

    Fraction Bits:
    Designed taps, and those of a file that does not hold usable integers, are rounded to this \
    many bits after the binary point, from 1 to 30.

    Taps:
    Half-band integers, zeros included.

    Shift:
    Each sum is divided by 2 to this power, from 0 to 52.

    Input taps (messages, optional):
    New integers as a vector or a PDU, for the shift that the block has. Wrong ones are logged and \
    the old ones stay.

    Gain:
    1 for a specification. The presets keep their published gains: 1, 0.875, 0.624 and 0.617, and \
    a file's integers get the shift that brings theirs nearest 1.

    Delay:
    (N - 1) / 2 input samples for N taps.

    Tags:
    They move with their samples; rx_rate and rx_time are corrected.

    While running:
    A variable retunes the block. An impossible value is logged and the old taps stay.

file_format: 1
