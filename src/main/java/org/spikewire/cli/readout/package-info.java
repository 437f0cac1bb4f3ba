/** The commands that train and apply readouts. */
@Internal
@NullMarked
package org.spikewire.cli.readout;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
