package org.spikewire.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.parser.Parser;
import org.junit.jupiter.api.Test;

class GraphMlTest {
  @Test
  void noTwoNodesOrKeysShareAnId() throws Exception {
    List<String> names = List.of("l\nm", "l\tm", "l?m", "l?m~2", "<&>", "\uD800", "\uFFFF");
    List<Map<String, Object>> nodes =
        new ArrayList<>(Collections.nCopies(names.size(), Map.of("weight", 1.0)));
    nodes.set(1, Map.of("region", "a\0b"));
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    GraphMl.of(names, nodes, List.of(new GraphMl.Link(0, 1, Map.of("weight", 2.0)))).writeTo(out);

    // The JDK's parser refuses what is not well-formed.
    javax.xml.parsers.DocumentBuilderFactory.newDefaultInstance()
        .newDocumentBuilder()
        .parse(new ByteArrayInputStream(out.toByteArray()));
    Document graph = Jsoup.parse(out.toString(UTF_8), "", Parser.xmlParser());
    List<String> ids = graph.select("node").eachAttr("id");
    assertEquals(names.size(), Set.copyOf(ids).size());
    assertEquals(names.subList(2, 5), ids.subList(2, 5));
    assertEquals(
        ids.subList(0, 2),
        List.of(graph.select("edge").attr("source"), graph.select("edge").attr("target")));
    assertEquals(3, Set.copyOf(graph.select("key").eachAttr("id")).size());
  }
}
