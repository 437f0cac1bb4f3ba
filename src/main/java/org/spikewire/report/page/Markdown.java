package org.spikewire.report.page;

import java.util.Arrays;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Puts text into Markdown so that it stays text. */
public final class Markdown {
  /** An underscore within a word, and brackets that no address follows, mark nothing up. */
  private static final Pattern SPECIAL =
      Pattern.compile("[\\\\`*|~$]|(?<![\\p{L}\\d])_|_(?![\\p{L}\\d])|(?<=])[(\\[:]|^#|#$");

  /** What would start a list or a rule. */
  private static final Pattern BLOCK = Pattern.compile("^(\\d*)([-+=]|(?<=\\d)[.)](?= |$))");

  private Markdown() {}

  /** Escapes a heading or a cell, on one line. */
  public static String line(String text) {

    return SPECIAL
        .matcher(text.strip().replaceAll("\\s*[\\p{Cc}\\u2028\\u2029]\\s*", " "))
        .replaceAll("\\\\$0")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }

  /** Escapes paragraphs, between which a blank line stands. */
  public static String paragraphs(String text) {
    return Arrays.stream(text.strip().split("\\n\\s*\\n", -1))
        .map(each -> BLOCK.matcher(line(each)).replaceFirst("$1\\\\$2"))
        .collect(Collectors.joining("\n\n"));
  }

  /** Returns a block of shell code, in a fence that nothing in it can close. */
  public static String shell(String code) {
    String fence = "```";
    while (code.contains(fence)) {
      fence += "`";
    }
    return fence + "sh\n" + code + "\n" + fence;
  }
}
