package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.io.data.Sequences;

/** Tables as laboratories' programs write them, from other people's data. */
class TableCasesTest {
  @TempDir Path folder;

  private static Path cases() {
    return Fixtures.shared("experiments");
  }

  private static JsonNode info(String words) throws IOException {
    return new ObjectMapper().readTree(Cli.ok(cases(), "info --json " + words).out());
  }

  private static List<JsonNode> columns(JsonNode info, String roles) {
    List<JsonNode> found = new ArrayList<>();
    info.path("columns").forEach(found::add);
    return found.stream().filter(column -> column.path("role").asText().matches(roles)).toList();
  }

  private static String fit(String words, Path out) {
    return "readout fit --recording @_recording/spikes.npz " + words + " --out " + out;
  }

  /** Each value's name and missing rows, and the range of the first. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          behaviour_mat/a.mat | 1200 | x 0, y 0 | 8 | 91.8 |
          bonsai_csv/a.csv | 1200 | Value.X 0, Value.Y 0 | 8 | 91.8 | 09:00:12.3
          csv_clock_text/a.csv | 1200 | x 0, y 0 | 8 | 91.8 |
          deeplabcut_csv/a.csv --frame-rate 10 | 1200 | nose_x 80, nose_y 80, tail_x 50, tail_y 50 | 8 | 91.8 |
          ethovision_txt/a.txt | 1200 | X center 30, Y center 30 | 8 | 91.8 |
          lost_1023_twice/a.csv | 1200 | x 110, y 110 | 32 | 367 | 1023, 1023
          lost_99999_one_column/a.csv | 1200 | x 25, y 0 | 8 | 91.8 | 99999
          lost_beside_heading/a.csv | 1200 | x 135, y 135, heading_deg 0 | 9.7 | 91.8 | -1, -1
          lost_zero_one_part/a.csv | 1200 | nose_x 135, nose_y 135, tail_x 0, tail_y 0 | 9.7 | 91.8 | 0, 0
          degrees_in_header/a.csv --circular gaze | 1200 | gaze (°) 0 | -3 | 2.98 | in degrees
          nwb_degrees_narrow/a.nwb --circular heading | 1200 | heading 0 | -3 | 2.98 | in degrees
          nwb_radians_unwrapped/a.nwb --circular heading | 1200 | heading 0 | -0.9 | 54.6 | in radians
          pose_confidence_parts/a.csv --columns nose_x,nose_y | 1200 | nose_x 110, nose_y 110 | 8 | 91.8 |
          pose_likelihood/a.csv | 1200 | x 130, y 130 | 8 | 91.8 |
          second_clock/a.csv | 1200 | x 0, y 0 | 8 | 91.8 | video_frame
          sleap_csv/a.analysis.csv --frame-rate 10 | 1170 | nose.x 0, nose.y 0, tail.x 0, tail.y 0 | 8 | 91.8 | 2 gaps
          sleap_h5/a.analysis.h5 --frame-rate 10 | 1170 | nose.x 0, nose.y 0, tail.x 0, tail.y 0 | 8 | 91.8 | 2 gaps
          two_animals/a.csv --individual ash | 1200 | x 0, y 0 | 8 | 91.8 |
          two_animals_staggered/a.csv --individual ash | 1200 | x 0, y 0 | 8 | 91.8 |
          xlsx_clock_cells/a.xlsx | 1200 | x 0, y 0 | 8 | 91.8 |
          xlsx_second_sheet/a.xlsx | 1200 | x 0, y 0 | 8 | 91.8 | only Track
          """)
  void behaviour(String words, int rows, String values, double least, double most, String note)
      throws IOException {
    JsonNode info = info("--behaviour @" + words);
    assertEquals(rows, info.path("rows").asInt());
    assertEquals(0, Cli.number(info, "/start_s"));
    assertEquals(119.9, Cli.number(info, "/stop_s"), 1e-6);
    List<JsonNode> taken = columns(info, "value|angle");
    assertEquals(
        List.of(values.split(", ", -1)),
        taken.stream().map(c -> c.path("name").asText() + " " + c.path("missing")).toList());
    assertEquals(least, Cli.number(taken.get(0), "/min"), 0.05);
    assertEquals(most, Cli.number(taken.get(0), "/max"), 0.05);
    assertTrue(note == null || info.path("notes").toString().contains(note));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          allen_stimuli/a.csv --label-column orientation | 2.17 | {"0":29,"90":29}
          boris_events/a.csv | 2.17 | {"groom":29,"rear":29}
          ibl_trials/a.csv --time-column stimOn_times --label-column choice | 2.17 | {"-1":29,"1":29}
          nwb_ragged_times/a.nwb/trials/cue_times | 14.072 | {"left":29,"right":29}
          nwb_ragged_times_uneven/a.nwb/trials/cue_times | 2.17 | {"left":26,"right":25}
          """)
  void events(String words, double first, String counts) throws IOException {
    JsonNode info = info("--events @" + words);
    assertEquals(first, Cli.number(info, "/start_s"), 1e-9);
    assertEquals(counts, columns(info, "label").get(0).path("counts").toString());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --events @allen_stimuli/a.csv | --label-column;orientation
          --events @ibl_trials/a.csv | --time-column;--label-column;stimOn_times;choice
          --behaviour @clock_reset/a.csv | line 702;from 69.9 to 0.033 s
          --behaviour @deeplabcut_csv/a.csv | --frame-rate
          --behaviour @sleap_csv/a.analysis.csv | --frame-rate
          --behaviour @sleap_h5/a.analysis.h5 | --frame-rate
          --behaviour @two_animals/a.csv | ash (1,200 rows), elm (1,200 rows);--individual
          --behaviour @two_animals_staggered/a.csv | ash (1,200 rows), elm (1,200 rows);--individual
          """)
  void refusals(String words, String parts) {
    Cli.refused(cases(), fit(words, folder.resolve("out")), parts.split(";", -1));
    assertFalse(Files.exists(folder.resolve("out/summary.json")));
  }

  @Test
  void relationalArff() {
    Sequences waves =
        Sequences.read(cases().resolve("arff_relational/Waves_TRAIN.arff"), "", "", Progress.NONE);
    assertEquals(
        List.of(40, 30, 3),
        List.of(waves.frames().size(), waves.frames().get(0).length, waves.width()));
    assertEquals(20, waves.labels().stream().filter("slow"::equals).count());
  }

  @Test
  void rowsWithoutTimesTakeThoseOfTheBins() throws IOException {
    Path file = Fixtures.shared("real/reaching/s1_data.mat");
    JsonNode info = info(file + " --dt 50ms --behaviour " + file + " --columns vel");
    assertEquals(0.025, Cli.number(info, "/start_s"), 1e-9);
    assertEquals(35_129 * 0.05 - 0.025, Cli.number(info, "/stop_s"), 1e-9);
    assertEquals(2, columns(info, "value").size());
  }

  @Tag("heavy")
  @ParameterizedTest
  @CsvSource({
    "--behaviour @nwb_radians_unwrapped/a.nwb --circular heading, /columns/heading/r2, 0.5",
    "--events @nwb_ragged_times/a.nwb/trials/cue_times, /accuracy, 0.9",
    "--events @nwb_ragged_times_uneven/a.nwb/trials/cue_times, /accuracy, 0.9"
  })
  void whatIsReadRightIsDecoded(String words, String score, double least) throws IOException {
    Cli.ok(cases(), fit(words, folder));
    JsonNode summary = new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    assertTrue(Cli.number(summary, score) > least, summary.path("verdict").asText());
  }
}
