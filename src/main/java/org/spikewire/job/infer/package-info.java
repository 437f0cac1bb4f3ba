/** The commands that find synapses. */
@Internal
@NullMarked
package org.spikewire.job.infer;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
