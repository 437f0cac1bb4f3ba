/** HDF5, which NWB and MATLAB 7.3 are built on. */
@Internal
@NullMarked
package org.spikewire.io.hdf5;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
