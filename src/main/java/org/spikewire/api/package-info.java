/**
 * Every job of Spikewire, from values or files to a result with its verdict and report. Start at
 * {@link org.spikewire.api.Analysis}.
 */
@NullMarked
package org.spikewire.api;

import org.jspecify.annotations.NullMarked;
