/** Pre-synaptic pool modification (Bagley, Bordelon, Moseley and Wessel, 2020). */
@NullMarked
package org.spikewire.train.pspm;

import org.jspecify.annotations.NullMarked;
