"""Run a generated Qt flowgraph, work its controls, and record its streams and labels.

Usage: drive_window.py SCRIPT PLAN OUTPUT. PLAN is JSON: `record` maps block ids, or "id:port", to
how many samples each step waits for, and `steps` lists the values that each step gives to controls.
"""

import json
import os
import pickle
import re
import runpy
import sys
from pathlib import Path

import numpy as np
import pmt
from gnuradio import blocks
from PyQt5 import Qt


def work_control(graph, name, value):
    if name == "click":
        graph.tuner._post(pmt.intern("freq"), pmt.cons(pmt.intern("freq"), pmt.from_double(value)))
    elif hasattr(graph, f"_{name}_combo_box"):
        getattr(graph, f"_{name}_combo_box").setCurrentText(value)
    else:
        getattr(graph, f"_{name}_win").findChild(Qt.QDoubleSpinBox).setValue(value)


def labels(graph):
    return {name: item.text() for name, item in vars(graph).items() if isinstance(item, Qt.QLabel)}


def clipped(graph):
    """The readouts and controls of which the window shows only a part."""
    widgets = [item for name, item in vars(graph).items() if name.endswith(("_label", "_win"))]
    return [
        str(widget)
        for widget in widgets
        if widget.visibleRegion().boundingRect().width() < widget.minimumSizeHint().width()
    ]


def perform(graph, sinks, plan, results):
    """Yield whenever the window should run for a while."""
    for controls in plan["steps"]:
        for name, value in controls.items():
            work_control(graph, name, value)
        for sink in sinks.values():
            sink.reset()
        while any(len(sinks[name].data()) < count for name, count in plan["record"].items()):
            yield
        while any(re.search(r"nan|\b0\.0 dB|\b0 taps", text) for text in labels(graph).values()):
            yield
        # The first half may have been in the buffers before the change.
        streams = {
            name: sinks[name].data()[-count // 2 :] for name, count in plan["record"].items()
        }
        results.append({name: np.array(data) for name, data in streams.items()} | labels(graph))
    yield  # For the labels to be laid out.
    results.append(clipped(graph))
    graph.close()


def main(script, plan, output):
    sys.path.insert(0, str(Path(script).parent))  # For its Python Module blocks.
    generated = runpy.run_path(script)
    plan, results, opened = json.loads(plan), [], []

    def with_recorders():
        graph = generated[Path(script).stem]()
        sinks = {}
        for name in plan["record"]:
            block_id, _, port = name.partition(":")
            block = getattr(graph, block_id)
            is_real = block.output_signature().sizeof_stream_item(0) == 4
            sinks[name] = blocks.vector_sink_f() if is_real else blocks.vector_sink_c()
            graph.connect((block, int(port or 0)), sinks[name])
        steps = perform(graph, sinks, plan, results)
        graph.application = Qt.QApplication.instance()
        opened.append(graph)
        graph.test_timer = Qt.QTimer(interval=50, timeout=lambda: next(steps, None))
        graph.test_timer.start()
        return graph

    generated["main"](with_recorders)
    Path(output).write_bytes(pickle.dumps(results))
    # A Function Probe's thread never stops, and fails if it outlives the widgets.
    os._exit(0)


if __name__ == "__main__":
    main(*sys.argv[1:])
