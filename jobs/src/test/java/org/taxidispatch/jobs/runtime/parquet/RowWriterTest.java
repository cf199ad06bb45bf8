package org.taxidispatch.jobs.runtime.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.runtime.parquet.Column.Kind;

/** What DuckDB makes of the files that we write. */
class RowWriterTest {
  private static final List<Column> EVERY_KIND =
      Arrays.stream(Kind.values()).map(kind -> kind.named("c" + kind.ordinal(), "")).toList();

  @TempDir Path folder;

  @Test
  void everyKindAndItsNullArrive() throws IOException {
    assertThat(Duck.run("FROM '" + everyKind() + "'"))
        .containsExactly(
            "true,-3,5000000000,0.25,é,2019-01-31,1970-01-02 00:00:01.0,[1, 2],[3],[0.5, 1.5]",
            "null,".repeat(9) + "null");
  }

  @Test
  void filtersAreRightAcrossPagesAndRowGroups() throws IOException {
    Path file = folder.resolve("large.parquet");
    Random random = new Random(1);
    List<Column> columns =
        List.of(
            Kind.INTEGER.named("n", ""),
            Kind.VARCHAR.named("word", ""),
            Kind.DOUBLE_LIST.named("noise", ""));
    try (RowWriter rows = new RowWriter("t", columns, Files.newOutputStream(file))) {
      for (int n = 0; n < 300_000; n++) {
        rows.integerIfKnown(n % 10 == 0 ? -1 : n)
            .text("w" + n % 3)
            .numbers(random.doubles(n % 20).toArray())
            .endRow();
      }
    }
    assertThat(
            Duck.run(
                "SELECT count(*), sum(len(noise)) FROM '"
                    + file
                    + "' WHERE n BETWEEN 250000 AND 250019"))
        .containsExactly("18,180");
    assertThat(Duck.run("SELECT count(*) FROM '" + file + "' WHERE n IS NULL AND word = 'w0'"))
        .containsExactly("10000");
    String chunks = " FROM parquet_metadata('" + file + "') WHERE path_in_schema = ";
    assertThat(
            Duck.run(
                "SELECT count(*) > 1, min(stats_min_value::INT), max(stats_max_value::INT),"
                    + " sum(stats_null_count)"
                    + chunks
                    + "'n'"))
        .containsExactly("true,1,299999,30000");
    assertThat(Duck.run("SELECT encodings" + chunks + "'word'"))
        .allMatch(encodings -> encodings.contains("DICTIONARY"));
  }

  @Test
  void columnsThatAreNullForLongKeepTheirRowsAndStatistics() throws IOException {
    Path file = folder.resolve("sparse.parquet");
    List<Column> columns =
        List.of(
            Kind.INTEGER.named("n", ""),
            Kind.DOUBLE.named("never", ""),
            Kind.VARCHAR.named("late", ""),
            Kind.INTEGER.named("early", ""));
    try (RowWriter rows = new RowWriter("t", columns, Files.newOutputStream(file))) {
      for (int n = 0; n < 200_000; n++) {
        rows.integer(n)
            .absent()
            .text(n == 90_500 ? "x" : null)
            .integerIfKnown(n < 3 ? n : -1)
            .endRow();
        if (n == 100_000) {
          rows.endGroup();
        }
      }
    }
    assertThat(
            Duck.run(
                "FROM '"
                    + file
                    + "' WHERE never IS NOT NULL OR late = 'x' OR early > 1 ORDER BY n"))
        .containsExactly("2,null,null,2", "90500,null,x,null");
    assertThat(
            Duck.run(
                "SELECT count(*), count(never), count(late), count(early) FROM '" + file + "'"))
        .containsExactly("200000,0,1,3");
    assertThat(
            Duck.run(
                "SELECT sum(stats_null_count) FROM parquet_metadata('"
                    + file
                    + "') GROUP BY column_id ORDER BY column_id"))
        .containsExactly("0", "200000", "199999", "199997");
  }

  @Test
  void tablesWithoutRowsKeepTheirColumns() throws IOException {
    Path file = folder.resolve("empty.parquet");
    new RowWriter("kinds", EVERY_KIND, Files.newOutputStream(file)).close();
    assertThat(Duck.run("SELECT count(c9) FROM '" + file + "'")).containsExactly("0");
  }

  @Test
  void valuesOfTheWrongKindAndShortRowsAreRefused() throws IOException {
    RowWriter rows = new RowWriter("kinds", EVERY_KIND, OutputStream.nullOutputStream());
    assertThatThrownBy(() -> rows.integer(1)).hasMessage("Column 1 is BOOLEAN, not INTEGER");
    assertThatThrownBy(() -> rows.flag(true).endRow()).hasMessage("A row has 1 of 10 values");
  }

  private Path everyKind() throws IOException {
    Path file = folder.resolve("kinds.parquet");
    try (RowWriter rows = new RowWriter("kinds", EVERY_KIND, Files.newOutputStream(file))) {
      rows.flag(true)
          .integer(-3)
          .bigint(5_000_000_000L)
          .number(0.25)
          .text("é")
          .date(LocalDate.of(2019, 1, 31))
          .time(86_401)
          .integers(new int[] {1, 2})
          .bigints(new long[] {3})
          .numbers(new double[] {0.5, 1.5})
          .endRow();
      EVERY_KIND.forEach(column -> rows.absent());
      rows.endRow();
    }
    return file;
  }
}
