package throng.io.internal.source;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import throng.InputException;
import throng.internal.notes.ReaderNotes;
import throng.io.internal.data.DataFiles;
import throng.io.internal.net.NetReader;
import throng.io.internal.reading.Findings;
import throng.io.internal.reading.LawReview;
import throng.io.internal.reading.ReadOptions;
import throng.io.internal.sbml.SbmlReader;
import throng.io.internal.text.TextReader;
import throng.model.Model;

/** One reading of a file's text, with options whose scale is settled. */
final class Reading {
    final ReadOptions options;
    final Findings findings = new Findings();
    final boolean isSbml;

    /** Decodes the file again, so that a model does not keep a second copy of it. */
    private final Supplier<String> decoder;

    private final DataFiles files;
    private final String place;
    private final String stem;
    private final LawReview review;

    /**
     * Reads a text.
     *
     * @param place what messages call the file
     * @param stem the name of a model that has none
     */
    Reading(Supplier<String> decoder, String place, String stem, ReadOptions options, DataFiles files) {
        this.files = files;
        this.decoder = decoder;
        String text = decoder.get();
        this.place = place;
        this.stem = stem;
        this.options = options;
        isSbml = text.stripLeading().startsWith("<");
        if (options.amountsInUnits() && !isSbml) {
            throw new InputException(
                    place + ": --amounts units applies only to SBML files. Remove it; other files" + " take --scale.");
        }
        boolean isNetwork = !isSbml && NetReader.recognises(text);
        Model model = isSbml
                ? SbmlReader.read(text, place, stem, options, findings)
                : isNetwork
                        ? NetReader.read(text, place, stem, options, findings)
                        : TextReader.read(text, place, stem, options, files, findings);
        if (!findings.displayNames.isEmpty()) {
            findings.displayNames.keySet().retainAll(new HashSet<>(model.evaluationOrder()));
        }
        review = new LawReview(model, options, findings, !isNetwork);
    }

    Reading again(ReadOptions others) {
        return new Reading(decoder, place, stem, others, files);
    }

    /** Returns the model without advice, as a trial of some options needs it. */
    Model plainModel() {
        return model(List.of(), values -> "", List::of);
    }

    Model model(
            List<String> moreNotices,
            Function<Map<String, Double>, String> countAdvice,
            Supplier<List<String>> remarks) {
        ReaderNotes notes = new ReaderNotes(
                findings.withoutValue,
                findings.displayNames,
                review.directionsOfOneLaw(),
                findings.halvesToEven,
                !options.takesSigns(),
                countAdvice,
                remarks,
                findings.data,
                findings.movingVolumes);
        return notes.attachTo(
                review.model(),
                Stream.concat(moreNotices.stream(), review.notices().stream()).toList());
    }
}
