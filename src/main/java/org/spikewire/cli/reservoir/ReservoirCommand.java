package org.spikewire.cli.reservoir;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.spikewire.BadInputException;
import org.spikewire.cli.Job;
import org.spikewire.cli.Quantity;
import org.spikewire.cli.ReportingCommand;
import org.spikewire.cli.readout.ReadoutPredictCommand;
import org.spikewire.experiment.reservoir.ReservoirTask;
import org.spikewire.experiment.reservoir.SymbolRun;
import org.spikewire.experiment.reservoir.SymbolTask;
import org.spikewire.io.data.Sequences;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Json;
import org.spikewire.linalg.MatrixView;
import org.spikewire.network.adex.Encoding;
import org.spikewire.report.Findings;
import org.spikewire.report.reservoir.ReservoirReport;
import org.spikewire.report.reservoir.SymbolReport;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.readout.StoredReadout;
import org.spikewire.train.reservoir.Reservoir;
import org.spikewire.train.reservoir.ReservoirModel;
import org.spikewire.train.reservoir.SpikingReservoir;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    name = "reservoir",
    description = {
      "Run a spiking reservoir of adaptive exponential neurons.",
      "With --train, it classifies your labelled sequences or forecasts your series, and is saved"
          + " for --model. Otherwise it runs the symbol task of Duarte et al., and writes its"
          + " states."
    },
    footer = {
      "  spikewire reservoir --train train.csv --test test.csv --out out/mine",
      "  spikewire reservoir --encoding indirect --symbols 10 --samples 200 --out out/symbols"
    })
public final class ReservoirCommand extends ReportingCommand {
  private static final int PAPER_NEURONS = 10_000;
  private static final double PAPER_STIMULUS_MS = 200;

  @Option(
      names = "--train",
      paramLabel = "FILE",
      order = 10,
      description =
          "Your data: a series with a row for each frame, or a table that also has the columns"
              + " sequence and label.")
  @Nullable Path trainFile;

  @Option(
      names = "--test",
      paramLabel = "FILE",
      order = 11,
      description =
          "Your data: what to predict, and to score on. Default: the last fifth of --train.")
  @Nullable Path testFile;

  @Option(
      names = "--model",
      paramLabel = "DIR",
      order = 12,
      description = "Your data: apply the reservoir that an earlier run saved here to --test.")
  @Nullable Path model;

  @Option(
      names = "--horizon",
      paramLabel = "FRAMES",
      order = 13,
      description = "Your data: how far ahead to forecast a series. Default: 1.")
  int horizon = 1;

  @Option(
      names = "--sequence-column",
      paramLabel = "NAME",
      order = 14,
      description =
          "Your data: the column that names each row's sequence, if it has an unusual name.")
  String sequenceColumn = "";

  @Option(
      names = "--label-column",
      paramLabel = "NAME",
      order = 15,
      description = "Your data: the column of labels, if it has an unusual name.")
  String labelColumn = "";

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 20,
      description =
          "Symbols: direct (a current; default) or indirect (a frozen pattern of spikes).")
  Encoding encoding = Encoding.DIRECT;

  @Option(
      names = "--symbols",
      paramLabel = "K",
      order = 21,
      description = "Symbols: how many there are. Default: 50.")
  int symbols = 50;

  @Option(
      names = "--samples",
      paramLabel = "T",
      order = 22,
      description = "Symbols: the stimuli to present. Default: 1000; the paper has 10000.")
  int samples = 1000;

  @Option(
      names = "--noise-driven",
      order = 23,
      description = "Symbols: draw every stimulus afresh, and train no readout.")
  boolean noiseDriven;

  @Option(
      names = "--input-rate",
      paramLabel = "HZ",
      order = 24,
      converter = Quantity.Hertz.class,
      description = "Symbols: rho for the indirect encoding. Default: 14Hz.")
  double inputRate = Encoding.INDIRECT.rho;

  @Option(
      names = "--resume",
      order = 25,
      description = "Symbols: go on from where the same command stopped in --out.")
  boolean resume;

  @Option(
      names = "--neurons",
      paramLabel = "N",
      order = 30,
      description = "Default: 10000 for symbols, 500 for your data.")
  @Nullable Integer neurons;

  @Option(
      names = "--gamma",
      paramLabel = "G",
      order = 31,
      description =
          "Inhibitory over excitatory weight. Default: 15 direct, 11 indirect, 4 for your data.")
  double gamma = Double.NaN;

  @Option(
      names = "--current",
      paramLabel = "CURRENT",
      order = 32,
      converter = Quantity.Picoamperes.class,
      description =
          "The input's strength, rho. Default: 1.5nA for symbols; chosen on your training data.")
  double current = Double.NaN;

  @Option(
      names = "--stimulus",
      paramLabel = "TIME",
      order = 33,
      converter = Quantity.Milliseconds.class,
      description =
          "How long a symbol or a frame lasts. Default: 200ms for symbols; chosen on your training"
              + " data.")
  double stimulus = Double.NaN;

  @Override
  protected List<String> outputs() {
    return List.of(
        StoredReadout.FILE,
        Reservoir.FILE,
        "predictions.npy",
        "predictions.csv",
        "states.npy",
        "filtered_states.npy",
        "targets.npy");
  }

  @Override
  protected Findings run(Job job) {
    if (trainFile == null && model == null) {
      job.refuseGroup("Your data", "needs --train or --model");
      return symbols(job);
    }
    job.refuseGroup("Symbols", "belongs to the symbol task, and cannot go with --train or --model");
    return model != null ? apply(job, model) : train(job, requireNonNull(trainFile));
  }

  private Findings symbols(Job job) {
    boolean direct = encoding == Encoding.DIRECT;
    job.refuse(
        "does not suit --encoding " + Text.label(encoding),
        List.of(direct ? "--input-rate" : "--current"));
    SymbolTask task =
        new SymbolTask(
            encoding,
            neurons == null ? PAPER_NEURONS : neurons,
            noiseDriven ? 0 : Require.atLeast(symbols, 2, "--symbols"),
            samples,
            !direct ? inputRate : Double.isNaN(current) ? encoding.rho : current,
            Double.isNaN(gamma) ? encoding.gamma : gamma,
            Double.isNaN(stimulus) ? PAPER_STIMULUS_MS : stimulus,
            seed);
    job.settings.putAll(
        Json.object(
            "neurons",
            task.neurons(),
            "gamma",
            task.gamma(),
            "stimulus_ms",
            task.stimulusMs(),
            direct ? "current_pa" : "input_rate_hz",
            task.rho()));
    job.out.requireRoom(noiseDriven ? 0 : 8.0 * task.neurons() * samples, "Lower --samples");
    SymbolRun run = SymbolRun.of(task, threads, job.checkpoints(resume), job, job.progress);
    SymbolTask.Activity activity = run.activity();
    if (run.voltage().isPresent()) {
      job.out.add(
          StoredReadout.FILE,
          StoredReadout.of(run.voltage().get().ridge(), UnitNames.numbered(0, symbols)).content());
      job.out.add("states.npy", NpyContent.floatMatrix(MatrixView.of("", activity.voltages())));
      job.out.add(
          "filtered_states.npy", NpyContent.floatMatrix(MatrixView.of("", activity.filtered())));
      job.out.add(
          "targets.npy",
          NpyContent.names(UnitNames.numbered(0, symbols), samples, k -> activity.sequence()[k]));
    }
    return SymbolReport.of(run);
  }

  private Findings train(Job job, Path file) {
    ReservoirTask.Data data = read(job, file);
    if (!data.sequences().labels().isEmpty()) {
      job.refuse("is for a series, and " + file + " has labels", List.of("--horizon"));
    }
    Optional<ReservoirTask.Data> tested =
        Optional.ofNullable(testFile).map(path -> read(job, path));
    ReservoirTask task = ReservoirTask.train(trainer(), data, tested, horizon, job.progress);
    Reservoir chosen = task.reservoir();
    job.settings.putAll(
        Json.object(
            "neurons",
            chosen.neurons(),
            "gamma",
            chosen.gamma(),
            "stimulus_ms",
            chosen.frameMs(),
            "current_pa",
            chosen.gainPa()));
    task.model().addTo(job.out);
    return finish(job, task, tested.orElse(data).sequences());
  }

  private SpikingReservoir trainer() {
    SpikingReservoir trainer = SpikingReservoir.defaults().withSeed(seed).withThreads(threads);
    trainer = neurons == null ? trainer : trainer.withNeurons(neurons);
    trainer = Double.isNaN(gamma) ? trainer : trainer.withGamma(gamma);
    trainer = Double.isNaN(stimulus) ? trainer : trainer.withFrameMs(stimulus);
    return Double.isNaN(current) ? trainer : trainer.withGainPa(current);
  }

  private Findings apply(Job job, Path folder) {
    job.refuse(
        "cannot go with --model, which fixes it",
        List.of("--train", "--horizon", "--neurons", "--gamma", "--current", "--stimulus"));
    if (testFile == null) {
      throw new BadInputException("--model needs --test, the data to predict.");
    }
    Reservoir reservoir = job.read(folder.resolve(Reservoir.FILE), Reservoir::read);
    StoredReadout readout = job.read(folder.resolve(StoredReadout.FILE), StoredReadout::read);
    ReservoirTask.Data tested = read(job, testFile);
    return finish(
        job,
        ReservoirTask.apply(new ReservoirModel(reservoir, readout), tested),
        tested.sequences());
  }

  private ReservoirTask.Data read(Job job, Path file) {
    return new ReservoirTask.Data(
        job.read(file, path -> Sequences.read(path, sequenceColumn, labelColumn, job.progress)),
        file);
  }

  private static Findings finish(Job job, ReservoirTask task, Sequences tested) {
    ReadoutPredictCommand.write(
        job,
        task.predictions(),
        task.labels(),
        "sequence",
        tested.names().isEmpty() ? List.of("0") : tested.names());
    return ReservoirReport.of(task);
  }
}
