/**
 * Named columns of one length, from any kind of file. What they mean is for {@code io.timed} to
 * say.
 */
@Internal
@NullMarked
package org.spikewire.io.columns;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
