package org.spikewire.report;

import java.util.List;
import java.util.Map;
import org.spikewire.experiment.Verdict;
import org.spikewire.report.page.Page;

/** What a command found: the page for its reader, and the results for {@code summary.json}. */
public record Findings(Page page, Map<String, Object> results) {
  /** Returns the verdict. */
  public Verdict verdict() {
    return page.verdict();
  }

  /** Returns what the reader must know before trusting the result. */
  public List<String> cautions() {
    return page.cautions();
  }
}
