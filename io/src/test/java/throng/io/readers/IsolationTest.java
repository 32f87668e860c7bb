package throng.io.readers;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sbml.jsbml.SBMLDocument;
import throng.io.ModelFile;
import throng.testing.Places;

/** Reading a model uses nothing but the file, and no library that it does not need. */
class IsolationTest {
    /** JSBML's consistency checks post the model to a web service. */
    private static boolean mentionsOnlineValidation(byte[] classFile) {
        String constants = new String(classFile, ISO_8859_1);
        return constants.contains("checkConsistency") || constants.contains("SBMLValidator");
    }

    @Test
    void nothingCallsJsbmlsValidator() throws IOException {
        try (InputStream caller = SBMLDocument.class.getResourceAsStream("SBMLDocument.class")) {
            assertTrue(mentionsOnlineValidation(caller.readAllBytes()), "the search finds a real call");
        }
        try (Stream<Path> files = Files.walk(Places.project("io/target/classes"))) {
            List<Path> classes =
                    files.filter(file -> file.toString().endsWith(".class")).toList();
            assertTrue(classes.stream().anyMatch(file -> file.endsWith("SbmlReader.class")));
            for (Path file : classes) {
                assertFalse(mentionsOnlineValidation(Files.readAllBytes(file)), file.toString());
            }
        }
    }

    @Test
    void entitiesAreNotExpanded(@TempDir Path folder) throws IOException {
        Path number = Files.writeString(folder.resolve("number.txt"), "2");
        for (String entity : List.of("SYSTEM '" + number.toUri() + "'", "'2'")) {
            String xml = SbmlTest.CONCENTRATIONS
                    .replace("<sbml ", "<!DOCTYPE sbml [<!ENTITY two " + entity + ">]><sbml ")
                    .replace("<cn> 2 ", "<cn> &two; ");
            Models.assertRefused(xml, "m:8: ", "entity");
        }
    }

    @Test
    void xmlLibrariesAreLoadedOnlyForSbml() throws Exception {
        List<URL> classPath = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            classPath.add(Path.of(entry).toUri().toURL());
        }
        List<String> loaded = new ArrayList<>();
        try (URLClassLoader loader =
                new URLClassLoader(classPath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader()) {
                    @Override
                    protected Class<?> findClass(String name) throws ClassNotFoundException {
                        if (name.startsWith("org.sbml.") || name.startsWith("com.ctc.wstx.")) {
                            loaded.add(name);
                        }
                        return super.findClass(name);
                    }
                }) {
            read(loader, "=> X; 1; X = 0");
            read(loader, NetReaderTest.NETWORK);
            assertEquals(List.of(), loaded);
            assertTrue(assertRefusal(loader, "<html/>").contains("not SBML"));
            assertFalse(loaded.isEmpty());
        }
    }

    private static String assertRefusal(ClassLoader loader, String text) {
        return assertThrows(InvocationTargetException.class, () -> read(loader, text))
                .getCause()
                .getMessage();
    }

    private static void read(ClassLoader loader, String text) throws ReflectiveOperationException {
        Class<?> type = loader.loadClass(ModelFile.class.getName());
        Object file = type.getMethod("of", String.class, byte[].class).invoke(null, "m", text.getBytes(UTF_8));
        type.getMethod("model").invoke(file);
    }
}
