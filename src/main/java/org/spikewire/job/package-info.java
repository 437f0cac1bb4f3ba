/** Each job with its options: it reads the inputs, calls the run, and names the outputs. */
@Internal
@NullMarked
package org.spikewire.job;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
