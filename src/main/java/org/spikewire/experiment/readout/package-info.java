/** Runs that train and score a readout on anyone's states. */
@Internal
@NullMarked
package org.spikewire.experiment.readout;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
