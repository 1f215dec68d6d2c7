id: halfband_decimator_ff
label: Half-band Decimator (Float)
category: '[Half-band]/Resamplers'
flags: [python]

# A hidden parameter is text, which cannot fail to evaluate.
parameters:
-   id: mode
    label: Taps From
    dtype: enum
    default: spec
    options: [spec, preset, file, taps]
    option_labels: [Specification, Multiplierless Preset, Tap File, Taps Expression]
-   id: factor
    label: Decimation
    dtype: ${ 'int' if mode != 'taps' else 'string' }
    default: '2'
    hide: ${ 'none' if mode != 'taps' else 'all' }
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
-   id: taps
    label: Taps
    dtype: ${ 'raw' if mode == 'taps' else 'string' }
    default: '[-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]'
    hide: ${ 'none' if mode == 'taps' else 'all' }
-   id: check
    label: Settings
    dtype: ${ __import__('gnuradio.halfband.grc').halfband.grc.verdict('decimator_ff', globals()) }
    hide: all

inputs:
-   domain: stream
    dtype: float
-   domain: message
    id: taps
    optional: true

outputs:
-   domain: stream
    dtype: float

templates:
    imports: |-
        from gnuradio import halfband
        from gnuradio.halfband import grc as halfband_grc
    make: |-
        halfband.decimator_ff(halfband_grc.decimator_stages({
            'mode': '${mode}',
        % if mode == 'spec':
            'factor': ${factor}, 'samp_rate': ${samp_rate}, 'passband': ${passband},
            'attenuation_db': ${attenuation_db},
        % elif mode == 'preset':
            'factor': ${factor}, 'preset': ${preset},
        % elif mode == 'file':
            'factor': ${factor}, 'file': ${file},
        % else:
            'taps': (${taps}),
        % endif
        }))
    callbacks:
    - |-
        halfband_grc.retune('${id}', lambda: self.${id}.set_taps(halfband_grc.decimator_stages({
            'mode': '${mode}',
        % if mode == 'spec':
            'factor': ${factor}, 'samp_rate': ${samp_rate}, 'passband': ${passband},
            'attenuation_db': ${attenuation_db},
        % elif mode == 'preset':
            'factor': ${factor}, 'preset': ${preset},
        % elif mode == 'file':
        ## GRC finds the variables in a callback with a scanner that an escaped quote derails.
        <% text = str(file()).encode('unicode_escape').decode().replace("'", r'\x27') %>\
            'factor': ${factor}, 'file': ${ f"'{text}'" if file == repr(file()) else file },
        % else:
            'taps': (${taps}),
        % endif
        })))

documentation: |-
    Lowers the rate of a real signal by a power of two.

    Taps From:
    A specification, from which the filter is designed; a multiplierless preset; a tap file; or a \
    Python expression.

    Decimation:
    A power of two, up to 65536. Each factor of 2 is a stage, and a preset or a file is used for \
    every stage. It cannot change while running.

    Input Rate (Hz):
    The sample rate at the input.

    Passband Edge (Hz):
    Frequencies from 0 Hz up to this are kept free of aliases. It must be below half the output \
    rate, and the nearer it is, the longer the filter.

    Attenuation (dB):
    How far down everything is that would alias into the passband. Float32 arithmetic bounds it \
    near 140 dB.

    Preset:
    Robertson's 3, 7, 11 and 15 taps hold 50 dB for a passband edge of 0.017, 0.078, 0.12 and \
    0.149 of the filter's higher rate.

    Tap File:
    Half-band or Hilbert taps of any scale, which are brought to unit gain. The format (.coe, \
    .csv, .json, a C array and others) is found from the content.

    Taps:
    Half-band taps, zeros included, for a factor of 2; or a list of stages, from the highest rate \
    to the lowest, for a factor of 2 each. The Half-band Taps and Half-band Cascade Taps variables \
    make them.

    Input taps (messages, optional):
    New taps as a vector or a PDU, or a list of as many stages as the block has. Wrong ones are \
    logged and the old ones stay.

    Gain:
    1 in the passband. The presets keep their published gains: 1, 0.875, 0.624 and 0.617 for each \
    stage.

    Delay:
    (N - 1) / 2 input samples for N taps. Each later stage counts twice as much as the one before \
    it.

    Tags:
    They move with their samples; rx_rate and rx_time are corrected.

    While running:
    A variable retunes the block. An impossible value is logged and the old taps stay.

file_format: 1
