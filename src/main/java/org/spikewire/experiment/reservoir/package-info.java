/** Runs of the spiking reservoir and of the FORCE network. */
@Internal
@NullMarked
package org.spikewire.experiment.reservoir;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
