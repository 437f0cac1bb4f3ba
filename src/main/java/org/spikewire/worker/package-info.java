/**
 * The process behind the Python package. It answers one request at a time over its standard input
 * and output, and keeps nothing from one to the next. See docs/architecture.md for the messages.
 */
@Internal
@NullMarked
package org.spikewire.worker;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
