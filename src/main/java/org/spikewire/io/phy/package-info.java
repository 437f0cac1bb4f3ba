/** The folders of Kilosort and Phy. */
@Internal
@NullMarked
package org.spikewire.io.phy;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
