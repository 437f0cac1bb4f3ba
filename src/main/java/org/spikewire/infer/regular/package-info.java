/** Inputs to neurons that fire like clocks, where a spike moves the next one and adds none. */
@Internal
@NullMarked
package org.spikewire.infer.regular;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
