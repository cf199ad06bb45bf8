package org.taxidispatch.jobs.cli.terminal;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.taxidispatch.core.InputException;
import org.taxidispatch.jobs.outputs.csv.CsvOutput;
import org.taxidispatch.jobs.outputs.query.RowSink;

/** The forms in which a query's rows are printed. */
public final class RowPrinters {
  private RowPrinters() {}

  public static RowSink named(String format, PrintStream out) {
    return switch (format) {
      case "csv" -> new Csv(new CsvOutput(out));
      case "table" -> new Aligned(out, new ArrayList<>());
      case "json" -> new Json(out);
      default -> throw new InputException("--format is '" + format + "'; give csv, table or json.");
    };
  }

  private record Csv(CsvOutput csv) implements RowSink {
    @Override
    public void columns(List<String> names) {
      csv.row(names);
    }

    @Override
    public void row(List<@Nullable Object> values) {
      csv.row(values);
    }

    @Override
    public void end() {
      csv.flush();
    }
  }

  /** The widths depend on every row, so all are held until the end. */
  private record Aligned(PrintStream out, List<String[]> rows) implements RowSink {
    @Override
    public void columns(List<String> names) {
      rows.add(names.toArray(String[]::new));
    }

    @Override
    public void row(List<@Nullable Object> values) {
      rows.add(
          values.stream()
              .map(
                  value ->
                      value == null ? "" : CsvOutput.plain(value).replaceAll("\\p{Cntrl}", " "))
              .toArray(String[]::new));
    }

    @Override
    public void end() {
      TextTable table = new TextTable(rows.get(0));
      rows.subList(1, rows.size()).forEach(table::add);
      out.println(table);
    }
  }

  /** An array of objects, one a line. */
  private static final class Json implements RowSink {
    private static final ObjectMapper MAPPER = new ObjectMapper();

    private final PrintStream out;
    private final List<String> keys = new ArrayList<>();
    private String separator = "";

    Json(PrintStream out) {
      this.out = out;
    }

    /** A join can give two columns one name, and an object holds only one value for each. */
    @Override
    public void columns(List<String> names) {
      for (String name : names) {
        keys.add(keys.contains(name) ? name + "_" + (keys.size() + 1) : name);
      }
      out.print("[");
    }

    @Override
    public void row(List<@Nullable Object> values) {
      ObjectNode object = MAPPER.createObjectNode();
      for (int i = 0; i < keys.size(); i++) {
        object.set(keys.get(i), MAPPER.valueToTree(json(values.get(i))));
      }
      out.print(separator + "\n" + object);
      separator = ",";
    }

    @Override
    public void end() {
      out.println("\n]");
    }

    private static @Nullable Object json(@Nullable Object value) {
      if (value instanceof List<?> list) {
        return list.stream().map(Json::json).toList();
      }
      return value == null || value instanceof Number || value instanceof Boolean
          ? value
          : CsvOutput.plain(value);
    }
  }
}
