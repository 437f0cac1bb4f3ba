/** Neurodata Without Borders files. */
@Internal
@NullMarked
package org.spikewire.io.nwb;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
