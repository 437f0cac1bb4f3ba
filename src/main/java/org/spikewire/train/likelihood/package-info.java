/** Recovers a network's weights from its spikes and its drive, one neuron at a time. */
@NullMarked
package org.spikewire.train.likelihood;

import org.jspecify.annotations.NullMarked;
