package org.spikewire.experiment.recipe;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.spikewire.Fixtures.write;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TrialTest {
  @TempDir Path folder;

  @Test
  void aSecondCopyOfATrialLeavesTheFirstsFolderAlone() throws Exception {
    Trial trial =
        new Trial(
            Map.of(),
            1,
            1,
            List.of(new Recipe.Step("s", List.of("stats"))),
            List.of(),
            "",
            folder.resolve("trial-1").toString());
    AtomicInteger runs = new AtomicInteger();
    java.util.concurrent.CountDownLatch written = new java.util.concurrent.CountDownLatch(1);
    Thread second = Thread.currentThread();
    CommandRunner runner =
        new CommandRunner() {
          @Override
          public void check(List<String> words) {}

          @Override
          public void run(List<String> words) {
            write(
                folder,
                "trial-1/s/summary.json",
                "{\"format_version\": 1, \"run\": " + runs.incrementAndGet() + "}");
            written.countDown();
            // The first copy goes on until the second waits for it, or has wrongly run too.
            while (runs.get() == 1 && second.getState() != Thread.State.TIMED_WAITING) {
              Thread.onSpinWait();
            }
          }
        };
    CompletableFuture<Trial.Outcome> first =
        CompletableFuture.supplyAsync(() -> trial.run(runner, 1));
    written.await();
    assertEquals(Map.of("s.run", 1.0), trial.run(runner, 1).values());
    assertEquals(Map.of("s.run", 1.0), first.get().values());
    assertEquals(1, runs.get());
  }
}
