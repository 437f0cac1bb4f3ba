/** Zarr stores of version 2 and 3, in which NWB and SpikeInterface keep arrays as folders. */
@Internal
@NullMarked
package org.spikewire.io.zarr;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
