/**
 * Inputs other than recordings: matrices, weights, events, targets, sequences and lists of units.
 */
@Internal
@NullMarked
package org.spikewire.io.data;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
