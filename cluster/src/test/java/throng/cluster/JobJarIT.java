package throng.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class JobJarIT {
    @Test
    void listsItsLibrariesAndTheirLicences() throws IOException {
        try (JarFile jar = new JarFile(Submission.JAR.toFile())) {
            String list = new String(
                    jar.getInputStream(jar.getEntry("META-INF/THIRD-PARTY.txt")).readAllBytes(),
                    StandardCharsets.UTF_8);
            // Most libraries leave their coordinates in the jar.
            Pattern coordinates = Pattern.compile("META-INF/maven/(?!throng/)([^/]+)/([^/]+)/pom.properties");
            List<String> inside = jar.stream()
                    .map(entry -> coordinates.matcher(entry.getName()))
                    .filter(name -> name.matches())
                    .map(name -> name.group(1) + ":" + name.group(2) + ":")
                    .toList();
            assertTrue(inside.size() > 5, inside::toString);
            assertEquals(
                    List.of(),
                    inside.stream().filter(name -> !list.contains(name)).toList());
            assertFalse(list.contains("org.apache.spark") || list.contains("org.apache.hadoop"), list);
        }
    }

    /** A new library must be relocated or left out, or Spark's version of it would be used in its place. */
    @Test
    void holdsNothingThatSparkCouldAlsoHave() throws IOException {
        try (JarFile jar = new JarFile(Submission.JAR.toFile())) {
            assertNotNull(jar.getEntry("throng/shaded/org/apache/parquet/format/FileMetaData.class"));
            List<String> exposed = jar.stream()
                    .map(JarEntry::getName)
                    .filter(name -> name.endsWith(".class") || name.matches("log4j.*|META-INF/services/javax.*"))
                    .filter(name -> !name.matches("(META-INF/versions/\\d+/)?(throng|org/(sbml|biojava|w3c))/.*"))
                    .limit(20)
                    .toList();
            assertEquals(List.of(), exposed);
        }
    }
}
