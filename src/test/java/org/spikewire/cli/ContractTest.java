package org.spikewire.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.spikewire.Fixtures;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** What scripts and readers of the manual rely on. */
class ContractTest {
  @TempDir Path folder;

  private static Stream<CommandSpec> commands(CommandLine parent) {
    return parent.getSubcommands().values().stream()
        .flatMap(child -> Stream.concat(Stream.of(child.getCommandSpec()), commands(child)));
  }

  /** A flag may be added to flags.txt; once released, none may go. */
  @Test
  void theFlagsAreTheListedOnes() throws IOException {
    List<String> found =
        commands(Spikewire.commandLine(List.of()))
            .map(
                command ->
                    command.qualifiedName()
                        + ": "
                        + command.options().stream()
                            .map(OptionSpec::longestName)
                            .sorted()
                            .collect(Collectors.joining(" ")))
            .sorted()
            .toList();
    Fixtures.assertListed("flags.txt", found);
  }

  @Test
  void everyHelpHasAnExampleThatParses() {
    commands(Spikewire.commandLine(List.of()))
        .filter(command -> !command.name().equals("completion"))
        .forEach(
            command -> {
              String help =
                  Cli.ok(
                          folder,
                          command.qualifiedName().substring("spikewire ".length()) + " --help")
                      .out();
              assertTrue(help.contains("Example:"), help);
              for (String example : command.usageMessage().footer()) {
                assertTrue(example.strip().startsWith(command.qualifiedName()), example);
                parse(example);
              }
            });
  }

  private static void parse(String line) {
    List<String> words =
        Arrays.stream(line.replaceFirst("\\s+#.*", "").strip().split(" +", -1)).skip(1).toList();
    Spikewire.commandLine(words).parseArgs(words.toArray(String[]::new));
  }

  @Test
  void theManualsCommandsParseAndItsLinksLeadSomewhere() throws IOException {
    List<Path> pages =
        new ArrayList<>(List.of(Path.of("README.md"), Path.of("datasets/README.md")));
    try (Stream<Path> docs = Files.list(Path.of("docs"))) {
      docs.filter(file -> file.toString().endsWith(".md")).forEach(pages::add);
    }
    for (Path page : pages) {
      String text = Files.readString(page);
      text.replace("\\\n", "")
          .lines()
          .filter(line -> line.startsWith("./spikewire "))
          .forEach(ContractTest::parse);
      Pattern.compile("]\\(([\\w./-]+)(#[\\w-]+)?\\)")
          .matcher(text)
          .results()
          .forEach(
              link ->
                  assertTrue(
                      Files.exists(page.resolveSibling(link.group(1))),
                      page + " links to " + link.group(1)));
    }
  }

  @Test
  void theReadmesJavaIsTheExampleProjects() throws IOException {
    String shown =
        Files.readString(Path.of("README.md")).replaceFirst("(?s).*```java\n(.*?)```.*", "$1");
    assertTrue(
        Files.readString(Path.of("examples/java/src/main/java/example/Example.java"))
            .replaceAll("\\s+", "")
            .contains(shown.replaceAll("\\s+", "")));
  }

  @Test
  void completionKnowsTheFlagsAndAStrayMasterIsRefused() {
    assertTrue(Cli.ok(folder, "completion").out().contains("--estimate-tau"));
    Cli.refused(
        folder,
        "infer datasets/circuit/spikes.npz --master host:7077 --out @bad",
        "spark://HOST:PORT");
  }
}
