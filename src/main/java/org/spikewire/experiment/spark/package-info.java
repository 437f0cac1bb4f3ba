/** The Apache Spark back end. It is compiled only with the Maven profile {@code spark}. */
@Internal
@NullMarked
package org.spikewire.experiment.spark;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
