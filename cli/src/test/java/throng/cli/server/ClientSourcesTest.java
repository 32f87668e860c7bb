package throng.cli.server;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import throng.cli.server.ClientCommand.Argument;
import throng.internal.catalogue.ExperimentSettings;
import throng.internal.settings.Setting;
import throng.testing.Places;

class ClientSourcesTest {
    @Test
    void theClientsHaveEveryFlag() throws IOException {
        for (Map.Entry<String, String> file : ClientSources.all().entrySet()) {
            String present = Files.readString(Places.project("clients/" + file.getKey()));
            assertTrue(
                    present.replace("\r\n", "\n").equals(file.getValue()),
                    "clients/" + file.getKey() + " does not match the flags. Run clients/generate.");
        }
    }

    @Test
    void thePackagesHaveTheProjectsVersion() throws IOException {
        String version = Files.readString(Places.project("pom.xml")).split("</?version>", 3)[1];
        Map<String, String> lines = Map.of(
                "python/pyproject.toml", "version = \"" + version + "\"",
                "python/src/throng/__init__.py", "__version__ = \"" + version + "\"",
                "r/DESCRIPTION", "Version: " + version);
        for (Map.Entry<String, String> line : lines.entrySet()) {
            assertTrue(
                    Files.readAllLines(Places.project("clients/" + line.getKey()))
                            .contains(line.getValue()),
                    line.toString());
        }
    }

    @Test
    void everyDeclaredSettingIsAnArgument() {
        Set<String> offered = ClientCommand.ALL.stream()
                .flatMap(command -> command.arguments().stream())
                .map(Argument::name)
                .collect(Collectors.toSet());
        Set<String> lacking = ExperimentSettings.all().stream()
                .filter(setting -> setting.kind() != Setting.Kind.OBJECT && !offered.contains(setting.name()))
                .map(Setting::name)
                .collect(Collectors.toSet());
        assertEquals(Set.of(), lacking);
    }
}
