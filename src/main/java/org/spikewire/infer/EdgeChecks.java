package org.spikewire.infer;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.spikewire.infer.pair.Correlograms;
import org.spikewire.infer.pair.CoupledFit;
import org.spikewire.infer.pair.LagGrid;
import org.spikewire.infer.pair.SynapseFit;
import org.spikewire.support.Numbers;
import org.spikewire.support.Parallel;

/** Looks again at the edges that are called: their correlograms, and each half of the recording. */
record EdgeChecks(NetworkModel model, Decisions decisions) {
  private static final int EXAMPLES = 12;
  private static final int MOST_HALVES = 2000;

  Connectome.Diagnostics diagnostics(int threads) {
    List<Candidate> called = decisions.called();
    int checked = Math.min(called.size(), MOST_HALVES);
    ThreadLocal<CoupledFit> fits = ThreadLocal.withInitial(() -> new CoupledFit(model.data));
    return new Connectome.Diagnostics(
        model.binned.binMs(),
        decisions.globalPValue,
        Stream.concat(examples(called).stream(), decisions.nearestMisses(EXAMPLES / 3).stream())
            .map(candidate -> example(candidate, fits.get()))
            .toList(),
        Parallel.map(
            checked,
            threads,
            i -> halves(called.get((int) ((long) i * called.size() / checked)), fits.get())));
  }

  /** The likeliest edges of each sign, and the least likely ones, which show where the line is. */
  private static List<Candidate> examples(List<Candidate> called) {
    Set<Integer> chosen = new TreeSet<>();
    IntStream.range(0, called.size())
        .filter(i -> called.get(i).sign() == SynapsePrior.INHIBITORY)
        .limit(EXAMPLES / 4)
        .forEach(chosen::add);
    IntStream.range(Math.max(0, called.size() - EXAMPLES / 4), called.size()).forEach(chosen::add);
    for (int i = 0; i < called.size() && chosen.size() < EXAMPLES + EXAMPLES / 3; i++) {
      chosen.add(i);
    }
    return chosen.stream().map(called::get).toList();
  }

  private Connectome.Example example(Candidate candidate, CoupledFit coupled) {
    SynapseFit fit = fit(candidate, model.binned.trains()[candidate.pre()], coupled);
    LagGrid grid = model.data.grid();
    return new Connectome.Example(
        decisions.edge(candidate.pre(), candidate.post()),
        Numbers.tabulate(grid.bins, grid::lagMs),
        fit.counts(),
        fit.fitted(),
        fit.baseline());
  }

  private Connectome.Halves halves(Candidate candidate, CoupledFit coupled) {
    int[] train = model.binned.trains()[candidate.pre()];
    int middle = Numbers.firstAtLeast(train, model.binned.bins() / 2);
    SynapseFit first = fit(candidate, Arrays.copyOf(train, middle), coupled);
    SynapseFit second = fit(candidate, Arrays.copyOfRange(train, middle, train.length), coupled);
    return new Connectome.Halves(
        decisions.edge(candidate.pre(), candidate.post()),
        first.weight(),
        second.weight(),
        first.z(),
        second.z());
  }

  private SynapseFit fit(Candidate candidate, int[] preSpikes, CoupledFit coupled) {
    LagGrid grid = model.data.grid();
    CoupledFit.Candidate input =
        new CoupledFit.Candidate(
            candidate.pre(),
            model.belief(candidate.pre(), candidate.post()).evidence(),
            grid.forward.get(candidate.kernel()),
            true);
    return coupled.fit(
        candidate.post(),
        input,
        Correlograms.between(preSpikes, model.binned.trains()[candidate.post()], grid.reach),
        null,
        preSpikes.length);
  }
}
