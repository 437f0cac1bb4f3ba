/** Multi Channel Systems' text exports. */
@Internal
@NullMarked
package org.spikewire.io.mcs;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
