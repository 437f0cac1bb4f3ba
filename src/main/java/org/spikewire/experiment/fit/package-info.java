/** Runs that fit a network to a recording, and that simulate one to fit. */
@Internal
@NullMarked
package org.spikewire.experiment.fit;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
