/** NeuroExplorer's files and exports. */
@Internal
@NullMarked
package org.spikewire.io.nex;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
