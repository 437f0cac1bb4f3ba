/** Immutable spike trains, in seconds and in time steps. */
@NullMarked
package org.spikewire.spikes;

import org.jspecify.annotations.NullMarked;
