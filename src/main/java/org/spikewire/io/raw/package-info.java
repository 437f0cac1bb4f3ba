/** The interface of a recording's format, and spikes as a reader finds them. */
@Internal
@NullMarked
package org.spikewire.io.raw;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
