/** Runs that find synapses, and that train the detector. */
@Internal
@NullMarked
package org.spikewire.experiment.infer;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
