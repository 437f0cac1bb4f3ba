/**
 * What the columns of a table mean: which tells the time, the label, the individual or an angle.
 * Behaviour, events, epochs and series are all understood here.
 */
@Internal
@NullMarked
package org.spikewire.io.timed;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
