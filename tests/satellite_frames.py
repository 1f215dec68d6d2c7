"""What gr_satellites decodes from an IQ file."""

import hashlib
import os
import re
import subprocess

import numpy as np

# The length and hash of the frame in each shared recording.
FRAMES = {"IL01": (46, "c742ad82"), "EntrySat": (50, "21752476"), "MYSAT 1": (58, "cd6644ba")}


def decoded_frames(satellite, path, rate, offset):
    # Its loops wander in the noise before a frame, differently in each run, and do not always lock
    # in time. So it hears the recording several times, each from another start.
    samples, repeated = np.fromfile(path, np.complex64), f"{path}.repeated"
    np.concatenate([samples[start:] for start in (0, 37, 501, 1503)]).tofile(repeated)
    command = ["gr_satellites", satellite, "--rawfile", repeated, "--iq", "--hexdump"]
    command += ["--samp_rate", str(rate), f"--f_offset={offset}"]
    # Without this it uploads what it decodes.
    environment = {**os.environ, "GR_SATELLITES_SUBMIT_TLM": "0"}
    environment["HOME"] = os.path.dirname(os.path.abspath(path))
    dump = subprocess.run(command, env=environment, capture_output=True, text=True, timeout=120)
    frames = [
        bytes.fromhex("".join(re.findall(r"^[0-9a-f]{4}: (.*)", message, re.MULTILINE)))
        for message in dump.stdout.split("VERBOSE")
    ]
    return [(len(frame), hashlib.sha256(frame).hexdigest()[:8]) for frame in frames]
