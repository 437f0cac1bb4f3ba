/**
 * The probabilistic integrate-and-fire network of Bagley et al. (2020), which is critical at an
 * eigenvalue of 1.
 */
@Internal
@NullMarked
package org.spikewire.network.pif;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
