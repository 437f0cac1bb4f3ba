/**
 * Runs of balanced networks: against their unperturbed twins, their predicted rates and their true
 * decoders.
 */
@Internal
@NullMarked
package org.spikewire.experiment.balanced;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
