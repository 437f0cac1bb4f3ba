package org.spikewire.io;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.spikewire.Fixtures.assertRefused;
import static org.spikewire.Fixtures.write;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What simulators and acquisition programs export as text. */
@SuppressWarnings("StringConcatToTextBlock") // The tabs and the line ends are what is tested.
class TextExportsTest extends Reading {
  static final String AXION =
      "\uFEFFInvestigator,,Time (s),Electrode,Amplitude(mV)\r\n"
          + "Recording Name,day 4,0.1,A1_11,0.02\r\n"
          + "   Sampling Frequency,12.5 kHz,0.2,B3_24,0.02\r\n"
          + ",,0.25,A1_11,0.02\r\n"
          + ",,0.5,B3_24,0.02\r\n"
          + ",,0.6,B3_24,0.02\r\n"
          + ",,0.7,A1_11,0.02\r\n"
          + "   Threshold,6,,,\r\n"
          + ",,,,\r\n"
          + "Well Information,,,,\r\n"
          + "Well,A1,A2,A3,B1,B2,B3\r\n"
          + "Concentration,1,2,3,4,5,6\r\n";
  static final String MCS =
      "MC_DataTool ASCII conversion\r\n\r\n"
          + "t   \tSpikes 1 12 \tUnit\r\n"
          + "[ms]\t[µV]\r\n"
          + "100.00\t-1.5\t0\r\n"
          + "100.04\t-20.5\t0\r\n"
          + "100.08\t3.0\t0\r\n\r\n"
          + "250.00\t-1.5\t0\r\n\r\n"
          + "700.00\t-1.5\t0\r\n\r\n"
          + "t   \tSpikes 1 47 \tUnit\r\n"
          + "[ms]\t[µV]\r\n"
          + "200.00\t-1.5\t2\r\n"
          + "500.00\t-1.5\t2\r\n"
          + "600.00\t-1.5\t2\r\n";
  static final String NEST_STEPS =
      "# NEST version: 3.7\n"
          + "sender\ttime_step\ttime_offset\n"
          + "3\t2001\t0.05\n"
          + "8\t4000\t0\n"
          + "3\t5000\t0\n"
          + "8\t10000\t0\n"
          + "8\t12000\t0\n"
          + "3\t14000\t0\n";
  static final String ONE_LINE = "a\tb\tc\t0.1\t0.3\t0.2\t0.25\t\t0.5\t0.7\t\t0.6";

  @Test
  void axion() {
    assertEquals(
        "B3",
        assertTrains(write(folder, "list.csv", AXION), USUAL, "A1_11", "B3_24")
            .properties(1)
            .get("well"));
  }

  @Test
  void multiChannelSystems() {
    assertTrains(write(folder, "a.txt", MCS), USUAL, "12", "47_2");
    assertNoted("first sample");
    assertRefused(() -> table(MCS.replace("Spikes 1 12", "El 12")), "line 3", "not of spikes");
    assertRefused(() -> table(MCS.replace("250.00", "25o.00")), "line 9", "25o.00");
  }

  @Test
  void neuroExplorersColumns() {
    String text = "sig1a\tsig2a\tStart\tEVT03\n0.1\t0.2\t0\t0.4\n0.25\t0.5\t \t \n0.7\t0.6\t \t \n";
    assertTrains(write(folder, "a.txt", text), USUAL, "sig1a", "sig2a");
    assertNoted("Start, EVT03 left out");
    assertTrains(
        write(folder, "two.txt", "sig1a\tsig2a\n0.1\t0.2\n0.25\t0.5\n0.7\t0.6\n"),
        USUAL,
        "sig1a",
        "sig2a");
    assertTrains(write(folder, "line.txt", ONE_LINE), USUAL, "a", "b", "c");
    assertRefused(() -> table(ONE_LINE.replace("0.7", "0.15")), "one line");
  }

  @Test
  void sonataCountsMillisecondsAndEachPopulationItsOwnNodes() {
    String text =
        "timestamps population node_ids\n"
            + "100 lgn 0\n"
            + "200 v1 0\n"
            + "250 lgn 0\n"
            + "500 v1 0\n"
            + "600 v1 0\n"
            + "700 lgn 0\n";
    assertTrains(write(folder, "a.csv", text), USUAL, "lgn_0", "v1_0");
  }

  @Test
  void nestsStepsAndOffsets() {
    assertTrains(
        write(folder, "rec-5-0.dat", NEST_STEPS), USUAL.withTicksPerSecond(20000), "3", "8");
    assertFalse(notes.mention("steps"));
    assertTrains(
        write(
            folder,
            "rec-5-0.gdf",
            "3\t1000\t\n8\t2000\t\n3\t2500\t\n8\t5000\t\n8\t6000\t\n3\t7000\t\n"),
        USUAL,
        "3",
        "8");
    assertNoted("taken to last 0.1 ms");
  }

  @Test
  void dialectsInAnyLetterCaseAndOrder() {
    assertEquals(0.2, table("TIME_OFFSET,TIME_STEP,SENDER\n0.1,2001,3\n").lastSpike());
    assertEquals(0.2, table("Node IDs,Timestamps\n3,200\n").lastSpike());
    assertEquals(
        1,
        table("Electrode,Time (s),Investigator\nA1_11,0.2,\n,,Well Information\nA2,A1,Well\n")
            .spikes());
    assertTrains(
        write(folder, "a.csv", "a,Remarks,b\n0.1,fine,0.2\n0.25,,0.5\n0.7,,0.6\n"),
        USUAL,
        "a",
        "b");
    assertNoted("Remarks left out");
  }

  @Test
  void nestTwoWithoutAHeader() {
    assertArrayEquals(
        FIRST,
        read(write(folder, "a-5-0.dat", "3\t100.000\t\n3\t250.000\t\n3\t700.000\t\n"), USUAL)
            .times(0));
    assertArrayEquals(
        FIRST,
        read(write(folder, "a-5-0.gdf", "100.000\t\n250.000\t\n700.000\t\n"), USUAL).times(0));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "sender\ttime_ms\tI_syn\n"})
  void aMultimetersSamplesAreNoSpikes(String header) {
    String rows =
        "1\t1.000\t-70.0\n"
            + "2\t1.000\t-70.0\n"
            + "1\t2.000\t-69.5\n"
            + "2\t2.000\t-69.1\n"
            + "1\t3.000\t-69.0\n"
            + "2\t3.000\t-68.7\n";
    assertRefused(
        () -> read(write(folder, "mm-7-0.dat", header + rows), USUAL), "multimeter", "not spikes");
  }
}
