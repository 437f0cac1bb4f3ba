/**
 * Readers and writers of files. {@link org.spikewire.io.Recordings} opens a recording of any
 * format.
 */
@NullMarked
package org.spikewire.io;

import org.jspecify.annotations.NullMarked;
