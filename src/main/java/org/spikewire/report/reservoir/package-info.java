/** The reports of reservoirs. */
@Internal
@NullMarked
package org.spikewire.report.reservoir;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
