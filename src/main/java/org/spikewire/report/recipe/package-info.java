/** The report of a recipe's trials. */
@Internal
@NullMarked
package org.spikewire.report.recipe;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
