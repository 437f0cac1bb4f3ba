/** MATLAB files of versions 5 to 7.3. */
@Internal
@NullMarked
package org.spikewire.io.matlab;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
