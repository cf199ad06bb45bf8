package org.taxidispatch.jobs.runtime.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.taxidispatch.jobs.Duck;

class RecordCodecTest {
  private record Interval(
      @Meaning(value = "", unit = "s") double value, @Meaning("Low.") double low) {}

  private record Lists(int[] ids, long[] keys, double[] weights) {}

  private record Sample(
      @Meaning(value = "Its area.", unit = "km²") double areaKm2,
      @Nullable String name,
      @Nullable LocalDate firstDate,
      int slot,
      long trips,
      boolean drawn,
      @Meaning("The wait.") Interval meanWait,
      Lists lists) {}

  private static final Table<Sample> TABLE = Table.of(Sample.class, "samples", "", "");
  private static final Sample FULL =
      new Sample(
          0.5,
          "é",
          LocalDate.of(2019, 1, 31),
          -3,
          5_000_000_000L,
          true,
          new Interval(2, 1),
          new Lists(new int[] {1, 2}, new long[] {3}, new double[] {0.25}));
  private static final Sample EMPTY =
      new Sample(
          Double.NaN,
          null,
          null,
          0,
          0,
          false,
          new Interval(Double.NaN, Double.NaN),
          new Lists(new int[0], new long[0], new double[0]));

  @TempDir Path folder;

  @Test
  void columnsAreNamedAfterComponents() {
    assertThat(TABLE.columns())
        .extracting(Column::name)
        .containsExactly(
            "area_km2",
            "name",
            "first_date",
            "slot",
            "trips",
            "drawn",
            "mean_wait",
            "mean_wait_low",
            "ids",
            "keys",
            "weights");
  }

  @Test
  void namedGroupsLendTheirMeaningToTheirValue() {
    assertThat(TABLE.columns())
        .contains(
            new Column("mean_wait", Column.Kind.DOUBLE, "s", "The wait."),
            new Column("area_km2", Column.Kind.DOUBLE, "km²", "Its area."));
  }

  @Test
  void duckDbSeesTheValuesAndTheNulls() throws IOException {
    assertThat(Duck.run("FROM '" + written() + "'"))
        .containsExactly(
            "0.5,é,2019-01-31,-3,5000000000,true,2.0,1.0,[1, 2],[3],[0.25]",
            "null,null,null,0,0,false,null,null,null,null,null");
  }

  @Test
  void rowsComeBackAsTheyWent() throws IOException {
    assertThat(read(TABLE, written()))
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(List.of(FULL, EMPTY));
  }

  @Test
  void boxedIntegersMayBeNullOrNegative() throws IOException {
    record Boxed(@Nullable Integer zone) {}

    Table<Boxed> table = Table.of(Boxed.class, "boxed", "", "");
    List<Boxed> values = List.of(new Boxed(-1), new Boxed(null));
    Path file = written(table, values);
    assertThat(Duck.run("FROM '" + file + "'")).containsExactly("-1", "null");
    assertThat(read(table, file)).isEqualTo(values);
  }

  @Test
  void columnsAreFoundByNameInAnyOrder() throws IOException {
    record Part(long trips, int slot) {}

    Path file = folder.resolve("other.parquet");
    Duck.run("COPY (SELECT 'x' AS extra, 7 AS slot, 9::BIGINT AS trips) TO '" + file + "'");
    assertThat(read(TABLE.projected(Part.class), file)).containsExactly(new Part(9, 7));
  }

  @Test
  void misspeltProjectionsAreRefused() {
    record Misspelt(int slott) {}

    assertThatThrownBy(() -> TABLE.projected(Misspelt.class))
        .hasMessage("The table samples has no INTEGER column slott");
  }

  @Test
  void projectionsOfAnotherKindAreRefused() {
    record Narrow(int trips) {}

    assertThatThrownBy(() -> TABLE.projected(Narrow.class))
        .hasMessageContaining("INTEGER column trips");
  }

  @Test
  void columnsThatTheFileLacksReadAsNullsDo() throws IOException {
    Path lacking = folder.resolve("lacking.parquet");
    Path nulls = folder.resolve("nulls.parquet");
    Duck.run("COPY (SELECT area_km2 FROM '%s') TO '%s'".formatted(written(), lacking));
    Duck.run(
        "COPY (FROM '%s' UNION ALL BY NAME (FROM '%s' LIMIT 0)) TO '%s'"
            .formatted(lacking, written(), nulls));
    List<Sample> rows = read(TABLE, lacking);
    assertThat(rows).extracting(Sample::name).containsExactly(null, null);
    assertThat(rows.get(0).areaKm2()).isEqualTo(0.5);
    assertThat(rows)
        .usingRecursiveComparison()
        .withComparatorForType(Double::compare, Double.class)
        .isEqualTo(read(TABLE, nulls));
  }

  @Test
  void filesOfOtherTablesAreRefused() {
    Path file = folder.resolve("short.parquet");
    Duck.run("COPY (SELECT 7 AS slot) TO '" + file + "'");
    assertThatThrownBy(() -> read(TABLE, file)).hasMessageContaining("no column 'area_km2'");
  }

  @Test
  void componentsNeedKnownKinds() {
    record Odd(Object thing) {}

    assertThatThrownBy(() -> Table.of(Odd.class, "odd", "", "").columns())
        .hasMessageContaining("thing");
  }

  private Path written() throws IOException {
    return written(TABLE, List.of(FULL, EMPTY));
  }

  private <R> Path written(Table<R> table, List<R> values) throws IOException {
    Path file = folder.resolve("samples.parquet");
    try (RowWriter rows =
        new RowWriter(table.name(), table.columns(), Files.newOutputStream(file))) {
      for (R value : values) {
        table.codec().write(value, rows);
        rows.endRow();
      }
    }
    return file;
  }

  private static <R> List<R> read(Table<R> table, Path file) throws IOException {
    List<R> values = new ArrayList<>();
    try (RowReader rows = RowReaderTest.open(file, 0, Files.size(file))) {
      Supplier<R> decoder = table.codec().bind(rows);
      while (rows.next()) {
        values.add(decoder.get());
      }
    }
    return values;
  }
}
