/** What HDF5 and Zarr share: groups of arrays, stored in compressed chunks. */
@Internal
@NullMarked
package org.spikewire.io.tree;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
