/**
 * Readouts: maps from a network's states to outputs. Start at {@link
 * org.spikewire.train.readout.Ridge}.
 */
@NullMarked
package org.spikewire.train.readout;

import org.jspecify.annotations.NullMarked;
