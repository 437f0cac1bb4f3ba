/** The commands that train and apply readouts. */
@Internal
@NullMarked
package org.spikewire.job.readout;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
