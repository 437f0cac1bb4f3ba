package org.spikewire.job.reservoir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.spikewire.Fixtures.assertBetween;
import static org.spikewire.Fixtures.normal;
import static org.spikewire.Fixtures.write;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.cli.Cli;
import org.spikewire.io.numpy.NpyContent;

class ReservoirCommandTest {
  @TempDir Path folder;

  /**
   * Sequences whose class is whether two channels move together, which no linear readout can tell.
   */
  private void sequences(String name, long seed) {
    Random random = new Random(seed);
    StringBuilder text = new StringBuilder("trial,label,a,b\n");
    for (int k = 0; k < 60; k++) {
      for (int frame = 0; frame < 12; frame++) {
        double value = random.nextGaussian();
        text.append(k)
            .append(k % 2 == 0 ? ",with," : ",against,")
            .append(value)
            .append(',')
            .append(k % 2 == 0 ? value : -value)
            .append('\n');
      }
    }
    write(folder, name, text.toString());
  }

  @Test
  void classifiesWhatAPlainReadoutCannotAndPredictsTheSameLater() throws IOException {
    sequences("train.csv", 1);
    sequences("test.csv", 2);
    JsonNode summary =
        Cli.summary(folder, "reservoir --train @train.csv --test @test.csv --neurons 100", "model");
    assertBetween(0.95, Cli.number(summary, "/accuracy"), 1);
    assertBetween(0, Cli.number(summary, "/without_reservoir/accuracy"), 0.75);
    assertBetween(0.5, Cli.number(summary, "/memory_capacity"), 40);
    Cli.summary(folder, "reservoir --model @model --test @test.csv", "later");
    assertEquals(
        -1,
        Files.mismatch(
            folder.resolve("model/predictions.npy"), folder.resolve("later/predictions.npy")));
    write(folder, "other.csv", "trial,a,c\n1,2,3\n");
    Cli.refused(folder, "reservoir --model @model --test @other.csv --out @bad", "trained on a, b");
  }

  @Test
  void forecastsALogisticMapButNotNoise() {
    write(
        folder,
        "map.npy",
        NpyContent.vector(DoubleStream.iterate(0.3, x -> 4 * x * (1 - x)).limit(1200).toArray()));
    write(folder, "noise.npy", NpyContent.matrix(normal(1200, 1, 1)));
    JsonNode map = Cli.summary(folder, "reservoir --train @map.npy --neurons 100", "map");
    assertTrue(Cli.number(map, "/nrmse") < 0.5 * Cli.number(map, "/autoregression/nrmse"));
    assertEquals("good", map.path("trust").asText());
    JsonNode noise =
        Cli.summary(folder, "reservoir --train @noise.npy --neurons 100 --stimulus 10ms", "noise");
    assertBetween(0.97, Cli.number(noise, "/nrmse"), 1.2);
    assertEquals("failed", noise.path("trust").asText());
  }

  @ParameterizedTest
  @ValueSource(strings = {"direct", "indirect"})
  void tellsSymbolsApart(String encoding) {
    JsonNode summary =
        Cli.summary(
            folder,
            "reservoir --encoding "
                + encoding
                + " --neurons 2000 --symbols 4 --samples 60 --stimulus 50ms",
            "out");
    assertEquals(1, Cli.number(summary, "/accuracy"));
    assertEquals(
        1,
        Cli.number(
            Cli.summary(
                folder,
                "readout predict @out --states @out/states.npy --targets @out/targets.npy",
                "again"),
            "/accuracy"));
  }

  @Test
  @Tag("heavy")
  void forceHoldsItsTargetsUntilUnitsAreLost() {
    JsonNode summary = Cli.summary(folder, "force --loss 0.02", "force");
    assertBetween(0, Cli.number(summary, "/nrmse"), 0.05);
    assertTrue(Cli.number(summary, "/damaged_nrmse") > 0.2);
  }
}
