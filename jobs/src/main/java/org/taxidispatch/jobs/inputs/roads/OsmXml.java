package org.taxidispatch.jobs.inputs.roads;

import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.io.InputStream;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads OpenStreetMap's XML. */
final class OsmXml {
  private OsmXml() {}

  static void read(InputStream in, OsmSink sink) throws XMLStreamException {
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    XMLStreamReader xml = factory.createXMLStreamReader(in);
    LongArrayList nodes = new LongArrayList();
    Map<String, String> tags = new HashMap<>();
    while (xml.hasNext()) {
      xml.next();
      if (xml.isEndElement() && xml.getLocalName().equals("way")) {
        sink.way(nodes.toLongArray(), tags);
      } else if (xml.isStartElement()) {
        switch (xml.getLocalName()) {
          case "node" ->
              sink.node(
                  Long.parseLong(attribute(xml, "id")),
                  Double.parseDouble(attribute(xml, "lon")),
                  Double.parseDouble(attribute(xml, "lat")));
          case "way" -> {
            nodes.clear();
            tags.clear();
          }
          case "nd" -> nodes.add(Long.parseLong(attribute(xml, "ref")));
          case "tag" -> tags.put(attribute(xml, "k"), attribute(xml, "v"));
          default -> {}
        }
      }
    }
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.requireNonNullElse(xml.getAttributeValue(null, name), "");
  }
}
