/** The commands that find synapses. */
@Internal
@NullMarked
package org.spikewire.cli.infer;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
