package throng.io.internal.merge;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import throng.internal.tables.Tables;
import throng.io.internal.folder.LockedFolder;
import throng.io.internal.format.ChecksummedFile;
import throng.io.internal.format.ChecksummedOutput;
import throng.io.internal.format.FileNames;
import throng.io.internal.format.Manifest;
import throng.io.internal.format.Segment;
import throng.io.internal.parquet.EncodedGroup;
import throng.io.internal.results.ResultWriter;
import throng.io.internal.results.TableFile;

/** Joins shards that hold runs of whole points, by copying their files of states and their row groups. */
final class CopyingJoin implements Join {
    private static final int BUFFER_BYTES = 1 << 16;

    private record Source(ShardFolder part, Segment segment) {}

    private final List<ShardFolder> parts;
    private final LockedFolder folder;
    private final ResultWriter writer;
    private final Map<Integer, Segment> savedByFirstPoint = new HashMap<>();
    private final double sharePerByte;

    /** Takes the whole files that an unfinished merge of this experiment had saved. */
    CopyingJoin(List<ShardFolder> parts, LockedFolder folder, ResultWriter writer, List<Segment> saved) {
        this.parts = parts;
        this.folder = folder;
        this.writer = writer;
        saved.forEach(segment -> savedByFirstPoint.put(segment.from(), segment));
        long bytes = 0;
        for (ShardFolder part : parts) {
            for (ChecksummedFile file : part.manifest().checksummedFiles()) {
                bytes += file.bytes();
            }
            for (ChecksummedFile file : part.manifest().checksums.values()) {
                bytes += file.bytes();
            }
        }
        sharePerByte = (1 - CHECKING_SHARE) / (double) bytes;
    }

    /** Returns whether a shard's tables, if they are whole, have the rows that this release would work out. */
    static boolean suits(Manifest shard, Manifest merged) {
        return shard.share().hasRunsOfPoints()
                && shard.pointNotices != null
                && shard.pointFailures != null
                && shard.throngVersion.equals(merged.throngVersion)
                && shard.tables.equals(merged.tables)
                && shard.tables.stream().map(FileNames::table).allMatch(shard.checksums::containsKey);
    }

    @Override
    public boolean run(MergeThreads threads) throws IOException {
        List<Source> sources = sources();
        for (ShardFolder part : parts) {
            writer.addMessages(
                    Objects.requireNonNull(part.manifest().pointNotices),
                    Objects.requireNonNull(part.manifest().pointFailures));
        }
        List<Callable<Optional<Segment>>> jobs = new ArrayList<>();
        sources.forEach(source -> jobs.add(() -> Optional.of(copyStates(source, threads))));
        for (int position = 0; position < writer.manifest().tables.size(); position++) {
            int table = position;
            if (writer.manifest().tables.get(table).equals(Tables.IMPORTANCE.name())) {
                // No shard has its rows, which the writer works out last.
                continue;
            }
            jobs.add(() -> {
                copyTable(table, threads);
                return Optional.empty();
            });
        }
        return threads.run(
                jobs, MergeThreads.forCopying(), Integer.MAX_VALUE, copied -> copied.ifPresent(writer::addSegment));
    }

    /** Returns the files of states in point order, having checked that each point is in just one. */
    private List<Source> sources() {
        List<Source> sources = new ArrayList<>();
        for (ShardFolder part : parts) {
            part.manifest().state.forEach(segment -> sources.add(new Source(part, segment)));
        }
        sources.sort(Comparator.comparingInt(source -> source.segment.from()));
        int next = 0;
        for (Source source : sources) {
            if (source.segment.from() != next) {
                throw lacking(Math.min(next, source.segment.from()));
            }
            next = source.segment.to();
        }
        if (next != writer.manifest().points) {
            throw lacking(next);
        }
        return sources;
    }

    private RuntimeException lacking(int point) {
        return parts.stream()
                .filter(part -> !part.manifest().share().blocks(point).isEmpty())
                .findFirst()
                .orElse(parts.get(0))
                .lacks(point);
    }

    private Segment copyStates(Source source, MergeThreads threads) throws IOException {
        ChecksummedFile original = source.segment.checksummed();
        Segment saved = savedByFirstPoint.get(source.segment.from());
        if (saved != null && saved.checksummed().sameContentAs(original)) {
            threads.advance(sharePerByte * (double) original.bytes());
            return source.segment.copiedTo(saved.checksummed().file());
        }
        try (InputStream in = source.part.store().read(original.file(), 0);
                ChecksummedOutput out = folder.create("state")) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int count = in.read(buffer); count >= 0; count = in.read(buffer)) {
                out.write(buffer, 0, count);
                threads.advance(sharePerByte * count);
            }
            ChecksummedFile copy = out.finish();
            if (!copy.sameContentAs(original)) {
                throw source.part.damaged(original.file() + " changed while it was copied");
            }
            return source.segment.copiedTo(copy.file());
        }
    }

    private void copyTable(int table, MergeThreads threads) throws IOException {
        String name = FileNames.table(writer.manifest().tables.get(table));
        List<EncodedGroup> groups = new ArrayList<>();
        for (ShardFolder part : parts) {
            long size =
                    Objects.requireNonNull(part.manifest().checksums.get(name)).bytes();
            try {
                groups.addAll(EncodedGroup.allIn(part.store(), name, size));
            } catch (IOException e) {
                throw part.store().cannotRead(name, e);
            }
        }
        // The sort is stable, so the groups of one long point stay in order.
        groups.sort(Comparator.comparingInt(EncodedGroup::firstPoint));
        TableFile file = writer.tableFile(table);
        for (EncodedGroup group : groups) {
            file.writer().append(group);
            threads.advance(sharePerByte * (double) group.bytes());
        }
        file.finish();
    }
}
