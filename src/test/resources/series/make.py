"""Remakes the arrays that SequencesTest and SpikePatternsTest read. Needs NumPy and h5py."""

import h5py
import numpy as np

# As the Heidelberg files are: half-precision times and 16-bit units, in ragged chunked arrays.
with h5py.File("heidelberg.h5", "w") as file:
    options = dict(shape=(3,), chunks=(2,), compression="gzip")
    times = file.create_dataset("spikes/times", dtype=h5py.vlen_dtype(np.float16), **options)
    units = file.create_dataset("spikes/units", dtype=h5py.vlen_dtype(np.uint16), **options)
    times[0], units[0] = [0.5, 0.125, 0.75], [699, 3, 3]
    times[2], units[2] = [0.0, 2.0**-15], [40000, 3]
    file["labels"] = np.array([7, 0, 7], dtype=np.uint16)

stack = np.arange(2 * 5 * 3.0).reshape(2, 5, 3)
np.save("frames-first.npy", stack)
np.savez("channels-first.npz", X=np.asfortranarray(stack.transpose(0, 2, 1)), y=["up", "down"])
