/**
 * The reservoir of Duarte et al. (2018): conductance-based adaptive exponential neurons, in steps
 * of 0.1 ms.
 */
@Internal
@NullMarked
package org.spikewire.network.adex;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
