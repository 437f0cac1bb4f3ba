/**
 * Parquet tables. The library decodes the pages, which are found here, so that Hadoop is not
 * needed.
 */
@Internal
@NullMarked
package org.spikewire.io.parquet;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
