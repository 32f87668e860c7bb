package throng.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import throng.io.ResultFolder;

/** The archive, unpacked read-only in a path with spaces and started through a relative link. */
@Tag("slow")
class InstallationIT {
    @TempDir
    static Path root;

    private static Path installed;
    private static Path link;
    private static Path school;

    @TempDir
    Path folder;

    @BeforeAll
    static void unpack() throws Exception {
        installed = Files.createDirectory(root.resolve("my programs"));
        Launch.run(
                        root,
                        Map.of(),
                        "tar -xzf ? --strip-components=1 -C ?",
                        System.getProperty("throng.archive"),
                        installed)
                .done();
        Launch.run(root, Map.of(), "chmod -R a-w ?", installed).done();
        link = Files.createSymbolicLink(
                Files.createDirectory(root.resolve("on path")).resolve("throng"), Path.of("../my programs/bin/throng"));
        school = installed.resolve("examples/sir-school.ant");
    }

    @AfterAll
    static void allowRemoval() throws Exception {
        Launch.run(root, Map.of(), "chmod -R u+w ?", installed).done();
    }

    private static List<String> filesUnder(Path top) throws IOException {
        try (Stream<Path> files = Files.walk(top)) {
            return files.filter(Files::isRegularFile)
                    .map(file -> top.relativize(file).toString())
                    .sorted()
                    .toList();
        }
    }

    @Test
    void runsTheMainJobQuietlyWithAnEmptyHome() throws Exception {
        Path home = Files.createDirectory(folder.resolve("new home"));
        List<String> before = filesUnder(installed);
        Map<String, String> stranger = Map.of("HOME", home.toString(), "THRONG_CACHE", "");
        Outcome outcome = Launch.run(folder, stranger, "? run ? --until 20 --every 0.5 -n 1e6 -o school", link, school);
        assertTrue(outcome.done().contains("(complete)"));
        assertEquals(
                List.of(),
                outcome.err().lines().filter(line -> !line.contains("% of ")).toList());
        assertEquals(before, filesUnder(installed));
        assertEquals(1, filesUnder(home).size());
        // With -Xshare:on the JVM refuses to start unless it can use the archive.
        assertTrue(filesUnder(home).get(0).endsWith(".jsa"));
        Map<String, String> strict = Map.of("HOME", home.toString(), "THRONG_CACHE", "", "THRONG_OPTS", "-Xshare:on");
        Launch.run(folder, strict, "? show school", link).done();
    }

    @Test
    void needsNoCacheAndReadsGreekInTheCLocale() throws Exception {
        Files.writeString(folder.resolve("m.ant"), "=> X; β\nX = 0; β = 1\n");
        Files.writeString(
                folder.resolve("run.sh"), "exec \"$1\" run m.ant --until 1 --set β=2 --kernel simd -n 9 -o a");
        Map<String, String> nowhere =
                Map.of("THRONG_CACHE", folder.resolve("m.ant/cache").toString(), "LANG", "C");
        Outcome outcome = Launch.run(folder, nowhere, "sh run.sh ?", link);
        assertEquals("", outcome.err());
        assertEquals("simd", ResultFolder.open(folder.resolve("a")).kernel());
    }

    @Test
    void tenMillionReplicatesFitIn256Megabytes() throws Exception {
        Map<String, String> small = Map.of("THRONG_OPTS", "-Xmx256m");
        Launch.run(folder, small, "? run ? --until 20 --every 0.5 -n 1e7 -o large", Launch.THRONG, school)
                .done();
        ResultFolder result = ResultFolder.open(folder.resolve("large"));
        assertEquals(
                1e7,
                result.table("moments").where("variable", "R").where("time", 20).number("n"));
    }

    @Test
    void shipsCompletionTheManualAndEachLibrarysLicence() throws Exception {
        List<String> files = filesUnder(installed);
        assertTrue(files.containsAll(List.of("bin/throng.cmd", "docs/install.md", "examples/slurm/submit.sh")));
        assertTrue(files.contains("licenses/commons-csv/META-INF/NOTICE.txt"));
        assertTrue(files.contains("licenses/throng-io/META-INF/resources/webjars/echarts/5.3.1/NOTICE"));
        String list = Files.readString(installed.resolve("licenses/THIRD-PARTY.txt"));
        assertFalse(list.contains("Unknown license"), list);
        for (String jar : filesUnder(installed.resolve("lib"))) {
            if (jar.endsWith(".jar") && !jar.startsWith("throng")) {
                assertTrue(list.contains(":" + jar.replaceFirst("-\\d.*", "") + ":"), jar);
            }
        }
        String complete = ". \"$0\"; COMP_WORDS=(throng run --unt); COMP_CWORD=2; COMP_LINE='throng run --unt';"
                + " _complete_throng; echo \"${COMPREPLY[@]}\"";
        assertEquals(
                "--until\n",
                Launch.run(folder, Map.of(), "bash -c ? ?", complete, installed.resolve("completion/throng.bash"))
                        .done());
    }
}
