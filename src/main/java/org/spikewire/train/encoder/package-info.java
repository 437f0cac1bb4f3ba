/** Builds balanced networks for a signal, and learns their decoders back from spikes. */
@NullMarked
package org.spikewire.train.encoder;

import org.jspecify.annotations.NullMarked;
