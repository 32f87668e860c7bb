package throng.io.internal.sbml;

import com.ctc.wstx.api.WstxInputProperties;
import com.ctc.wstx.stax.WstxInputFactory;
import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import javax.xml.namespace.QName;
import javax.xml.stream.Location;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.codehaus.stax2.XMLInputFactory2;
import throng.InputException;
import throng.model.Origin;

/**
 * An XML element with its line. In its text, a space stands where each child was.
 *
 * @param levels how deep it goes, counting itself
 */
record Element(
        String namespace,
        String name,
        Map<QName, String> attributes,
        List<Element> children,
        String text,
        Origin origin,
        int levels) {

    private static final Set<String> COMMENTARY = Set.of("notes", "annotation", "annotation-xml");

    /** bioscrape keeps part of a reaction in an annotation. Its text is kept as this attribute of the reaction. */
    static final QName BIOSCRAPE_DELAY = new QName("bioscrape", "DelayType");

    /** A constraint's message is XHTML. Its text is kept as this attribute of the constraint. */
    static final QName MESSAGE = new QName("xhtml", "message");

    /** Returns an attribute of the element's own namespace, with or without a prefix, or the empty string. */
    String attribute(String key) {
        return attributes.getOrDefault(new QName(key), "").strip();
    }

    /** Reads a document, without notes and annotations. No DTD or entity is ever fetched or expanded. */
    static Element parse(String xml, String file) {
        String content = xml.stripLeading();
        int linesSkipped = (int) xml.substring(0, xml.length() - content.length())
                .chars()
                .filter(c -> c == '\n')
                .count();
        XMLInputFactory factory = new WstxInputFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory2.P_LAZY_PARSING, false);
        factory.setProperty(WstxInputProperties.P_MAX_ELEMENT_DEPTH, Integer.MAX_VALUE);
        try {
            return read(factory.createXMLStreamReader(new StringReader(content)), file, linesSkipped);
        } catch (XMLStreamException e) {
            Location at = e.getLocation();
            String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
            Origin origin = new Origin(file, at == null ? 0 : at.getLineNumber() + linesSkipped);
            throw new InputException(
                    origin.locate("The XML is not well formed (" + cause + "). Mend it, or export the model again."),
                    e);
        }
    }

    private static Element read(XMLStreamReader reader, String file, int linesSkipped) throws XMLStreamException {
        Origin origin = new Origin(file, 0);
        Deque<OpenElement> open = new ArrayDeque<>(List.of(new OpenElement("", "", origin)));
        int ignored = 0;
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                if (ignored > 0 && reader.getLocalName().equals(BIOSCRAPE_DELAY.getLocalPart())) {
                    open.element().attributes.put(BIOSCRAPE_DELAY, textWithin(reader));
                    continue;
                }
                if (ignored == 0
                        && open.element().name.equals("constraint")
                        && reader.getLocalName().equals("message")) {
                    open.element().attributes.put(MESSAGE, textWithin(reader));
                    continue;
                }
                if (ignored > 0 || (open.size() > 1 && COMMENTARY.contains(reader.getLocalName()))) {
                    ignored++;
                    continue;
                }
                int line = reader.getLocation().getLineNumber() + linesSkipped;
                origin = line == origin.line() ? origin : new Origin(file, line);
                open.push(start(reader, origin));
            } else if (event == XMLStreamConstants.END_ELEMENT) {
                if (ignored > 0) {
                    ignored--;
                } else {
                    Element closed = open.pop().close(open.size());
                    open.element().add(closed);
                }
            } else if (ignored == 0 && (event == XMLStreamConstants.CHARACTERS || event == XMLStreamConstants.CDATA)) {
                open.element().addText(reader.getText());
            }
        }
        return open.element().close(0).children.get(0);
    }

    /** Reads to the end of the element that has just begun. */
    private static String textWithin(XMLStreamReader reader) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        for (int depth = 1; depth > 0; ) {
            int event = reader.next();
            depth += event == XMLStreamConstants.START_ELEMENT ? 1 : event == XMLStreamConstants.END_ELEMENT ? -1 : 0;
            text.append(reader.isCharacters() ? reader.getText() : " ");
        }
        return text.toString();
    }

    private static OpenElement start(XMLStreamReader reader, Origin origin) {
        String namespace = Objects.requireNonNullElse(reader.getNamespaceURI(), "");
        OpenElement element = new OpenElement(namespace, reader.getLocalName(), origin);
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            QName name = reader.getAttributeName(i);
            boolean own = name.getNamespaceURI().equals(reader.getNamespaceURI());
            element.attributes.put(own ? new QName(name.getLocalPart()) : name, reader.getAttributeValue(i));
        }
        return element;
    }
}
