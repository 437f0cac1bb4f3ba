/** The commands: each parses its options, calls the library and prints. */
@Internal
@NullMarked
package org.spikewire.cli;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
