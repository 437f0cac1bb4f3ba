/** Delimited text as people save it, and the recordings that come as text. */
@Internal
@NullMarked
package org.spikewire.io.table;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
