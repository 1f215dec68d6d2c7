"""Steered plans and the clock bridge, in simulated time."""

import copy
from functools import cache

import masks
import numpy as np
import pytest
import signals
from gnuradio.halfband import SettingError, analysis, design, kernel

CASES = {
    "equal": ((48e3, 48e3), {"drift_ppm": 1000}),
    "sound": ((48e3, 44.1e3), {"drift_ppm": 50_000}),
    "sound back": ((44.1e3, 48e3), {"drift_ppm": 500, "attenuation_db": 110}),
    "double": ((24e3, 48e3), {"drift_ppm": 20_000}),
    "triple": ((16e3, 48e3), {"drift_ppm": 100, "stopband": 8e3}),
    "radio": ((2.4e6, 48e3), {"drift_ppm": 10_000}),
    "narrow": ((250e3, 48e3), {"drift_ppm": 200, "passband": 3e3, "stopband": 5e3}),
    "transmitter": ((48e3, 1e6), {"drift_ppm": 200, "attenuation_db": 50}),
}


@cache
def plan_of(name, **more):
    rates, options = CASES[name]
    return design.resampler(*rates, **options, **more)


@pytest.mark.parametrize("name", CASES)
def test_a_steered_plan_meets_its_mask_all_through_its_range(name):
    plan, rng = plan_of(name), np.random.default_rng(1)
    reported = analysis.alias_attenuation(plan)
    assert reported >= plan.attenuation_db
    assert analysis.cascade_ripple(plan) <= 0.01
    count, first = masks.settled(plan)
    for ppm in (-plan.drift_ppm, 0, plan.drift_ppm):
        true_rate = plan.in_rate * (1 + ppm * 1e-6)

        def response(frequency, ppm=ppm, true_rate=true_rate):
            running = kernel.resampler_cc(plan)
            running.set_drift(ppm)
            y = running.process(masks.tone(frequency, np.arange(2 * count) / true_rate))
            times = np.arange(y.size) / plan.out_rate - running.delay() / true_rate
            return y[2 * first :], masks.tone(frequency, times[2 * first :])

        for frequency in (plan.passband, -plan.passband, *rng.uniform(0, plan.passband, 4)):
            y, ideal = response(frequency)
            gain = np.average(y / ideal, weights=np.kaiser(y.size, 20))
            assert abs(20 * np.log10(abs(gain))) <= 0.01
            assert masks.strongest_line(y - gain * ideal) <= 10 ** (-reported / 20) + 3e-7
        if plan.stopband < true_rate / 2:
            for frequency in (plan.stopband, *rng.uniform(plan.stopband, true_rate / 2, 8)):
                assert masks.strongest_line(response(frequency)[0]) <= 10 ** (
                    -plan.attenuation_db / 20
                )


@pytest.mark.parametrize("name", ["equal", "sound", "double", "radio"])
@pytest.mark.parametrize("aligned", [False, True])
def test_each_output_is_the_input_at_its_position(name, aligned, target):
    plan, rng = plan_of(name), np.random.default_rng(2)
    cycles = 0.7 * plan.passband / plan.in_rate
    other = plan_of(name, attenuation_db=100)
    running, place = kernel.resampler_cc(plan, aligned), 0.0
    x = masks.tone(cycles, np.arange(120_000))
    for piece in signals.pieces(rng, x):
        running.set_drift(ppm := rng.choice([-1, 1, rng.uniform(-1, 1)]) * plan.drift_ppm)
        if rng.random() < 0.2:
            running.set_plan([plan, other][rng.integers(2)])
        if rng.random() < 0.1 and not aligned:
            running = copy.deepcopy(running)
        assert running.position() == pytest.approx(place, abs=1e-6)
        y = running.process(piece)
        places = place + np.arange(y.size + 1) * (1 + ppm * 1e-6) / float(plan.ratio)
        # Longer taps take over only once they have seen enough input.
        delays = np.array([[0]] if aligned else [[plan.delay], [other.delay]])
        wrong = np.abs(y - masks.tone(cycles, places[:-1] - delays)).min(axis=0)
        assert wrong[places[:-1] > 2 * other.delay].max(initial=0) < 0.0015
        place = places[-1]
    assert place > x.size - 3 * other.delay - 100


def test_a_drift_past_the_range_is_refused():
    running = kernel.resampler_ff(plan_of("equal"))
    running.set_drift(-1000)
    for change in (
        lambda: running.set_drift(1001),
        lambda: running.set_plan(design.resampler(48e3, 44.1e3)),
    ):
        with pytest.raises(SettingError, match="drift_ppm"):
            change()
    assert running.drift() == -1000
    for wrong in ({"drift_ppm": 50_001}, {"drift_ppm": 50_000, "passband": 23e3}):
        with pytest.raises(SettingError) as refused:
            design.resampler(48e3, 48e3, **wrong)
        assert design.resampler(48e3, 48e3, **{**wrong, **refused.value.suggestions[0]}).drift_ppm
    with pytest.raises(SettingError, match="drift_ppm"):
        kernel.clock_bridge_ff(design.resampler(48e3, 44.1e3))


class TwoClocks:
    """A source that delivers a tone every 16 ms, up to 2 ms late, and a sink that asks every 10."""

    CYCLES = 1 / 48

    def __init__(self, ppm, out_rate=48e3, seed=0):
        self.bridge = kernel.clock_bridge_cc(design.resampler(48e3, out_rate, drift_ppm=1000))
        self.rng, self.period = np.random.default_rng(seed), 0.016 / (1 + ppm * 1e-6)
        self.piece = masks.tone(self.CYCLES, np.arange(768)).astype(np.complex64)
        self.count, self.deliveries, self.reads, self.arrival = round(out_rate / 100), 0, 0, 0.0
        self.last = np.zeros(1, np.complex64)

    def run(self, seconds, source=True, sink=True):
        """Return the least and the most inputs that an output moved on by, for each read."""
        steps = []
        for _ in range(round(seconds * 100)):
            self.reads += 1
            now = self.reads / 100 + self.rng.uniform(0, 0.002)
            while self.arrival <= now:
                if source:
                    self.bridge.write(self.piece, self.arrival)
                self.deliveries += 1
                self.arrival = self.deliveries * self.period + self.rng.uniform(0, 0.002)
            if sink:
                y = np.r_[self.last[-1], self.bridge.read(self.count, now)]
                moved = np.angle(y[1:] * y[:-1].conj()) / (2 * np.pi * self.CYCLES)
                steps.append((moved.min(), moved.mean(dtype=float), moved.max()))
                self.last = y
        return np.array(steps).T * self.count / 480

    def mishaps(self):
        return self.bridge.underruns(), self.bridge.overruns()


@pytest.mark.parametrize("seconds", [30, pytest.param(3600, marks=pytest.mark.soak)])
@pytest.mark.parametrize(("ppm", "out_rate"), [(500, 48e3), (-500, 44.1e3), (80, 48e3)])
def test_the_bridge_drops_nothing_and_holds_its_ratio(ppm, out_rate, seconds):
    clocks = TwoClocks(ppm, out_rate)
    clocks.run(0.2)
    early, late = clocks.run(30), clocks.run(seconds)
    # A sample that is dropped or added would move the phase by a whole step.
    assert np.abs(np.c_[early, late] - 1).max() < 0.01
    assert clocks.mishaps() == (0, 0)
    assert np.sqrt(np.mean((1e6 * (late[1] - 1) - ppm) ** 2)) < 50
    assert clocks.bridge.drift() == pytest.approx(ppm, abs=20)


@pytest.mark.parametrize(("stalled", "mishaps"), [("source", (1, 0)), ("sink", (0, 1))])
@pytest.mark.parametrize("seconds", [0.3, 20])
def test_the_bridge_recovers_from_a_stall(stalled, mishaps, seconds):
    clocks = TwoClocks(-300)
    clocks.run(20)
    clocks.run(seconds, **{stalled: False})
    assert clocks.last.any() == (stalled == "sink")
    clocks.run(0.2)
    assert np.abs(clocks.run(30) - 1).max() < 0.01
    assert clocks.mishaps() == mishaps
    assert clocks.bridge.drift() == pytest.approx(-300, abs=30)


def test_the_bridge_is_silent_until_it_has_its_latency():
    bridge = kernel.clock_bridge_ff(plan_of("equal"), 0.1, streams=2)
    heard = []
    for piece in range(1, 31):
        bridge.write(np.ones((2, 480)) * [[1], [-2]], piece / 100)
        heard.append(bridge.read(480, piece / 100))
    left, right = np.concatenate(heard, axis=1)
    # The first sample had waited 10 ms in the source.
    assert np.argmax(left > 0.5) + 480 == pytest.approx(bridge.delay(), abs=2)
    np.testing.assert_array_equal(right, -2 * left)
