/** A spiking reservoir with a linear readout, which forecasts a series or classifies sequences. */
@NullMarked
package org.spikewire.train.reservoir;

import org.jspecify.annotations.NullMarked;
