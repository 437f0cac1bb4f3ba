package org.spikewire.report.page;

import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;

class TableTest {
  @Test
  void aNumberIsNotBrokenAtItsExponent() {
    String html = new Table("name", "input").row("a well-known case", "1.0e-4").html();

    assertTrue(html.contains("<td>a well-known case</td><td class=\"whole\">1.0e-4</td>"), html);
  }
}
