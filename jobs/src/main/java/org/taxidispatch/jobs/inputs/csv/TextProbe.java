package org.taxidispatch.jobs.inputs.csv;

import static java.nio.charset.StandardCharsets.UTF_8;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.apache.commons.math3.stat.StatUtils;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.math.Vectors;
import org.taxidispatch.core.synthetic.SyntheticCity;
import org.taxidispatch.core.trips.Field;
import org.taxidispatch.jobs.inputs.archives.TextContainer;
import org.taxidispatch.jobs.inputs.rows.Binding;
import org.taxidispatch.jobs.inputs.rows.Limits;
import org.taxidispatch.jobs.inputs.rows.ReadOptions;
import org.taxidispatch.jobs.inputs.rows.Source;
import org.taxidispatch.jobs.inputs.values.DateOrderSearch;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.files.TextBytes;

/** Finds a text file's header, separator and habits from its first lines. */
public final class TextProbe {
  public static final String SEPARATORS = ",;\t|";
  public static final int HEADER_WITHIN_LINES = 50;
  private static final Pattern DEBS_ROW =
      Pattern.compile("\\W{0,2}\\p{XDigit}{32}\\W+\\p{XDigit}{32}\\W.*");

  private static final List<String> OTHER_ARCHIVES =
      List.of("BZh", "\3757zX", "7z\274\257", "(\265/\375");

  private final TextContainer container;
  private final ReadOptions options;
  private final Lines lines;

  private TextProbe(TextContainer container, ReadOptions options, Lines lines) {
    this.container = container;
    this.options = options;
    this.lines = lines;
  }

  public static Source probe(Storage storage, TextContainer container, ReadOptions options)
      throws IOException {
    byte[] head;
    try (InputStream raw = container.openRaw(storage)) {
      head = raw.readNBytes(4);
    }
    String magic = new String(head, StandardCharsets.ISO_8859_1);
    if (magic.equals("PAR1")) {
      throw new InputException("it is Parquet inside an archive; unpack it first.");
    }
    if (OTHER_ARCHIVES.stream().anyMatch(magic::startsWith)) {
      throw new InputException(
          "it is packed with bzip2, xz, 7-Zip or zstd; unpack it first, or use gzip or zip.");
    }
    try (Lines lines = new Lines(container.open(storage), 0)) {
      return new TextProbe(container, options, lines).findHeader(TextBytes.charset(head));
    }
  }

  private Source findHeader(Charset charset) throws IOException {
    List<Fields> splitters =
        SEPARATORS.chars().mapToObj(separator -> new Fields((char) separator)).toList();
    List<String> widest = List.of();
    for (int line = 0; line < HEADER_WITHIN_LINES && lines.next(); line++) {
      lines.skipByteOrderMark();
      if (TraceSource.isFix(lines.text())) {
        return new TraceSource(container);
      }
      int end = lines.end;
      for (int i = 0; i < splitters.size(); i++) {
        Fields fields = splitters.get(i);
        lines.end = end;
        if (!fields.split(lines)) {
          continue;
        }
        Limits.requireFewColumns(fields.filled());
        List<String> names = fields.texts().subList(0, fields.filled());
        boolean headless =
            names.size() == Binding.DEBS_COLUMNS.size() && DEBS_ROW.matcher(lines.text()).matches();
        Optional<Binding> binding =
            Binding.of(headless ? Binding.DEBS_COLUMNS : names, options.formats().columns());
        if (binding.isPresent()) {
          long firstRow = lines.offset() + (headless ? 0 : lines.end - lines.start);
          lines.end = headless ? lines.start : lines.end;
          return learnHabits(binding.get(), SEPARATORS.charAt(i), firstRow, charset);
        }
        widest = names.size() > widest.size() ? names : widest;
      }
      lines.end = end;
    }
    throw widest.isEmpty()
        ? new InputException("it is empty; fetch it again, or remove it.")
        : Binding.unrecognised(widest);
  }

  private Source learnHabits(Binding binding, char separator, long firstRow, Charset charset)
      throws IOException {
    Fields fields = new Fields(separator);
    DateOrderSearch dates = new DateOrderSearch(options);
    DoubleArrayList counts = new DoubleArrayList();
    DoubleArrayList filled = new DoubleArrayList();
    boolean synthetic = false;
    boolean splittable =
        container.packing() == TextContainer.Packing.PLAIN && charset.equals(UTF_8);
    while (dates.wantsMore() && lines.next()) {
      int end = lines.end;
      if (fields.split(lines) && fields.filled() > 0) {
        // A split could fall inside a row that spans lines.
        splittable &= lines.end == end;
        dates.see(fields.text(binding.column(Field.PICKUP_TIME)));
        dates.seeOrder(fields.text(binding.column(Field.DROPOFF_TIME)));
        synthetic |= fields.text(binding.vendorColumn()).equals(SyntheticCity.VENDOR);
        if (counts.size() < DateOrderSearch.ENOUGH_ROWS) {
          counts.add(fields.count());
          filled.add(fields.filled());
        }
      }
    }
    int named = binding.names().size();
    return new TextSource(
        container,
        binding,
        separator,
        firstRow,
        new RowShape(named, mostCommon(counts, named), mostCommon(filled, named)),
        dates.result(),
        synthetic,
        splittable);
  }

  private static int mostCommon(DoubleArrayList values, int ifNone) {
    return values.isEmpty() ? ifNone : (int) Vectors.max(StatUtils.mode(values.toDoubleArray()));
  }
}
