package org.spikewire.report.page;

import static org.junit.jupiter.api.Assertions.assertEquals;

import org.junit.jupiter.api.Test;

class MarkdownTest {
  @Test
  void markupBecomesText() {
    assertEquals(
        "\\*a\\* [l]\\(u) &lt;b&gt; \\`c\\` \\_d\\_ D_P \\| &amp;lt; [1, 2]",
        Markdown.line("*a* [l](u) <b> `c` _d_ D_P | &lt;\n[1, 2]"));
    assertEquals(
        "\\# a\n\n1\\. b \\`x\\_\\*\\` &lt;i&gt;\n\n\\- c\n\n0.5 s",
        Markdown.paragraphs("# a\n\n1. b\n`x_*` <i>\n\n    - c\n\n0.5 s"));
    assertEquals("````sh\na ``` b\n````", Markdown.shell("a ``` b"));
  }
}
