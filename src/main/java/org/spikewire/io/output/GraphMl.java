package org.spikewire.io.output;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A directed graph as GraphML content, which Gephi, Cytoscape and NetworkX open. */
public final class GraphMl {
  /** An edge between the nodes at two positions, with its attributes. */
  public record Link(int source, int target, Map<String, Object> attributes) {}

  private GraphMl() {}

  /** Returns the graph; all nodes have the same attributes, as do all links. */
  public static Content of(List<String> names, List<Map<String, Object>> nodes, List<Link> links) {
    return out -> {
      try {
        XMLStreamWriter xml =
            XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
        xml.writeStartDocument("UTF-8", "1.0");
        open(xml, "graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns");
        declare(xml, "node", nodes.isEmpty() ? Map.of() : nodes.get(0));
        declare(xml, "edge", links.isEmpty() ? Map.of() : links.get(0).attributes);
        open(xml, "graph", "edgedefault", "directed");
        for (int i = 0; i < nodes.size(); i++) {
          open(xml, "node", "id", names.get(i));
          close(xml, nodes.get(i));
        }
        for (Link link : links) {
          open(xml, "edge", "source", names.get(link.source), "target", names.get(link.target));
          close(xml, link.attributes);
        }
        xml.writeEndDocument();
        xml.flush();
      } catch (XMLStreamException e) {
        throw new IOException(e.getMessage(), e);
      }
    };
  }

  private static void declare(XMLStreamWriter xml, String kind, Map<String, Object> example)
      throws XMLStreamException {
    for (Map.Entry<String, Object> attribute : example.entrySet()) {
      String type =
          attribute.getValue() instanceof Double
              ? "double"
              : attribute.getValue() instanceof Integer ? "int" : "string";
      open(
          xml,
          "key",
          "id",
          attribute.getKey(),
          "for",
          kind,
          "attr.name",
          attribute.getKey(),
          "attr.type",
          type);
      xml.writeEndElement();
    }
  }

  private static void open(XMLStreamWriter xml, String element, String... attributes)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i], attributes[i + 1].replaceAll("\\p{Cc}", "?"));
    }
  }

  private static void close(XMLStreamWriter xml, Map<String, Object> attributes)
      throws XMLStreamException {
    for (Map.Entry<String, Object> attribute : attributes.entrySet()) {
      open(xml, "data", "key", attribute.getKey());
      xml.writeCharacters(attribute.getValue().toString());
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
