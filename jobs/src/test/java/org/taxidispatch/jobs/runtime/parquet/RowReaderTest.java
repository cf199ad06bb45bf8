package org.taxidispatch.jobs.runtime.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.apache.hadoop.conf.Configuration;
import org.apache.parquet.column.ParquetProperties;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.jobs.Duck;
import org.taxidispatch.jobs.runtime.files.Storage;

/** What we make of the files that DuckDB writes. */
class RowReaderTest {
  @TempDir Path folder;

  @Test
  void numbersOfEveryWidthReadAsDoubles() throws IOException {
    try (RowReader rows =
        open("SELECT 3::SMALLINT a, -4::BIGINT b, 0.5::FLOAT c, 0.1::DOUBLE d", "")) {
      List<Cell> cells = rows.columnNames().stream().map(rows::cell).toList();
      assertThat(rows.next()).isTrue();
      assertThat(cells).extracting(Cell::number).containsExactly(3.0, -4.0, 0.5, 0.1);
      assertThat(rows.next()).isFalse();
    }
  }

  @Test
  void nullsDoNotRepeatTheRowBefore() throws IOException {
    try (RowReader rows =
        open("FROM (VALUES (5, 'x', true), (NULL, NULL, NULL)) t(n, word, flag)", "")) {
      Cell number = rows.cell("n");
      Cell word = rows.cell("word");
      Cell flag = rows.cell("flag");
      rows.next();
      rows.next();
      assertThat(
              List.of(number.isNull(), number.integer(), number.number(), word.text(), flag.flag()))
          .containsExactly(true, -1, Double.NaN, "", false);
    }
  }

  @Test
  void columnsThatAreLeftOutStayNull() throws IOException {
    try (RowReader rows = open("SELECT 3 AS kept, 4 AS spare", "")) {
      rows.leaveOut(Set.of("spare"));
      List<Cell> cells = rows.columnNames().stream().map(rows::cell).toList();
      assertThat(rows.next()).isTrue();
      assertThat(cells).extracting(Cell::integer).containsExactly(3, -1);
    }
  }

  @Test
  void groupsOfNullsDoNotRepeatTheGroupBefore() throws IOException {
    String sql = "SELECT CASE WHEN range // 2048 <> 1 THEN range END::INT n FROM range(5000)";
    try (RowReader rows = open(sql, "(ROW_GROUP_SIZE 2048)")) {
      Cell number = rows.cell("n");
      for (int n = 0; n < 5000; n++) {
        assertThat(rows.next()).isTrue();
        assertThat(rows.rowNumber()).isEqualTo(n);
        assertThat(number.integer()).isEqualTo(n / 2048 == 1 ? -1 : n);
      }
      assertThat(rows.next()).isFalse();
    }
  }

  @Test
  void listsEndWhereTheirRowsDo() throws IOException {
    List<String> lists = new ArrayList<>();
    try (RowReader rows = open("FROM (VALUES ([1, 2, 3]), ([]), (NULL), ([4])) t(ids)", "")) {
      Cell ids = rows.cell("ids");
      assertThat(rows.isScalar("ids")).isFalse();
      while (rows.next()) {
        lists.add(Arrays.toString(ids.integers()));
      }
    }
    assertThat(lists).containsExactly("[1, 2, 3]", "[]", "[]", "[4]");
  }

  @ParameterizedTest
  @ValueSource(strings = {"uncompressed", "snappy", "gzip", "zstd"})
  void rangesThatTileTheFileGiveEachRowOnce(String codec) throws IOException {
    Path file =
        write(
            "SELECT range n FROM range(20000)", "(ROW_GROUP_SIZE 2048, COMPRESSION " + codec + ")");
    List<Long> seen = new ArrayList<>();
    for (int part = 0; part < 7; part++) {
      try (RowReader rows =
          open(file, Files.size(file) * part / 7, Files.size(file) * (part + 1) / 7)) {
        Cell number = rows.cell("n");
        while (rows.next()) {
          seen.add(number.bigint());
        }
      }
    }
    assertThat(seen).isEqualTo(LongStream.range(0, 20_000).boxed().toList());
  }

  @Test
  void damagedPagesFailTheirChecksum() throws IOException {
    Path file = folder.resolve("ours.parquet");
    try (RowWriter rows =
        new RowWriter(
            "t", List.of(Column.Kind.DOUBLE.named("x", "")), Files.newOutputStream(file))) {
      new Random(1).doubles(1000).forEach(value -> rows.number(value).endRow());
    }
    byte[] bytes = Files.readAllBytes(file);
    bytes[bytes.length / 2] ^= 1;
    Files.write(file, bytes);
    try (RowReader rows = open(file, 0, bytes.length)) {
      rows.cell("x");
      assertThatThrownBy(rows::next).hasMessageContaining("checksum");
    }
  }

  static RowReader open(Path file, long start, long end) throws IOException {
    return new RowReader(
        new Storage(new Configuration()),
        new org.apache.hadoop.fs.Path(file.toUri()),
        Files.size(file),
        start,
        end);
  }

  private RowReader open(String sql, String options) throws IOException {
    Path file = write(sql, options);
    return open(file, 0, Files.size(file));
  }

  private Path write(String sql, String options) {
    Path file = folder.resolve("duck.parquet");
    Duck.run("COPY (" + sql + ") TO '" + file + "' " + options);
    return file;
  }

  @ParameterizedTest
  @ValueSource(strings = {"V1", "V2"})
  void everyEncodingGivesWhatWasWritten(String version) throws IOException {
    String sql =
        "SELECT range * 1000003 wide, (range % 37)::INT few, CASE WHEN range % 7 > 1 THEN range / 8"
            + " END share, 'w' || range % 5 word, 'long word ' || range AS own, range % 3 = 0 flag,"
            + " NULL::INT blank, range(range % 4) ids FROM range(30000)";
    List<String> read = new ArrayList<>();
    try (RowReader rows = open(sql, "(PARQUET_VERSION " + version + ", ROW_GROUP_SIZE 10000)")) {
      List<Cell> cells = rows.columnNames().stream().map(rows::cell).toList();
      while (rows.next()) {
        read.add(
            Stream.of(
                    cells.get(0).bigint(),
                    cells.get(1).integer(),
                    cells.get(2).isNull() ? null : cells.get(2).number(),
                    cells.get(3).text(),
                    cells.get(4).text(),
                    cells.get(5).flag(),
                    cells.get(6).isNull() ? null : 0,
                    Arrays.toString(cells.get(7).bigints()))
                .map(String::valueOf)
                .collect(Collectors.joining(",")));
      }
    }

    assertThat(read).isEqualTo(Duck.run(sql));
  }

  @Test
  void pagesOfTheSecondKindAreRead() throws IOException {
    Path file = folder.resolve("v2.parquet");
    MessageType schema =
        MessageTypeParser.parseMessageType("message t { optional int64 n; repeated int32 ids; }");
    try (ParquetWriter<Group> writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file))
            .withType(schema)
            .withWriterVersion(ParquetProperties.WriterVersion.PARQUET_2_0)
            .withPageRowCountLimit(700)
            .build()) {
      for (int n = 0; n < 3000; n++) {
        Group row = new SimpleGroup(schema).append("ids", n % 2).append("ids", 9);
        writer.write(n % 5 == 0 ? row : row.append("n", (long) n));
      }
    }

    try (RowReader rows = open(file, 0, Files.size(file))) {
      Cell number = rows.cell("n");
      Cell ids = rows.cell("ids");
      for (int n = 0; n < 3000; n++) {
        assertThat(rows.next()).isTrue();
        assertThat(number.integer()).isEqualTo(n % 5 == 0 ? -1 : n);
        assertThat(ids.integers()).containsExactly(n % 2, 9);
      }
    }
  }
}
