/** Recordings that hold only the number of spikes in each bin of time. */
@Internal
@NullMarked
package org.spikewire.io.counts;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
