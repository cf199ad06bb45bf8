package org.taxidispatch.jobs.inputs.side;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.trips.Field;
import org.taxidispatch.jobs.inputs.csv.LibraryCsv;
import org.taxidispatch.jobs.inputs.csv.TextProbe;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.CityTime;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.values.DateOrderSearch;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.inputs.values.TimeText;
import org.taxidispatch.jobs.runtime.files.MapFormats;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/**
 * A small side file, such as day labels: read whole, in any common encoding and separator, with
 * errors that name the line.
 */
public final class SmallCsv {
  private static final Pattern NO_VALUE = Pattern.compile("(?i)|nan|null|none|n/?a");

  private final String name;
  private final List<String> header;
  private final List<Line> lines;
  private final Map<String, Integer> columnsByNames = new HashMap<>();

  /** A row and its line number. */
  public record Line(int number, List<String> fields) {
    /** A field without padding, and with any line break in it as a space. */
    public String text(int column) {
      return KeptLineEnds.asSpaces(CsvRows.tidy(field(column)));
    }

    /** A field that names something, exactly as it was given. Padding alone names nothing. */
    public String id(int column) {
      return CsvRows.tidy(field(column)).isEmpty() ? "" : KeptLineEnds.restored(field(column));
    }

    private String field(int column) {
      return column < 0 || column >= fields.size() ? "" : fields.get(column);
    }
  }

  private SmallCsv(String name, List<String> header, List<Line> lines) {
    this.name = name;
    this.header = header;
    this.lines = lines;
  }

  /**
   * Finds the header, below any title.
   *
   * @param required for each needed column, its names separated by {@code |}, the usual one first
   */
  public static SmallCsv parse(String name, byte[] content, String... required) {
    return parse(name, content, Limits.SIDE_ROWS, required);
  }

  public static SmallCsv parse(String name, byte[] content, int mostRows, String... required) {
    List<String> text =
        textLines(name, content)
            .limit(TextProbe.HEADER_WITHIN_LINES)
            .map(KeptLineEnds::withoutEnd)
            .toList();
    List<String> lacking = List.of(required);
    for (char separator : TextProbe.SEPARATORS.toCharArray()) {
      LibraryCsv csv = new LibraryCsv(separator);
      for (int top = 0; top < text.size(); top++) {
        List<String> header = csv.split(text.get(top)).stream().map(Field::normalised).toList();
        List<String> absent =
            Arrays.stream(required).filter(names -> find(header, names) < 0).toList();
        if (absent.isEmpty()) {
          return new SmallCsv(
              name,
              header,
              new CsvRows(
                  name,
                  textLines(name, content).skip(top + 1).iterator(),
                  top + 1,
                  header,
                  separator,
                  mostRows));
        }
        lacking = absent.size() < lacking.size() ? absent : lacking;
      }
    }
    Optional<String> format = MapFormats.nameOf(content);
    if (format.isPresent()) {
      throw new InputException(
          "%s is %s; save it as a CSV whose header names %s."
              .formatted(name, format.get(), usual(List.of(required))));
    }
    throw new InputException(
        "%s lacks the column %s; its header must name %s."
            .formatted(name, usual(lacking), usual(List.of(required))));
  }

  private static Stream<String> textLines(String name, byte[] content) {
    return KeptLineEnds.lines(TextBytes.reader(content))
        .map(
            line -> {
              if (line.length() >= Limits.LINE_BYTES) {
                throw new InputException(
                    name
                        + " has a line of more than "
                        + Limits.LINE_BYTES
                        + " characters; check that it is a CSV file.");
              }
              return line;
            });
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
    return columnsByNames.computeIfAbsent(names, key -> find(header, key));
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

  boolean flag(Line line, int column) {
    return switch (line.text(column).toLowerCase(Locale.ROOT)) {
      case "1", "1.0", "true", "yes", "y", "t" -> true;
      case "0", "0.0", "false", "no", "n", "f" -> false;
      default ->
          throw fault(
              line, "%s is '%s'; give 0 or 1.".formatted(header.get(column), line.text(column)));
    };
  }

  /** NaN if the field is empty or the column is absent. */
  public double numberIfAny(Line line, int column) {
    return NO_VALUE.matcher(line.text(column)).matches() ? Double.NaN : number(line, column);
  }

  /** A column's wall-clock times, one per line. A date alone is its midnight. */
  public List<LocalDateTime> times(int column, ReadOptions options) {
    return cityTimes(column, options).stream().map(CityTime::wall).toList();
  }

  /** A column's dates, one per line, as they are written. */
  List<LocalDate> dates(int column, Settings settings) {
    return times(column, ReadOptions.of(settings.with(IngestKeys.CLOCK.key(), "wall-clock")))
        .stream()
        .map(LocalDateTime::toLocalDate)
        .toList();
  }

  /** The same file with only some of its lines. */
  SmallCsv where(Predicate<Line> kept) {
    return new SmallCsv(name, header, lines.stream().filter(kept).toList());
  }

  /** The same with the instants that they stand for. */
  List<CityTime> cityTimes(int column, ReadOptions options) {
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
              return clock.timeOf(stamp);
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
                  : "the id '" + TextBytes.printable(id) + "' is on line " + earlier + " too")
              + "; give each "
              + owner
              + " an id of its own.");
    }
  }
}
