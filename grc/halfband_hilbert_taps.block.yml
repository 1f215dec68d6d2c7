id: halfband_hilbert_taps
label: Hilbert Taps
category: '[Half-band]/Taps'
flags: [show_id, python, not_dsp, disable_bypass]

# A hidden parameter is text, which cannot fail to evaluate.
parameters:
-   id: mode
    label: Taps From
    dtype: enum
    default: spec
    options: [spec, preset, file]
    option_labels: [Specification, Multiplierless Preset, Tap File]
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

value: ${ halfband_grc.preview(halfband_grc.hilbert_taps_for, locals()) }

templates:
    imports: |-
        from gnuradio import halfband
        from gnuradio.halfband import grc as halfband_grc
    var_make: |-
        self.${id} = ${id} = halfband_grc.hilbert_taps_for({
            'mode': '${mode}',
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'edge': ${edge}, 'attenuation_db': ${attenuation_db},
        % elif mode == 'preset':
            'preset': ${preset},
        % else:
        ## GRC finds the variables in a callback with a scanner that an escaped quote derails.
        <% text = str(file()).encode('unicode_escape').decode().replace("'", r'\x27') %>\
            'file': ${ f"'{text}'" if file == repr(file()) else file },
        % endif
        })
    callbacks:
    - |-
        halfband_grc.retune('${id}', lambda: self.set_${id}(halfband_grc.hilbert_taps_for({
            'mode': '${mode}',
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'edge': ${edge}, 'attenuation_db': ${attenuation_db},
        % elif mode == 'preset':
            'preset': ${preset},
        % else:
        ## GRC finds the variables in a callback with a scanner that an escaped quote derails.
        <% text = str(file()).encode('unicode_escape').decode().replace("'", r'\x27') %>\
            'file': ${ f"'{text}'" if file == repr(file()) else file },
        % endif
        })))

documentation: |-
    A variable that holds Hilbert transformer taps, for the Taps field of Analytic Signal or of \
    GNU Radio's Filter Delay and FIR filters.

    Taps From:
    A specification, from which the filter is designed; a multiplierless preset; or a tap file.

    Sample Rate (Hz):
    The rate at which the filter runs.

    Band Edge (Hz):
    The band runs from here to this far below half the sample rate. It must be below a quarter of \
    the rate; halving it about doubles the length.

    Attenuation (dB):
    How far the negative-frequency image of any tone in the band is below the tone.

    Preset:
    Robertson's 7, 11 and 15 taps hold 50 dB of image attenuation over 0.16, 0.24 and 0.30 of the \
    sample rate, around a quarter of it; 3 taps hold it over 0.035.

    Tap File:
    Hilbert or half-band taps of any scale and either sign, which are brought to unit gain. The \
    format (.coe, .csv, .json, a C array and others) is found from the content.

    Gain:
    1, for the presets too, so the centre gain to use is 1.

    Delay:
    (N - 1) / 2 samples for N taps.

    While running:
    A variable redesigns the taps. An impossible value is logged and the old taps stay.

file_format: 1
