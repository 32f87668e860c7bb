package throng.cli;

/** How a command ended. */
enum ExitStatus {
    DONE(0),
    FAILED(1),
    BAD_INPUT(2),
    INTERRUPTED(130);

    final int code;

    ExitStatus(int code) {
        this.code = code;
    }
}
