package io.orcaclip.clip;

/** How ffmpeg is run. Both ways give the same timing and length. */
public enum Decoder {
    /**
     * Its libraries, in this process, on several segments at once. At the source's rate, a sample is the same whatever
     * the window and the number of threads.
     */
    EMBEDDED,
    /** An {@code ffmpeg} program, once for each unbroken run of segments. It is fed on stdin and opens no URL. */
    PROCESS
}
