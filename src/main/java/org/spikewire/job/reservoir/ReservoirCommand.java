package org.spikewire.job.reservoir;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.spikewire.experiment.reservoir.Dataset;
import org.spikewire.experiment.reservoir.ReservoirTask;
import org.spikewire.experiment.reservoir.Source;
import org.spikewire.experiment.reservoir.SymbolRun;
import org.spikewire.experiment.reservoir.SymbolTask;
import org.spikewire.io.numpy.NpyContent;
import org.spikewire.io.output.Json;
import org.spikewire.job.Job;
import org.spikewire.job.Quantity;
import org.spikewire.job.ReportingCommand;
import org.spikewire.job.readout.ReadoutPredictCommand;
import org.spikewire.linalg.MatrixView;
import org.spikewire.network.adex.Encoding;
import org.spikewire.report.Findings;
import org.spikewire.report.reservoir.ReservoirReport;
import org.spikewire.report.reservoir.SymbolReport;
import org.spikewire.spikes.UnitNames;
import org.spikewire.support.Require;
import org.spikewire.support.Text;
import org.spikewire.train.readout.StoredReadout;
import org.spikewire.train.reservoir.Design;
import org.spikewire.train.reservoir.Reservoir;
import org.spikewire.train.reservoir.ReservoirFile;
import org.spikewire.train.reservoir.ReservoirModel;
import org.spikewire.train.reservoir.ReservoirTrainer;
import org.spikewire.train.reservoir.Setting;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "reservoir",
    description = {
      "Train a spiking or a rate reservoir, or run the circuit of Duarte et al.",
      "With --train, it tunes itself to forecast your series, to predict --targets, or to label"
          + " your sequences or spike patterns, and is saved for --model. Otherwise it runs the"
          + " paper's symbol task, and writes its states."
    },
    footer = {
      "  spikewire reservoir --train train.csv --test test.csv --out out/mine",
      "  spikewire reservoir --train input.npy --targets output.npy --kind rate",
      "  spikewire reservoir --train series.csv --generate 500",
      "  spikewire reservoir --encoding indirect --symbols 10 --samples 200 --out out/symbols"
    })
public final class ReservoirCommand extends ReportingCommand {
  private static final int PAPER_NEURONS = 10_000;
  private static final double PAPER_STIMULUS_MS = 200;

  @Mixin DataOptions data;
  @Mixin NetworkOptions network;
  @Mixin CircuitOptions circuit;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      order = 40,
      description =
          "Symbols: either direct (a current; default) or indirect (a frozen pattern of spikes).")
  Encoding encoding = Encoding.DIRECT;

  @Option(
      names = "--symbols",
      paramLabel = "K",
      order = 41,
      description = "Symbols: the number of symbols. Default: 50.")
  int symbols = 50;

  @Option(
      names = "--samples",
      paramLabel = "T",
      order = 42,
      description = "Symbols: the stimuli to present. Default: 1000; the paper has 10000.")
  int samples = 1000;

  @Option(
      names = "--noise-driven",
      order = 43,
      description = "Symbols: draw every stimulus afresh, and train no readout.")
  boolean noiseDriven;

  @Option(
      names = "--input-rate",
      paramLabel = "HZ",
      order = 44,
      converter = Quantity.Hertz.class,
      description = "Symbols: the input's rate in the indirect encoding, rho. Default: 14Hz.")
  double inputRate = Encoding.INDIRECT.rho;

  @Option(
      names = "--resume",
      order = 45,
      description = "Symbols: go on from where the same command stopped in --out.")
  boolean resume;

  @Override
  protected List<String> outputs() {
    return List.of(
        StoredReadout.FILE,
        Reservoir.FILE,
        "predictions.npy",
        "predictions.csv",
        "generated.npy",
        "states.npy",
        "filtered_states.npy",
        "targets.npy");
  }

  @Override
  protected Findings run(Job job) {
    if (data.trainFile == null && data.model == null) {
      job.refuseGroup("Your data", "needs --train or --model");
      return symbols(job);
    }
    job.refuseGroup("Symbols", "belongs to the symbol task, and cannot go with --train or --model");
    return data.model != null ? apply(job, data.model) : train(job, requireNonNull(data.trainFile));
  }

  private Findings symbols(Job job) {
    boolean direct = encoding == Encoding.DIRECT;
    job.refuse(
        "does not suit --encoding " + Text.label(encoding),
        List.of(direct ? "--input-rate" : "--current"));
    SymbolTask task =
        new SymbolTask(
            encoding,
            requireNonNullElse(circuit.neurons, PAPER_NEURONS),
            noiseDriven ? 0 : Require.atLeast(symbols, 2, "--symbols"),
            samples,
            direct ? requireNonNullElse(circuit.current, encoding.rho) : inputRate,
            requireNonNullElse(circuit.gamma, encoding.gamma),
            requireNonNullElse(circuit.stimulus, PAPER_STIMULUS_MS),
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
    ReservoirTrainer trainer = network.trainer(job, circuit);
    ReservoirTask.Plan plan = data.plan(job);
    ReservoirTask task = ReservoirTask.train(trainer, data.training(job, file), plan, job.progress);
    Design chosen = task.design();
    job.settings.putAll(
        Json.object(
            "kind", chosen.kind(),
            "neurons", chosen.neurons(),
            "horizon", chosen.task().horizon(),
            "gamma", chosen.settings().getOrDefault(Setting.GAMMA, Double.NaN),
            "stimulus_ms", chosen.frameMs().orElse(Double.NaN),
            "current_pa", chosen.settings().getOrDefault(Setting.GAIN_PA, Double.NaN)));
    task.model().addTo(job.out);
    return finish(job, task);
  }

  private Findings apply(Job job, Path folder) {
    Stream.of(
            List.of("--train", "--horizon", "--task", "--holdout", "--bin"),
            NetworkOptions.FLAGS,
            CircuitOptions.FLAGS)
        .forEach(flags -> job.refuse("cannot go with --model, which fixes it", flags));
    Source source = data.tested(job);
    ReservoirFile file = job.read(folder.resolve(Reservoir.FILE), ReservoirFile::read);
    StoredReadout readout = job.read(folder.resolve(StoredReadout.FILE), StoredReadout::read);
    ReservoirModel model = new ReservoirModel(file.reservoir(), readout, file.range());
    Dataset tested = Dataset.fitting(Dataset.Shape.of(model), source, job.progress);
    return finish(job, ReservoirTask.apply(model, tested, data.generation(job)));
  }

  private Findings finish(Job job, ReservoirTask task) {
    ReadoutPredictCommand.write(
        job,
        task.evaluation().predictions(),
        task.labels(),
        task.design().task().pools() ? "sequence" : "frame",
        task.rowNames());
    task.numbersCsv().ifPresent(table -> job.out.add("predictions.csv", table));
    task.freeRun().ifPresent(run -> job.out.add("generated.npy", NpyContent.matrix(run.frames())));
    if (data.states) {
      job.out.add("states.npy", NpyContent.matrix(task.states()));
    }
    return ReservoirReport.of(task);
  }
}
