/** How a balanced network followed its signal: its error, its box and its correlations. */
@Internal
@NullMarked
package org.spikewire.measure.balanced;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
