/** The reports of inferred synapses and of a trained detector. */
@Internal
@NullMarked
package org.spikewire.report.infer;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
