package org.taxidispatch.jobs.inputs.roads;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import javax.xml.stream.XMLStreamException;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.taxidispatch.core.InputException;
import org.taxidispatch.core.regions.Point;
import org.taxidispatch.core.regions.StreetFrame;
import org.taxidispatch.core.roads.NetworkBuilder;
import org.taxidispatch.core.roads.RoadNetwork;
import org.taxidispatch.core.travel.RoadTravel;
import org.taxidispatch.jobs.inputs.zones.Schemes;
import org.taxidispatch.jobs.runtime.files.Storage;
import org.taxidispatch.jobs.runtime.settings.BuildKeys;
import org.taxidispatch.jobs.runtime.settings.IngestKeys;
import org.taxidispatch.jobs.runtime.settings.Settings;

/** Reads the network that the settings name, and checks that it is one piece of this city. */
public final class RoadFile {
  private static final String ADVICE =
      "check roads.file, which takes .osm.pbf, .osm, or a CSV of edges.";

  /** What a PBF file has after the length of its first block. */
  private static final String PBF_MARK = "OSMHeader";

  private static final int HEAD_BYTES = 256;

  private RoadFile() {}

  /** With the network's own times; empty if none is named. */
  public static Optional<RoadTravel> read(
      Storage storage, Settings settings, Consumer<String> warnings) {
    return settings
        .get(BuildKeys.ROADS_FILE)
        .map(
            file ->
                parse(
                    file, storage.readInput(file, BuildKeys.ROADS_FILE.key()), settings, warnings));
  }

  static RoadTravel parse(
      String name, byte[] content, Settings settings, Consumer<String> warnings) {
    StreetFrame frame = Schemes.frame(settings);
    NetworkBuilder builder = new NetworkBuilder();
    try {
      addEdges(name, content, frame, builder);
    } catch (IOException
        | XMLStreamException
        | UncheckedIOException
        | IllegalArgumentException
        | IndexOutOfBoundsException fault) {
      throw new InputException(name + " is damaged or cut short; " + ADVICE, fault);
    }
    if (builder.places().isEmpty()) {
      throw new InputException(name + " has no road that a car may use; " + ADVICE);
    }
    requireInCity(name, builder.places(), frame, settings);
    RoadNetwork network =
        builder
            .build()
            .orElseThrow(
                () ->
                    new InputException(
                        name
                            + " is in pieces, and in none of them can a car make a round trip and"
                            + " stop. Edges are one-way and meet only at equal coordinates, so give"
                            + " a row for each direction."));
    int all = builder.places().size();
    if (network.crossings() < all) {
      warnings.accept(
          String.format(
              Locale.ROOT,
              "%s is in pieces: %,d of its %,d crossings are not connected both ways with the"
                  + " largest, and are left out. Dead ends at an extract's border do no harm;"
                  + " otherwise add the missing roads.",
              name,
              all - network.crossings(),
              all));
    }
    return RoadTravel.of(network, settings.get(BuildKeys.MAX_WALK) / 1000);
  }

  private static void addEdges(
      String name, byte[] content, StreetFrame frame, NetworkBuilder builder)
      throws IOException, XMLStreamException {
    String head;
    try (InputStream in = open(content)) {
      head = new String(in.readNBytes(HEAD_BYTES), StandardCharsets.ISO_8859_1);
    }
    boolean pbf = head.contains(PBF_MARK);
    if (!pbf && !head.matches("(?s)[^\\w<]*<.*")) {
      try (InputStream in = open(content)) {
        EdgeCsv.addTo(builder, frame, name, in.readAllBytes());
      }
      return;
    }
    // Ways are read first, so that only the few nodes on roads need be kept.
    OsmRoads roads = new OsmRoads();
    for (OsmSink pass : List.of(roads.wayPass(), roads.nodePass(frame))) {
      try (InputStream in = open(content)) {
        if (pbf) {
          OsmPbf.read(in, pass);
        } else {
          OsmXml.read(in, pass);
        }
      }
    }
    roads.addTo(builder);
  }

  private static InputStream open(byte[] content) throws IOException {
    InputStream in = new ByteArrayInputStream(content);
    if (GzipCompressorInputStream.matches(content, content.length)) {
      return new GZIPInputStream(in);
    }
    return BZip2CompressorInputStream.matches(content, content.length)
        ? new BZip2CompressorInputStream(in, true)
        : in;
  }

  private static void requireInCity(
      String name, List<Point> places, StreetFrame frame, Settings settings) {
    Point city = frame.point(settings.get(IngestKeys.CITY_LON), settings.get(IngestKeys.CITY_LAT));
    double radiusKm = settings.get(IngestKeys.CITY_RADIUS);
    Predicate<Point> near = place -> place.straightKmTo(city) <= radiusKm;
    if (places.stream().anyMatch(near)) {
      return;
    }
    double lon = frame.lon(places.get(0).acrossKm(), places.get(0).alongKm());
    double lat = frame.lat(places.get(0).acrossKm(), places.get(0).alongKm());
    throw new InputException(
        near.test(frame.point(lat, lon))
            ? name
                + ": its longitude and latitude look swapped, since it lies in the city only the"
                + " other way round; swap them back."
            : String.format(
                Locale.ROOT,
                "%s is for another city: it lies near longitude %.2f and latitude %.2f, outside"
                    + " city.radius-km of city.lon and city.lat. Give roads.file an extract of this"
                    + " city.",
                name,
                lon,
                lat));
  }
}
