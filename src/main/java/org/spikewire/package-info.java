/** What every layer shares: the error for bad input, progress reports, seeds and threads. */
@NullMarked
package org.spikewire;

import org.jspecify.annotations.NullMarked;
