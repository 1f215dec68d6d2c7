"""Small flowgraphs around one block."""

import threading
import time

import numpy as np
import pmt
from gnuradio import blocks, gr

_SUFFIXES = {np.dtype(np.float32): "f", np.dtype(np.complex64): "c", np.dtype(np.int16): "s"}


def source(x, tags=(), repeat=False):
    return getattr(blocks, f"vector_source_{_SUFFIXES[x.dtype]}")(x.tolist(), repeat, 1, tags)


def sink_for(block):
    suffix = {2: "s", 4: "f", 8: "c"}[block.output_signature().sizeof_stream_item(0)]
    return getattr(blocks, f"vector_sink_{suffix}")()


def run(x, *chain, tags=(), max_items=100_000_000):
    """Run `x` through the blocks and return the sink."""
    graph = gr.top_block()
    sink = sink_for(chain[-1])
    graph.connect(source(x, tags), *chain, sink)
    finish(graph, max_items)
    return sink


def finish(graph, max_items=100_000_000):
    """Run a finite flowgraph, and fail if it stalls or spins."""
    graph.start(max_items)
    waiter = threading.Thread(target=graph.wait, daemon=True)
    waiter.start()
    waiter.join(30)
    if waiter.is_alive():
        graph.stop()
        raise AssertionError("the flowgraph has not ended")


def output(x, *chain, **options):
    return np.array(run(x, *chain, **options).data())


def run_into(x, *chain):
    """Run `x` through blocks that end in a sink, and return that sink."""
    graph = gr.top_block()
    graph.connect(source(x), *chain)
    graph.run()
    return chain[-1]


def _as_pmt(value):
    return value if isinstance(value, pmt.pmt_base) else pmt.to_pmt(value)


def tag(offset, key, value):
    return gr.python_to_tag((int(offset), pmt.intern(key), _as_pmt(value), pmt.intern("test")))


def rx_time(offset, whole, fraction):
    return tag(offset, "rx_time", pmt.make_tuple(pmt.from_uint64(whole), pmt.from_double(fraction)))


def post(block, port, message):
    block._post(pmt.intern(port), _as_pmt(message))
    wait_until(lambda: block.nmsgs(pmt.intern(port)) == 0)


def tags_of(sink):
    return [(t.offset, str(t.key), pmt.to_python(t.value)) for t in sink.tags()]


def found(sink, key):
    return [(at, value) for at, name, value in tags_of(sink) if name == key]


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline, "the flowgraph has stalled"
        time.sleep(0.002)


class GatedSource(gr.sync_block):
    """Gives `x` only as far as it is told to, so that a test can act between two samples."""

    def __init__(self, x, tags=()):
        super().__init__("gated", None, [x.dtype])
        self.x, self.tags, self.sent, self.limit = x, tags, 0, 0
        self.moved = threading.Event()

    def open_to(self, limit):
        self.limit = limit
        self.moved.set()

    def work(self, _inputs, outputs):
        count = min(len(outputs[0]), self.limit - self.sent)
        if count == 0:
            self.moved.wait(0.005)
            self.moved.clear()
        outputs[0][:count] = self.x[self.sent : self.sent + count]
        for item in self.tags:
            if self.sent <= item.offset < self.sent + count:
                offset = self.nitems_written(0) + item.offset - self.sent
                self.add_item_tag(0, offset, item.key, item.value)
        self.sent += count
        return count


class Live:
    """A running flowgraph of a gated source, one block and a sink."""

    def __init__(self, block, x, rate, tags=()):
        self.source, self.sink, self.rate = GatedSource(x, tags), sink_for(block), rate
        self.graph = gr.top_block()
        self.graph.connect(self.source, block, self.sink)

    def __enter__(self):
        self.graph.start()
        return self

    def __exit__(self, *_):
        self.graph.stop()
        self.graph.wait()

    def feed_to(self, limit):
        self.source.open_to(limit)
        wait_until(lambda: len(self.sink.data()) >= int(limit * self.rate))
        return np.array(self.sink.data())
