id: halfband_lowpass_taps
label: Half-band Taps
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
-   id: gain
    label: Gain
    dtype: real
    default: '1'
    hide: ${ 'part' if gain == 1 else 'none' }
-   id: samp_rate
    label: Sample Rate (Hz)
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

value: ${ halfband_grc.preview(halfband_grc.lowpass_taps_for, locals()) }

templates:
    imports: |-
        from gnuradio import halfband
        from gnuradio.halfband import grc as halfband_grc
    var_make: |-
        self.${id} = ${id} = halfband_grc.lowpass_taps_for({
            'mode': '${mode}', 'gain': ${gain},
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'passband': ${passband},
            'attenuation_db': ${attenuation_db},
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
        halfband_grc.retune('${id}', lambda: self.set_${id}(halfband_grc.lowpass_taps_for({
            'mode': '${mode}', 'gain': ${gain},
        % if mode == 'spec':
            'samp_rate': ${samp_rate}, 'passband': ${passband},
            'attenuation_db': ${attenuation_db},
        % elif mode == 'preset':
            'preset': ${preset},
        % else:
        ## GRC finds the variables in a callback with a scanner that an escaped quote derails.
        <% text = str(file()).encode('unicode_escape').decode().replace("'", r'\x27') %>\
            'file': ${ f"'{text}'" if file == repr(file()) else file },
        % endif
        })))

documentation: |-
    A variable that holds half-band low-pass taps, for the Taps field of the decimators, \
    interpolators and real/IQ converters, or of GNU Radio's FIR and FFT filters.

    Taps From:
    A specification, from which the filter is designed; a multiplierless preset; or a tap file.

    Gain:
    The passband gain, for the presets too. Leave it at 1, except for a stock interpolating \
    filter, which needs 2.

    Sample Rate (Hz):
    The higher rate: a decimator's input or an interpolator's output.

    Passband Edge (Hz):
    It must be below a quarter of the sample rate. The stop band starts this far below half the \
    rate.

    Attenuation (dB):
    The least attenuation in the stop band.

    Preset:
    Robertson's 3, 7, 11 and 15 taps hold 50 dB for a passband edge of 0.017, 0.078, 0.12 and \
    0.149 of the filter's higher rate.

    Tap File:
    Half-band or Hilbert taps of any scale, which are brought to unit gain. The format (.coe, \
    .csv, .json, a C array and others) is found from the content.

    Delay:
    (N - 1) / 2 samples for N taps, at the higher rate.

    While running:
    A variable redesigns the taps. An impossible value is logged and the old taps stay.

file_format: 1
