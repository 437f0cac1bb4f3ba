package org.spikewire.io.timed;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.job.recording.TableOptions;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;
import picocli.CommandLine;

/** The role of each column, and the refusals where it is not certain. */
@SuppressWarnings("StringConcatToTextBlock") // A table reads best on one line here.
class TimedTableTest {
  @TempDir Path folder;
  private final Fixtures.Notes notes = new Fixtures.Notes();
  private RecordingClock recording = RecordingClock.NONE;

  private static TableChoices choices(String... words) {
    return CommandLine.populateCommand(new TableOptions(), words).choices();
  }

  private TimedTable behaviour(String text, String... options) {
    return TimedTable.behaviour(write(folder, "a.csv", text), choices(options), recording, notes);
  }

  private TimedTable events(String text, String... options) {
    return TimedTable.events(write(folder, "a.csv", text), choices(options), notes);
  }

  private static String rows(String header, int count, IntFunction<String> row) {
    return IntStream.range(0, count)
        .mapToObj(row)
        .collect(Collectors.joining("\n", header + "\n", "\n"));
  }

  private static double path(int k) {
    return Math.rint(5000 + 3000 * Math.sin(k / 20.0)) / 100;
  }

  private static String roles(TimedTable table) {
    return table.columns().stream().map(c -> Text.label(c.role())).collect(Collectors.joining(" "));
  }

  private static double[] values(TimedTable table, String name) {
    return TimedTable.named(name, table.columns()).orElseThrow().cells().numbers();
  }

  private static List<String> labels(TimedTable table) {
    return table.column(Role.LABEL).orElseThrow().cells().labels();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Time (ms),x\n0,4\n1500,2\n90000,3\n",
        "t_min,x\n0,4\n0.025,2\n1.5,3\n",
        "timestamp_ns,x\n0,4\n1500000000,2\n90000000000,3\n",
        "time,x\n0 ms,4\n1500 ms,2\n90000 ms,3\n",
        "time,x\n(min),(cm)\n0,4\n0.025,2\n1.5,3\n",
        "x,camera_time\n4,0\n2,1.5\n3,90\n",
        "Time,x\n00:00.0,4\n00:01.5,2\n01:30.0,3\n",
        "Time,x\n0 days 00:00:00,4\n0 days 00:00:01.500,2\n0 days 00:01:30,3\n",
        "x,Item2\n"
            + "4,2024-12-31T23:59:59+01:00\n"
            + "2,2025-01-01T00:00:00.5+01:00\n"
            + "3,2024-12-31T23:01:29Z\n",
        "4 2024-12-31T09:00:00\n2 2024-12-31T09:00:01.5\n3 2024-12-31T09:01:30\n",
        ",x\n0.0,4\n1.5,2\n90.0,3\n",
        "0,4\n1.5,2\n90,3\n",
        "Start time;today\nTrial time;Recording time;x\ns;s;cm\n0;0;4\n1,5;1,5;2\n90;90;3\n"
      })
  void timesInEachSpelling(String text) {
    TimedTable table = behaviour(text);
    assertArrayEquals(new double[] {0, 1.5, 90}, table.seconds(), 1e-9);
    assertEquals(1, table.columns(Role.VALUE).size());
    assertArrayEquals(new double[] {4, 2, 3}, values(table, "x"));
  }

  @Test
  void aTimeThatCouldBeReadInSeveralWaysIsRefused() {
    String two = "camera_time,rig_time,x\n5,0,4\n6,1,2\n";
    assertRefused(() -> behaviour(two), "camera_time, rig_time", "`timeColumn`");
    assertArrayEquals(new double[] {0, 1}, behaviour(two, "--time-column", "Rig Time").seconds());
    assertRefused(
        () -> behaviour(two, "--time-column", "t"), "no column t", "camera_time, rig_time, x");
    assertRefused(() -> behaviour("time,x\n01:10,4\n01:11,2\n"), "line 2", "(mm:ss)");
    assertEquals(70, behaviour("time (mm:ss),x\n01:10,4\n01:11,2\n").seconds()[0]);
    assertRefused(() -> behaviour("time,x\n45356.37511,4\n45356.37512,2\n"), "numbers of days");
    assertRefused(() -> behaviour("4,1\n2,5\n3,2\n1,1\n"), "`timeColumn`", "no header");
    assertRefused(() -> events("time,label\n2024-01-01 09:00:00,a\n"), "when the recording began");
  }

  @Test
  void aTimeOfDayAfterTheRecordingsEndStartsAtZero() {
    String late = "time,x\n23:59:59.5,4\n00:00:00.5,2\n";
    assertArrayEquals(new double[] {86_399.5, 86_400.5}, behaviour(late).seconds());
    SpikeTrains spikes = SpikeTrains.adopt(Map.of("a", new double[] {1}), 0, 600);
    recording = RecordingClock.of(spikes, () -> spikes);
    assertArrayEquals(new double[] {0, 1}, behaviour(late).seconds());
    assertEquals(61, behaviour("time,x\n00:01:01,4\n00:01:02,2\n").seconds()[0]);
  }

  @Test
  void framesNeedTheirRate() {
    assertRefused(() -> behaviour("frame,x\n10,4\n11,2\n"), "`frameRate`");
    assertArrayEquals(
        new double[] {2.5, 2.75},
        behaviour("frame,x\n10,4\n11,2\n", "--frame-rate", "4").seconds());
    assertArrayEquals(
        new double[] {0, 0.25}, behaviour("x,y\n10,4\n11,2\n", "--frame-rate", "4").seconds());
    assertEquals(5, events("onset_frame,label\n20,a\n", "--frame-rate", "4").seconds()[0]);
    assertRefused(() -> behaviour("time,x\n0,4\n1,2\n", "--frame-rate", "4"), "times of its own");
  }

  @Test
  void aChoiceNeedSuitOnlyOneOfTwoTables() {
    Path poses = write(folder, "poses.csv", "frame,x\n10,4\n11,2\n");
    Path trials = write(folder, "trials.csv", "t,side,size\n8,a,1\n");
    for (String label : List.of("side", "typo")) {
      TableOptions.Pair pair =
          CommandLine.populateCommand(
                  new TableOptions(), "--frame-rate", "4", "--label-column", label)
              .choices(true);
      assertEquals(
          2.5, TimedTable.behaviour(poses, pair.behaviour(), recording, notes).seconds()[0]);
      if (label.equals("side")) {
        assertEquals(8, TimedTable.events(trials, pair.events(), notes).seconds()[0]);
      } else {
        assertRefused(() -> TimedTable.events(trials, pair.events(), notes), "no column typo");
      }
    }
  }

  @Test
  void otherClocksAreNoBehaviour() {
    TimedTable table =
        behaviour(
            rows(
                "time_s,timestamp,harp,sample_index,trial,reaction_time,pos_x,run",
                200,
                k ->
                    k / 10.0
                        + ","
                        + (9 + k)
                        + ","
                        + (77 + k / 3.0)
                        + ","
                        + k
                        + ","
                        + k / 50
                        + ","
                        + path(k)
                        + ","
                        + 2 * k
                        + ","
                        + path(k)));
    assertEquals("time unused unused unused unused value value value", roles(table));
  }

  @Test
  void aClockThatStartsAgainIsNotSortedIntoItself() {
    assertRefused(
        () -> behaviour(rows("time_s,x", 50, k -> (k < 40 ? k : k - 39.5) + "," + k % 7)),
        "line 42",
        "from 39 to 0.5 s");
    for (IntFunction<Integer> order :
        List.<IntFunction<Integer>>of(
            k -> 49 - k,
            k -> (k + 20) % 50,
            k -> k * 31 % 50,
            k -> k == 9 ? 10 : k == 10 ? 9 : k)) {
      TimedTable table =
          behaviour(rows("time_s,x", 50, k -> order.apply(k) + "," + path(order.apply(k))));
      assertArrayEquals(Numbers.tabulate(50, TimedTableTest::path), values(table, "x"));
    }
  }

  @ParameterizedTest
  @CsvSource({"individual,ash,elm,0", "Mouse ID,7,8,0.02", "who,ash,elm,0.02", "id,1,2,0"})
  void severalAnimalsNeedAChoice(String heading, String first, String second, double lag) {
    String text =
        rows(
            "time_s," + heading + ",x",
            100,
            k ->
                k % 2 == 0
                    ? k / 2 + "," + first + "," + path(k / 2)
                    : ((k - 1) / 2.0 + lag) + "," + second + "," + path(k + 60));
    assertRefused(() -> behaviour(text), heading, first + " (50 rows)", second, "`individual`");
    assertArrayEquals(
        Numbers.tabulate(50, TimedTableTest::path),
        values(behaviour(text, "--individual", first), "x"));
    assertRefused(() -> behaviour(text, "--individual", "oak"), "oak");
  }

  @Test
  void zonesAndOtherSpellingsAreNoOtherAnimals() {
    TimedTable table =
        behaviour(
            rows(
                "time_s,animal,track,x",
                100,
                k ->
                    k
                        + (k == 5 ? ",ASH," : ",ash,")
                        + (path(k) > 50 ? "east," : "west,")
                        + path(k)));
    assertEquals("time individual unused value", roles(table));
    assertEquals(100, table.rows());
  }

  @Test
  void unsurePointsAreMissingEachByItsOwnConfidence() {
    String text =
        "scorer,net,net,net,net,net,net\n"
            + "individuals,a,a,a,a,a,a\n"
            + "bodyparts,nose,nose,nose,tail,tail,tail\n"
            + "coords,x,y,likelihood,x,y,likelihood\n"
            + "0,1,2,0.9,3,4,0.5\n"
            + "1,5,6,0.1,7,8,\n";
    TimedTable table = behaviour(text, "--frame-rate", "30");
    assertEquals("individual frame value value confidence value value confidence", roles(table));
    assertArrayEquals(new double[] {2, Double.NaN}, values(table, "nose_y"));
    assertArrayEquals(new double[] {Double.NaN, 7}, values(table, "tail_x"));
    assertArrayEquals(
        new double[] {3, 7},
        values(behaviour(text, "--frame-rate", "30", "--min-confidence", "0.3"), "tail_x"));
    assertArrayEquals(
        new double[] {1, Double.NaN},
        values(behaviour("t,x,y,confidence\n0,1,2,95\n1,3,4,20\n"), "x"));
  }

  @Test
  void aRatingOrAGamesScoreIsAValue() {
    assertEquals(
        "time value value value value",
        roles(behaviour("t,x,confidence,score,sleep_score\n0,1,4,20,0.1\n1,3,2,35,0.2\n")));
    assertRefused(
        () -> behaviour("t,x\n0,1\n1,3\n", "--min-confidence", "0.5"), "no column of confidence");
  }

  @Test
  void bodyPartsInRowsGetColumns() {
    TimedTable table =
        behaviour("time,keypoint,x\n0,nose,1\n0,tail,2\n1,tail,4\n2,nose,5\n2,tail,6\n");
    assertArrayEquals(new double[] {1, Double.NaN, 5}, values(table, "nose_x"));
    assertArrayEquals(new double[] {2, 4, 6}, values(table, "tail_x"));
  }

  @ParameterizedTest
  @CsvSource({
    "gaze (°),1,360",
    "gaze [deg],1,360",
    "gazeDeg,1,360",
    "turn (rad),50,6.283",
    "grad,50,360",
    "turn,1,6.283"
  })
  void aStatedUnitOfAngleWinsOverItsRange(String name, double size, double turn) {
    Path file = write(folder, "a.csv", "time_s," + name + "\n0,0\n1," + size + "\n");
    TimedTable table =
        TimedTable.behaviour(
            file, TableChoices.NONE.withColumns(List.of(), List.of(name)), recording, notes);
    assertEquals(turn, table.column(Role.ANGLE).orElseThrow().turn(), 1e-3);
  }

  @Test
  void eventsAreReadAtTheirStarts() {
    TimedTable scored =
        events(
            "Subject,Behavior,Status,Time\n"
                + "ash,groom,START,1\n"
                + "ash,bite,POINT,2\n"
                + "ash,groom,STOP,3\n");
    assertArrayEquals(new double[] {1, 2}, scored.seconds());
    assertEquals(List.of("groom", "bite"), labels(scored));
    assertEquals(
        List.of("start", "stop"), labels(events("time_s,event,trial\n1,start,1\n2,stop,1\n")));
    assertEquals("time unused", roles(events("start,stop\n1,2\n")));
  }

  @Test
  void labelsStayAsTheyAreWritten() {
    assertEquals(
        List.of("007", "none", ""), labels(events("time_s,code\ns,\n1,007\n2,none\n3,\n")));
    assertEquals(List.of("-1", "", "1"), labels(events("1,\u22121\n2,NA\n3,1.0\n")));
    assertEquals(
        List.of("groom"),
        labels(events("clock,what\n00:00:01,groom\n00:00:01,groom\n", "--time-column", "clock"))
            .subList(0, 1));
  }

  @Test
  void eventsWithSeveralTimesNeedAChoice() {
    String trials =
        ",cue_times,choice,reward_times,p\n0,1.5,-1,2.5,0.9\n1,3.5,1,,0.2\n2,5.5,1,6.5,0.9\n";
    assertRefused(() -> events(trials), "cue_times, reward_times", "`timeColumn`", "`labelColumn`");
    TimedTable chosen = events(trials, "--time-column", "reward_times", "--label-column", "choice");
    assertArrayEquals(new double[] {2.5, 6.5}, chosen.seconds());
    assertEquals(List.of("-1", "1"), labels(chosen));
    assertTrue(notes.mention("1 row without a time"));
    assertEquals(1, events("t,label,score\n1,a,0.9\n2,b,0.1\n", "--min-confidence", "0.5").rows());
  }
}
