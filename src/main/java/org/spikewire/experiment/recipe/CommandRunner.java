package org.spikewire.experiment.recipe;

import java.io.Serializable;
import java.util.List;
import org.spikewire.BadInputException;

/** Runs the steps of a recipe. The command line supplies it, since this layer lies below. */
public interface CommandRunner extends Serializable {
  /** Throws a {@link BadInputException} if the words are no command that writes to a folder. */
  void check(List<String> words);

  /** Runs a command, and throws if it fails. */
  void run(List<String> words);
}
