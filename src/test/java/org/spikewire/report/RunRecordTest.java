package org.spikewire.report;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.spikewire.experiment.Verdict;
import org.spikewire.experiment.Verdict.Trust;
import org.spikewire.report.page.Page;

class RunRecordTest {
  @ParameterizedTest
  @EnumSource(Trust.class)
  void theTrustIsInThePageAndTheSummaryAndUsersTextStaysText(Trust trust) throws IOException {
    String sentence = "Unit <img src=x> fires.";
    Findings findings =
        new Findings(
            new Page("Title", new Verdict(trust, sentence, List.of("Mind <b>."))), Map.of());
    RunRecord record = new RunRecord("fit", 1, Map.of(), Map.of(), List.of(), Map.of());
    String label = trust.name().toLowerCase(Locale.ROOT);
    JsonNode summary = new ObjectMapper().readTree(record.summary(findings));
    assertEquals(label, summary.path("trust").asText());
    assertEquals(sentence, summary.path("verdict").asText());
    assertEquals("Mind <b>.", summary.at("/notes/0").asText());
    Document page = Jsoup.parse(record.html(findings));
    assertEquals("Trust: " + label + " " + sentence, page.select(".verdict." + label).text());
    assertEquals("Mind <b>.", page.select(".caution").text());
  }
}
