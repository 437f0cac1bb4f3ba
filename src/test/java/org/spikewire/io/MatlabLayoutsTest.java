package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.spikewire.Fixtures.assertRefused;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.spikewire.spikes.SpikeTrains;

class MatlabLayoutsTest extends Reading {
  private static final Path LAYOUTS = lab("layouts.mat");

  private static ReadOptions at(String variable) {
    return USUAL.withVariable(variable).withRasterStep(0.05);
  }

  /** Asserts three trials that each hold the two trains. */
  private void assertTrials(ReadOptions options, double length) {
    SpikeTrains spikes = read(LAYOUTS, options);
    assertEquals(List.of("1", "2"), spikes.names());
    assertEquals(3 * length, spikes.duration(), 1e-9);
    assertArrayEquals(
        Arrays.stream(SECOND).map(time -> time + 2 * length).toArray(),
        spikes.stretches(1).get(2).times(),
        1e-9);
  }

  @Test
  void waveClusCountsMillisecondsAndLeavesTheUnsortedOut() throws IOException {
    assertTrains(lab("times_CSC4.mat"), USUAL, "1", "2");
    Files.copy(lab("times_CSC4.mat"), folder.resolve("times_CSC4.mat"));
    Files.copy(lab("times_CSC4.mat"), folder.resolve("times_CSC5.mat"));
    assertEquals(
        "CSC5",
        assertTrains(folder, USUAL, "times_CSC4/1", "times_CSC4/2", "times_CSC5/1", "times_CSC5/2")
            .properties(2)
            .get("channel"));
  }

  @Test
  void cellExplorer() {
    assertEquals(
        Map.of("shank", "3", "region", "PFC"),
        assertTrains(lab("rat.spikes.cellinfo.mat"), USUAL, "1", "2").properties(1));
    assertFalse(notes.mention("assumed"));
    assertTrains(lab("rat.spikes.cellinfo.mat"), at("spikes.ts"), "1", "2");
  }

  @Test
  void itsOwnSampleRateAndTwoTrainsInColumns() {
    assertTrains(LAYOUTS, at("rated"), "1", "2");
    assertNoted("rated.spkFs gives 20000 Hz");
    assertTrains(LAYOUTS, at("columns"), "1", "2");
  }

  @ParameterizedTest
  @CsvSource({"logical.mat,raster", "logical.mat,packed", "matio.mat,sparse"})
  void sparseRasters(String file, String variable) {
    assertTrains(lab(file), at(variable), "1", "2");
  }

  @Test
  void aStructArrayUnderLibmatiosHeader() {
    assertEquals(
        Map.of("region", "MT"),
        assertTrains(lab("matio.mat"), at("units"), "1", "2").properties(1));
  }

  @Test
  void sessionsAreListedAndTheirLabelsAreNoTimes() {
    assertRefused(() -> read(LAYOUTS, at("days")), "days(1).T, days(2).T", "`variable`");
    SpikeTrains second = read(LAYOUTS, at("days(2).T"));
    assertEquals(List.of("1", "2"), second.names());
    assertEquals(5.1, second.firstSpike());
    assertEquals(second.checksum(), read(LAYOUTS, at("days(2)")).checksum());
    assertRefused(() -> read(LAYOUTS, at("days(3)")), "1 × 2", "no element 3");
  }

  @Test
  void anAxisThatNothingTellsIsAskedFor() {
    assertEquals(
        List.of("1_1", "1_2", "2_1", "2_2", "3_1", "3_2"), read(LAYOUTS, at("grid")).names());
    assertNoted("3 x 2");
    assertTrials(at("grid").withTrialAxis(ReadOptions.TrialAxis.ROWS), 0.701);
    assertEquals(3, read(LAYOUTS, at("grid").withTrialAxis(ReadOptions.TrialAxis.COLUMNS)).units());
    assertTrains(LAYOUTS, at("grid{2,:}"), "1", "2");
  }

  @Test
  void unitsAreTheAxisAlongWhichRatesDiffer() {
    assertEquals(3, read(LAYOUTS, at("busy")).intervals().length);
    assertNoted("4 units in 3 trials");
    assertEquals(12, read(LAYOUTS, at("busy").withTrialAxis(ReadOptions.TrialAxis.NONE)).units());
  }

  @Test
  void aStructForEachTrial() {
    assertTrials(at("trials"), 0.701);
    assertTrials(at("dat"), 1);
  }
}
