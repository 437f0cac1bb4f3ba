/** Spikes in bins, and the correlograms counted from them. */
@Internal
@NullMarked
package org.spikewire.infer.counts;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
