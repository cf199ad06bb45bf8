package org.taxidispatch.jobs.inputs.roads;

import crosby.binary.BinaryParser;
import crosby.binary.Osmformat;
import crosby.binary.file.BlockInputStream;
import crosby.binary.file.FileBlock;
import crosby.binary.file.FileBlockPosition;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Reads OpenStreetMap's binary format with its reference library. */
final class OsmPbf extends BinaryParser {
  private final OsmSink sink;
  private boolean insideBlock;

  private OsmPbf(OsmSink sink) {
    this.sink = sink;
  }

  static void read(InputStream in, OsmSink sink) throws IOException {
    OsmPbf parser = new OsmPbf(sink);
    try {
      new BlockInputStream(in, parser).process();
    } catch (NegativeArraySizeException | AssertionError damaged) {
      // The library checks a block's stated size only by using it, or with an assertion.
      throw new IOException(damaged);
    }
    // The library takes the end of a file inside a block for a proper end.
    if (parser.insideBlock) {
      throw new EOFException();
    }
  }

  @Override
  public boolean skipBlock(FileBlockPosition block) {
    insideBlock = block.getType().equals("OSMData");
    return !insideBlock;
  }

  @Override
  public void handleBlock(FileBlock block) {
    super.handleBlock(block);
    insideBlock = false;
  }

  @Override
  protected void parseDense(Osmformat.DenseNodes nodes) {
    long id = 0;
    long lon = 0;
    long lat = 0;
    for (int i = 0; i < nodes.getIdCount(); i++) {
      id += nodes.getId(i);
      lon += nodes.getLon(i);
      lat += nodes.getLat(i);
      sink.node(id, parseLon(lon), parseLat(lat));
    }
  }

  @Override
  protected void parseNodes(List<Osmformat.Node> nodes) {
    nodes.forEach(
        node -> sink.node(node.getId(), parseLon(node.getLon()), parseLat(node.getLat())));
  }

  @Override
  protected void parseWays(List<Osmformat.Way> ways) {
    for (Osmformat.Way way : ways) {
      Map<String, String> tags = new HashMap<>();
      for (int i = 0; i < way.getKeysCount(); i++) {
        tags.put(getStringById(way.getKeys(i)), getStringById(way.getVals(i)));
      }
      long[] nodes = new long[way.getRefsCount()];
      for (int i = 0; i < nodes.length; i++) {
        nodes[i] = (i == 0 ? 0 : nodes[i - 1]) + way.getRefs(i);
      }
      sink.way(nodes, tags);
    }
  }

  @Override
  protected void parseRelations(List<Osmformat.Relation> relations) {}

  @Override
  protected void parse(Osmformat.HeaderBlock header) {}

  @Override
  public void complete() {}
}
