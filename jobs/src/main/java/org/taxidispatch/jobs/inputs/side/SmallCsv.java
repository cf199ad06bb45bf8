package org.taxidispatch.jobs.inputs.side;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.lang3.StringUtils;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.foundations.trips.Field;
import org.taxidispatch.jobs.inputs.rows.CityClock;
import org.taxidispatch.jobs.inputs.rows.CityTime;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.RawRow;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.values.DateOrderSearch;
import org.taxidispatch.jobs.inputs.values.NumberText;
import org.taxidispatch.jobs.inputs.values.TimeText;
import org.taxidispatch.jobs.runtime.files.TextBytes;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/**
 * A small side file, such as day labels: a CSV or a workbook that is read whole, with errors that
 * name the line.
 */
public final class SmallCsv {
  private static final Pattern NO_VALUE = Pattern.compile("(?i)|nan|null|none|n/?a|#n/a");
  private static final Pattern LINE_BREAK = Pattern.compile("\\R");
  private static final Pattern DECIMAL = Pattern.compile("-?\\d+[.,]\\d+");
  private static final Pattern AMBIGUOUS = Pattern.compile("-?[1-9]\\d{0,2}[.,]\\d{3}");
  private static final Pattern GROUPED =
      Pattern.compile("-?[1-9]\\d{0,2}([,. '’])\\d{3}(?:\\1\\d{3})*+(?:(?!\\1)[.,]\\d+)?");

  /** The names of columns of degrees, which have no thousands. */
  private static final Pattern COORDINATE = Pattern.compile(".*(lon|lng|lat|itude?|grad)");

  private final String name;
  private final List<String> header;
  private final List<Line> lines;
  private final NavigableMap<Integer, String> sheets;
  private final Map<String, Integer> columnsByNames = new HashMap<>();

  /** Null until it is needed, and empty if no number shows it. */
  private @Nullable String decimalMark;

  /**
   * A row and its line number, which runs on through a workbook's sheets.
   *
   * @param joined its fields with a zero character between them, which take a fifth of the memory
   *     of a list
   */
  public record Line(int number, String joined) {
    static Line of(int number, List<String> fields) {
      return new Line(
          number,
          String.join("\0", fields.stream().map(field -> field.replace('\0', ' ')).toList()));
    }

    /** A field without padding, and with any line break in it as a space. */
    public String text(int column) {
      return LINE_BREAK.matcher(tidy(field(column))).replaceAll(" ");
    }

    /** A field that names something, exactly as it was given. Padding alone names nothing. */
    public String id(int column) {
      return tidy(field(column)).isEmpty() ? "" : field(column);
    }

    List<String> fields() {
      return Arrays.asList(joined.split("\0", -1));
    }

    private String field(int column) {
      int before = column == 0 ? -1 : StringUtils.ordinalIndexOf(joined, "\0", column);
      int end = joined.indexOf('\0', before + 1);
      return column != 0 && before < 0
          ? ""
          : joined.substring(before + 1, end < 0 ? joined.length() : end);
    }
  }

  SmallCsv(
      String name, List<String> header, List<Line> lines, NavigableMap<Integer, String> sheets) {
    this.name = name;
    this.header = header;
    this.lines = lines;
    this.sheets = sheets;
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
    return new SideFileReader(name, mostRows, List.of(required)).read(content);
  }

  /** A field without padding, and with plain spaces and minus signs. */
  static String tidy(String field) {
    String clean = NumberText.clean(field.trim());
    return clean.isEmpty() && field.chars().anyMatch(Character::isLetter) ? field.trim() : clean;
  }

  static int find(List<String> header, String names) {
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
    byte[] text = withoutThousands(line, column).getBytes(UTF_8);
    double value = NumberText.decimal(text, 0, text.length);
    if (!Double.isFinite(value)) {
      throw fault(
          line, "%s is '%s'; give a number.".formatted(header.get(column), line.text(column)));
    }
    return value;
  }

  /** Whether 1,234 has thousands or decimals is told by the file's other numbers. */
  private String withoutThousands(Line line, int column) {
    String text = line.text(column);
    Matcher grouped = GROUPED.matcher(text);
    if (!grouped.matches() || COORDINATE.matcher(header.get(column)).matches()) {
      return text;
    }
    String mark = grouped.group(1);
    if (!AMBIGUOUS.matcher(text).matches()) {
      return text.replace(mark, "");
    }
    if (decimalMark == null) {
      decimalMark =
          lines.stream()
              .flatMap(each -> each.fields().stream())
              .filter(DECIMAL.asMatchPredicate().and(AMBIGUOUS.asMatchPredicate().negate()))
              .map(number -> number.contains(",") ? "," : ".")
              .findFirst()
              .orElse("");
    }
    if (decimalMark.isEmpty() && mark.equals(",")) {
      throw fault(
          line, "'" + text + "' may have thousands or decimals; write it as 1234 or 1.234.");
    }
    return decimalMark.isEmpty() || decimalMark.equals(mark) ? text : text.replace(mark, "");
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

  /** A copy of this file with only the lines that pass a test. */
  SmallCsv where(Predicate<Line> kept) {
    return new SmallCsv(name, header, lines.stream().filter(kept).toList(), sheets);
  }

  /** A column's times, one per line, with the instants that they stand for. */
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
    return new InputException(about(line, message));
  }

  /** A message with the file and the line in front. */
  String about(Line line, String message) {
    return name + ", " + place(line.number()) + ": " + message;
  }

  private String place(int number) {
    Map.Entry<Integer, String> sheet = sheets.lowerEntry(number);
    return sheet == null || sheet.getValue().isEmpty()
        ? "line " + number
        : "sheet '" + sheet.getValue() + "', row " + (number - sheet.getKey());
  }

  /** A whole number that is not negative. */
  public long whole(Line line, int column, String givenMark) {
    long value = NumberText.whole(line.text(column), Field.TRIPS, givenMark);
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
                  : "the id '" + TextBytes.printable(id) + "' is on " + place(earlier) + " too")
              + "; give each "
              + owner
              + " an id of its own.");
    }
  }

  /** The headings of the columns that none of some names leads to. */
  List<String> columnsBesides(String... known) {
    List<String> others = new ArrayList<>(header());
    Stream.of(known)
        .mapToInt(this::column)
        .filter(column -> column >= 0)
        .forEach(column -> others.remove(header().get(column)));
    others.removeIf(String::isEmpty);
    return others;
  }
}
