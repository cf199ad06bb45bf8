package org.taxidispatch.jobs.inputs.formats;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.TimeZone;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.taxidispatch.jobs.Duck;

class ParquetDriftTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      textBlock =
          """
          TIMESTAMP '2019-07-01 12:00:00'        | 4::INTEGER
          TIMESTAMP_MS '2019-07-01 12:00:00'     | 4::BIGINT
          TIMESTAMP_NS '2019-07-01 12:00:00.25'  | 4::DOUBLE
          TIMESTAMPTZ '2019-07-01 16:00:00+00'   | 4::FLOAT
          (SELECT '2019-07-01 12:00:00')         | (SELECT '4')
          1561996800                             | 4::DECIMAL(6, 2)
          1561996800000000000                    | 4::DECIMAL(30, 2)
          """)
  void typesAndCaseMayDriftInAnyMachineTimeZone(String time, String zone) throws IOException {
    Path file = folder.resolve("month.parquet");
    Duck.run(
        ("COPY (SELECT %s AS TPEP_Pickup_DateTime, %s AS pulocationid, NULL"
                + " AS DOLocationID, NULL AS tpep_dropoff_datetime) TO '%s'")
            .formatted(time, zone, file));
    TimeZone original = TimeZone.getDefault();
    TimeZone.setDefault(TimeZone.getTimeZone("Asia/Kolkata"));
    try {
      assertThat(Reading.of(file).trips()).containsExactly("2019-07-01T12:00 -1s 4>-1");
    } finally {
      TimeZone.setDefault(original);
    }
  }

  @Test
  void int96IsTheWallClockUnlessTheSettingSaysUtc() throws IOException {
    Path file = folder.resolve("impala.parquet");
    MessageType schema =
        MessageTypeParser.parseMessageType(
            "message m { required int96 pickup_datetime; required int32 pickup_zone; }");
    try (var writer =
        ExampleParquetWriter.builder(new LocalOutputFile(file)).withType(schema).build()) {
      writer.write(
          new SimpleGroup(schema)
              .append("pickup_datetime", new NanoTime(2_458_666, Duration.ofHours(12).toNanos()))
              .append("pickup_zone", 4));
    }
    assertThat(Reading.of(file).trips()).containsExactly("2019-07-01T12:00 -1s 4>-1");
    assertThat(Reading.of(file, "ingest.clock=utc").trips())
        .containsExactly("2019-07-01T08:00 -1s 4>-1");
  }
}
