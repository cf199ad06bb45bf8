package org.taxidispatch.jobs.inputs.side;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.inputs.csv.LibraryCsv;
import org.taxidispatch.jobs.inputs.csv.TextProbe;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.values.DateOrderSearch;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.inputs.values.TimeText;
import org.taxidispatch.jobs.runtime.files.TextBytes;

/**
 * A small side file, such as day labels: read whole, in any common encoding and separator, with
 * errors that name the line.
 */
public final class SmallCsv {
  private static final Pattern NO_VALUE = Pattern.compile("(?i)|nan|null|none|n/?a");

  private final String name;
  private final List<String> header;
  private final List<Line> lines;

  /** A row and its line number. */
  public record Line(int number, List<String> fields) {
    public String text(int column) {
      return column < 0 || column >= fields.size() ? "" : fields.get(column);
    }
  }

  private SmallCsv(String name, List<String> header, List<Line> lines) {
    this.name = name;
    this.header = header;
    this.lines = lines;
    for (Line line : lines) {
      if (line.fields().stream().skip(header.size()).anyMatch(field -> !field.isEmpty())) {
        throw fault(
            line, "it has more fields than the header; quote values that hold a separator.");
      }
    }
  }

  /**
   * Finds the header, below any title.
   *
   * @param required for each needed column, its names separated by {@code |}, the usual one first
   */
  public static SmallCsv parse(String name, byte[] content, String... required) {
    List<String> text = TextBytes.decode(content).lines().toList();
    if (text.stream().anyMatch(line -> line.length() >= Limits.LINE_BYTES)) {
      throw new InputException(
          name
              + " has a line of more than "
              + Limits.LINE_BYTES
              + " characters; check that it is a CSV file.");
    }
    List<String> lacking = List.of(required);
    for (char separator : TextProbe.SEPARATORS.toCharArray()) {
      LibraryCsv csv = new LibraryCsv(separator);
      for (int top = 0; top < Math.min(text.size(), TextProbe.HEADER_WITHIN_LINES); top++) {
        List<String> header = csv.split(text.get(top)).stream().map(Field::normalised).toList();
        List<String> absent =
            Arrays.stream(required).filter(names -> find(header, names) < 0).toList();
        if (absent.isEmpty()) {
          return new SmallCsv(
              name, header, rows(csv, joinQuoted(name, text, top, separator), top, header));
        }
        lacking = absent.size() < lacking.size() ? absent : lacking;
      }
    }
    throw new InputException(
        "%s lacks the column %s; its header must name %s."
            .formatted(name, usual(lacking), usual(List.of(required))));
  }

  /**
   * A quoted field may span lines. Those that it takes are left empty, so that line numbers hold.
   */
  private static List<String> joinQuoted(String name, List<String> text, int top, char separator) {
    String quoted = "\"(?:[^\"]++|\"\")*+";
    Pattern open =
        Pattern.compile("(?:(?:%1$s\"|(?!\"))[^%2$c]*+[%2$c])*+%1$s".formatted(quoted, separator));
    List<String> rows = new ArrayList<>(text);
    for (int first = top + 1; first < rows.size(); first++) {
      for (int next = first + 1;
          rows.get(first).contains("\"") && open.matcher(rows.get(first)).matches();
          next++) {
        if (next == rows.size()
            || rows.get(first).length() + rows.get(next).length() >= Limits.LINE_BYTES) {
          throw new InputException(
              name + ", line " + (first + 1) + ": a quote is never closed; close or remove it.");
        }
        rows.set(first, rows.get(first) + " " + rows.set(next, ""));
      }
    }
    return rows;
  }

  private static List<Line> rows(LibraryCsv csv, List<String> text, int top, List<String> header) {
    return IntStream.range(top + 1, text.size())
        .mapToObj(
            i -> new Line(i + 1, csv.split(text.get(i)).stream().map(SmallCsv::tidy).toList()))
        .filter(line -> line.fields().stream().anyMatch(field -> !field.isEmpty()))
        .filter(
            line ->
                line.fields().size() != header.size()
                    || !IntStream.range(0, header.size())
                        .allMatch(i -> Field.normalised(line.text(i)).equals(header.get(i))))
        .toList();
  }

  private static String tidy(String field) {
    String clean = NumberText.clean(field);
    return clean.isEmpty() && field.chars().anyMatch(Character::isLetter) ? field : clean;
  }

  private static String usual(List<String> columns) {
    return columns.stream()
        .map(names -> names.replaceAll("\\|.*", ""))
        .collect(Collectors.joining(", "));
  }

  private static int find(List<String> header, String names) {
    return Arrays.stream(names.split("\\|", -1))
        .map(Field::normalised)
        .mapToInt(header::indexOf)
        .filter(column -> column >= 0)
        .findFirst()
        .orElse(-1);
  }

  /** The names of the columns, without case or punctuation. */
  public List<String> header() {
    return header;
  }

  public List<Line> lines() {
    return lines;
  }

  public Line line(int index) {
    return lines.get(index);
  }

  /** The first column with one of these names, or −1. */
  public int column(String names) {
    return find(header, names);
  }

  public double number(Line line, int column) {
    byte[] text = line.text(column).getBytes(UTF_8);
    double value = NumberText.decimal(text, 0, text.length);
    if (!Double.isFinite(value)) {
      throw fault(
          line, "%s is '%s'; give a number.".formatted(header.get(column), line.text(column)));
    }
    return value;
  }

  /** NaN if the field is empty or the column is absent. */
  public double numberIfAny(Line line, int column) {
    return NO_VALUE.matcher(line.text(column)).matches() ? Double.NaN : number(line, column);
  }

  /** A column's wall-clock times, one per line. A date alone is its midnight. */
  public List<LocalDateTime> times(int column, ReadOptions options) {
    DateOrderSearch search = new DateOrderSearch(options, false);
    lines.forEach(line -> search.seeOrder(line.text(column)));
    CityClock clock = new CityClock(options);
    TimeText times;
    try {
      times = new TimeText(clock, search.result());
    } catch (InputException ambiguous) {
      throw ambiguous.in(name);
    }
    return lines.stream()
        .map(
            line -> {
              long stamp =
                  times.parse(
                      line.text(column)
                          .replaceFirst("^((?:19|20)\\d\\d)(\\d\\d)(\\d\\d)$", "$1-$2-$3"));
              if (stamp <= RawRow.UNREADABLE || stamp < 200_000_000) {
                throw fault(
                    line, "'" + line.text(column) + "' is no date; write it like 2019-10-01.");
              }
              return LocalDateTime.ofEpochSecond(clock.wallSecond(stamp), 0, ZoneOffset.UTC);
            })
        .toList();
  }

  public InputException fault(Line line, String message) {
    return new InputException(name + ", line " + line.number() + ": " + message);
  }

  /** A whole number that is not negative. */
  public long whole(Line line, int column, String decimalMark) {
    byte[] text = line.text(column).getBytes(UTF_8);
    long value = NumberText.whole(text, 0, text.length, Field.TRIPS, decimalMark);
    if (value < 0) {
      throw fault(
          line,
          "%s is '%s'; give a whole number, 0 or more."
              .formatted(header.get(column), line.text(column)));
    }
    return value;
  }

  /** Refuses an id that is empty or among those seen, and adds it to them with its line. */
  void requireOwnId(Line line, String id, String owner, Map<String, Integer> seen) {
    Integer earlier = seen.put(id, line.number());
    if (earlier != null || id.isEmpty()) {
      throw fault(
          line,
          (earlier == null
                  ? "the id is empty"
                  : "the id '" + id + "' is on line " + earlier + " too")
              + "; give each "
              + owner
              + " an id of its own.");
    }
  }
}
