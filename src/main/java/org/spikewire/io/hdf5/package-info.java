/**
 * HDF5, which NWB and MATLAB 7.3 are built on. jHDF opens the file and reads its heaps. Headers,
 * types, indexes and filters are read here: jHDF misplaces the chunks of arrays that can grow,
 * ignores skipped filters and checksums, and fails on a whole group if one member is of a kind that
 * it lacks, as the packed arrays of HDF5 2.0 are.
 */
@Internal
@NullMarked
package org.spikewire.io.hdf5;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
