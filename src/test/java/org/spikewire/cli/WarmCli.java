package org.spikewire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.spikewire.BadInputException;
import org.spikewire.io.hdf5.Hdf5;
import org.spikewire.io.tree.TreeNode;
import org.spikewire.io.zarr.ZarrNode;

/**
 * Runs command lines for the Python tests, which cannot afford to start Java for each file. Each
 * line of input is a JSON list of words, and is answered by a line with the code, out and err.
 *
 * <p>{@code --array FILE PLACE FIELD} prints an array of HDF5 or Zarr as a JSON list of texts, for
 * the layouts that no command would take for a recording.
 */
public final class WarmCli {
  private WarmCli() {}

  public static void main(String[] args) throws IOException {
    PrintStream answers = new PrintStream(System.out, true, UTF_8);
    System.setOut(System.err);
    ObjectMapper json = new ObjectMapper();
    BufferedReader lines = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = lines.readLine(); line != null; line = lines.readLine()) {
      StringWriter out = new StringWriter();
      StringWriter err = new StringWriter();
      String[] words = json.readValue(line, String[].class);
      int code = 0;
      if (words.length == 4 && words[0].equals("--array")) {
        try {
          out.write(json.writeValueAsString(array(Path.of(words[1]), words[2], words[3])));
        } catch (BadInputException refusal) {
          err.write(refusal.getMessage());
          code = 2;
        }
      } else {
        code = Spikewire.execute(new PrintWriter(out), new PrintWriter(err), words);
      }
      answers.println(
          json.writeValueAsString(
              Map.of("code", code, "out", out.toString(), "err", err.toString())));
    }
    System.exit(0);
  }

  private static List<String> array(Path file, String place, String field) {
    Function<TreeNode, List<String>> read = root -> root.require(place, "").read(field).texts();
    return Files.isDirectory(file) ? read.apply(ZarrNode.root(file)) : Hdf5.tree(file, read);
  }
}
