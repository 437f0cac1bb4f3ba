/** The commands that run reservoirs. */
@Internal
@NullMarked
package org.spikewire.cli.reservoir;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
