/** What every user of the library meets: the error for bad input, and progress reports. */
@NullMarked
package org.spikewire;

import org.jspecify.annotations.NullMarked;
