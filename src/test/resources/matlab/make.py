"""Remakes sparse.mat with SciPy, and cells-7.3.mat with h5py in the layout of save -v7.3."""

import h5py
import numpy as np
from scipy import io, sparse


def tagged(node, kind):
    node.attrs["MATLAB_class"] = np.bytes_(kind)
    return node


with h5py.File("cells-7.3.mat", "w", userblock_size=512) as file:
    refs = file.create_group("#refs#")
    first = tagged(refs.create_dataset("a", data=[[0.1, 0.25, 0.7]]), "double")
    empty = tagged(refs.create_dataset("b", data=np.zeros(2, np.uint64)), "double")
    empty.attrs["MATLAB_empty"] = np.uint8(1)
    third = tagged(refs.create_dataset("c", data=[[0.2], [0.5], [0.6]]), "double")
    spikes = tagged(file.create_group("spikes"), "struct")
    cells = [[first.ref], [empty.ref], [third.ref]]
    tagged(spikes.create_dataset("times", data=cells, dtype=h5py.ref_dtype), "cell")
    tagged(spikes.create_dataset("sr", data=[[20000.0]]), "double")
with open("cells-7.3.mat", "r+b") as file:
    file.write(b"MATLAB 7.3 MAT-file".ljust(116) + bytes(8) + b"\x00\x02IM")

raster = sparse.csc_matrix((np.ones(6), ([0, 0, 0, 1, 1, 1], [2, 5, 14, 4, 10, 12])), (2, 20))
io.savemat("sparse.mat", {"raster": raster})
