"""Remakes types.npz with NumPy, whose own files are the oracle for the .npy reader."""

import numpy as np

values = np.array([[0, 1, 2], [3, 100, 127]])
arrays = {}
for kind in ["i1", "i2", "i4", "i8", "u1", "u2", "u4", "u8", "f2", "f4", "f8"]:
    for name, endian in (("little", "<"), ("big", ">")):
        for order in "CF":
            arrays[f"grid_{kind}_{name}_{order}"] = np.array(
                values, dtype=endian + kind, order=order
            )
arrays["signed"] = np.array([-128, -1], dtype=">i2")
arrays["unsigned"] = np.array([2**64 - 1, 2**53 + 1], dtype="<u8")
arrays["high_byte"] = np.array([255], dtype="u1")
arrays["halves"] = np.array([-1.5, 2.0**-24, 65504, np.inf], dtype="f2")
arrays["flags"] = np.array([True, False])
arrays["unicode"] = np.array(["a", "née𝛕"], dtype=">U5")
arrays["bytes"] = np.array([b"ab", b"c"])
arrays["scalar"] = np.float64(2.5)
arrays["records"] = np.array(
    [(7, 0.25), (9, 0.5)], dtype=np.dtype([("unit", "u1"), ("time_ms", ">f8")], align=True)
)
arrays["objects"] = np.array([[1], [2, 3]], dtype=object)
arrays["complex"] = np.array([1j])
np.savez_compressed("types.npz", **arrays)
