package org.spikewire.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Map;

/**
 * Runs command lines for the Python tests, which cannot afford to start Java for each file. Each
 * line of input is a JSON list of words, and is answered by a line with the code, out and err.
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
      int code =
          Spikewire.execute(
              new PrintWriter(out), new PrintWriter(err), json.readValue(line, String[].class));
      answers.println(
          json.writeValueAsString(
              Map.of("code", code, "out", out.toString(), "err", err.toString())));
    }
    System.exit(0);
  }
}
