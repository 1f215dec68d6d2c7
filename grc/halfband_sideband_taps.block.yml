id: halfband_sideband_taps
label: Single-sideband Taps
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

value: ${ halfband_grc.preview(halfband_grc.sideband_taps_for, locals()) }

templates:
    imports: |-
        from gnuradio import halfband
        from gnuradio.halfband import grc as halfband_grc
    var_make: |-
        self.${id} = ${id} = halfband_grc.sideband_taps_for({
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
        halfband_grc.retune('${id}', lambda: self.set_${id}(halfband_grc.sideband_taps_for({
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
    A variable that holds complex taps that keep positive frequencies, for the Taps field of \
    Single-sideband Filter or of GNU Radio's FIR and FFT filters with complex taps.

    Taps From:
    A specification, from which the filter is designed; a multiplierless preset; or a tap file.

    Sample Rate (Hz):
    The rate at which the filter runs.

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

    Gain:
    2, so a real tone of amplitude 1 becomes a complex tone of amplitude 1. The presets keep their \
    published gains: 1, 0.875, 0.624 and 0.617 times that.

    Delay:
    (N - 1) / 2 samples for N taps.

    While running:
    A variable redesigns the taps. An impossible value is logged and the old taps stay.

file_format: 1
