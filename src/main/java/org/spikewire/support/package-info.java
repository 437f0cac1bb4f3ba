/** Seeds, threads, memory, checks of settings, small sums and text. */
@Internal
@NullMarked
package org.spikewire.support;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
