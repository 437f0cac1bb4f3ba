/** Sortings that SpikeInterface saved. */
@Internal
@NullMarked
package org.spikewire.io.spikeinterface;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
