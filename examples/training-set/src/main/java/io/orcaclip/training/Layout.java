package io.orcaclip.training;

/** How the samples lie in each split's folder. */
public enum Layout {
    /** One audio file a sample, and {@code metadata.jsonl}: Hugging Face's audiofolder. */
    AUDIOFOLDER,
    /** Tar files of shuffled samples, and {@code sizes.json}: for LAION-CLAP, WebDataset and Hugging Face. */
    WEBDATASET
}
