package org.spikewire.network.adex;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.spikewire.Fixtures;
import org.spikewire.Progress;
import org.spikewire.experiment.reservoir.SymbolTask;
import org.spikewire.io.output.AtomicFiles;
import org.spikewire.io.output.Checkpoints;
import org.spikewire.support.IntList;
import org.spikewire.support.Numbers;

class AdexTest {
  @ParameterizedTest
  @EnumSource(Encoding.class)
  void aSnapshotGoesOnExactlyOnOtherThreads(Encoding encoding) {
    AdexSettings settings = encoding.circuit(4000, encoding.gamma, 1);
    AdexCircuit first = new AdexCircuit(settings, 2);
    AdexCircuit second = new AdexCircuit(settings, 1);
    encoding.present(0, encoding.rho, 300, first, settings);
    assertTrue(first.snapshot().travelling().length > 0);
    second.restore(first.snapshot());
    Stream.of(first, second)
        .forEach(circuit -> encoding.present(1, encoding.rho, 300, circuit, settings));
    assertArrayEquals(first.voltages(), second.voltages());
    assertArrayEquals(first.filteredSpikes(), second.filteredSpikes());
  }

  @Test
  void aSymbolTaskResumesWithTheSameStates(@TempDir Path folder) {
    SymbolTask task = new SymbolTask(Encoding.DIRECT, 200, 3, 20, 1500, 15, 1000, 1);
    Function<Checkpoints, SymbolTask.Activity> finish =
        saved -> task.simulate(new AdexCircuit(task.circuit(), 1), 1, saved, Progress.NONE);
    assertThrows(
        IllegalStateException.class,
        () ->
            task.simulate(
                new AdexCircuit(task.circuit(), 1),
                1,
                new Checkpoints(folder, 0),
                Fixtures.crashingAt(0.3)));
    Checkpoints saved = new Checkpoints(folder, 1000);
    SymbolTask.Activity whole = finish.apply(Checkpoints.NONE);
    assertArrayEquals(whole.voltages(), finish.apply(saved).voltages());
    assertEquals(whole.rateHz(), finish.apply(saved).rateHz());
    AtomicFiles.delete(saved.files().get(2));
    Fixtures.assertRefused(() -> finish.apply(saved), "is missing");
  }

  /** One neuron by the paper's equations, in doubles and with the true exponential. */
  private static int[] plainSpikes(double v, double current, int steps) {
    IntList spikes = new IntList();
    double w = 0;
    int free = 0;
    for (int step = 0; step < steps; step++) {
      double change =
          0.1 / 250 * (-16.7 * (v + 70) + 16.7 * 2 * Math.exp((v + 50) / 2) - w + current);
      w += 0.1 / 144 * (4 * (v + 70) - w);
      v += step >= free ? change : 0;
      if (v > 0) {
        spikes.add(step);
        v = -60;
        w += 80.5;
        free = step + 20;
      }
    }
    return spikes.toArray();
  }

  @ParameterizedTest
  @ValueSource(floats = {300, 500, 1500})
  void aLoneNeuronFollowsThePlainEquations(float current) {
    AdexCircuit circuit = new AdexCircuit(new AdexSettings(10, 1, 0, 1), 1);
    int[] expected = plainSpikes(circuit.voltages()[0], current, 5000);
    Probe probe = circuit.record();
    circuit.inject(Arrays.copyOf(new float[] {current}, 10));
    circuit.run(5000);
    assertArrayEquals(
        Arrays.stream(expected).asDoubleStream().toArray(),
        Arrays.stream(probe.raster(5000).train(0)).asDoubleStream().toArray(),
        1);
    assertEquals(
        Arrays.stream(expected).mapToDouble(step -> Math.exp((step - 5000) / 200.0)).sum(),
        circuit.filteredSpikes()[0],
        0.02);
  }

  @ParameterizedTest
  @CsvSource({"0,1000,1.2,1.2", "9000,2000,13.2,0.8", "10000,1000,1,0"})
  void synapsesHaveThePapersCountsWeightsAndDelays(
      int first, int count, double meanNs, double delayMs) {
    double synapses = 0;
    double weights = 0;
    double delays = 0;
    for (int source = first; source < first + 50; source++) {
      Axon axon =
          Axon.draw(new AdexSettings(10_000, 11, 8000, 1), source, new int[] {0, 10_000}).get(0);
      synapses += axon.synapses().length;
      for (int delay = 0; delay < axon.ends().length; delay++) {
        float[] conductances = new float[16_384];
        axon.deliver(delay, conductances);
        double sum = Numbers.sum(Numbers.tabulate(conductances.length, i -> conductances[i]));
        weights += sum;
        delays += sum * delay * AdexSettings.DT_MS;
      }
    }
    assertEquals(count, synapses / 50, 0.02 * count);
    // Cutting N(1, 0.5) off at 0 raises its mean to 1.0276.
    assertEquals(1.0276 * meanNs, weights / synapses, 0.01 * meanNs);
    assertEquals(1.045 * delayMs, delays / weights, 0.02 * delayMs);
  }

  @ParameterizedTest
  @CsvSource({"DIRECT,1.82", "INDIRECT,2.09"})
  @Tag("heavy")
  void theFullCircuitFiresAtBriansRateOnAnyThreads(Encoding encoding, double brianHz) {
    // Brian 2.5.1's figures over 5 s; benchmarks/brian_reservoir.py measures them again.
    SymbolTask task = new SymbolTask(encoding, 10_000, 0, 10, encoding.rho, encoding.gamma, 200, 1);
    AdexCircuit two = new AdexCircuit(task.circuit(), 2);
    AdexCircuit one = new AdexCircuit(task.circuit(), 1);
    assertEquals(
        brianHz, task.simulate(two, 2, Checkpoints.NONE, Progress.NONE).rateHz(), 0.1 * brianHz);
    task.simulate(one, 1, Checkpoints.NONE, Progress.NONE);
    assertArrayEquals(one.voltages(), two.voltages());
  }
}
