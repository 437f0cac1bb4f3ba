package org.spikewire.experiment.infer;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.spikewire.report.infer.MadeUpReports;
import org.spikewire.spikes.UnitProperty;

class ConnectionSharesTest {
  private static InferenceRun run(IntFunction<Map<UnitProperty, String>> properties) {
    return MadeUpReports.run(40, 60, properties);
  }

  private static long edges(InferenceRun run, BiPredicate<Integer, Integer> test) {
    return run.synapses().stream()
        .filter(edge -> test.test(Integer.valueOf(edge.pre()), Integer.valueOf(edge.post())))
        .count();
  }

  @Test
  void distancesCountWithinAProbeAndDepthDoesNotRepeatY() {
    InferenceRun run =
        run(
            unit ->
                Map.of(
                    UnitProperty.PROBE,
                    "p" + unit / 20,
                    UnitProperty.Y,
                    "" + 10 * unit,
                    UnitProperty.DEPTH,
                    "" + 10 * unit));
    List<ConnectionShares.Band> bands =
        ConnectionShares.of(run, UnitPlaces.of(run.recording())).byDistance();
    assertEquals(2 * 20 * 19, bands.stream().mapToInt(band -> band.share().pairs()).sum());
    assertEquals(
        edges(run, (a, b) -> a / 20 == b / 20),
        bands.stream().mapToInt(band -> band.share().connected()).sum());
    assertEquals(10, bands.get(0).distance());
    assertEquals(
        edges(run, (a, b) -> a / 20 == b / 20 && Math.abs(a - b) == 1),
        bands.get(0).share().connected());
  }

  @Test
  void shanksShareAFrameOnlyIfTheirCoordinatesKeepThemApart() {
    for (int pitch : new int[] {0, 250}) {
      InferenceRun run =
          run(
              unit ->
                  Map.of(
                      UnitProperty.SHANK,
                      "" + unit / 20,
                      UnitProperty.X,
                      "" + (unit / 20 * pitch + unit % 2 * 32),
                      UnitProperty.Y,
                      "" + unit % 20 * 10));
      assertEquals(pitch > 0, UnitPlaces.of(run.recording()).distance(0, 20).isPresent());
    }
  }

  @Test
  void regionsCountEachDirection() {
    InferenceRun run =
        run(unit -> unit == 0 ? Map.of() : Map.of(UnitProperty.REGION, unit % 4 == 1 ? "A" : "B"));
    ConnectionShares.Projection across =
        ConnectionShares.of(run, UnitPlaces.of(run.recording())).byRegion().get(1);
    assertEquals(
        List.of("A", "B", 10 * 29), List.of(across.from(), across.to(), across.share().pairs()));
    assertEquals(
        edges(run, (a, b) -> a % 4 == 1 && b % 4 != 1 && b != 0), across.share().connected());
  }
}
