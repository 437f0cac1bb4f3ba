package org.spikewire.job.balanced;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.experiment.balanced.DecoderRun;
import org.spikewire.experiment.balanced.TimedSignal;
import org.spikewire.io.data.TimedRows;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Json;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.job.recording.ReadingOptions;
import org.spikewire.network.balanced.Signal;
import org.spikewire.report.Findings;
import org.spikewire.report.balanced.DecoderReport;
import org.spikewire.spikes.SpikeTrains;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Numbers;
import org.spikewire.support.Text;
import org.spikewire.train.encoder.LearnedDecoder;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "learn-decoder",
    description =
        "Learn the decoder that turns a recording's filtered spikes into a signal, and derive a"
            + " balanced network's encoder and connectivity from it. Writes decoder.npy,"
            + " decoder_pinv.npy, intercept.npy, encoder.npy and connectivity.npy. To decode"
            + " behaviour from real neurons, use readout fit.",
    footer =
        "  spikewire learn-decoder net/spikes.csv --signal net/target.npy --truth net/decoder.npy"
            + " --out out/learned")
public final class LearnDecoderCommand extends ReportingCommand {
  @Mixin ReadingOptions reading;

  @Parameters(paramLabel = "RECORDING", arity = "1..*", description = ReadingOptions.RECORDING)
  List<Path> recording;

  @Option(
      names = "--signal",
      paramLabel = "FILE",
      required = true,
      order = 10,
      description =
          "A row for each step and a column for each dimension, and perhaps one of times.")
  Path signalFile;

  @Option(
      names = "--dt",
      paramLabel = "TIME",
      order = 11,
      converter = Quantity.Milliseconds.class,
      description = "The time from row to row. Default: as its times say, or 0.1ms.")
  @Nullable Double dt;

  @Option(
      names = "--signal-start",
      paramLabel = "TIME",
      order = 12,
      converter = Quantity.Seconds.class,
      description = "The time of the first row. Default: as its times say, or 0.")
  @Nullable Double signalStart;

  @Option(
      names = "--leak",
      paramLabel = "HZ",
      order = 13,
      converter = Quantity.Hertz.class,
      description = "How fast a spike's effect decays. Default: 10Hz.")
  double leak = 10;

  @Option(
      names = "--delay",
      paramLabel = "TIME",
      order = 14,
      converter = Quantity.Milliseconds.class,
      description = "How long a spike takes to reach the signal. Default: no time.")
  double delay;

  @Option(
      names = "--holdout",
      paramLabel = "SHARE",
      order = 15,
      description = "The share at the end to score on. Default: 0.2.")
  double holdout = 0.2;

  @Option(
      names = "--truth",
      paramLabel = "FILE",
      order = 16,
      description = "The true decoder, dimensions by neurons, only to score against.")
  @Nullable Path truthFile;

  @Override
  protected List<String> outputs() {
    return List.of(
        "decoder.npy", "decoder_pinv.npy", "intercept.npy", "encoder.npy", "connectivity.npy");
  }

  @Override
  protected Findings run(Job job) {
    SpikeTrains spikes = job.recording(recording, reading.chosen());
    TimedSignal whole =
        TimedSignal.of(
            job.read(signalFile, file -> TimedRows.read(file, job.progress)),
            Optional.ofNullable(signalStart),
            Optional.ofNullable(dt),
            signalFile,
            job.progress);
    int delaySteps = Signal.steps(delay, whole.dtMs(), "--delay");
    job.settings.putAll(Json.object("dt_ms", whole.dtMs(), "signal_start_s", whole.start()));
    Optional<double[][]> truth =
        Optional.ofNullable(truthFile)
            .map(
                file ->
                    rowsOf(
                        DecoderFiles.read(job, file, whole.rows()[0].length),
                        spikes.names(),
                        file));
    job.useNativeThreads();
    DecoderRun run =
        DecoderRun.of(
            spikes,
            whole.between(
                reading.hasEpochs() ? spikes.start() : reading.start,
                reading.hasEpochs() ? spikes.stop() : reading.stop),
            leak,
            delaySteps,
            holdout,
            truth);
    LearnedDecoder learned = run.learned();
    job.out.add("decoder.npy", NpyContent.matrix(Numbers.transpose(learned.ridge())));
    job.out.add("decoder_pinv.npy", NpyContent.matrix(Numbers.transpose(learned.pseudoInverse())));
    job.out.add("intercept.npy", NpyContent.vector(learned.intercept()));
    job.out.add("encoder.npy", NpyContent.matrix(Numbers.transpose(run.encoder())));
    job.out.add("connectivity.npy", NpyContent.matrix(run.connectivity()));
    Findings findings = DecoderReport.of(run);
    findings.results().put("unit_names", spikes.names());
    return findings;
  }

  /** A decoder of more neurons serves if the units' names are its indices, as after encode. */
  private static double[][] rowsOf(double[][] decoder, List<String> names, Path file) {
    if (decoder.length != names.size() && !UnitNames.areIndices(names, decoder.length)) {
      throw new BadInputException(
          file,
          "it has "
              + Text.count(decoder.length, "neuron")
              + ", but the recording has "
              + Text.count(names.size(), "unit")
              + ".");
    }
    return decoder.length == names.size()
        ? decoder
        : names.stream().map(name -> decoder[Integer.parseInt(name)]).toArray(double[][]::new);
  }
}
