/** Connectivity from spikes alone. Start at {@link org.spikewire.infer.ConnectivityInference}. */
@NullMarked
package org.spikewire.infer;

import org.jspecify.annotations.NullMarked;
