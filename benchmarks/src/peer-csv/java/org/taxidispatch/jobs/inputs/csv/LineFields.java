package org.taxidispatch.jobs.inputs.csv;

import java.nio.charset.StandardCharsets;
import java.util.List;

/** Stands in for the class of this name, and has univocity split every line. */
final class LineFields {
  byte[] bytes = {};
  int from;
  int to;

  private final char separator;
  private final LibraryCsv library;
  private List<String> fields = List.of();

  LineFields(char separator, int unusedCount) {
    this.separator = separator;
    library = new LibraryCsv(separator);
  }

  boolean split(Lines line) {
    fields =
        library.splitExactly(
            new String(line.bytes, line.start, line.end - line.start, StandardCharsets.ISO_8859_1));
    return true;
  }

  int count() {
    return fields.size();
  }

  void select(int column) {
    bytes = text(column).getBytes(StandardCharsets.ISO_8859_1);
    to = bytes.length;
  }

  String text(int column) {
    return column < 0 || column >= count() ? "" : fields.get(column);
  }

  List<String> texts() {
    return fields;
  }

  int filled() {
    int filled = count();
    while (filled > 0 && fields.get(filled - 1).isEmpty()) {
      filled--;
    }
    return filled;
  }

  char separator() {
    return separator;
  }
}
