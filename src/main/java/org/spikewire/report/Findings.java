package org.spikewire.report;

import java.util.Map;
import org.spikewire.report.page.Page;

/** What a command found: the page for its reader, and the results for {@code summary.json}. */
public record Findings(Page page, Map<String, Object> results) {}
