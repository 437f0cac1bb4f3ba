/**
 * The parts that every report is built from: a self-contained HTML page, and SVG charts. Charts are
 * written as text, so they need no fonts on the machine that makes them.
 */
@Internal
@NullMarked
package org.spikewire.report.page;

import org.jspecify.annotations.NullMarked;
import org.spikewire.Internal;
