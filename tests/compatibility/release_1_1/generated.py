#!/usr/bin/env python3
# -*- coding: utf-8 -*-

#
# SPDX-License-Identifier: GPL-3.0
#
# GNU Radio Python Flow Graph
# Title: Generated
# GNU Radio version: 3.10.5.1

from gnuradio import blocks
from gnuradio import gr
from gnuradio.filter import firdes
from gnuradio.fft import window
import sys
import signal
from argparse import ArgumentParser
from gnuradio.eng_arg import eng_float, intx
from gnuradio import eng_notation
from gnuradio import halfband
from gnuradio.halfband import grc as halfband_grc




class generated(gr.top_block):

    def __init__(self):
        gr.top_block.__init__(self, "Generated", catch_exceptions=True)

        ##################################################
        # Variables
        ##################################################
        self.samp_rate = samp_rate = 48000
        self.taps_sideband_spec = taps_sideband_spec = halfband_grc.sideband_taps_for(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80,
        })
        self._taps_sideband_spec_tuning = halfband_grc.Tuning(_settings)
        self.taps_sideband_preset = taps_sideband_preset = halfband_grc.sideband_taps_for(_settings := {
            'mode': 'preset',
            'preset': 15, 'unit_gain': True,
        })
        self._taps_sideband_preset_tuning = halfband_grc.Tuning(_settings)
        self.taps_sideband_file = taps_sideband_file = halfband_grc.sideband_taps_for(_settings := {
            'mode': 'file',
            'file': 'integer.coe',
        })
        self._taps_sideband_file_tuning = halfband_grc.Tuning(_settings)
        self.taps_lowpass_spec = taps_lowpass_spec = halfband_grc.lowpass_taps_for(_settings := {
            'mode': 'spec', 'gain': 1,
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        })
        self._taps_lowpass_spec_tuning = halfband_grc.Tuning(_settings)
        self.taps_lowpass_preset = taps_lowpass_preset = halfband_grc.lowpass_taps_for(_settings := {
            'mode': 'preset', 'gain': 1,
            'preset': 15,
        })
        self._taps_lowpass_preset_tuning = halfband_grc.Tuning(_settings)
        self.taps_lowpass_minimum = taps_lowpass_minimum = halfband_grc.lowpass_taps_for(_settings := {
            'mode': 'spec', 'gain': 1,
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        })
        self._taps_lowpass_minimum_tuning = halfband_grc.Tuning(_settings)
        self.taps_lowpass_file = taps_lowpass_file = halfband_grc.lowpass_taps_for(_settings := {
            'mode': 'file', 'gain': 1,
            'file': 'integer.coe',
        })
        self._taps_lowpass_file_tuning = halfband_grc.Tuning(_settings)
        self.taps_lowpass_allpass = taps_lowpass_allpass = halfband_grc.lowpass_taps_for(_settings := {
            'mode': 'spec', 'gain': 1,
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        })
        self._taps_lowpass_allpass_tuning = halfband_grc.Tuning(_settings)
        self.taps_hilbert_spec = taps_hilbert_spec = halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'linear',
        })
        self._taps_hilbert_spec_tuning = halfband_grc.Tuning(_settings)
        self.taps_hilbert_preset = taps_hilbert_preset = halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'preset',
            'preset': 15,
        })
        self._taps_hilbert_preset_tuning = halfband_grc.Tuning(_settings)
        self.taps_hilbert_file = taps_hilbert_file = halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'file',
            'file': 'integer.coe',
        })
        self._taps_hilbert_file_tuning = halfband_grc.Tuning(_settings)
        self.taps_hilbert_allpass = taps_hilbert_allpass = halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'allpass',
        })
        self._taps_hilbert_allpass_tuning = halfband_grc.Tuning(_settings)
        self.taps_fractional = taps_fractional = halfband_grc.fractional_taps_for(_settings := {
            'order': 0.5, 'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80,
        })
        self._taps_fractional_tuning = halfband_grc.Tuning(_settings)
        self.taps_cascade_spec = taps_cascade_spec = halfband_grc.cascade_taps_for(_settings := {
            'mode': 'spec', 'factor': 4,
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        })
        self._taps_cascade_spec_tuning = halfband_grc.Tuning(_settings)
        self.taps_cascade_preset = taps_cascade_preset = halfband_grc.cascade_taps_for(_settings := {
            'mode': 'preset', 'factor': 4,
            'preset': 15,
        })
        self._taps_cascade_preset_tuning = halfband_grc.Tuning(_settings)
        self.taps_cascade_minimum = taps_cascade_minimum = halfband_grc.cascade_taps_for(_settings := {
            'mode': 'spec', 'factor': 4,
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        })
        self._taps_cascade_minimum_tuning = halfband_grc.Tuning(_settings)
        self.taps_cascade_file = taps_cascade_file = halfband_grc.cascade_taps_for(_settings := {
            'mode': 'file', 'factor': 4,
            'file': 'integer.coe',
        })
        self._taps_cascade_file_tuning = halfband_grc.Tuning(_settings)
        self.taps_cascade_allpass = taps_cascade_allpass = halfband_grc.cascade_taps_for(_settings := {
            'mode': 'spec', 'factor': 4,
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        })
        self._taps_cascade_allpass_tuning = halfband_grc.Tuning(_settings)
        self.sideband_taps_spec = sideband_taps_spec = halfband_grc.sideband_taps_for({
            'mode': 'spec',
            'samp_rate': samp_rate, 'edge': (0.02 * samp_rate), 'attenuation_db': 80,
        })
        self.sideband_taps_preset = sideband_taps_preset = halfband_grc.sideband_taps_for({
            'mode': 'preset',
            'preset': 15,
        })
        self.sideband_taps_file = sideband_taps_file = halfband_grc.sideband_taps_for({
            'mode': 'file',
            'file': 'integer.coe',
        })
        self.lowpass_taps_spec = lowpass_taps_spec = halfband_grc.lowpass_taps_for({
            'mode': 'spec', 'gain': 1,
            'samp_rate': samp_rate, 'passband': (0.2 * samp_rate),
            'attenuation_db': 80,
        })
        self.lowpass_taps_preset = lowpass_taps_preset = halfband_grc.lowpass_taps_for({
            'mode': 'preset', 'gain': 1,
            'preset': 15,
        })
        self.lowpass_taps_file = lowpass_taps_file = halfband_grc.lowpass_taps_for({
            'mode': 'file', 'gain': 1,
            'file': 'integer.coe',
        })
        self.hilbert_taps_spec = hilbert_taps_spec = halfband_grc.hilbert_taps_for({
            'mode': 'spec',
            'samp_rate': samp_rate, 'edge': (0.02 * samp_rate), 'attenuation_db': 80,
        })
        self.hilbert_taps_preset = hilbert_taps_preset = halfband_grc.hilbert_taps_for({
            'mode': 'preset',
            'preset': 15,
        })
        self.hilbert_taps_file = hilbert_taps_file = halfband_grc.hilbert_taps_for({
            'mode': 'file',
            'file': 'integer.coe',
        })
        self.cascade_taps_spec = cascade_taps_spec = halfband_grc.cascade_taps_for({
            'mode': 'spec', 'factor': 4,
            'samp_rate': samp_rate, 'passband': (0.1 * samp_rate),
            'attenuation_db': 80,
        })
        self.cascade_taps_preset = cascade_taps_preset = halfband_grc.cascade_taps_for({
            'mode': 'preset', 'factor': 4,
            'preset': 15,
        })
        self.cascade_taps_file = cascade_taps_file = halfband_grc.cascade_taps_for({
            'mode': 'file', 'factor': 4,
            'file': 'integer.coe',
        })

        ##################################################
        # Blocks
        ##################################################

        self.upconverter = halfband.upconverter(halfband_grc.plan_for(_settings := {
            'samp_rate': samp_rate, 'out_rate': (4 * samp_rate),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), format='cf32', frequency=0, aligned=True, length_tag='')
        self._upconverter_tuning = halfband_grc.Tuning(_settings)
        self.downconverter = halfband.downconverter(halfband_grc.plan_for(_settings := {
            'samp_rate': samp_rate, 'out_rate': (samp_rate / 4),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), format='cf32', frequency=0, aligned=True, length_tag='')
        self._downconverter_tuning = halfband_grc.Tuning(_settings)
        self.downconverter.set_large_input_buffer(True)
        self.upconverter_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.upconverter_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.upconverter_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.upconverter_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.upconverter_allpass = halfband.upconverter(halfband_grc.plan_for(_settings := {
            'samp_rate': samp_rate, 'out_rate': (4 * samp_rate),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }), format='cf32', frequency=0)
        self._upconverter_allpass_tuning = halfband_grc.Tuning(_settings)
        self.sideband_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.sideband_taps_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.sideband_taps = halfband.sideband_fc(halfband_grc.sideband_taps_for(_settings := {
            'mode': 'taps',
            'taps': ([-1j/16, 0, -9j/16, 1, 9j/16, 0, 1j/16]),
        }), aligned=True, length_tag='')
        self._sideband_taps_tuning = halfband_grc.Tuning(_settings)
        self.sideband_split_taps_outputs1 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_taps_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.sideband_split_taps = halfband.sideband_split_cf(halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'taps',
            'taps': ([-1/16, 0, -9/16, 0, 9/16, 0, 1/16]),
        }), aligned=True, length_tag='')
        self._sideband_split_taps_tuning = halfband_grc.Tuning(_settings)
        self.sideband_split_spec_outputs1 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_spec_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.sideband_split_spec = halfband.sideband_split_cf(halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), aligned=True, length_tag='')
        self._sideband_split_spec_tuning = halfband_grc.Tuning(_settings)
        self.sideband_split_preset_outputs1 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_preset_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.sideband_split_preset = halfband.sideband_split_cf(halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'preset',
            'preset': 15,
        }), aligned=True, length_tag='')
        self._sideband_split_preset_tuning = halfband_grc.Tuning(_settings)
        self.sideband_split_file_outputs1 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_file_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.sideband_split_file = halfband.sideband_split_cf(halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'file',
            'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._sideband_split_file_tuning = halfband_grc.Tuning(_settings)
        self.sideband_split_allpass_outputs1 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_allpass_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.sideband_split_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.sideband_split_allpass = halfband.sideband_split_cf(halfband_grc.hilbert_taps_for(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        self._sideband_split_allpass_tuning = halfband_grc.Tuning(_settings)
        self.sideband_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.sideband_spec_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.sideband_spec = halfband.sideband_fc(halfband_grc.sideband_taps_for(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80,
        }), aligned=True, length_tag='')
        self._sideband_spec_tuning = halfband_grc.Tuning(_settings)
        self.sideband_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.sideband_preset_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.sideband_preset = halfband.sideband_fc(halfband_grc.sideband_taps_for(_settings := {
            'mode': 'preset',
            'preset': 15, 'unit_gain': True,
        }), aligned=True, length_tag='')
        self._sideband_preset_tuning = halfband_grc.Tuning(_settings)
        self.sideband_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.sideband_file_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.sideband_file = halfband.sideband_fc(halfband_grc.sideband_taps_for(_settings := {
            'mode': 'file',
            'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._sideband_file_tuning = halfband_grc.Tuning(_settings)
        self.sideband_fc_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.sideband_fc_taps_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.sideband_fc_taps = halfband.sideband_fc(halfband_grc.sideband_taps_for({
            'mode': 'taps',
            'taps': ([-1j/16, 0, -9j/16, 1, 9j/16, 0, 1j/16]),
        }))
        self.sideband_fc_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.sideband_fc_spec_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.sideband_fc_spec = halfband.sideband_fc(halfband_grc.sideband_taps_for({
            'mode': 'spec',
            'samp_rate': samp_rate, 'edge': (0.02 * samp_rate), 'attenuation_db': 80,
        }))
        self.sideband_fc_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.sideband_fc_preset_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.sideband_fc_preset = halfband.sideband_fc(halfband_grc.sideband_taps_for({
            'mode': 'preset',
            'preset': 15,
        }))
        self.sideband_fc_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.sideband_fc_file_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.sideband_fc_file = halfband.sideband_fc(halfband_grc.sideband_taps_for({
            'mode': 'file',
            'file': 'integer.coe',
        }))
        self.resampler_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.resampler_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.resampler_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.resampler_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.resampler_allpass = halfband.resampler_cc(halfband_grc.plan_for(_settings := {
            'samp_rate': samp_rate, 'out_rate': (samp_rate / 4),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        self._resampler_allpass_tuning = halfband_grc.Tuning(_settings)
        self.resampler_allpass.set_large_input_buffer(True)
        self.resampler = halfband.resampler_cc(halfband_grc.plan_for(_settings := {
            'samp_rate': samp_rate, 'out_rate': (samp_rate / 4),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), aligned=True, length_tag='')
        self._resampler_tuning = halfband_grc.Tuning(_settings)
        self.resampler.set_large_input_buffer(True)
        self.real_to_iq_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_taps_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_taps = halfband.real_to_iq_fc(halfband_grc.decimator_stages(_settings := {
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), False, aligned=True, length_tag='')
        self._real_to_iq_taps_tuning = halfband_grc.Tuning(_settings)
        self.real_to_iq_taps.set_large_input_buffer(True)
        self.real_to_iq_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_spec_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_spec = halfband.real_to_iq_fc(halfband_grc.decimator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), False, aligned=True, length_tag='')
        self._real_to_iq_spec_tuning = halfband_grc.Tuning(_settings)
        self.real_to_iq_spec.set_large_input_buffer(True)
        self.real_to_iq_sc_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_sc_taps_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.real_to_iq_sc_taps = halfband.real_to_iq_sc(halfband_grc.decimator_stages({
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), False, (1 / 32768), 0)
        self.real_to_iq_sc_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_sc_spec_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.real_to_iq_sc_spec = halfband.real_to_iq_sc(halfband_grc.decimator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate, 'passband': (0.2 * samp_rate),
            'attenuation_db': 80,
        }), False, (1 / 32768), 0)
        self.real_to_iq_sc_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_sc_preset_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.real_to_iq_sc_preset = halfband.real_to_iq_sc(halfband_grc.decimator_stages({
            'mode': 'preset',
            'factor': 2, 'preset': 15,
        }), False, (1 / 32768), 0)
        self.real_to_iq_sc_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_sc_file_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.real_to_iq_sc_file = halfband.real_to_iq_sc(halfband_grc.decimator_stages({
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }), False, (1 / 32768), 0)
        self.real_to_iq_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_preset_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_preset = halfband.real_to_iq_fc(halfband_grc.decimator_stages(_settings := {
            'mode': 'preset',
            'factor': 2, 'preset': 15, 'unit_gain': True,
        }), False, aligned=True, length_tag='')
        self._real_to_iq_preset_tuning = halfband_grc.Tuning(_settings)
        self.real_to_iq_preset.set_large_input_buffer(True)
        self.real_to_iq_minimum_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_minimum_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_minimum = halfband.real_to_iq_fc(halfband_grc.decimator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }), False)
        self._real_to_iq_minimum_tuning = halfband_grc.Tuning(_settings)
        self.real_to_iq_minimum.set_large_input_buffer(True)
        self.real_to_iq_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_file_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_file = halfband.real_to_iq_fc(halfband_grc.decimator_stages(_settings := {
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }), False, aligned=True, length_tag='')
        self._real_to_iq_file_tuning = halfband_grc.Tuning(_settings)
        self.real_to_iq_file.set_large_input_buffer(True)
        self.real_to_iq_fc_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_fc_taps_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_fc_taps = halfband.real_to_iq_fc(halfband_grc.decimator_stages({
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), False)
        self.real_to_iq_fc_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_fc_spec_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_fc_spec = halfband.real_to_iq_fc(halfband_grc.decimator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate, 'passband': (0.2 * samp_rate),
            'attenuation_db': 80,
        }), False)
        self.real_to_iq_fc_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_fc_preset_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_fc_preset = halfband.real_to_iq_fc(halfband_grc.decimator_stages({
            'mode': 'preset',
            'factor': 2, 'preset': 15,
        }), False)
        self.real_to_iq_fc_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_fc_file_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_fc_file = halfband.real_to_iq_fc(halfband_grc.decimator_stages({
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }), False)
        self.real_to_iq_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.real_to_iq_allpass_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.real_to_iq_allpass = halfband.real_to_iq_fc(halfband_grc.decimator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }), False)
        self._real_to_iq_allpass_tuning = halfband_grc.Tuning(_settings)
        self.real_to_iq_allpass.set_large_input_buffer(True)
        self.iq_to_real_taps_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_taps = halfband.iq_to_real_cf(halfband_grc.interpolator_stages(_settings := {
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), False, aligned=True, length_tag='')
        self._iq_to_real_taps_tuning = halfband_grc.Tuning(_settings)
        self.iq_to_real_spec_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_spec = halfband.iq_to_real_cf(halfband_grc.interpolator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), False, aligned=True, length_tag='')
        self._iq_to_real_spec_tuning = halfband_grc.Tuning(_settings)
        self.iq_to_real_preset_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_preset = halfband.iq_to_real_cf(halfband_grc.interpolator_stages(_settings := {
            'mode': 'preset',
            'factor': 2, 'preset': 15, 'unit_gain': True,
        }), False, aligned=True, length_tag='')
        self._iq_to_real_preset_tuning = halfband_grc.Tuning(_settings)
        self.iq_to_real_minimum_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_minimum_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_minimum = halfband.iq_to_real_cf(halfband_grc.interpolator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }), False)
        self._iq_to_real_minimum_tuning = halfband_grc.Tuning(_settings)
        self.iq_to_real_file_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_file = halfband.iq_to_real_cf(halfband_grc.interpolator_stages(_settings := {
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }), False, aligned=True, length_tag='')
        self._iq_to_real_file_tuning = halfband_grc.Tuning(_settings)
        self.iq_to_real_cf_taps_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_cf_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_cf_taps = halfband.iq_to_real_cf(halfband_grc.interpolator_stages({
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), False)
        self.iq_to_real_cf_spec_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_cf_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_cf_spec = halfband.iq_to_real_cf(halfband_grc.interpolator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate, 'passband': (0.4 * samp_rate),
            'attenuation_db': 80,
        }), False)
        self.iq_to_real_cf_preset_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_cf_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_cf_preset = halfband.iq_to_real_cf(halfband_grc.interpolator_stages({
            'mode': 'preset',
            'factor': 2, 'preset': 15,
        }), False)
        self.iq_to_real_cf_file_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_cf_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_cf_file = halfband.iq_to_real_cf(halfband_grc.interpolator_stages({
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }), False)
        self.iq_to_real_allpass_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.iq_to_real_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_to_real_allpass = halfband.iq_to_real_cf(halfband_grc.interpolator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }), False)
        self._iq_to_real_allpass_tuning = halfband_grc.Tuning(_settings)
        self.iq_corrector_fixed_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.iq_corrector_fixed_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_corrector_fixed = halfband.iq_corrector_cc(averaging=(2**20), ntaps=1, remove_dc=True)
        self.iq_corrector_fixed.set_imbalance(0, 0)
        self.iq_corrector_blind_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.iq_corrector_blind_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.iq_corrector_blind = halfband.iq_corrector_cc(averaging=(2**20), ntaps=1, remove_dc=True)
        self.iq_corrector_blind.set_learning(True)
        self.interpolator_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_taps = halfband.interpolator_cc(halfband_grc.interpolator_stages(_settings := {
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), aligned=True, length_tag='')
        self._interpolator_taps_tuning = halfband_grc.Tuning(_settings)
        self.interpolator_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_spec = halfband.interpolator_cc(halfband_grc.interpolator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), aligned=True, length_tag='')
        self._interpolator_spec_tuning = halfband_grc.Tuning(_settings)
        self.interpolator_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_preset = halfband.interpolator_cc(halfband_grc.interpolator_stages(_settings := {
            'mode': 'preset',
            'factor': 2, 'preset': 15, 'unit_gain': True,
        }), aligned=True, length_tag='')
        self._interpolator_preset_tuning = halfband_grc.Tuning(_settings)
        self.interpolator_minimum_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_minimum_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_minimum = halfband.interpolator_cc(halfband_grc.interpolator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        self._interpolator_minimum_tuning = halfband_grc.Tuning(_settings)
        self.interpolator_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_file = halfband.interpolator_cc(halfband_grc.interpolator_stages(_settings := {
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._interpolator_file_tuning = halfband_grc.Tuning(_settings)
        self.interpolator_ff_taps_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.interpolator_ff_taps_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.interpolator_ff_taps = halfband.interpolator_ff(halfband_grc.interpolator_stages({
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }))
        self.interpolator_ff_spec_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.interpolator_ff_spec_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.interpolator_ff_spec = halfband.interpolator_ff(halfband_grc.interpolator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate, 'passband': (0.4 * samp_rate),
            'attenuation_db': 80,
        }))
        self.interpolator_ff_preset_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.interpolator_ff_preset_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.interpolator_ff_preset = halfband.interpolator_ff(halfband_grc.interpolator_stages({
            'mode': 'preset',
            'factor': 2, 'preset': 15,
        }))
        self.interpolator_ff_file_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.interpolator_ff_file_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.interpolator_ff_file = halfband.interpolator_ff(halfband_grc.interpolator_stages({
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }))
        self.interpolator_cc_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_cc_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_cc_taps = halfband.interpolator_cc(halfband_grc.interpolator_stages({
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }))
        self.interpolator_cc_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_cc_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_cc_spec = halfband.interpolator_cc(halfband_grc.interpolator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate, 'passband': (0.4 * samp_rate),
            'attenuation_db': 80,
        }))
        self.interpolator_cc_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_cc_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_cc_preset = halfband.interpolator_cc(halfband_grc.interpolator_stages({
            'mode': 'preset',
            'factor': 2, 'preset': 15,
        }))
        self.interpolator_cc_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_cc_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_cc_file = halfband.interpolator_cc(halfband_grc.interpolator_stages({
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }))
        self.interpolator_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.interpolator_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.interpolator_allpass = halfband.interpolator_cc(halfband_grc.interpolator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        self._interpolator_allpass_tuning = halfband_grc.Tuning(_settings)
        self.image_probe_c_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.image_probe_c = halfband.image_probe_c(
            samp_rate, 4096, 16, None)
        self.downconverter_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.downconverter_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.downconverter_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.downconverter_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.downconverter_allpass = halfband.downconverter(halfband_grc.plan_for(_settings := {
            'samp_rate': samp_rate, 'out_rate': (samp_rate / 4),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }), format='cf32', frequency=0)
        self._downconverter_allpass_tuning = halfband_grc.Tuning(_settings)
        self.downconverter_allpass.set_large_input_buffer(True)
        self.decimator_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_taps = halfband.decimator_cc(halfband_grc.decimator_stages(_settings := {
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), aligned=True, length_tag='')
        self._decimator_taps_tuning = halfband_grc.Tuning(_settings)
        self.decimator_taps.set_large_input_buffer(True)
        self.decimator_ss_taps_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.decimator_ss_taps_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.decimator_ss_taps = halfband.decimator_ss(*halfband_grc.integer_halfband({
            'mode': 'taps',
            'taps': ([-1, 0, 9, 16, 9, 0, -1]), 'shift': 5,
        }))
        self.decimator_ss_spec_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.decimator_ss_spec_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.decimator_ss_spec = halfband.decimator_ss(*halfband_grc.integer_halfband({
            'mode': 'spec',
            'samp_rate': samp_rate, 'passband': (0.2 * samp_rate),
            'attenuation_db': 80, 'fraction_bits': 17,
        }))
        self.decimator_ss_preset_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.decimator_ss_preset_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.decimator_ss_preset = halfband.decimator_ss(*halfband_grc.integer_halfband({
            'mode': 'preset',
            'preset': 15,
        }))
        self.decimator_ss_file_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.decimator_ss_file_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.decimator_ss_file = halfband.decimator_ss(*halfband_grc.integer_halfband({
            'mode': 'file',
            'fraction_bits': 17, 'file': 'integer.coe',
        }))
        self.decimator_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_spec = halfband.decimator_cc(halfband_grc.decimator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), aligned=True, length_tag='')
        self._decimator_spec_tuning = halfband_grc.Tuning(_settings)
        self.decimator_spec.set_large_input_buffer(True)
        self.decimator_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_preset = halfband.decimator_cc(halfband_grc.decimator_stages(_settings := {
            'mode': 'preset',
            'factor': 2, 'preset': 15, 'unit_gain': True,
        }), aligned=True, length_tag='')
        self._decimator_preset_tuning = halfband_grc.Tuning(_settings)
        self.decimator_preset.set_large_input_buffer(True)
        self.decimator_minimum_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_minimum_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_minimum = halfband.decimator_cc(halfband_grc.decimator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        self._decimator_minimum_tuning = halfband_grc.Tuning(_settings)
        self.decimator_minimum.set_large_input_buffer(True)
        self.decimator_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_file = halfband.decimator_cc(halfband_grc.decimator_stages(_settings := {
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._decimator_file_tuning = halfband_grc.Tuning(_settings)
        self.decimator_file.set_large_input_buffer(True)
        self.decimator_ff_taps_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.decimator_ff_taps_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.decimator_ff_taps = halfband.decimator_ff(halfband_grc.decimator_stages({
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }))
        self.decimator_ff_spec_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.decimator_ff_spec_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.decimator_ff_spec = halfband.decimator_ff(halfband_grc.decimator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate, 'passband': (0.2 * samp_rate),
            'attenuation_db': 80,
        }))
        self.decimator_ff_preset_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.decimator_ff_preset_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.decimator_ff_preset = halfband.decimator_ff(halfband_grc.decimator_stages({
            'mode': 'preset',
            'factor': 2, 'preset': 15,
        }))
        self.decimator_ff_file_outputs0 = blocks.null_sink(gr.sizeof_float*1)
        self.decimator_ff_file_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.decimator_ff_file = halfband.decimator_ff(halfband_grc.decimator_stages({
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }))
        self.decimator_cc_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_cc_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_cc_taps = halfband.decimator_cc(halfband_grc.decimator_stages({
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }))
        self.decimator_cc_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_cc_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_cc_spec = halfband.decimator_cc(halfband_grc.decimator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate, 'passband': (0.2 * samp_rate),
            'attenuation_db': 80,
        }))
        self.decimator_cc_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_cc_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_cc_preset = halfband.decimator_cc(halfband_grc.decimator_stages({
            'mode': 'preset',
            'factor': 2, 'preset': 15,
        }))
        self.decimator_cc_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_cc_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_cc_file = halfband.decimator_cc(halfband_grc.decimator_stages({
            'mode': 'file',
            'factor': 2, 'file': 'integer.coe',
        }))
        self.decimator_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.decimator_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.decimator_allpass = halfband.decimator_cc(halfband_grc.decimator_stages(_settings := {
            'mode': 'spec',
            'factor': 2, 'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        self._decimator_allpass_tuning = halfband_grc.Tuning(_settings)
        self.decimator_allpass.set_large_input_buffer(True)
        self.bit_true_decimator_taps_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_decimator_taps_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.bit_true_decimator_taps = halfband.decimator_ss(*halfband_grc.integer_halfband(_settings := {
            'mode': 'taps',
            'taps': ([-1, 0, 9, 16, 9, 0, -1]), 'shift': 5,
        }), aligned=True, length_tag='')
        self._bit_true_decimator_taps_tuning = halfband_grc.Tuning(_settings)
        self.bit_true_decimator_taps.set_large_input_buffer(True)
        self.bit_true_decimator_spec_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_decimator_spec_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.bit_true_decimator_spec = halfband.decimator_ss(*halfband_grc.integer_halfband(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'fraction_bits': 17,
        }), aligned=True, length_tag='')
        self._bit_true_decimator_spec_tuning = halfband_grc.Tuning(_settings)
        self.bit_true_decimator_spec.set_large_input_buffer(True)
        self.bit_true_decimator_preset_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_decimator_preset_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.bit_true_decimator_preset = halfband.decimator_ss(*halfband_grc.integer_halfband(_settings := {
            'mode': 'preset',
            'preset': 15,
        }), aligned=True, length_tag='')
        self._bit_true_decimator_preset_tuning = halfband_grc.Tuning(_settings)
        self.bit_true_decimator_preset.set_large_input_buffer(True)
        self.bit_true_decimator_file_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_decimator_file_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.bit_true_decimator_file = halfband.decimator_ss(*halfband_grc.integer_halfband(_settings := {
            'mode': 'file',
            'fraction_bits': 17, 'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._bit_true_decimator_file_tuning = halfband_grc.Tuning(_settings)
        self.bit_true_decimator_file.set_large_input_buffer(True)
        self.bit_true_analytic_taps_outputs1 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_analytic_taps_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_analytic_taps_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.bit_true_analytic_taps = halfband.analytic_ss(*halfband_grc.integer_hilbert(_settings := {
            'mode': 'taps',
            'taps': ([-1, 0, -9, 0, 9, 0, 1]), 'center': 16, 'shift': 4,
        }), aligned=True, length_tag='')
        self._bit_true_analytic_taps_tuning = halfband_grc.Tuning(_settings)
        self.bit_true_analytic_spec_outputs1 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_analytic_spec_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_analytic_spec_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.bit_true_analytic_spec = halfband.analytic_ss(*halfband_grc.integer_hilbert(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80, 'fraction_bits': 17,
        }), aligned=True, length_tag='')
        self._bit_true_analytic_spec_tuning = halfband_grc.Tuning(_settings)
        self.bit_true_analytic_preset_outputs1 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_analytic_preset_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_analytic_preset_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.bit_true_analytic_preset = halfband.analytic_ss(*halfband_grc.integer_hilbert(_settings := {
            'mode': 'preset',
            'preset': 15,
        }), aligned=True, length_tag='')
        self._bit_true_analytic_preset_tuning = halfband_grc.Tuning(_settings)
        self.bit_true_analytic_file_outputs1 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_analytic_file_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.bit_true_analytic_file_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.bit_true_analytic_file = halfband.analytic_ss(*halfband_grc.integer_hilbert(_settings := {
            'mode': 'file',
            'fraction_bits': 17, 'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._bit_true_analytic_file_tuning = halfband_grc.Tuning(_settings)
        self.band_split_taps_outputs1 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_split_taps = halfband.band_split_cc(halfband_grc.split_taps(_settings := {
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), aligned=True, length_tag='')
        self._band_split_taps_tuning = halfband_grc.Tuning(_settings)
        self.band_split_taps.set_large_input_buffer(True)
        self.band_split_spec_outputs1 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_split_spec = halfband.band_split_cc(halfband_grc.split_taps(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), aligned=True, length_tag='')
        self._band_split_spec_tuning = halfband_grc.Tuning(_settings)
        self.band_split_spec.set_large_input_buffer(True)
        self.band_split_preset_outputs1 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_split_preset = halfband.band_split_cc(halfband_grc.split_taps(_settings := {
            'mode': 'preset',
            'preset': 15, 'unit_gain': True,
        }), aligned=True, length_tag='')
        self._band_split_preset_tuning = halfband_grc.Tuning(_settings)
        self.band_split_preset.set_large_input_buffer(True)
        self.band_split_minimum_outputs1 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_minimum_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_minimum_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_split_minimum = halfband.band_split_cc(halfband_grc.split_taps(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        self._band_split_minimum_tuning = halfband_grc.Tuning(_settings)
        self.band_split_minimum.set_large_input_buffer(True)
        self.band_split_file_outputs1 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_split_file = halfband.band_split_cc(halfband_grc.split_taps(_settings := {
            'mode': 'file',
            'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._band_split_file_tuning = halfband_grc.Tuning(_settings)
        self.band_split_file.set_large_input_buffer(True)
        self.band_split_allpass_outputs1 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_split_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_split_allpass = halfband.band_split_cc(halfband_grc.split_taps(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        self._band_split_allpass_tuning = halfband_grc.Tuning(_settings)
        self.band_split_allpass.set_large_input_buffer(True)
        self.band_merge_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_merge_taps_inputs1 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_taps_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_taps = halfband.band_merge_cc(halfband_grc.merge_taps(_settings := {
            'mode': 'taps',
            'taps': ([-1/32, 0, 9/32, 1/2, 9/32, 0, -1/32]),
        }), aligned=True, length_tag='')
        self._band_merge_taps_tuning = halfband_grc.Tuning(_settings)
        self.band_merge_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_merge_spec_inputs1 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_spec_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_spec = halfband.band_merge_cc(halfband_grc.merge_taps(_settings := {
            'mode': 'spec',
            'samp_rate': (samp_rate / 2),
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), aligned=True, length_tag='')
        self._band_merge_spec_tuning = halfband_grc.Tuning(_settings)
        self.band_merge_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_merge_preset_inputs1 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_preset_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_preset = halfband.band_merge_cc(halfband_grc.merge_taps(_settings := {
            'mode': 'preset',
            'preset': 15, 'unit_gain': True,
        }), aligned=True, length_tag='')
        self._band_merge_preset_tuning = halfband_grc.Tuning(_settings)
        self.band_merge_minimum_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_merge_minimum_inputs1 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_minimum_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_minimum = halfband.band_merge_cc(halfband_grc.merge_taps(_settings := {
            'mode': 'spec',
            'samp_rate': (samp_rate / 2),
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        self._band_merge_minimum_tuning = halfband_grc.Tuning(_settings)
        self.band_merge_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_merge_file_inputs1 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_file_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_file = halfband.band_merge_cc(halfband_grc.merge_taps(_settings := {
            'mode': 'file',
            'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._band_merge_file_tuning = halfband_grc.Tuning(_settings)
        self.band_merge_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.band_merge_allpass_inputs1 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_allpass_inputs0 = blocks.null_source(gr.sizeof_gr_complex*1)
        self.band_merge_allpass = halfband.band_merge_cc(halfband_grc.merge_taps(_settings := {
            'mode': 'spec',
            'samp_rate': (samp_rate / 2),
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        self._band_merge_allpass_tuning = halfband_grc.Tuning(_settings)
        self.analytic_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_taps_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_taps = halfband.analytic_fc(*halfband_grc.hilbert_arguments(_settings := {
            'mode': 'taps',
            'taps': ([-1/16, 0, -9/16, 0, 9/16, 0, 1/16]), 'center_gain': 1,
        }), aligned=True, length_tag='')
        self._analytic_taps_tuning = halfband_grc.Tuning(_settings)
        self.analytic_ss_taps_outputs1 = blocks.null_sink(gr.sizeof_short*1)
        self.analytic_ss_taps_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.analytic_ss_taps_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.analytic_ss_taps = halfband.analytic_ss(*halfband_grc.integer_hilbert({
            'mode': 'taps',
            'taps': ([-1, 0, -9, 0, 9, 0, 1]), 'center': 16, 'shift': 4,
        }))
        self.analytic_ss_spec_outputs1 = blocks.null_sink(gr.sizeof_short*1)
        self.analytic_ss_spec_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.analytic_ss_spec_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.analytic_ss_spec = halfband.analytic_ss(*halfband_grc.integer_hilbert({
            'mode': 'spec',
            'samp_rate': samp_rate, 'edge': (0.02 * samp_rate), 'attenuation_db': 80,
            'fraction_bits': 17,
        }))
        self.analytic_ss_preset_outputs1 = blocks.null_sink(gr.sizeof_short*1)
        self.analytic_ss_preset_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.analytic_ss_preset_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.analytic_ss_preset = halfband.analytic_ss(*halfband_grc.integer_hilbert({
            'mode': 'preset',
            'preset': 15,
        }))
        self.analytic_ss_file_outputs1 = blocks.null_sink(gr.sizeof_short*1)
        self.analytic_ss_file_outputs0 = blocks.null_sink(gr.sizeof_short*1)
        self.analytic_ss_file_inputs0 = blocks.null_source(gr.sizeof_short*1)
        self.analytic_ss_file = halfband.analytic_ss(*halfband_grc.integer_hilbert({
            'mode': 'file',
            'fraction_bits': 17, 'file': 'integer.coe',
        }))
        self.analytic_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_spec_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_spec = halfband.analytic_fc(*halfband_grc.hilbert_arguments(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'linear',
        }), aligned=True, length_tag='')
        self._analytic_spec_tuning = halfband_grc.Tuning(_settings)
        self.analytic_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_preset_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_preset = halfband.analytic_fc(*halfband_grc.hilbert_arguments(_settings := {
            'mode': 'preset',
            'preset': 15, 'unit_gain': True,
        }), aligned=True, length_tag='')
        self._analytic_preset_tuning = halfband_grc.Tuning(_settings)
        self.analytic_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_file_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_file = halfband.analytic_fc(*halfband_grc.hilbert_arguments(_settings := {
            'mode': 'file',
            'file': 'integer.coe',
        }), aligned=True, length_tag='')
        self._analytic_file_tuning = halfband_grc.Tuning(_settings)
        self.analytic_fc_taps_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_fc_taps_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_fc_taps = halfband.analytic_fc(*halfband_grc.hilbert_arguments({
            'mode': 'taps',
            'taps': ([-1/16, 0, -9/16, 0, 9/16, 0, 1/16]), 'center_gain': 1,
        }))
        self.analytic_fc_spec_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_fc_spec_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_fc_spec = halfband.analytic_fc(*halfband_grc.hilbert_arguments({
            'mode': 'spec',
            'samp_rate': samp_rate, 'edge': (0.02 * samp_rate), 'attenuation_db': 80,
        }))
        self.analytic_fc_preset_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_fc_preset_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_fc_preset = halfband.analytic_fc(*halfband_grc.hilbert_arguments({
            'mode': 'preset',
            'preset': 15,
        }))
        self.analytic_fc_file_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_fc_file_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_fc_file = halfband.analytic_fc(*halfband_grc.hilbert_arguments({
            'mode': 'file',
            'file': 'integer.coe',
        }))
        self.analytic_allpass_outputs0 = blocks.null_sink(gr.sizeof_gr_complex*1)
        self.analytic_allpass_inputs0 = blocks.null_source(gr.sizeof_float*1)
        self.analytic_allpass = halfband.analytic_fc(*halfband_grc.hilbert_arguments(_settings := {
            'mode': 'spec',
            'samp_rate': samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        self._analytic_allpass_tuning = halfband_grc.Tuning(_settings)


        ##################################################
        # Connections
        ##################################################
        self.connect((self.analytic_allpass, 0), (self.analytic_allpass_outputs0, 0))
        self.connect((self.analytic_allpass_inputs0, 0), (self.analytic_allpass, 0))
        self.connect((self.analytic_fc_file, 0), (self.analytic_fc_file_outputs0, 0))
        self.connect((self.analytic_fc_file_inputs0, 0), (self.analytic_fc_file, 0))
        self.connect((self.analytic_fc_preset, 0), (self.analytic_fc_preset_outputs0, 0))
        self.connect((self.analytic_fc_preset_inputs0, 0), (self.analytic_fc_preset, 0))
        self.connect((self.analytic_fc_spec, 0), (self.analytic_fc_spec_outputs0, 0))
        self.connect((self.analytic_fc_spec_inputs0, 0), (self.analytic_fc_spec, 0))
        self.connect((self.analytic_fc_taps, 0), (self.analytic_fc_taps_outputs0, 0))
        self.connect((self.analytic_fc_taps_inputs0, 0), (self.analytic_fc_taps, 0))
        self.connect((self.analytic_file, 0), (self.analytic_file_outputs0, 0))
        self.connect((self.analytic_file_inputs0, 0), (self.analytic_file, 0))
        self.connect((self.analytic_preset, 0), (self.analytic_preset_outputs0, 0))
        self.connect((self.analytic_preset_inputs0, 0), (self.analytic_preset, 0))
        self.connect((self.analytic_spec, 0), (self.analytic_spec_outputs0, 0))
        self.connect((self.analytic_spec_inputs0, 0), (self.analytic_spec, 0))
        self.connect((self.analytic_ss_file, 0), (self.analytic_ss_file_outputs0, 0))
        self.connect((self.analytic_ss_file, 1), (self.analytic_ss_file_outputs1, 0))
        self.connect((self.analytic_ss_file_inputs0, 0), (self.analytic_ss_file, 0))
        self.connect((self.analytic_ss_preset, 0), (self.analytic_ss_preset_outputs0, 0))
        self.connect((self.analytic_ss_preset, 1), (self.analytic_ss_preset_outputs1, 0))
        self.connect((self.analytic_ss_preset_inputs0, 0), (self.analytic_ss_preset, 0))
        self.connect((self.analytic_ss_spec, 0), (self.analytic_ss_spec_outputs0, 0))
        self.connect((self.analytic_ss_spec, 1), (self.analytic_ss_spec_outputs1, 0))
        self.connect((self.analytic_ss_spec_inputs0, 0), (self.analytic_ss_spec, 0))
        self.connect((self.analytic_ss_taps, 0), (self.analytic_ss_taps_outputs0, 0))
        self.connect((self.analytic_ss_taps, 1), (self.analytic_ss_taps_outputs1, 0))
        self.connect((self.analytic_ss_taps_inputs0, 0), (self.analytic_ss_taps, 0))
        self.connect((self.analytic_taps, 0), (self.analytic_taps_outputs0, 0))
        self.connect((self.analytic_taps_inputs0, 0), (self.analytic_taps, 0))
        self.connect((self.band_merge_allpass, 0), (self.band_merge_allpass_outputs0, 0))
        self.connect((self.band_merge_allpass_inputs0, 0), (self.band_merge_allpass, 0))
        self.connect((self.band_merge_allpass_inputs1, 0), (self.band_merge_allpass, 1))
        self.connect((self.band_merge_file, 0), (self.band_merge_file_outputs0, 0))
        self.connect((self.band_merge_file_inputs0, 0), (self.band_merge_file, 0))
        self.connect((self.band_merge_file_inputs1, 0), (self.band_merge_file, 1))
        self.connect((self.band_merge_minimum, 0), (self.band_merge_minimum_outputs0, 0))
        self.connect((self.band_merge_minimum_inputs0, 0), (self.band_merge_minimum, 0))
        self.connect((self.band_merge_minimum_inputs1, 0), (self.band_merge_minimum, 1))
        self.connect((self.band_merge_preset, 0), (self.band_merge_preset_outputs0, 0))
        self.connect((self.band_merge_preset_inputs0, 0), (self.band_merge_preset, 0))
        self.connect((self.band_merge_preset_inputs1, 0), (self.band_merge_preset, 1))
        self.connect((self.band_merge_spec, 0), (self.band_merge_spec_outputs0, 0))
        self.connect((self.band_merge_spec_inputs0, 0), (self.band_merge_spec, 0))
        self.connect((self.band_merge_spec_inputs1, 0), (self.band_merge_spec, 1))
        self.connect((self.band_merge_taps, 0), (self.band_merge_taps_outputs0, 0))
        self.connect((self.band_merge_taps_inputs0, 0), (self.band_merge_taps, 0))
        self.connect((self.band_merge_taps_inputs1, 0), (self.band_merge_taps, 1))
        self.connect((self.band_split_allpass, 0), (self.band_split_allpass_outputs0, 0))
        self.connect((self.band_split_allpass, 1), (self.band_split_allpass_outputs1, 0))
        self.connect((self.band_split_allpass_inputs0, 0), (self.band_split_allpass, 0))
        self.connect((self.band_split_file, 0), (self.band_split_file_outputs0, 0))
        self.connect((self.band_split_file, 1), (self.band_split_file_outputs1, 0))
        self.connect((self.band_split_file_inputs0, 0), (self.band_split_file, 0))
        self.connect((self.band_split_minimum, 0), (self.band_split_minimum_outputs0, 0))
        self.connect((self.band_split_minimum, 1), (self.band_split_minimum_outputs1, 0))
        self.connect((self.band_split_minimum_inputs0, 0), (self.band_split_minimum, 0))
        self.connect((self.band_split_preset, 0), (self.band_split_preset_outputs0, 0))
        self.connect((self.band_split_preset, 1), (self.band_split_preset_outputs1, 0))
        self.connect((self.band_split_preset_inputs0, 0), (self.band_split_preset, 0))
        self.connect((self.band_split_spec, 0), (self.band_split_spec_outputs0, 0))
        self.connect((self.band_split_spec, 1), (self.band_split_spec_outputs1, 0))
        self.connect((self.band_split_spec_inputs0, 0), (self.band_split_spec, 0))
        self.connect((self.band_split_taps, 0), (self.band_split_taps_outputs0, 0))
        self.connect((self.band_split_taps, 1), (self.band_split_taps_outputs1, 0))
        self.connect((self.band_split_taps_inputs0, 0), (self.band_split_taps, 0))
        self.connect((self.bit_true_analytic_file, 0), (self.bit_true_analytic_file_outputs0, 0))
        self.connect((self.bit_true_analytic_file, 1), (self.bit_true_analytic_file_outputs1, 0))
        self.connect((self.bit_true_analytic_file_inputs0, 0), (self.bit_true_analytic_file, 0))
        self.connect((self.bit_true_analytic_preset, 0), (self.bit_true_analytic_preset_outputs0, 0))
        self.connect((self.bit_true_analytic_preset, 1), (self.bit_true_analytic_preset_outputs1, 0))
        self.connect((self.bit_true_analytic_preset_inputs0, 0), (self.bit_true_analytic_preset, 0))
        self.connect((self.bit_true_analytic_spec, 0), (self.bit_true_analytic_spec_outputs0, 0))
        self.connect((self.bit_true_analytic_spec, 1), (self.bit_true_analytic_spec_outputs1, 0))
        self.connect((self.bit_true_analytic_spec_inputs0, 0), (self.bit_true_analytic_spec, 0))
        self.connect((self.bit_true_analytic_taps, 0), (self.bit_true_analytic_taps_outputs0, 0))
        self.connect((self.bit_true_analytic_taps, 1), (self.bit_true_analytic_taps_outputs1, 0))
        self.connect((self.bit_true_analytic_taps_inputs0, 0), (self.bit_true_analytic_taps, 0))
        self.connect((self.bit_true_decimator_file, 0), (self.bit_true_decimator_file_outputs0, 0))
        self.connect((self.bit_true_decimator_file_inputs0, 0), (self.bit_true_decimator_file, 0))
        self.connect((self.bit_true_decimator_preset, 0), (self.bit_true_decimator_preset_outputs0, 0))
        self.connect((self.bit_true_decimator_preset_inputs0, 0), (self.bit_true_decimator_preset, 0))
        self.connect((self.bit_true_decimator_spec, 0), (self.bit_true_decimator_spec_outputs0, 0))
        self.connect((self.bit_true_decimator_spec_inputs0, 0), (self.bit_true_decimator_spec, 0))
        self.connect((self.bit_true_decimator_taps, 0), (self.bit_true_decimator_taps_outputs0, 0))
        self.connect((self.bit_true_decimator_taps_inputs0, 0), (self.bit_true_decimator_taps, 0))
        self.connect((self.decimator_allpass, 0), (self.decimator_allpass_outputs0, 0))
        self.connect((self.decimator_allpass_inputs0, 0), (self.decimator_allpass, 0))
        self.connect((self.decimator_cc_file, 0), (self.decimator_cc_file_outputs0, 0))
        self.connect((self.decimator_cc_file_inputs0, 0), (self.decimator_cc_file, 0))
        self.connect((self.decimator_cc_preset, 0), (self.decimator_cc_preset_outputs0, 0))
        self.connect((self.decimator_cc_preset_inputs0, 0), (self.decimator_cc_preset, 0))
        self.connect((self.decimator_cc_spec, 0), (self.decimator_cc_spec_outputs0, 0))
        self.connect((self.decimator_cc_spec_inputs0, 0), (self.decimator_cc_spec, 0))
        self.connect((self.decimator_cc_taps, 0), (self.decimator_cc_taps_outputs0, 0))
        self.connect((self.decimator_cc_taps_inputs0, 0), (self.decimator_cc_taps, 0))
        self.connect((self.decimator_ff_file, 0), (self.decimator_ff_file_outputs0, 0))
        self.connect((self.decimator_ff_file_inputs0, 0), (self.decimator_ff_file, 0))
        self.connect((self.decimator_ff_preset, 0), (self.decimator_ff_preset_outputs0, 0))
        self.connect((self.decimator_ff_preset_inputs0, 0), (self.decimator_ff_preset, 0))
        self.connect((self.decimator_ff_spec, 0), (self.decimator_ff_spec_outputs0, 0))
        self.connect((self.decimator_ff_spec_inputs0, 0), (self.decimator_ff_spec, 0))
        self.connect((self.decimator_ff_taps, 0), (self.decimator_ff_taps_outputs0, 0))
        self.connect((self.decimator_ff_taps_inputs0, 0), (self.decimator_ff_taps, 0))
        self.connect((self.decimator_file, 0), (self.decimator_file_outputs0, 0))
        self.connect((self.decimator_file_inputs0, 0), (self.decimator_file, 0))
        self.connect((self.decimator_minimum, 0), (self.decimator_minimum_outputs0, 0))
        self.connect((self.decimator_minimum_inputs0, 0), (self.decimator_minimum, 0))
        self.connect((self.decimator_preset, 0), (self.decimator_preset_outputs0, 0))
        self.connect((self.decimator_preset_inputs0, 0), (self.decimator_preset, 0))
        self.connect((self.decimator_spec, 0), (self.decimator_spec_outputs0, 0))
        self.connect((self.decimator_spec_inputs0, 0), (self.decimator_spec, 0))
        self.connect((self.decimator_ss_file, 0), (self.decimator_ss_file_outputs0, 0))
        self.connect((self.decimator_ss_file_inputs0, 0), (self.decimator_ss_file, 0))
        self.connect((self.decimator_ss_preset, 0), (self.decimator_ss_preset_outputs0, 0))
        self.connect((self.decimator_ss_preset_inputs0, 0), (self.decimator_ss_preset, 0))
        self.connect((self.decimator_ss_spec, 0), (self.decimator_ss_spec_outputs0, 0))
        self.connect((self.decimator_ss_spec_inputs0, 0), (self.decimator_ss_spec, 0))
        self.connect((self.decimator_ss_taps, 0), (self.decimator_ss_taps_outputs0, 0))
        self.connect((self.decimator_ss_taps_inputs0, 0), (self.decimator_ss_taps, 0))
        self.connect((self.decimator_taps, 0), (self.decimator_taps_outputs0, 0))
        self.connect((self.decimator_taps_inputs0, 0), (self.decimator_taps, 0))
        self.connect((self.downconverter, 0), (self.downconverter_outputs0, 0))
        self.connect((self.downconverter_allpass, 0), (self.downconverter_allpass_outputs0, 0))
        self.connect((self.downconverter_allpass_inputs0, 0), (self.downconverter_allpass, 0))
        self.connect((self.downconverter_inputs0, 0), (self.downconverter, 0))
        self.connect((self.image_probe_c_inputs0, 0), (self.image_probe_c, 0))
        self.connect((self.interpolator_allpass, 0), (self.interpolator_allpass_outputs0, 0))
        self.connect((self.interpolator_allpass_inputs0, 0), (self.interpolator_allpass, 0))
        self.connect((self.interpolator_cc_file, 0), (self.interpolator_cc_file_outputs0, 0))
        self.connect((self.interpolator_cc_file_inputs0, 0), (self.interpolator_cc_file, 0))
        self.connect((self.interpolator_cc_preset, 0), (self.interpolator_cc_preset_outputs0, 0))
        self.connect((self.interpolator_cc_preset_inputs0, 0), (self.interpolator_cc_preset, 0))
        self.connect((self.interpolator_cc_spec, 0), (self.interpolator_cc_spec_outputs0, 0))
        self.connect((self.interpolator_cc_spec_inputs0, 0), (self.interpolator_cc_spec, 0))
        self.connect((self.interpolator_cc_taps, 0), (self.interpolator_cc_taps_outputs0, 0))
        self.connect((self.interpolator_cc_taps_inputs0, 0), (self.interpolator_cc_taps, 0))
        self.connect((self.interpolator_ff_file, 0), (self.interpolator_ff_file_outputs0, 0))
        self.connect((self.interpolator_ff_file_inputs0, 0), (self.interpolator_ff_file, 0))
        self.connect((self.interpolator_ff_preset, 0), (self.interpolator_ff_preset_outputs0, 0))
        self.connect((self.interpolator_ff_preset_inputs0, 0), (self.interpolator_ff_preset, 0))
        self.connect((self.interpolator_ff_spec, 0), (self.interpolator_ff_spec_outputs0, 0))
        self.connect((self.interpolator_ff_spec_inputs0, 0), (self.interpolator_ff_spec, 0))
        self.connect((self.interpolator_ff_taps, 0), (self.interpolator_ff_taps_outputs0, 0))
        self.connect((self.interpolator_ff_taps_inputs0, 0), (self.interpolator_ff_taps, 0))
        self.connect((self.interpolator_file, 0), (self.interpolator_file_outputs0, 0))
        self.connect((self.interpolator_file_inputs0, 0), (self.interpolator_file, 0))
        self.connect((self.interpolator_minimum, 0), (self.interpolator_minimum_outputs0, 0))
        self.connect((self.interpolator_minimum_inputs0, 0), (self.interpolator_minimum, 0))
        self.connect((self.interpolator_preset, 0), (self.interpolator_preset_outputs0, 0))
        self.connect((self.interpolator_preset_inputs0, 0), (self.interpolator_preset, 0))
        self.connect((self.interpolator_spec, 0), (self.interpolator_spec_outputs0, 0))
        self.connect((self.interpolator_spec_inputs0, 0), (self.interpolator_spec, 0))
        self.connect((self.interpolator_taps, 0), (self.interpolator_taps_outputs0, 0))
        self.connect((self.interpolator_taps_inputs0, 0), (self.interpolator_taps, 0))
        self.connect((self.iq_corrector_blind, 0), (self.iq_corrector_blind_outputs0, 0))
        self.connect((self.iq_corrector_blind_inputs0, 0), (self.iq_corrector_blind, 0))
        self.connect((self.iq_corrector_fixed, 0), (self.iq_corrector_fixed_outputs0, 0))
        self.connect((self.iq_corrector_fixed_inputs0, 0), (self.iq_corrector_fixed, 0))
        self.connect((self.iq_to_real_allpass, 0), (self.iq_to_real_allpass_outputs0, 0))
        self.connect((self.iq_to_real_allpass_inputs0, 0), (self.iq_to_real_allpass, 0))
        self.connect((self.iq_to_real_cf_file, 0), (self.iq_to_real_cf_file_outputs0, 0))
        self.connect((self.iq_to_real_cf_file_inputs0, 0), (self.iq_to_real_cf_file, 0))
        self.connect((self.iq_to_real_cf_preset, 0), (self.iq_to_real_cf_preset_outputs0, 0))
        self.connect((self.iq_to_real_cf_preset_inputs0, 0), (self.iq_to_real_cf_preset, 0))
        self.connect((self.iq_to_real_cf_spec, 0), (self.iq_to_real_cf_spec_outputs0, 0))
        self.connect((self.iq_to_real_cf_spec_inputs0, 0), (self.iq_to_real_cf_spec, 0))
        self.connect((self.iq_to_real_cf_taps, 0), (self.iq_to_real_cf_taps_outputs0, 0))
        self.connect((self.iq_to_real_cf_taps_inputs0, 0), (self.iq_to_real_cf_taps, 0))
        self.connect((self.iq_to_real_file, 0), (self.iq_to_real_file_outputs0, 0))
        self.connect((self.iq_to_real_file_inputs0, 0), (self.iq_to_real_file, 0))
        self.connect((self.iq_to_real_minimum, 0), (self.iq_to_real_minimum_outputs0, 0))
        self.connect((self.iq_to_real_minimum_inputs0, 0), (self.iq_to_real_minimum, 0))
        self.connect((self.iq_to_real_preset, 0), (self.iq_to_real_preset_outputs0, 0))
        self.connect((self.iq_to_real_preset_inputs0, 0), (self.iq_to_real_preset, 0))
        self.connect((self.iq_to_real_spec, 0), (self.iq_to_real_spec_outputs0, 0))
        self.connect((self.iq_to_real_spec_inputs0, 0), (self.iq_to_real_spec, 0))
        self.connect((self.iq_to_real_taps, 0), (self.iq_to_real_taps_outputs0, 0))
        self.connect((self.iq_to_real_taps_inputs0, 0), (self.iq_to_real_taps, 0))
        self.connect((self.real_to_iq_allpass, 0), (self.real_to_iq_allpass_outputs0, 0))
        self.connect((self.real_to_iq_allpass_inputs0, 0), (self.real_to_iq_allpass, 0))
        self.connect((self.real_to_iq_fc_file, 0), (self.real_to_iq_fc_file_outputs0, 0))
        self.connect((self.real_to_iq_fc_file_inputs0, 0), (self.real_to_iq_fc_file, 0))
        self.connect((self.real_to_iq_fc_preset, 0), (self.real_to_iq_fc_preset_outputs0, 0))
        self.connect((self.real_to_iq_fc_preset_inputs0, 0), (self.real_to_iq_fc_preset, 0))
        self.connect((self.real_to_iq_fc_spec, 0), (self.real_to_iq_fc_spec_outputs0, 0))
        self.connect((self.real_to_iq_fc_spec_inputs0, 0), (self.real_to_iq_fc_spec, 0))
        self.connect((self.real_to_iq_fc_taps, 0), (self.real_to_iq_fc_taps_outputs0, 0))
        self.connect((self.real_to_iq_fc_taps_inputs0, 0), (self.real_to_iq_fc_taps, 0))
        self.connect((self.real_to_iq_file, 0), (self.real_to_iq_file_outputs0, 0))
        self.connect((self.real_to_iq_file_inputs0, 0), (self.real_to_iq_file, 0))
        self.connect((self.real_to_iq_minimum, 0), (self.real_to_iq_minimum_outputs0, 0))
        self.connect((self.real_to_iq_minimum_inputs0, 0), (self.real_to_iq_minimum, 0))
        self.connect((self.real_to_iq_preset, 0), (self.real_to_iq_preset_outputs0, 0))
        self.connect((self.real_to_iq_preset_inputs0, 0), (self.real_to_iq_preset, 0))
        self.connect((self.real_to_iq_sc_file, 0), (self.real_to_iq_sc_file_outputs0, 0))
        self.connect((self.real_to_iq_sc_file_inputs0, 0), (self.real_to_iq_sc_file, 0))
        self.connect((self.real_to_iq_sc_preset, 0), (self.real_to_iq_sc_preset_outputs0, 0))
        self.connect((self.real_to_iq_sc_preset_inputs0, 0), (self.real_to_iq_sc_preset, 0))
        self.connect((self.real_to_iq_sc_spec, 0), (self.real_to_iq_sc_spec_outputs0, 0))
        self.connect((self.real_to_iq_sc_spec_inputs0, 0), (self.real_to_iq_sc_spec, 0))
        self.connect((self.real_to_iq_sc_taps, 0), (self.real_to_iq_sc_taps_outputs0, 0))
        self.connect((self.real_to_iq_sc_taps_inputs0, 0), (self.real_to_iq_sc_taps, 0))
        self.connect((self.real_to_iq_spec, 0), (self.real_to_iq_spec_outputs0, 0))
        self.connect((self.real_to_iq_spec_inputs0, 0), (self.real_to_iq_spec, 0))
        self.connect((self.real_to_iq_taps, 0), (self.real_to_iq_taps_outputs0, 0))
        self.connect((self.real_to_iq_taps_inputs0, 0), (self.real_to_iq_taps, 0))
        self.connect((self.resampler, 0), (self.resampler_outputs0, 0))
        self.connect((self.resampler_allpass, 0), (self.resampler_allpass_outputs0, 0))
        self.connect((self.resampler_allpass_inputs0, 0), (self.resampler_allpass, 0))
        self.connect((self.resampler_inputs0, 0), (self.resampler, 0))
        self.connect((self.sideband_fc_file, 0), (self.sideband_fc_file_outputs0, 0))
        self.connect((self.sideband_fc_file_inputs0, 0), (self.sideband_fc_file, 0))
        self.connect((self.sideband_fc_preset, 0), (self.sideband_fc_preset_outputs0, 0))
        self.connect((self.sideband_fc_preset_inputs0, 0), (self.sideband_fc_preset, 0))
        self.connect((self.sideband_fc_spec, 0), (self.sideband_fc_spec_outputs0, 0))
        self.connect((self.sideband_fc_spec_inputs0, 0), (self.sideband_fc_spec, 0))
        self.connect((self.sideband_fc_taps, 0), (self.sideband_fc_taps_outputs0, 0))
        self.connect((self.sideband_fc_taps_inputs0, 0), (self.sideband_fc_taps, 0))
        self.connect((self.sideband_file, 0), (self.sideband_file_outputs0, 0))
        self.connect((self.sideband_file_inputs0, 0), (self.sideband_file, 0))
        self.connect((self.sideband_preset, 0), (self.sideband_preset_outputs0, 0))
        self.connect((self.sideband_preset_inputs0, 0), (self.sideband_preset, 0))
        self.connect((self.sideband_spec, 0), (self.sideband_spec_outputs0, 0))
        self.connect((self.sideband_spec_inputs0, 0), (self.sideband_spec, 0))
        self.connect((self.sideband_split_allpass, 0), (self.sideband_split_allpass_outputs0, 0))
        self.connect((self.sideband_split_allpass, 1), (self.sideband_split_allpass_outputs1, 0))
        self.connect((self.sideband_split_allpass_inputs0, 0), (self.sideband_split_allpass, 0))
        self.connect((self.sideband_split_file, 0), (self.sideband_split_file_outputs0, 0))
        self.connect((self.sideband_split_file, 1), (self.sideband_split_file_outputs1, 0))
        self.connect((self.sideband_split_file_inputs0, 0), (self.sideband_split_file, 0))
        self.connect((self.sideband_split_preset, 0), (self.sideband_split_preset_outputs0, 0))
        self.connect((self.sideband_split_preset, 1), (self.sideband_split_preset_outputs1, 0))
        self.connect((self.sideband_split_preset_inputs0, 0), (self.sideband_split_preset, 0))
        self.connect((self.sideband_split_spec, 0), (self.sideband_split_spec_outputs0, 0))
        self.connect((self.sideband_split_spec, 1), (self.sideband_split_spec_outputs1, 0))
        self.connect((self.sideband_split_spec_inputs0, 0), (self.sideband_split_spec, 0))
        self.connect((self.sideband_split_taps, 0), (self.sideband_split_taps_outputs0, 0))
        self.connect((self.sideband_split_taps, 1), (self.sideband_split_taps_outputs1, 0))
        self.connect((self.sideband_split_taps_inputs0, 0), (self.sideband_split_taps, 0))
        self.connect((self.sideband_taps, 0), (self.sideband_taps_outputs0, 0))
        self.connect((self.sideband_taps_inputs0, 0), (self.sideband_taps, 0))
        self.connect((self.upconverter, 0), (self.upconverter_outputs0, 0))
        self.connect((self.upconverter_allpass, 0), (self.upconverter_allpass_outputs0, 0))
        self.connect((self.upconverter_allpass_inputs0, 0), (self.upconverter_allpass, 0))
        self.connect((self.upconverter_inputs0, 0), (self.upconverter, 0))


    def get_samp_rate(self):
        return self.samp_rate

    def set_samp_rate(self, samp_rate):
        self.samp_rate = samp_rate
        halfband_grc.retune('analytic_spec', lambda: self._analytic_spec_tuning.change(
            lambda _settings: self.analytic_spec.set_taps(*halfband_grc.hilbert_arguments(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('analytic_allpass', lambda: self._analytic_allpass_tuning.change(
            lambda _settings: self.analytic_allpass.set_taps(*halfband_grc.hilbert_arguments(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('analytic_fc_spec', lambda: self.analytic_fc_spec.set_taps(*halfband_grc.hilbert_arguments({
            'mode': 'spec',
            'samp_rate': self.samp_rate, 'edge': (0.02 * self.samp_rate), 'attenuation_db': 80,
        })))
        halfband_grc.retune('analytic_ss_spec', lambda: self.analytic_ss_spec.set_taps(*halfband_grc.integer_hilbert({
            'mode': 'spec',
            'samp_rate': self.samp_rate, 'edge': (0.02 * self.samp_rate), 'attenuation_db': 80,
            'fraction_bits': 17,
        })))
        halfband_grc.retune('band_merge_spec', lambda: self._band_merge_spec_tuning.change(
            lambda _settings: self.band_merge_spec.set_taps(halfband_grc.merge_taps(_settings)), {
            'mode': 'spec',
            'samp_rate': (self.samp_rate / 2),
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('band_merge_allpass', lambda: self._band_merge_allpass_tuning.change(
            lambda _settings: self.band_merge_allpass.set_taps(halfband_grc.merge_taps(_settings)), {
            'mode': 'spec',
            'samp_rate': (self.samp_rate / 2),
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('band_merge_minimum', lambda: self._band_merge_minimum_tuning.change(
            lambda _settings: self.band_merge_minimum.set_taps(halfband_grc.merge_taps(_settings)), {
            'mode': 'spec',
            'samp_rate': (self.samp_rate / 2),
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        halfband_grc.retune('band_split_spec', lambda: self._band_split_spec_tuning.change(
            lambda _settings: self.band_split_spec.set_taps(halfband_grc.split_taps(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('band_split_allpass', lambda: self._band_split_allpass_tuning.change(
            lambda _settings: self.band_split_allpass.set_taps(halfband_grc.split_taps(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('band_split_minimum', lambda: self._band_split_minimum_tuning.change(
            lambda _settings: self.band_split_minimum.set_taps(halfband_grc.split_taps(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        halfband_grc.retune('bit_true_analytic_spec', lambda: self._bit_true_analytic_spec_tuning.change(
            lambda _settings: self.bit_true_analytic_spec.set_taps(*halfband_grc.integer_hilbert(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80, 'fraction_bits': 17,
        }))
        halfband_grc.retune('bit_true_decimator_spec', lambda: self._bit_true_decimator_spec_tuning.change(
            lambda _settings: self.bit_true_decimator_spec.set_taps(*halfband_grc.integer_halfband(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'fraction_bits': 17,
        }))
        halfband_grc.retune('cascade_taps_spec', lambda: self.set_cascade_taps_spec(halfband_grc.cascade_taps_for({
            'mode': 'spec', 'factor': 4,
            'samp_rate': self.samp_rate, 'passband': (0.1 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('decimator_spec', lambda: self._decimator_spec_tuning.change(
            lambda _settings: self.decimator_spec.set_taps(halfband_grc.decimator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('decimator_allpass', lambda: self._decimator_allpass_tuning.change(
            lambda _settings: self.decimator_allpass.set_taps(halfband_grc.decimator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('decimator_minimum', lambda: self._decimator_minimum_tuning.change(
            lambda _settings: self.decimator_minimum.set_taps(halfband_grc.decimator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        halfband_grc.retune('decimator_cc_spec', lambda: self.decimator_cc_spec.set_taps(halfband_grc.decimator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate, 'passband': (0.2 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('decimator_ff_spec', lambda: self.decimator_ff_spec.set_taps(halfband_grc.decimator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate, 'passband': (0.2 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('decimator_ss_spec', lambda: self.decimator_ss_spec.set_taps(*halfband_grc.integer_halfband({
            'mode': 'spec',
            'samp_rate': self.samp_rate, 'passband': (0.2 * self.samp_rate),
            'attenuation_db': 80, 'fraction_bits': 17,
        })))
        halfband_grc.retune('downconverter_allpass', lambda: self._downconverter_allpass_tuning.change(
            lambda _settings: self.downconverter_allpass.set_plan(halfband_grc.plan_for(_settings)), {
            'samp_rate': self.samp_rate, 'out_rate': (self.samp_rate / 4),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('downconverter', lambda: self._downconverter_tuning.change(
            lambda _settings: self.downconverter.set_plan(halfband_grc.plan_for(_settings)), {
            'samp_rate': self.samp_rate, 'out_rate': (self.samp_rate / 4),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('hilbert_taps_spec', lambda: self.set_hilbert_taps_spec(halfband_grc.hilbert_taps_for({
            'mode': 'spec',
            'samp_rate': self.samp_rate, 'edge': (0.02 * self.samp_rate), 'attenuation_db': 80,
        })))
        halfband_grc.retune('image_probe_c', lambda: self.image_probe_c.tune(
            self.samp_rate, None))
        halfband_grc.retune('interpolator_spec', lambda: self._interpolator_spec_tuning.change(
            lambda _settings: self.interpolator_spec.set_taps(halfband_grc.interpolator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('interpolator_allpass', lambda: self._interpolator_allpass_tuning.change(
            lambda _settings: self.interpolator_allpass.set_taps(halfband_grc.interpolator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('interpolator_minimum', lambda: self._interpolator_minimum_tuning.change(
            lambda _settings: self.interpolator_minimum.set_taps(halfband_grc.interpolator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        halfband_grc.retune('interpolator_cc_spec', lambda: self.interpolator_cc_spec.set_taps(halfband_grc.interpolator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate, 'passband': (0.4 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('interpolator_ff_spec', lambda: self.interpolator_ff_spec.set_taps(halfband_grc.interpolator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate, 'passband': (0.4 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('iq_to_real_spec', lambda: self._iq_to_real_spec_tuning.change(
            lambda _settings: self.iq_to_real_spec.set_taps(halfband_grc.interpolator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('iq_to_real_allpass', lambda: self._iq_to_real_allpass_tuning.change(
            lambda _settings: self.iq_to_real_allpass.set_taps(halfband_grc.interpolator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('iq_to_real_minimum', lambda: self._iq_to_real_minimum_tuning.change(
            lambda _settings: self.iq_to_real_minimum.set_taps(halfband_grc.interpolator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        halfband_grc.retune('iq_to_real_cf_spec', lambda: self.iq_to_real_cf_spec.set_taps(halfband_grc.interpolator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate, 'passband': (0.4 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('lowpass_taps_spec', lambda: self.set_lowpass_taps_spec(halfband_grc.lowpass_taps_for({
            'mode': 'spec', 'gain': 1,
            'samp_rate': self.samp_rate, 'passband': (0.2 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('real_to_iq_spec', lambda: self._real_to_iq_spec_tuning.change(
            lambda _settings: self.real_to_iq_spec.set_taps(halfband_grc.decimator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('real_to_iq_allpass', lambda: self._real_to_iq_allpass_tuning.change(
            lambda _settings: self.real_to_iq_allpass.set_taps(halfband_grc.decimator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('real_to_iq_minimum', lambda: self._real_to_iq_minimum_tuning.change(
            lambda _settings: self.real_to_iq_minimum.set_taps(halfband_grc.decimator_stages(_settings)), {
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        halfband_grc.retune('real_to_iq_fc_spec', lambda: self.real_to_iq_fc_spec.set_taps(halfband_grc.decimator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate, 'passband': (0.2 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('real_to_iq_sc_spec', lambda: self.real_to_iq_sc_spec.set_taps(halfband_grc.decimator_stages({
            'mode': 'spec',
            'factor': 2, 'samp_rate': self.samp_rate, 'passband': (0.2 * self.samp_rate),
            'attenuation_db': 80,
        })))
        halfband_grc.retune('resampler_allpass', lambda: self._resampler_allpass_tuning.change(
            lambda _settings: self.resampler_allpass.set_plan(halfband_grc.plan_for(_settings)), {
            'samp_rate': self.samp_rate, 'out_rate': (self.samp_rate / 4),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('resampler', lambda: self._resampler_tuning.change(
            lambda _settings: self.resampler.set_plan(halfband_grc.plan_for(_settings)), {
            'samp_rate': self.samp_rate, 'out_rate': (self.samp_rate / 4),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('sideband_spec', lambda: self._sideband_spec_tuning.change(
            lambda _settings: self.sideband_spec.set_taps(halfband_grc.sideband_taps_for(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80,
        }))
        halfband_grc.retune('sideband_fc_spec', lambda: self.sideband_fc_spec.set_taps(halfband_grc.sideband_taps_for({
            'mode': 'spec',
            'samp_rate': self.samp_rate, 'edge': (0.02 * self.samp_rate), 'attenuation_db': 80,
        })))
        halfband_grc.retune('sideband_split_spec', lambda: self._sideband_split_spec_tuning.change(
            lambda _settings: self.sideband_split_spec.set_taps(halfband_grc.hilbert_taps_for(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('sideband_split_allpass', lambda: self._sideband_split_allpass_tuning.change(
            lambda _settings: self.sideband_split_allpass.set_taps(halfband_grc.hilbert_taps_for(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('sideband_taps_spec', lambda: self.set_sideband_taps_spec(halfband_grc.sideband_taps_for({
            'mode': 'spec',
            'samp_rate': self.samp_rate, 'edge': (0.02 * self.samp_rate), 'attenuation_db': 80,
        })))
        halfband_grc.retune('taps_cascade_spec', lambda: self._taps_cascade_spec_tuning.change(
            lambda _settings: self.set_taps_cascade_spec(halfband_grc.cascade_taps_for(_settings)), {
            'mode': 'spec', 'factor': 4,
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('taps_cascade_allpass', lambda: self._taps_cascade_allpass_tuning.change(
            lambda _settings: self.set_taps_cascade_allpass(halfband_grc.cascade_taps_for(_settings)), {
            'mode': 'spec', 'factor': 4,
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('taps_cascade_minimum', lambda: self._taps_cascade_minimum_tuning.change(
            lambda _settings: self.set_taps_cascade_minimum(halfband_grc.cascade_taps_for(_settings)), {
            'mode': 'spec', 'factor': 4,
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        halfband_grc.retune('taps_fractional', lambda: self._taps_fractional_tuning.change(
            lambda _settings: self.set_taps_fractional(halfband_grc.fractional_taps_for(_settings)), {
            'order': 0.5, 'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80,
        }))
        halfband_grc.retune('taps_hilbert_spec', lambda: self._taps_hilbert_spec_tuning.change(
            lambda _settings: self.set_taps_hilbert_spec(halfband_grc.hilbert_taps_for(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('taps_hilbert_allpass', lambda: self._taps_hilbert_allpass_tuning.change(
            lambda _settings: self.set_taps_hilbert_allpass(halfband_grc.hilbert_taps_for(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('taps_lowpass_spec', lambda: self._taps_lowpass_spec_tuning.change(
            lambda _settings: self.set_taps_lowpass_spec(halfband_grc.lowpass_taps_for(_settings)), {
            'mode': 'spec', 'gain': 1,
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))
        halfband_grc.retune('taps_lowpass_allpass', lambda: self._taps_lowpass_allpass_tuning.change(
            lambda _settings: self.set_taps_lowpass_allpass(halfband_grc.lowpass_taps_for(_settings)), {
            'mode': 'spec', 'gain': 1,
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('taps_lowpass_minimum', lambda: self._taps_lowpass_minimum_tuning.change(
            lambda _settings: self.set_taps_lowpass_minimum(halfband_grc.lowpass_taps_for(_settings)), {
            'mode': 'spec', 'gain': 1,
            'samp_rate': self.samp_rate,
            'passband': None,
            'attenuation_db': 80, 'phase': 'minimum',
        }))
        halfband_grc.retune('taps_sideband_spec', lambda: self._taps_sideband_spec_tuning.change(
            lambda _settings: self.set_taps_sideband_spec(halfband_grc.sideband_taps_for(_settings)), {
            'mode': 'spec',
            'samp_rate': self.samp_rate,
            'edge': None,
            'attenuation_db': 80,
        }))
        halfband_grc.retune('upconverter_allpass', lambda: self._upconverter_allpass_tuning.change(
            lambda _settings: self.upconverter_allpass.set_plan(halfband_grc.plan_for(_settings)), {
            'samp_rate': self.samp_rate, 'out_rate': (4 * self.samp_rate),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'allpass',
        }))
        halfband_grc.retune('upconverter', lambda: self._upconverter_tuning.change(
            lambda _settings: self.upconverter.set_plan(halfband_grc.plan_for(_settings)), {
            'samp_rate': self.samp_rate, 'out_rate': (4 * self.samp_rate),
            'passband': None,
            'stopband': None,
            'attenuation_db': 80, 'phase': 'linear',
        }))

    def get_taps_sideband_spec(self):
        return self.taps_sideband_spec

    def set_taps_sideband_spec(self, taps_sideband_spec):
        self.taps_sideband_spec = taps_sideband_spec

    def get_taps_sideband_preset(self):
        return self.taps_sideband_preset

    def set_taps_sideband_preset(self, taps_sideband_preset):
        self.taps_sideband_preset = taps_sideband_preset

    def get_taps_sideband_file(self):
        return self.taps_sideband_file

    def set_taps_sideband_file(self, taps_sideband_file):
        self.taps_sideband_file = taps_sideband_file

    def get_taps_lowpass_spec(self):
        return self.taps_lowpass_spec

    def set_taps_lowpass_spec(self, taps_lowpass_spec):
        self.taps_lowpass_spec = taps_lowpass_spec

    def get_taps_lowpass_preset(self):
        return self.taps_lowpass_preset

    def set_taps_lowpass_preset(self, taps_lowpass_preset):
        self.taps_lowpass_preset = taps_lowpass_preset

    def get_taps_lowpass_minimum(self):
        return self.taps_lowpass_minimum

    def set_taps_lowpass_minimum(self, taps_lowpass_minimum):
        self.taps_lowpass_minimum = taps_lowpass_minimum

    def get_taps_lowpass_file(self):
        return self.taps_lowpass_file

    def set_taps_lowpass_file(self, taps_lowpass_file):
        self.taps_lowpass_file = taps_lowpass_file

    def get_taps_lowpass_allpass(self):
        return self.taps_lowpass_allpass

    def set_taps_lowpass_allpass(self, taps_lowpass_allpass):
        self.taps_lowpass_allpass = taps_lowpass_allpass

    def get_taps_hilbert_spec(self):
        return self.taps_hilbert_spec

    def set_taps_hilbert_spec(self, taps_hilbert_spec):
        self.taps_hilbert_spec = taps_hilbert_spec

    def get_taps_hilbert_preset(self):
        return self.taps_hilbert_preset

    def set_taps_hilbert_preset(self, taps_hilbert_preset):
        self.taps_hilbert_preset = taps_hilbert_preset

    def get_taps_hilbert_file(self):
        return self.taps_hilbert_file

    def set_taps_hilbert_file(self, taps_hilbert_file):
        self.taps_hilbert_file = taps_hilbert_file

    def get_taps_hilbert_allpass(self):
        return self.taps_hilbert_allpass

    def set_taps_hilbert_allpass(self, taps_hilbert_allpass):
        self.taps_hilbert_allpass = taps_hilbert_allpass

    def get_taps_fractional(self):
        return self.taps_fractional

    def set_taps_fractional(self, taps_fractional):
        self.taps_fractional = taps_fractional

    def get_taps_cascade_spec(self):
        return self.taps_cascade_spec

    def set_taps_cascade_spec(self, taps_cascade_spec):
        self.taps_cascade_spec = taps_cascade_spec

    def get_taps_cascade_preset(self):
        return self.taps_cascade_preset

    def set_taps_cascade_preset(self, taps_cascade_preset):
        self.taps_cascade_preset = taps_cascade_preset

    def get_taps_cascade_minimum(self):
        return self.taps_cascade_minimum

    def set_taps_cascade_minimum(self, taps_cascade_minimum):
        self.taps_cascade_minimum = taps_cascade_minimum

    def get_taps_cascade_file(self):
        return self.taps_cascade_file

    def set_taps_cascade_file(self, taps_cascade_file):
        self.taps_cascade_file = taps_cascade_file

    def get_taps_cascade_allpass(self):
        return self.taps_cascade_allpass

    def set_taps_cascade_allpass(self, taps_cascade_allpass):
        self.taps_cascade_allpass = taps_cascade_allpass

    def get_sideband_taps_spec(self):
        return self.sideband_taps_spec

    def set_sideband_taps_spec(self, sideband_taps_spec):
        self.sideband_taps_spec = sideband_taps_spec

    def get_sideband_taps_preset(self):
        return self.sideband_taps_preset

    def set_sideband_taps_preset(self, sideband_taps_preset):
        self.sideband_taps_preset = sideband_taps_preset

    def get_sideband_taps_file(self):
        return self.sideband_taps_file

    def set_sideband_taps_file(self, sideband_taps_file):
        self.sideband_taps_file = sideband_taps_file

    def get_lowpass_taps_spec(self):
        return self.lowpass_taps_spec

    def set_lowpass_taps_spec(self, lowpass_taps_spec):
        self.lowpass_taps_spec = lowpass_taps_spec

    def get_lowpass_taps_preset(self):
        return self.lowpass_taps_preset

    def set_lowpass_taps_preset(self, lowpass_taps_preset):
        self.lowpass_taps_preset = lowpass_taps_preset

    def get_lowpass_taps_file(self):
        return self.lowpass_taps_file

    def set_lowpass_taps_file(self, lowpass_taps_file):
        self.lowpass_taps_file = lowpass_taps_file

    def get_hilbert_taps_spec(self):
        return self.hilbert_taps_spec

    def set_hilbert_taps_spec(self, hilbert_taps_spec):
        self.hilbert_taps_spec = hilbert_taps_spec

    def get_hilbert_taps_preset(self):
        return self.hilbert_taps_preset

    def set_hilbert_taps_preset(self, hilbert_taps_preset):
        self.hilbert_taps_preset = hilbert_taps_preset

    def get_hilbert_taps_file(self):
        return self.hilbert_taps_file

    def set_hilbert_taps_file(self, hilbert_taps_file):
        self.hilbert_taps_file = hilbert_taps_file

    def get_cascade_taps_spec(self):
        return self.cascade_taps_spec

    def set_cascade_taps_spec(self, cascade_taps_spec):
        self.cascade_taps_spec = cascade_taps_spec

    def get_cascade_taps_preset(self):
        return self.cascade_taps_preset

    def set_cascade_taps_preset(self, cascade_taps_preset):
        self.cascade_taps_preset = cascade_taps_preset

    def get_cascade_taps_file(self):
        return self.cascade_taps_file

    def set_cascade_taps_file(self, cascade_taps_file):
        self.cascade_taps_file = cascade_taps_file




def main(top_block_cls=generated, options=None):
    tb = top_block_cls()

    def sig_handler(sig=None, frame=None):
        tb.stop()
        tb.wait()

        sys.exit(0)

    signal.signal(signal.SIGINT, sig_handler)
    signal.signal(signal.SIGTERM, sig_handler)

    tb.start()

    try:
        input('Press Enter to quit: ')
    except EOFError:
        pass
    tb.stop()
    tb.wait()


if __name__ == '__main__':
    main()
