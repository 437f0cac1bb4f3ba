/** The International Brain Laboratory's ALF folders. */
@Internal
@NullMarked
package org.spikewire.io.alf;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
