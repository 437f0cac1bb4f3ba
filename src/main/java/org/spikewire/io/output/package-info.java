/** The content of output files, and writing it atomically. */
@Internal
@NullMarked
package org.spikewire.io.output;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
