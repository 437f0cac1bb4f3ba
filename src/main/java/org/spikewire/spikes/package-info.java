/** Immutable recordings, in seconds and in time steps, with their structure; timed series. */
@NullMarked
package org.spikewire.spikes;

import org.jspecify.annotations.NullMarked;
