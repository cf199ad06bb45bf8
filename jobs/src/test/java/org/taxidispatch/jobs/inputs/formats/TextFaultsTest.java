package org.taxidispatch.jobs.inputs.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.taxidispatch.jobs.inputs.side.SmallCsv;
import org.taxidispatch.jobs.inputs.values.ZoneIds;

class TextFaultsTest {
  private static final String ZONED =
      "pickup_datetime,dropoff_datetime,PULocationID,DOLocationID,fare,note\n";
  private static final String CLEAN =
      """
      pickup_datetime,dropoff_datetime,pickup_longitude,pickup_latitude,dropoff_longitude,dropoff_latitude,note
      2013-01-02 08:05:00,2013-01-02 08:15:00,-73.98,40.75,-73.97,40.76,a
      2013-01-25 17:30:00,2013-01-25 17:31:00,-73.99,40.74,-73.96,40.77,b
      """;
  private static final List<String> TRIPS =
      List.of(
          "2013-01-02T08:05 600s -73.98 40.75>-73.97 40.76",
          "2013-01-25T17:30 60s -73.99 40.74>-73.96 40.77");

  @TempDir Path folder;

  static Stream<byte[]> resavedFiles() {
    String time = "(\\d{4})-(\\d\\d)-(\\d\\d) (\\d\\d:\\d\\d):00";
    String marked = (char) 0xFEFF + CLEAN;
    return Stream.concat(
        Stream.of(
                marked,
                CLEAN.replace("\n", "\r\n"),
                CLEAN.replace('\n', '\r'),
                CLEAN.strip(),
                CLEAN.replace("\n", "\n\n,,,\n \n"),
                CLEAN.toUpperCase(Locale.ROOT),
                CLEAN.replaceAll("[^,\n]+", "\"$0\""),
                CLEAN.replace(",", " , "),
                CLEAN.replace(',', '\t'),
                CLEAN.replace(',', ';').replace('.', ','),
                CLEAN.replaceAll("(-?\\d+)\\.(\\d+)", "\"$1,$2\""),
                "Trips of January, by cab\n\n" + CLEAN,
                CLEAN.replace(",a\n", ",\"two, \"\"long\"\"\nlines\"\n"),
                CLEAN.replace(",a\n", ",a,,\n"),
                CLEAN + marked.lines().findFirst().orElseThrow(),
                CLEAN.replaceAll(time, "$3.$2.$1 $4"),
                CLEAN.replaceAll(time, "$2/$3/$1 $4:00").replaceAll("17(:..:..)", "5$1 PM"),
                CLEAN.replaceAll(time, "$3-Jan-$1 $4"),
                CLEAN.replaceAll(time, "$1-$2-$3T$4:00.000-05:00"))
            .map(text -> text.getBytes(UTF_8)),
        Stream.of(
            marked.getBytes(StandardCharsets.UTF_16LE),
            CLEAN.getBytes(StandardCharsets.UTF_16BE),
            CLEAN.replace(",b", ",é").getBytes(StandardCharsets.ISO_8859_1)));
  }

  @ParameterizedTest
  @MethodSource("resavedFiles")
  void resavedFilesGiveTheCleanFilesTrips(byte[] content) throws IOException {
    Reading reading = Reading.of(Files.write(folder.resolve("trips.csv"), content));
    assertThat(reading.trips()).isEqualTo(TRIPS);
    assertThat(reading.summary()).isEqualTo("2 read");
  }

  @ParameterizedTest
  @ValueSource(strings = {"windows-1252", "UTF-8", "UTF-16", "UTF-16LE"})
  void accentsAreReadWhereverTheyFirstCome(String charset) throws IOException {
    String rows =
        "slot_start;pickup_zone;dropoff_zone;trips;État\n"
            + "2019-01-01 09:00;Nord;Sud;1;Void\n".repeat(20_000)
            + "2019-01-01 10:00;Côte;\"Cœur; est\";1\u00a0200;Terminé\n"
            + "2019-01-01 11:00;Côte;Sud;1;Annulé\n";
    Path file = Files.write(folder.resolve("trips.csv"), rows.getBytes(charset));
    assertThat(
            Reading.inParts(file, 3, "ingest.columns.status=État", "ingest.keep-status=[Terminé]")
                .trips())
        .containsExactly(
            "2019-01-01T10:00 -1s %d>%d x1200"
                .formatted(ZoneIds.number("Côte"), ZoneIds.number("Cœur; est")));
  }

  @Test
  void whatIsTrulyAmbiguousNamesItsSetting() throws IOException {
    Path dates = write(ZONED + "01/02/2019 10:00,,4,7,1,x\n");
    assertThatThrownBy(() -> Reading.of(dates)).hasMessageContaining("ingest.date-order");
    assertThat(Reading.of(dates, "ingest.date-order=day-first").trips())
        .containsExactly("2019-02-01T10:00 -1s 4>7");
    Path counts = write("slot_start;pickup_zone;dropoff_zone;trips\n2019-01-01 10:00;4;7;1.000\n");
    assertThatThrownBy(() -> Reading.of(counts)).hasMessageContaining("ingest.decimal-mark");
    assertThat(Reading.of(counts, "ingest.decimal-mark=comma").trips())
        .containsExactly("2019-01-01T10:00 -1s 4>7 x1000");
  }

  @Test
  void clockChangesAndEpochsGiveTrueDurations() throws IOException {
    assertThat(
            Reading.of(
                    write(
                        ZONED
                            + """
                            2019-11-03 01:50:00,2019-11-03 01:10:00,4,7,1,x
                            2019-11-03 01:50:00,2019-11-03 02:10:00,4,7,1,x
                            2019-03-10 01:55:00,2019-03-10 03:05:00,4,7,1,x
                            1561996800,1561996860000,4,7,1,x
                            2019-07-01T16:00:00Z,43647.5125,4,7,1,x
                            """))
                .trips())
        .containsExactly(
            "2019-11-03T01:50 1200s 4>7",
            "2019-11-03T01:50 1200s 4>7",
            "2019-03-10T01:55 600s 4>7",
            "2019-07-01T12:00 60s 4>7",
            "2019-07-01T12:00 1080s 4>7");
  }

  @Test
  void badPickupsAreRejectedAndBadDropoffsCleared() throws IOException {
    Reading reading =
        Reading.of(
            Files.writeString(
                folder.resolve("yellow_tripdata_2019-01.csv"),
                ZONED
                    + """
                    2019-01-05 10:00:00,2019-01-05 09:00:00,4,7,1,
                    2019-01-05 10:00:00,2019-01-05 10:01:00,4,265,1,
                    2019-01-05 10:00:00,2019-01-06 10:00:00,4,7,1,
                    2019-01-05 10:00:00,2019-01-05 10:01:00,264,7,1,
                    2018-12-05 10:00:00,2018-12-05 10:01:00,4,7,1,
                    2088-01-05 10:00:00,2088-01-05 10:01:00,4,7,1,
                    2019-02-30 10:00:00,2019-01-05 10:01:00,4,7,1,
                    2019-01-05 10:00:00,2019-01-05 10:01:00,1,4,7,1,
                    2019-01-05 10:00:00,2019-01-05 10:01:00,4
                    2019-01-05 10:00:00,"2019-01-05 10:01:00,4,7,1,
                    2019-01-05 11:00:00,2019-01-05 11:01:00,4.0,7,1,,,
                    """));
    assertThat(reading.trips())
        .containsExactly(
            "2019-01-05T10:00 -1s 4>-1",
            "2019-01-05T10:00 60s 4>-1",
            "2019-01-05T10:00 -1s 4>-1",
            "2019-01-05T11:00 60s 4>7");
    assertThat(reading.summary())
        .isEqualTo(
            "11 read, too-few-fields 1, shifted-fields 1, broken-quotes 1, bad-pickup-time 1,"
                + " date-out-of-range 1, date-outside-file-month 1, unknown-zone 1,"
                + " dropoff-before-pickup 1, trip-too-long 1, bad-dropoff-place 1");
    assertThat(
            Reading.of(
                    write(
                        CLEAN
                            .replace("-73.98,40.75", "0,0")
                            .replace("-73.99,40.74", "40.74,-73.99")))
                .summary())
        .isEqualTo("2 read, pickup-far-from-city 1, zero-coordinates 1");
  }

  @Test
  void anyCutIntoPartsGivesEachRowOnce() throws IOException {
    Path file = write("A title\r\n" + CLEAN.repeat(3).replace("\n", "\r\n"));
    for (int parts : new int[] {2, 3, 7, 50, (int) Files.size(file)}) {
      assertThat(Reading.inParts(file, parts)).isEqualTo(Reading.of(file));
    }
    assertThat(Reading.inParts(write(CLEAN.repeat(9000)), 3).summary()).isEqualTo("18000 read");
  }

  @Test
  void filesPastTheLimitsAreRefused() throws IOException {
    assertThatThrownBy(() -> Reading.of(write(CLEAN + "x".repeat(2_000_000))))
        .hasMessageContaining("line of more than");
    assertThatThrownBy(() -> Reading.of(write("a,".repeat(1001))))
        .hasMessageContaining("1000 columns");
    Path bomb = folder.resolve("bomb.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(bomb))) {
      out.write((CLEAN + "\n".repeat(70 << 20)).getBytes(UTF_8));
    }
    assertThatThrownBy(() -> Reading.of(bomb)).hasMessageContaining("expands more than");
  }

  @Test
  void tracesGiveTripsDespiteDisorderJumpsFlickersAndGaps() throws IOException {
    // One fix a minute from 2008-05-20 00:00 UTC; a dash is silence, and J a jump.
    String occupancy = "00111011J100100011" + "-".repeat(20) + "1100";
    List<String> lines =
        IntStream.range(0, occupancy.length())
            .filter(i -> occupancy.charAt(i) != '-')
            .mapToObj(
                i ->
                    (occupancy.charAt(i) == 'J'
                            ? "41.2 -73.98 1"
                            : "40.75 -73.98 " + occupancy.charAt(i))
                        + " "
                        + (1_211_241_600 + 60 * i))
            .collect(Collectors.toList());
    Collections.shuffle(lines, new Random(1));
    Path cab = Files.write(folder.resolve("cab.txt"), lines);
    assertThat(Reading.of(cab).trips())
        .extracting(trip -> trip.substring(11, 21))
        .containsExactly("20:02 180s", "20:06 240s", "20:12 60s ", "20:16 -1s ");
    Reading reading = Reading.of(cab, "ingest.trace-flicker-seconds=61");
    assertThat(reading.trips())
        .containsExactly(
            "2008-05-19T20:02 480s -73.98 40.75>-73.98 40.75",
            "2008-05-19T20:16 -1s -73.98 40.75>NaN NaN");
    assertThat(reading.summary())
        .isEqualTo(
            "22 read, position-jump 1, occupancy-flicker 2, pickup-in-gap 1, dropoff-in-gap 1");
  }

  @Test
  void flickersAreJudgedByTimeWhereFixesAreDense() throws IOException {
    // A fix every 10 s: a ride with a break of 20 s, and then 30 s before the next.
    String occupancy = "00" + "1111111" + "00" + "1111111" + "000" + "1111111" + "0";
    List<String> lines =
        IntStream.range(0, occupancy.length())
            .mapToObj(i -> "40.75 -73.98 " + occupancy.charAt(i) + " " + (1_211_241_600 + 10 * i))
            .toList();
    assertThat(Reading.of(Files.write(folder.resolve("cab.txt"), lines)).trips())
        .extracting(trip -> trip.split(" ", -1)[1])
        .containsExactly("160s", "70s");
  }

  @Test
  void tripsKeepWhatTheirTraceShowsUpToItsSilences() throws IOException {
    // A fix a minute, each 111 m further north. An hour's silence follows the first.
    String occupancy = "0" + "000" + "1111" + "000";
    List<String> lines =
        IntStream.range(0, occupancy.length())
            .mapToObj(
                i ->
                    (40750 + i) / 1000.0
                        + " -73.98 "
                        + occupancy.charAt(i)
                        + " "
                        + (1_211_241_600 + 60 * i + (i > 0 ? 3600 : 0)))
            .toList();

    List<Double> amounts =
        Reading.of(Files.write(folder.resolve("cab.txt"), lines)).amounts().get(0);

    assertThat(amounts.stream().skip(1).mapToDouble(Double::doubleValue).toArray())
        .containsExactly(new double[] {180, 0.333, 0.444, 120, 0.222}, within(0.002));
  }

  @Test
  void countsWithoutTheirColumnAreNotTakenForSingleTrips() throws IOException {
    Path counts = write("slot_start,pickup_zone,dropoff_zone,n\n2019-01-01 10:00,4,7,3\n");
    assertThatThrownBy(() -> Reading.of(counts)).hasMessageContaining("ingest.columns.trips");
    assertThat(Reading.of(counts, "ingest.columns.trips=n").trips())
        .containsExactly("2019-01-01T10:00 -1s 4>7 x3");
  }

  @Test
  void sideFilesMayHaveQuotedLineBreaksButNoOpenQuote() {
    String text = "id,note\n1,\"two\n\"\"lines\"\"\"\n2,5\" of snow\n\"3\",\"a,b\"\n";
    assertThat(SmallCsv.parse("f", text.getBytes(UTF_8), "id").lines())
        .extracting(
            SmallCsv.Line::number, line -> line.text(0), line -> line.text(1), line -> line.id(1))
        .containsExactly(
            tuple(2, "1", "two \"lines\"", "two\n\"lines\""),
            tuple(4, "2", "5\" of snow", "5\" of snow"),
            tuple(5, "3", "a,b", "a,b"));
    assertThatThrownBy(() -> SmallCsv.parse("f", (text + "4,\"open\n5,x\n").getBytes(UTF_8), "id"))
        .hasMessageContaining("line 6: a quote is never closed");
  }

  private Path write(String text) throws IOException {
    return Files.writeString(folder.resolve("trips.csv"), text);
  }
}
