package throng.cluster;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;

import java.io.IOException;
import java.util.List;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import org.junit.jupiter.api.Test;

class JobJarIT {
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
