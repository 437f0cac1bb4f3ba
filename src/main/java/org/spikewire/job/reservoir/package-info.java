/** The commands that run reservoirs. */
@Internal
@NullMarked
package org.spikewire.job.reservoir;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
