/** The reports of readouts. */
@Internal
@NullMarked
package org.spikewire.report.readout;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
