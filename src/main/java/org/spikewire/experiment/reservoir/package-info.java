/**
 * Training and scoring readouts, on anyone's states, on the spiking reservoir and on the FORCE
 * network.
 */
@Internal
@NullMarked
package org.spikewire.experiment.reservoir;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
