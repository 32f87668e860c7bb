package throng.bench;

import com.google.gson.JsonParser;
import com.sun.management.ThreadMXBean;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.lang.management.ManagementFactory;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import throng.Experiment;
import throng.Monitor;
import throng.cli.ExternalRun;
import throng.io.Output;
import throng.io.ResultFolder;

/**
 * Repeats one experiment until this JVM is warm, and prints its events, allocation and method. It then times one round
 * for each line of input: simulation and statistics, with nothing written. It takes the arguments of {@code throng
 * run}, and uses only what every release has, so that it can time another.
 */
public final class WarmRun {
    private static final double LEAST_WARMING_SECONDS = 2.5;
    private static final double MOST_WARMING_SECONDS = 40;

    private WarmRun() {}

    public static void main(String[] arguments) throws IOException {
        ExternalRun run = ExternalRun.parse(List.of(arguments));
        double warming = 0;
        ResultFolder result;
        do {
            result = Output.to(run.location()).overwrite().run(run.modelFile(), run.experiment(), Monitor.NONE);
            warming += result.seconds("simulate");
        } while (warming < LEAST_WARMING_SECONDS || (awaitsVectors(result) && warming < MOST_WARMING_SECONDS));
        System.out.println(result.events() + " " + allocation(run.experiment()) + " " + result.method());

        BufferedReader in = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
        while (in.readLine() != null) {
            double[] seconds = {0};
            run.experiment().run(progress -> {
                seconds[0] = progress.seconds();
                return true;
            });
            System.out.println(seconds[0]);
        }
    }

    private static boolean awaitsVectors(ResultFolder result) {
        return result.lanes() > 1
                && JsonParser.parseString(result.runJson())
                                .getAsJsonObject()
                                .get("simd_share")
                                .getAsDouble()
                        < 0.9;
    }

    /** Returns what the workers allocate for each event once under way, or NaN if the run is too short to tell. */
    private static double allocation(Experiment experiment) {
        List<long[]> readings = new ArrayList<>();
        experiment.run(progress -> {
            long bytes = allocatedByWorkers();
            if (bytes > 0 && progress.events() > 0) {
                readings.add(new long[] {bytes, progress.events()});
            }
            return true;
        });
        if (readings.size() < 2) {
            return Double.NaN;
        }
        long[] first = readings.get(0);
        long[] last = readings.get(readings.size() - 1);
        return (double) (last[0] - first[0]) / (double) (last[1] - first[1]);
    }

    private static long allocatedByWorkers() {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        return Arrays.stream(threads.getThreadInfo(threads.getAllThreadIds()))
                .filter(thread -> thread != null && thread.getThreadName().equals("throng-worker"))
                .mapToLong(thread -> threads.getThreadAllocatedBytes(thread.getThreadId()))
                .sum();
    }
}
