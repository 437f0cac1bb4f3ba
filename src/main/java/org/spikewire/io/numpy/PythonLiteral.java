package org.spikewire.io.numpy;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Optional;

/**
 * Parses a Python literal without running anything. Dictionaries become maps, lists and tuples
 * become lists, strings stay strings, and every bare word or number becomes a {@link Word}.
 */
final class PythonLiteral {
  /** A number, {@code True}, {@code False} or {@code None}, as written. */
  record Word(String text) {}

  private static final int MAX_DEPTH = 16;

  private final String source;
  private int at;

  private PythonLiteral(String source) {
    this.source = source;
  }

  /** Returns the literal at the start of the text, or nothing if it is malformed. */
  static Optional<Object> parse(String source) {
    try {
      return Optional.of(new PythonLiteral(source).value(0));
    } catch (NoSuchElementException e) {
      return Optional.empty();
    }
  }

  private Object value(int depth) {
    if (depth > MAX_DEPTH) {
      throw new NoSuchElementException();
    }
    char first = peek();
    if (first == 'u' && source.startsWith("'", at + 1)) {
      first = source.charAt(++at);
    }
    return switch (first) {
      case '{' -> dictionary(depth);
      case '[' -> sequence(']', depth);
      case '(' -> sequence(')', depth);
      case '\'', '"' -> string(first);
      default -> word();
    };
  }

  private Map<Object, Object> dictionary(int depth) {
    Map<Object, Object> entries = new HashMap<>();
    at++;
    while (!take('}')) {
      Object key = value(depth + 1);
      if (!take(':')) {
        throw new NoSuchElementException();
      }
      entries.put(key, value(depth + 1));
      take(',');
    }
    return entries;
  }

  private List<Object> sequence(char close, int depth) {
    List<Object> items = new ArrayList<>();
    at++;
    while (!take(close)) {
      items.add(value(depth + 1));
      take(',');
    }
    return items;
  }

  private String string(char quote) {
    int end = source.indexOf(quote, at + 1);
    if (end < 0) {
      throw new NoSuchElementException();
    }
    String text = source.substring(at + 1, end);
    at = end + 1;
    return text;
  }

  private Word word() {
    int start = at;
    while (at < source.length()
        && (Character.isLetterOrDigit(source.charAt(at))
            || "+-._".indexOf(source.charAt(at)) >= 0)) {
      at++;
    }
    if (at == start) {
      throw new NoSuchElementException();
    }
    return new Word(source.substring(start, at));
  }

  private boolean take(char expected) {
    if (peek() != expected) {
      return false;
    }
    at++;
    return true;
  }

  private char peek() {
    while (at < source.length() && Character.isWhitespace(source.charAt(at))) {
      at++;
    }
    if (at == source.length()) {
      throw new NoSuchElementException();
    }
    return source.charAt(at);
  }
}
