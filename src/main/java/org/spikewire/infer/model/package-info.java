/** The statistical model of a whole recording, and the candidate synapses that it finds. */
@Internal
@NullMarked
package org.spikewire.infer.model;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
