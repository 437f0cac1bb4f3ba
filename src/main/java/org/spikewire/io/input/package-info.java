/** What all readers share: opening files, encodings, and the names of columns and units of time. */
@Internal
@NullMarked
package org.spikewire.io.input;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
