package org.spikewire.io.output;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.xml.stream.XMLOutputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamWriter;

/** A directed graph as GraphML content, which Gephi, Cytoscape and NetworkX open. */
public final class GraphMl {
  /** An edge between the nodes at two positions, with its attributes. */
  public record Link(int source, int target, Map<String, Object> attributes) {}

  private GraphMl() {}

  /**
   * Returns the graph. A node's id is its name, or if XML cannot hold that, one that no other node
   * has. An attribute has one type throughout, and may be absent.
   */
  public static Content of(List<String> names, List<Map<String, Object>> nodes, List<Link> links) {
    List<String> ids = ids(names);
    return out -> {
      try {
        XMLStreamWriter xml =
            XMLOutputFactory.newDefaultFactory().createXMLStreamWriter(out, "UTF-8");
        xml.writeStartDocument("UTF-8", "1.0");
        open(xml, "graphml", "xmlns", "http://graphml.graphdrawing.org/xmlns");
        Set<String> taken = new HashSet<>();
        Map<String, String> nodeKeys = declare(xml, "node", nodes, taken);
        Map<String, String> edgeKeys =
            declare(xml, "edge", links.stream().map(Link::attributes).toList(), taken);
        open(xml, "graph", "edgedefault", "directed");
        for (int i = 0; i < nodes.size(); i++) {
          open(xml, "node", "id", ids.get(i));
          close(xml, nodes.get(i), nodeKeys);
        }
        for (Link link : links) {
          open(xml, "edge", "source", ids.get(link.source), "target", ids.get(link.target));
          close(xml, link.attributes, edgeKeys);
        }
        xml.writeEndDocument();
        xml.flush();
      } catch (XMLStreamException e) {
        throw new IOException(e.getMessage(), e);
      }
    };
  }

  /** Names that XML can hold are given out first, so that they never change. */
  private static List<String> ids(List<String> names) {
    Set<String> taken = new HashSet<>(names);
    return names.stream()
        .map(name -> legible(name).equals(name) ? name : fresh(legible(name), taken))
        .toList();
  }

  private static String fresh(String wanted, Set<String> taken) {
    String id = wanted;
    for (int number = 2; !taken.add(id); number++) {
      id = wanted + "~" + number;
    }
    return id;
  }

  /** XML forbids most control characters, and turns the others into blanks within an attribute. */
  private static String legible(String text) {
    return text.replaceAll("[\\p{Cc}\\p{Cs}\\uFFFE\\uFFFF]", "?");
  }

  /** Declares the attributes of nodes or of edges, and returns each one's key. */
  private static Map<String, String> declare(
      XMLStreamWriter xml, String kind, List<Map<String, Object>> all, Set<String> taken)
      throws XMLStreamException {
    Map<String, Object> example = new LinkedHashMap<>();
    all.forEach(attributes -> attributes.forEach(example::putIfAbsent));
    Map<String, String> keys = new HashMap<>();
    for (Map.Entry<String, Object> attribute : example.entrySet()) {
      String key = fresh(attribute.getKey(), taken);
      keys.put(attribute.getKey(), key);
      String type =
          attribute.getValue() instanceof Double
              ? "double"
              : attribute.getValue() instanceof Integer ? "int" : "string";
      open(xml, "key", "id", key, "for", kind, "attr.name", attribute.getKey(), "attr.type", type);
      xml.writeEndElement();
    }
    return keys;
  }

  private static void open(XMLStreamWriter xml, String element, String... attributes)
      throws XMLStreamException {
    xml.writeCharacters("\n");
    xml.writeStartElement(element);
    for (int i = 0; i < attributes.length; i += 2) {
      xml.writeAttribute(attributes[i], attributes[i + 1]);
    }
  }

  private static void close(
      XMLStreamWriter xml, Map<String, Object> attributes, Map<String, String> keys)
      throws XMLStreamException {
    for (Map.Entry<String, Object> attribute : attributes.entrySet()) {
      open(xml, "data", "key", requireNonNull(keys.get(attribute.getKey())));
      xml.writeCharacters(legible(attribute.getValue().toString()));
      xml.writeEndElement();
    }
    xml.writeEndElement();
  }
}
