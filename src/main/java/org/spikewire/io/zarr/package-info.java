/** Zarr stores, in which NWB is kept as a folder. */
@Internal
@NullMarked
package org.spikewire.io.zarr;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
