/** Runs that describe a recording, or compare two. */
@Internal
@NullMarked
package org.spikewire.experiment.recording;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
