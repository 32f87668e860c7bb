package throng.io.internal.reading;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.Map;
import throng.model.Origin;

/** Turns a file's bytes into text whose lines end in LF, whichever way an editor saved it. */
public final class Decoder {
    private static final int SNIFFED_BYTES = 512;

    /** Keyed by a file's first bytes, read as Latin-1. */
    private static final Map<String, String> OTHER_KINDS = Map.of(
            "PK\3\4", "a ZIP archive, as COMBINE archives and Word documents are. Unpack it and give the model inside",
            "\37\213", "compressed with gzip. Unpack it first",
            "%PDF-", "a PDF document. Give a model file",
            "{\\rtf", "rich text. Save it as plain text");

    private Decoder() {}

    public static String decode(byte[] bytes, String file) {
        return decode(bytes, file, "Give a text model, SBML or a BioNetGen .net file.");
    }

    /** Takes the remedy for a file that is not text. */
    public static String decode(byte[] bytes, String file, String remedy) {
        String head = new String(bytes, 0, Math.min(bytes.length, SNIFFED_BYTES), ISO_8859_1);
        OTHER_KINDS.forEach((signature, kind) -> {
            if (head.startsWith(signature)) {
                throw new Origin(file, 0).error("The file is " + kind + ".");
            }
        });
        Charset charset = unicodeForm(head);
        String text = new String(bytes, charset);
        if (charset.equals(UTF_8) && text.indexOf('\uFFFD') >= 0 && !isUtf8(bytes)) {
            int mark = head.startsWith("\357\273\277") ? 3 : 0;
            text = new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252"));
        }
        text = withoutPadding(text);
        if (text.indexOf('\0') >= 0) {
            throw new Origin(file, 0).error("The file is not text. " + remedy);
        }
        return text.indexOf('\r') < 0
                ? text
                : text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', '\n');
    }

    /** Without a byte-order mark, wide encodings show in where the zero bytes of ASCII characters fall. */
    private static Charset unicodeForm(String head) {
        if (head.startsWith("\377\376\0\0")) {
            return Charset.forName("UTF-32LE");
        }
        if (head.startsWith("\0\0\376\377")) {
            return Charset.forName("UTF-32BE");
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        int many = head.length() / 4;
        if (head.startsWith("\377\376") || (zeros[1] > many && zeros[0] == 0)) {
            return UTF_16LE;
        }
        return head.startsWith("\376\377") || (zeros[0] > many && zeros[1] == 0) ? UTF_16BE : UTF_8;
    }

    private static boolean isUtf8(byte[] bytes) {
        return Arrays.equals(new String(bytes, UTF_8).getBytes(UTF_8), bytes);
    }

    /** Drops byte-order marks from the start, and from the end the marks that DOS and some copying tools leave. */
    private static String withoutPadding(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && text.charAt(start) == '\uFEFF') {
            start++;
        }
        while (end > start && (text.charAt(end - 1) == '\032' || text.charAt(end - 1) == 0)) {
            end--;
        }
        return text.substring(start, end);
    }
}
